using PopDyn.Data.Reading.Cells;

namespace PopDyn.Data.Reading.Tables;

/// <summary>The names and units above a table's numbers. A column without a name has an empty one.</summary>
internal sealed record Header(int RowNumber, Heading[] Headings)
{
    /// <summary>
    /// Reads the header from the rows above the body, and notes the rest as skipped. Null if there is none.
    /// </summary>
    public static Header? Find(DataFile file, List<Row> above, List<Row> body)
    {
        var numeric = Enumerable
            .Range(0, file.Width)
            .Where(c => body.Count(row => row[c].IsValue) * 2 > body.Count)
            .ToArray();
        var (names, units) = file.Options.HeaderRow is { } given
            ? Given(file, above, given)
            : Guess(above, numeric, body);
        if (names is null)
        {
            file.NoteSkipped(above, "above the table");
            return null;
        }

        var labels = Labels(file, names, body);
        var groups = above.Find(row => row.Number == names.Number - 1 && IsHeaderLike(row));
        var usedGroups = groups is not null && AddGroups(labels, groups, numeric);
        file.NoteSkipped(
            [.. above.Where(row => row != names && row != units && !(usedGroups && row == groups))],
            "above the table"
        );
        if (units is not null)
        {
            file.Note($"Read row {units.Number} as units.");
        }

        var headings = labels.Select(Heading.Parse).ToArray();
        var repeated = headings
            .CountBy(heading => heading.Name)
            .Where(count => count.Value > 1)
            .Select(count => count.Key)
            .ToHashSet();
        Heading WithUnit(Heading heading, int c)
        {
            // Where brackets tell two names apart, they are no unit: "aurelia (mixed)".
            var own = repeated.Contains(heading.Name) ? new Heading(labels[c]) : heading;
            return units?[c] is { IsEmpty: false, Kind: not TableCellKind.Missing } unit
                ? new(own.Name, Unbracket(unit.Text))
                : own;
        }

        return new(names.Number, [.. headings.Select(WithUnit)]);
    }

    private static string Unbracket(string unit) => unit is ['(' or '[', _, .., ')' or ']'] ? unit[1..^1] : unit;

    private static (Row? Names, Row? Units) Given(DataFile file, List<Row> above, int number) =>
        number == 0
            ? (null, null)
            : (
                above.Find(row => row.Number == number)
                    ?? throw file.Error($"row {number} is empty, so it cannot be the header."),
                above.Find(row => row.Number == number + 1 && !row.IsComment)
            );

    private static (Row? Names, Row? Units) Guess(List<Row> above, int[] numeric, List<Row> body)
    {
        var plain = above.FindAll(row => !row.IsComment);
        var lower = plain.ElementAtOrDefault(^1);
        var upper = plain.ElementAtOrDefault(^2);
        if (WrappedNames(plain, numeric) is { } wrapped)
        {
            return (wrapped, null);
        }

        if (
            lower is not null
            && upper is not null
            && IsHeaderLike(upper)
            && upper.Values == 0
            && numeric.Skip(1).All(c => !upper[c].IsEmpty)
        )
        {
            var distinct =
                upper.Cells.Where(cell => !cell.IsEmpty).DistinctBy(cell => cell.Text).Count() == upper.Filled;
            var adjacent = upper.Number + 1 == lower.Number && lower.Cells.Length <= upper.Cells.Length + 1;
            var allUnits = lower.Cells.All(Vocabulary.IsUnit);
            if (
                distinct
                && adjacent
                && (NamesTime(upper) || (allUnits && !lower.Cells.Any(cell => Heading.Key(cell.Text) == "t")))
            )
            {
                return (upper, lower);
            }

            if (!IsHeaderLike(lower) && NamesTime(upper))
            {
                return (upper, null);
            }
        }

        // NumPy and gnuplot write the header as a comment.
        var comment = above.LastOrDefault() is { IsComment: true } last ? Uncomment(last) : null;
        if (
            (lower is null || !NamesTime(lower))
            && comment is not null
            && comment.Filled == body[0].Cells.Length
            && NamesTime(comment)
        )
        {
            above[^1] = comment;
            return (comment, null);
        }

        return (
            lower is not null
            && (IsHeaderLike(lower) || body.TrueForAll(row => row.Cells.Length == 1) || IsOneName(lower))
                ? lower
                : null,
            null
        );
    }

    /// <summary>The full row of names, where a few long ones run on for two or three rows below it.</summary>
    private static Row? WrappedNames(List<Row> above, int[] numeric)
    {
        const int MostRows = 4;
        var rows = above.TakeLast(MostRows).ToList();
        var full = rows.FindLastIndex(row => numeric.All(c => row[c].IsText));
        var isWrapped =
            full >= 0
            && full < rows.Count - 2
            && rows[^1].Number - rows[full].Number == rows.Count - 1 - full
            && numeric.Count(c => !rows[^1][c].IsEmpty) * 2 <= numeric.Length;
        return isWrapped && NamesTime(rows[full]) ? rows[full] : null;
    }

    // A lone word over two columns may head one column of decimal commas, so it must not pass for a title.
    private static bool IsOneName(Row row) =>
        row.Cells is [{ IsText: true } only] && !Heading.Parse(only.Text).Name.Contains(' ');

    private static Row Uncomment(Row row)
    {
        var first = TableCell.From(row[0].Text.TrimStart('#'));
        return new(row.Number, first.IsEmpty ? row.Cells[1..] : [first, .. row.Cells[1..]]);
    }

    private static bool IsHeaderLike(Row row) =>
        !row.IsComment && (row.Filled > 1 || row[0].IsEmpty) && !row.First.Text.EndsWith(':');

    private static bool NamesTime(Row row) =>
        row.Cells.Any(cell => cell.IsText && (Vocabulary.TimeRank(cell.Text) > 0 || Vocabulary.IsAge(cell.Text)));

    /// <summary>The names, moved one place right if R's write.table left out the cell above its row names.</summary>
    private static string[] Labels(DataFile file, Row names, List<Row> body)
    {
        var oneShort =
            file.Separator is not null
            && names.Cells.Length > 1
            && body.TrueForAll(row => row.Cells.Length == names.Cells.Length + 1 && !row[0].IsEmpty)
            && body.Exists(row => !row.Cells[^1].IsEmpty);
        var counted =
            file.Separator != ','
            && body.Index().All(row => row.Item[0].Text == PlainCsv.Number(row.Index + 1) && row.Item[1].IsValue)
            && body.Exists(row => !row.Cells[^1].IsText);
        var named =
            body.TrueForAll(row => row.StartsWithQuote)
            || (body.TrueForAll(row => row[0].IsText) && body.DistinctBy(row => row[0].Text).Count() == body.Count);
        var shift = oneShort && (named || counted) ? 1 : 0;
        return [.. Enumerable.Range(0, file.Width).Select(c => names[c - shift].Text)];
    }

    /// <summary>
    /// Fills gaps from the row above the names, and puts its words before names that would otherwise be repeated.
    /// </summary>
    private static bool AddGroups(string[] labels, Row groups, int[] numeric)
    {
        var repeats = numeric
            .Select(c => labels[c])
            .Where(label => label.Length > 0)
            .CountBy(label => label)
            .Any(count => count.Value > 1);
        var group = "";
        var used = false;
        for (var c = 0; c < labels.Length; c++)
        {
            group = groups[c].IsEmpty ? group : groups[c].Text;
            var label =
                labels[c].Length == 0 ? (numeric.Contains(c) ? groups[c].Text : "")
                : repeats && Vocabulary.TimeRank(labels[c]) < Vocabulary.SurelyTime ? $"{group} {labels[c]}".Trim()
                : labels[c];
            used |= label != labels[c];
            labels[c] = label;
        }

        return used;
    }
}
