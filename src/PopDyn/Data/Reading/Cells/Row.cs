using PopDyn.Stopping;

namespace PopDyn.Data.Reading.Cells;

/// <summary>A row of a file, with the number that an editor shows for it. Cells past its end are empty.</summary>
internal sealed class Row(int number, TableCell[] cells, bool startsWithQuote = false)
{
    public int Number => number;

    public TableCell[] Cells => cells;

    public bool StartsWithQuote => startsWithQuote;

    public TableCell First => Array.Find(cells, cell => !cell.IsEmpty);

    public int Filled => cells.Count(cell => !cell.IsEmpty);

    public int Values => cells.Count(cell => cell.IsValue);

    public bool IsComment => cells is [{ IsText: true, Text: ['#', ..] }, ..];

    public TableCell this[int column]
    {
        get
        {
            // Every pass over a large table comes through here.
            Interruption.ThrowIfRequested();
            return column >= 0 && column < cells.Length ? cells[column] : default;
        }
    }

    /// <summary>A row with each cell changed, given its column; or this row, if none is.</summary>
    public Row Change(Func<TableCell, int, TableCell> change)
    {
        TableCell[]? changed = null;
        for (var c = 0; c < cells.Length; c++)
        {
            var cell = change(this[c], c);
            if (cell.Kind != cells[c].Kind || cell.Text != cells[c].Text)
            {
                changed ??= [.. cells];
                changed[c] = cell;
            }
        }

        return changed is null ? this : new(number, changed, startsWithQuote);
    }

    /// <summary>A row with this cell in one column, which may lie past its end.</summary>
    public Row With(int column, TableCell cell)
    {
        var changed = new TableCell[Math.Max(cells.Length, column + 1)];
        cells.CopyTo(changed, 0);
        changed[column] = cell;
        return new(number, changed, startsWithQuote);
    }

    public override string ToString() =>
        TableCell.Quote(string.Join(' ', cells.Where(cell => !cell.IsEmpty).Take(30).Select(cell => cell.Text)));
}
