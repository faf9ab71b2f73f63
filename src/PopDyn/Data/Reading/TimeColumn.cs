namespace PopDyn.Data.Reading;

/// <summary>Decides which column holds the time, or asks.</summary>
internal static class TimeColumn
{
    /// <summary>Steps that differ by this share are equal but for rounding.</summary>
    private const double RoundingOfStep = 1e-6;

    public static Column Choose(Table table, IReadOnlyList<Column> columns)
    {
        var numeric = columns.Where(column => column.IsNumeric).ToArray();
        int Rank(Column column) =>
            !column.IsNumeric ? 0
            : DateColumn.IsOne(table, column) ? 3
            : Vocabulary.TimeRank(column.Name) is var rank
            && (rank == 3 || (rank > 0 && IsInOrder(table, column) && (column == numeric[0] || IsEven(table, column))))
                ? rank
            : 0;

        var best = columns.GroupBy(Rank).MaxBy(group => group.Key)!;
        if (best.Key > 0)
        {
            // "T" may be a temperature, if it jumps about beside a column that rises steadily.
            var rivalled =
                best.First() != numeric[0]
                && numeric[0].IsNamed
                && !Vocabulary.IsCounter(numeric[0].Name)
                && IsEven(table, numeric[0])
                && !IsInOrder(table, best.First());
            Column[] candidates = rivalled ? [.. best.Prepend(numeric[0])] : [.. best];
            return candidates is [var only]
                ? only
                : throw Ask(
                    table,
                    $"the time could be any of {Heading.List(candidates.Select(column => column.Heading))}",
                    candidates[0]
                );
        }

        // Reading it will name the first cell that is not a time.
        if (
            columns.FirstOrDefault(column => Vocabulary.TimeRank(column.Name) == Vocabulary.SurelyTime) is
            { } unreadable
        )
        {
            return unreadable;
        }

        if (numeric.Length < 2)
        {
            throw table.File.Error(
                "a series needs a column of times and a column of numbers, "
                    + $"but the only numbers are in {Heading.List(numeric.Select(column => column.Heading))}."
            );
        }

        var first = numeric[0];
        var mayCountRows = table.Header is not null && !first.IsNamed && numeric.Length > 2 && CountsRows(table, first);
        var hasRival = !IsEven(table, first) && numeric.Skip(1).Any(column => IsEven(table, column));
        if (!IsInOrder(table, first) || mayCountRows || hasRival)
        {
            throw Ask(
                table,
                $"none of {Heading.List(numeric.Select(column => column.Heading))} is clearly the time",
                first
            );
        }

        table.File.Note($"Took {first} as the time, because it comes first and is in order.");
        return first;
    }

    /// <summary>Whether the column runs 0, 1, 2, … or 1, 2, 3, ….</summary>
    public static bool CountsRows(Table table, Column column) => Counts(table.Rows.Select(row => row[column.Index]));

    public static bool Counts(IEnumerable<TableCell> cells) =>
        Enumerable
            .Range(0, 2)
            .Any(start => cells.Index().All(cell => cell.Item.Text == PlainCsv.Number(start + cell.Index)));

    /// <summary>Values good enough to judge order by, before the decimal mark is settled.</summary>
    public static double[] Rough(IEnumerable<TableCell> cells)
    {
        var texts = cells.Where(cell => cell.IsNumber).Select(cell => cell.Text).ToArray();
        return Array.ConvertAll(texts, text => NumberText.Parse(text, NumberText.Fits(text, '.') ? '.' : ','));
    }

    private static double[] Steps(Table table, Column column)
    {
        var values = Rough(table.Rows.Select(row => row[column.Index]));
        return [.. values.Zip(values.Skip(1), (before, after) => after - before)];
    }

    private static bool IsInOrder(Table table, Column column) =>
        Steps(table, column) is var steps
        && (steps.Length == 0 || (steps.Any(step => step > 0) ? steps.All(step => step >= 0) : IsEven(table, column)));

    private static bool IsEven(Table table, Column column) =>
        Steps(table, column) is [not 0 and var first, _, ..] steps
        && steps.All(step => Math.Abs(step - first) <= RoundingOfStep * Math.Abs(first));

    private static InvalidDataException Ask(Table table, string doubt, Column example) =>
        table.File.Error($"{doubt}. Say which column it is, as in {DataFile.Option("time", example.ToString())}.");
}
