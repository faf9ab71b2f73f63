using PopDyn.Data.Reading.Cells;

namespace PopDyn.Data.Reading.Tables;

/// <summary>How a column's numbers run from row to row, judged before the decimal mark is settled.</summary>
internal static class ColumnOrder
{
    /// <summary>Steps that differ by this share are equal but for rounding.</summary>
    private const double RoundingOfStep = 1e-6;

    /// <summary>Whether the cells run 0, 1, 2, … or 1, 2, 3, ….</summary>
    public static bool Counts(IEnumerable<TableCell> cells) =>
        Enumerable
            .Range(0, 2)
            .Any(start => cells.Index().All(cell => cell.Item.Text == PlainCsv.Number(start + cell.Index)));

    public static bool CountsRows(this Table table, Column column) => Counts(table.CellsOf(column));

    public static IEnumerable<double> Numbers(this Table table, Column column) =>
        table.CellsOf(column).Where(cell => cell.IsNumber).Select(cell => cell.Rough);

    /// <summary>Whether it rises and never falls, or else falls in equal steps.</summary>
    public static bool IsInOrder(this Table table, Column column) =>
        Steps(table.Numbers(column)) is var steps
        && (steps.Length == 0 || (steps.Any(step => step > 0) ? steps.All(step => step >= 0) : AreEqual(steps)));

    /// <summary>Whether it rises, and never falls within a group of rows.</summary>
    public static bool RisesWithin(this Table table, Column column, RowGroups groups)
    {
        var steps = table
            .CellsOf(column)
            .Zip(groups.OfRow)
            .Where(row => row.First.IsNumber)
            .GroupBy(row => row.Second, row => row.First.Rough)
            .SelectMany(Steps)
            .ToArray();
        return steps.Any(step => step > 0) && steps.All(step => step >= 0);
    }

    public static bool IsEven(this Table table, Column column) => AreEqual(Steps(table.Numbers(column)));

    /// <summary>Whether there are several rows, and all hold the same.</summary>
    public static bool IsConstant(this Table table, Column column) =>
        table.Rows.Count > 1
        && !table.CellsOf(column).Where(cell => !cell.IsEmpty).DistinctBy(cell => cell.Text).Skip(1).Any();

    public static double[] Steps(IEnumerable<double> numbers)
    {
        var all = numbers.ToArray();
        return [.. all.Zip(all.Skip(1), (before, after) => after - before)];
    }

    public static bool AreEqual(double[] steps) =>
        steps is [not 0 and var first, _, ..]
        && steps.All(step => Math.Abs(step - first) <= RoundingOfStep * Math.Abs(first));
}
