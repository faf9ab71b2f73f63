using PopDyn.Data.Reading.Cells;

namespace PopDyn.Data.Reading.Tables;

/// <summary>A dash means "none" in some tables and "not known" in others. Their totals can tell which.</summary>
internal static class Dashes
{
    /// <summary>A written total may differ from the sum of its parts by this share.</summary>
    private const double RoundingOfTotal = 1e-6;

    /// <summary>The table, with 0 for each dash among the counts if the totals leave nothing for them.</summary>
    public static Table Settle(Table table, IReadOnlyList<Column> counts)
    {
        var file = table.File;
        var dashed = counts.Where(column => table.CellsOf(column).Any(CellMarkings.IsDash)).ToArray();
        if (dashed.Length == 0 || ReadOptions.Items(file.Options.Missing).Any(IsDash))
        {
            return table;
        }

        if (!AddUpAcross(table, counts) && !AddUpDown(table, dashed))
        {
            var zero = file.Options with { Zero = CellMarkings.Including(file.Options.Zero, [TableCell.From("-")]) };
            file.Note($"Read \"-\" as a missing value. If it means 0, give {file.Spell(zero)}.");
            return table;
        }

        var missing = file.Options with
        {
            Missing = CellMarkings.Including(file.Options.Missing, [TableCell.From("-")]),
        };
        file.Note(
            $"Read \"-\" as 0, because the totals add up so. If it means \"not known\", give {file.Spell(missing)}."
        );
        var places = dashed.Select(column => column.Index).ToHashSet();
        return table.With(
            table.Rows.Select(row =>
                row.Change((cell, c) => places.Contains(c) && CellMarkings.IsDash(cell) ? CellMarkings.Nought : cell)
            )
        );
    }

    public static bool AddUp(IEnumerable<TableCell> parts, TableCell total)
    {
        // "1.234" is a whole number in some files, so the sum is tried with each decimal mark.
        double Value(TableCell cell, char mark) =>
            !cell.IsNumber ? 0
            : cell.Kind == TableCellKind.Written && NumberText.Fits(cell.Text, mark) ? NumberText.Parse(cell.Text, mark)
            : cell.Rough;

        return (total.IsNumber || CellMarkings.IsDash(total))
            && ".,".Any(mark =>
                Math.Abs(parts.Sum(cell => Value(cell, mark)) - Value(total, mark))
                <= RoundingOfTotal * Math.Abs(Value(total, mark))
            );
    }

    private static bool IsDash(string mark) => CellMarkings.IsDash(TableCell.From(mark));

    private static bool AddUpAcross(Table table, IReadOnlyList<Column> counts)
    {
        var total = table.Columns.FirstOrDefault(column => Vocabulary.IsTotal(column.Name) && column.Values > 0);
        var parts = counts.Where(column => column.Index != total?.Index).ToArray();
        return total is not null
            && table.Rows.All(row => AddUp(parts.Select(column => row[column.Index]), row[total.Index]));
    }

    private static bool AddUpDown(Table table, Column[] dashed)
    {
        var total = table.File.Rows.LastOrDefault(row =>
            row.First.IsText && row.Values > 0 && Vocabulary.IsTotal(row.First.Text)
        );
        var parts = table.Rows.Where(row => row.Number != total?.Number).ToArray();
        return total is not null
            && dashed.All(column => AddUp(parts.Select(row => row[column.Index]), total[column.Index]));
    }
}
