using PopDyn.Stopping;

namespace PopDyn.Data.Reading;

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

    public override string ToString() =>
        TableCell.Quote(string.Join(' ', cells.Where(cell => !cell.IsEmpty).Take(30).Select(cell => cell.Text)));
}
