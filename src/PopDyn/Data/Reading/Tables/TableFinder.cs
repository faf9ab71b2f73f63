using PopDyn.Data.Reading.Cells;

namespace PopDyn.Data.Reading.Tables;

/// <summary>
/// Finds the table in a file: where its numbers start and end, and which rows are titles, totals or notes.
/// </summary>
internal sealed class TableFinder
{
    private readonly DataFile file;
    private readonly List<Row> rows;
    private readonly int[] numeric;
    private readonly int timeColumn;

    private TableFinder(DataFile file)
    {
        this.file = file;
        rows = [.. file.Rows.Where(row => row.Number > (file.Options.HeaderRow ?? 0) && !row.IsComment)];
        var least = rows.Exists(row => row.Values > 1) ? 2 : 1;
        var sample = rows.Where(row => row.Values >= least).ToArray();
        numeric =
        [
            .. Enumerable
                .Range(0, file.Width)
                .Where(c => sample.Count(row => row[c].IsValue) > sample.Count(row => row[c].IsText)),
        ];
        var above = file.Rows.TakeWhile(row => row.Values < least).TakeLast(2).ToArray();
        timeColumn = numeric.FirstOrDefault(
            c => above.Any(row => Vocabulary.TimeRank(row[c].Text) == Vocabulary.SurelyTime),
            numeric.FirstOrDefault()
        );
    }

    /// <summary>The table in a file. Of several blocks, only those that suit the caller's purpose count.</summary>
    public static Table Find(DataFile file, Func<SheetBlock, bool> suits)
    {
        BlockFinder.KeepOneTable(file, suits);
        return new TableFinder(file).Find();
    }

    private Table Find()
    {
        Predicate<Row> isClean = rows.Exists(row => IsClean(row, 2)) ? row => IsClean(row, 2) : row => IsClean(row, 1);
        var first = rows.FindIndex(isClean);
        var last = rows.FindLastIndex(isClean);
        if (first < 0)
        {
            throw file.Rows.Count == 0
                ? file.Error("the file is empty.")
                : file.Ask(
                    $"found no rows of numbers. The last row is {file.Rows[^1]}.",
                    ";,\t|:~/"
                        .Where(mark => file.Separator is not null && mark != file.Separator)
                        .Where(mark => file.Rows[^1].First.Text.Contains(mark))
                        .Select(mark => new Offer(file.Options with { Separator = mark }, "to tell its columns apart"))
                );
        }

        first = file.Options.HeaderRow is > 0 ? Math.Min(first, rows.FindIndex(HasValue)) : Start(first);
        while (last > first && IsTotal(rows[last]))
        {
            last--;
        }

        while (last + 1 < rows.Count && !IsNote(rows[last + 1], rows[last]))
        {
            last++;
        }

        // A note among the last rows must not hide the data below it.
        last = Math.Max(
            last,
            rows.FindLastIndex(row =>
                row.First.IsValue && HasValue(row) && row.Filled > 1 && !IsTotal(row) && !row.Cells.Any(IsSummary)
            )
        );
        var top = rows[first].Number;
        var bottom = rows[last].Number;
        var body = rows.GetRange(first, last - first + 1).FindAll(row => !IsSubtotal(row));
        if (body.Count == 0)
        {
            throw file.Error("found totals, but no rows of data.");
        }

        var header = Header.Find(file, [.. file.Rows.TakeWhile(row => row.Number < top)], body);
        file.NoteSkipped(
            [.. file.Rows.Where(row => row.Number > top && row.Number < bottom && (row.IsComment || IsSubtotal(row)))],
            "inside the table"
        );
        file.NoteSkipped([.. file.Rows.Where(row => row.Number > bottom)], "below the table");
        return new Table(file, header, body);
    }

    private static bool IsSummary(TableCell cell) => cell.IsText && Vocabulary.IsSummary(cell.Text);

    private bool HasValue(Row row) => numeric.Any(c => row[c].IsValue);

    private bool IsClean(Row row, int least) =>
        HasValue(row) && !numeric.Any(c => row[c].IsText) && numeric.Count(c => !row[c].IsEmpty) >= least;

    /// <summary>
    /// Moves up over rows that have some numbers, so that a bad cell at the top is reported and not taken for a title.
    /// </summary>
    private int Start(int first)
    {
        for (; first > 0 && HasValue(rows[first - 1]); first--)
        {
            var row = rows[first - 1];
            var label = rows[first - 1].First;
            var namesColumns =
                label.IsText
                && !label.Text.Any(char.IsDigit)
                && numeric.Any(c =>
                    row[c].IsText && (Vocabulary.TimeRank(row[c].Text) > 0 || Vocabulary.IsAge(row[c].Text))
                );
            if (
                namesColumns
                || (label.IsText && label.Text.Contains(':'))
                || (label.IsText && row.Number + 1 < rows[first].Number && !IsUnderHeader(first - 1))
            )
            {
                break;
            }
        }

        return first;
    }

    private bool IsUnderHeader(int index) => index > 0 && rows[index - 1].Filled > 1;

    // "Total" in a column of labels may be one more label, unless the row lacks something that the data have.
    private bool IsTotal(Row row) =>
        IsSubtotal(row) || (IsSummary(row.First) && !row[timeColumn].IsValue && numeric.Any(c => row[c].IsEmpty));

    // The word must stand where a time would: "max" in place of a count is a bad cell.
    private bool IsSubtotal(Row row) =>
        numeric.Length > 0
        && (
            IsSummary(row[timeColumn])
            || (row.First.IsText && Heading.Key(row.First.Text) == "total" && numeric.Any(c => row[c].IsText))
        );

    private bool IsNote(Row row, Row previous)
    {
        var label = row.First;
        if (!HasValue(row) || IsTotal(row))
        {
            return true;
        }

        if (row[timeColumn].IsValue && row.Number == previous.Number + 1 && !label.Text.Contains(':'))
        {
            return false;
        }

        var isProse =
            label.Text.Contains(':')
            || label.Text.Count(c => c == ' ') >= 2
            || label.Text is ['*' or '†', ..]
            || (file.Separator == ' ' && row.Cells.Count(cell => cell.IsText) > row.Values + 1);
        var standsInNumbers = numeric.Any(c => row[c].IsText);
        return label.IsText
            && !char.IsDigit(label.Text[0])
            && standsInNumbers
            && (isProse || (row.Number > previous.Number + 1 && !label.Text.Any(char.IsDigit)));
    }
}
