using System.Text.RegularExpressions;
using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;
using PopDyn.Data.Reading.Times;

namespace PopDyn.Data.Reading.Series;

/// <summary>Deals with rows whose time is missing, a bound, a code or mere padding.</summary>
internal static partial class TimelessRows
{
    /// <summary>The table without the rows that can be spared. Any other row needs a time.</summary>
    public static Table Drop(Table table, Column[] time, Column[] measured)
    {
        if (time.Length == 0)
        {
            return table;
        }

        bool HasValues(Row row) => measured.Any(column => row[column.Index].IsValue);
        bool IsBlank(Row row, Column column) => row[column.Index].Kind is TableCellKind.Empty or TableCellKind.Missing;
        bool IsSum(Column column) =>
            table.Rows.Count > 2
            && table.Rows[^1][column.Index].IsNumber
            && Dashes.AddUp(table.CellsOf(column).SkipLast(1), table.Rows[^1][column.Index]);

        // A plate reader that was stopped early fills its table with rows at time 0.
        var padding = table.Rows.Reverse().TakeWhile(row => !HasValues(row) && IsZero(row[time[^1].Index])).Reverse();
        var fallsToZero = TimeReader.IsPlainNumber(table, time) && padding.Any() && table.IsInOrder(time[0]);
        table = Without(table, fallsToZero ? [] : [.. padding], "for want of values");

        var endsWithSums = IsBlank(table.Rows[^1], time[^1]) && measured.All(IsSum);
        var last = table.Rows[^1];
        var idle = table.Rows.Where(row =>
            IsBlank(row, time[^1]) && (!HasValues(row) || (row == last && endsWithSums))
        );
        table = Without(table, [.. idle], "for want of a time");
        table = Without(table, [.. table.Rows.Where(row => IsBound(row[time[0].Index]))], "for want of an exact time");
        table = Without(table, [.. table.Rows.Where(row => IsTotal(row[time[0].Index]))], "a total");
        table = CarriedDown(table, time);
        foreach (var column in time)
        {
            Refuse(table, column, row => IsBlank(row, column), ", but a row with values needs a time.");
        }

        if (TimeReader.IsPlainNumber(table, time))
        {
            CheckNumbers(table, time[0]);
        }

        return table;
    }

    private static bool IsZero(TableCell cell) => cell.Rough == 0 || TimeText.Seconds(cell.Text) == 0;

    private static bool IsTotal(TableCell cell) => cell.IsText && Vocabulary.IsTotal(cell.Text);

    private static bool MayBeCode(TableCell cell, int row) =>
        cell.Text is ['-', ..] or "9999" || (cell.Text == "0" && row > 0);

    private static bool IsBound(TableCell cell) => cell.IsText && Bound().IsMatch(cell.Text);

    private static Table Without(Table table, Row[] rows, string reason)
    {
        if (rows.Length == 0 || rows.Length == table.Rows.Count)
        {
            return table;
        }

        table.File.NoteSkipped(rows, reason);
        return table.Without(rows);
    }

    /// <summary>
    /// A year may be written once for its months, and a day once for the labelled rows that share it.
    /// </summary>
    private static Table CarriedDown(Table table, Column[] time)
    {
        var hasLabels = table.Columns.Any(column =>
            column.Texts == table.Rows.Count || Vocabulary.IsLabel(column.Name)
        );
        foreach (
            var column in time.Length > 1 ? time[..^1]
            : hasLabels ? time
            : []
        )
        {
            var cells = table.CellsOf(column).ToArray();
            var isMerged = time.Length > 1 || cells.Count(cell => cell.IsEmpty) * 2 >= cells.Length;
            if (!isMerged || cells[0].IsEmpty || !cells.Any(cell => cell.IsEmpty))
            {
                continue;
            }

            // Where a time is written out twice running, an empty cell is a gap and no ditto.
            if (cells.Zip(cells.Skip(1)).Any(pair => !pair.First.IsEmpty && pair.First.Text == pair.Second.Text))
            {
                continue;
            }

            for (var i = 1; i < cells.Length; i++)
            {
                cells[i] = cells[i].IsEmpty ? cells[i - 1] : cells[i];
            }

            table.File.Note($"Carried each time in {column} down over the empty cells below it.");
            table = table.With(table.Rows.Select((row, i) => row.With(column.Index, cells[i])));
        }

        return table;
    }

    private static void CheckNumbers(Table table, Column time)
    {
        var options = table.File.Options;
        var unread = table.Rows.Where(row => !row[time.Index].IsNumber).ToArray();
        if (unread is [var first, ..])
        {
            Offer[] others =
                unread.Length * 2 > table.Rows.Count ? [TimeQuestion.Stepping(options)]
                : first == table.Rows[0] && table.Header is null
                    ? [new(options with { HeaderRow = first.Number }, "if that row names the columns")]
                : table.Skipping(unread);
            throw table.File.Ask($"{table.Describe(first, time)}, which cannot be read as a time.", others);
        }

        // By naming the column, the user vouches for it.
        if (options.Time is not null || !table.CellsOf(time).Where(MayBeCode).Any())
        {
            return;
        }
        var numbers = table.Numbers(time).ToArray();
        var areYears = numbers.Count(TimeText.IsYear) * 2 > numbers.Length;
        bool IsCode(double number) =>
            areYears
                ? CellMarkings.IsMissingCode(number) || number is 9999 or -1 or -9 || (number == 0 && numbers[0] != 0)
                : number is -999 or -9999;
        var isApart = numbers.All(number => IsCode(number) || (areYears ? TimeText.IsYear(number) : number >= 0));
        if (isApart)
        {
            Refuse(table, time, row => IsCode(row[time.Index].Rough), ", which looks like a code for a missing time.");
        }
    }

    private static void Refuse(Table table, Column time, Func<Row, bool> isBad, string problem)
    {
        if (table.Rows.Where(isBad).ToArray() is [var first, ..] bad)
        {
            throw table.File.Ask(
                table.Describe(first, time) + problem,
                [.. table.Skipping(bad), .. table.PartsSideBySide()],
                "Fill it in."
            );
        }
    }

    [GeneratedRegex(
        @"^(?:[<>≤≥]=?|before|after|pre-?|post-?|vor|nach|avant|après|antes de|até) ?[0-9]{4}$|^[<>≤≥]=? ?[0-9.,]+$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Bound();
}
