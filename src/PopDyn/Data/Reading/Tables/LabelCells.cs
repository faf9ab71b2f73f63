using PopDyn.Data.Reading.Cells;

namespace PopDyn.Data.Reading.Tables;

/// <summary>A way of sorting a table's rows into groups: the number of each row's group, from 0.</summary>
internal sealed record RowGroups(int[] OfRow, int Count)
{
    /// <summary>How many rows come after the first of their group.</summary>
    public int Repeats => OfRow.Length - Count;

    public static RowGroups By<T>(IEnumerable<T> keys)
        where T : notnull
    {
        var numbers = new Dictionary<T, int>();
        var ofRow = keys.Select(key => numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key]).ToArray();
        return new(ofRow, numbers.Count);
    }

    /// <summary>The groups whose rows are together both here and in the other.</summary>
    public RowGroups And(RowGroups other) =>
        Count == 1 ? other
        : other.Count == 1 ? this
        : By(OfRow.Zip(other.OfRow, (own, theirs) => ((long)own * other.Count) + theirs));
}

/// <summary>Reads columns as labels, which say what series a row belongs to.</summary>
internal static class LabelCells
{
    /// <summary>
    /// A column's cells. If it has each label only once, at the top of its rows, as merged cells do, then the label is
    /// carried down.
    /// </summary>
    public static TableCell[] FilledDown(Table table, Column column)
    {
        var cells = table.CellsOf(column).ToArray();
        var written = Array.FindAll(cells, cell => !cell.IsEmpty);
        var isMerged =
            !cells[0].IsEmpty
            && written.Length * 2 <= cells.Length
            && !cells.Zip(cells.Skip(1)).Any(pair => !pair.First.IsEmpty && pair.First.Text == pair.Second.Text)
            && (column.Values == 0 || column.Index == table.Columns[0].Index || Vocabulary.IsLabel(column.Name));
        for (var i = 1; isMerged && i < cells.Length; i++)
        {
            cells[i] = cells[i].IsEmpty ? cells[i - 1] : cells[i];
        }

        return cells;
    }

    public static RowGroups Groups(Table table, Column column) =>
        RowGroups.By(FilledDown(table, column).Select(cell => cell.Text));

    public static RowGroups Groups(Table table, IEnumerable<Column> columns) =>
        columns.Aggregate(new RowGroups(new int[table.Rows.Count], 1), (all, column) => all.And(Groups(table, column)));

    /// <summary>
    /// The name of each row's series. Among other labels, a number gets its column's name: "wt dose 50".
    /// </summary>
    public static string[] Names(Table table, IReadOnlyList<Column> labels, bool nameNumbers)
    {
        var names = new string[table.Rows.Count];
        foreach (var column in labels)
        {
            var cells = FilledDown(table, column);
            if (Array.FindIndex(cells, cell => cell.IsEmpty) is >= 0 and var unlabelled)
            {
                throw table.File.Ask(
                    $"{table.Describe(table.Rows[unlabelled], column)}, so the row belongs to no group.",
                    table.Skipping([.. table.Rows.Where((_, i) => cells[i].IsEmpty)]),
                    "Fill it in."
                );
            }

            if (table.CellsOf(column).Any(cell => cell.IsEmpty))
            {
                table.File.Note($"Carried each label in {column} down over the empty cells below it.");
            }

            foreach (var (i, cell) in cells.Index())
            {
                var label = nameNumbers && cell.IsNumber && column.IsNamed ? $"{column.Name} {cell.Text}" : cell.Text;
                names[i] = names[i] is null ? label : $"{names[i]} {label}";
            }
        }

        return names;
    }
}
