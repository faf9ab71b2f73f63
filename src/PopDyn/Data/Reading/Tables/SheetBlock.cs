using PopDyn.Data.Reading.Cells;

namespace PopDyn.Data.Reading.Tables;

/// <summary>
/// A run of rows with numbers, and the rows of words above it: a table, a page of one, or some notes.
/// </summary>
internal sealed class SheetBlock(List<Row> lead)
{
    /// <summary>Names and titles are sought among so many rows above the numbers.</summary>
    private const int RowsOfHeader = 8;

    // For each column, how many more numbers than words it has.
    private readonly List<int> surplus = [];
    private HashSet<string>? keys;

    /// <summary>The titles and names above the numbers.</summary>
    public IReadOnlyList<Row> Lead => lead;

    public List<Row> Rows { get; } = [];

    public int ValueCount { get; private set; }

    /// <summary>The row that names the columns, which may be a row of years; or null.</summary>
    public Row? Names =>
        IsRowOfTimes(Rows[0])
            ? Rows[0]
            : lead.TakeLast(RowsOfHeader)
                .Where(row => !row.IsComment && row.Filled > 1 && Clashes(row) * 2 >= ValueColumns.Count())
                .Reverse()
                .MaxBy(row => row.Filled);

    /// <summary>The words just above the names, or null.</summary>
    public string? Title =>
        Names is { } names
            ? lead.TakeLast(RowsOfHeader).LastOrDefault(row => row.Number < names.Number && !row.IsComment)?.ToString()
            : null;

    public IEnumerable<Row> Body => IsRowOfTimes(Rows[0]) ? Rows.Skip(1) : Rows;

    public IEnumerable<int> ValueColumns => Enumerable.Range(0, surplus.Count).Where(c => surplus[c] > 0);

    /// <summary>Whether it has rows enough to be a table, which are not all totals or settings.</summary>
    public bool IsTable
    {
        get
        {
            var least = Names is null ? 2 : 1;
            return Rows.Where(row => row.Values >= least && !IsRemark(row.First)).Skip(1).Any();
        }
    }

    /// <summary>Whether each row is a name and one value, as in the settings above an instrument's readings.</summary>
    public bool IsListOfSettings => Rows.TrueForAll(row => row.First.IsText && row.Filled <= 2);

    /// <summary>Whether its rows, or its columns, could follow one another in time or age.</summary>
    public bool MayRunInTime =>
        Rows[^1].First.IsValue
        || Rows[0].First.IsValue
        || Rows.Count(row => row.Cells.Any(cell => cell.Kind == TableCellKind.Date)) * 2 > Rows.Count
        || Names?.Cells.Any(cell => NamesTime(cell) || cell.Text.Any(char.IsAsciiDigit)) == true;

    /// <summary>Whether a row is a label followed by years or dates, as above a table whose times run across.</summary>
    public static bool IsRowOfTimes(Row row)
    {
        if (row[0].IsValue || row.Values < 2)
        {
            return false;
        }

        var values = Array.FindAll(row.Cells, cell => cell.IsValue);
        return values.All(cell => TimeText.IsYear(cell) || cell.Kind == TableCellKind.Date)
            && values.DistinctBy(cell => cell.Kind).Count() == 1
            && values.DistinctBy(cell => cell.Text).Count() == values.Length;
    }

    public void Add(Row row)
    {
        Rows.Add(row);
        surplus.AddRange(new int[Math.Max(0, row.Cells.Length - surplus.Count)]);
        for (var c = 0; c < row.Cells.Length; c++)
        {
            surplus[c] +=
                row[c].IsValue ? 1
                : row[c].IsText ? -1
                : 0;
        }

        ValueCount += row.Values;
    }

    /// <summary>Takes in the rows of a later page.</summary>
    public void Join(SheetBlock page)
    {
        var key = KeyColumn();
        foreach (var row in page.Body)
        {
            Add(row);
            keys?.Add(row[key].Text);
        }
    }

    /// <summary>How many words the row has where this block has numbers.</summary>
    public int Clashes(Row row) => ValueColumns.Count(c => row[c].IsText);

    /// <summary>Whether the row has its numbers where this block has.</summary>
    public bool Fits(Row row) => ValueColumns.Count(c => row[c].IsValue) > Clashes(row);

    public bool Fits(SheetBlock other) =>
        other.Rows.Count(row => Fits(row) && row.Values >= Math.Min(2, ValueColumns.Count())) * 2 >= other.Rows.Count;

    public bool HasNamesOf(SheetBlock other) =>
        Names is { } own && other.Names is { } theirs && Texts(own).SequenceEqual(Texts(theirs));

    /// <summary>Whether the later block takes up where this one stops, and does not start again.</summary>
    public bool IsContinuedBy(SheetBlock later)
    {
        var key = KeyColumn();
        var last = Rows.FindLast(row => row[key].IsNumber);
        var next = later.Body.FirstOrDefault(row => row[key].IsNumber);
        if (last is not null && next is not null && ValueColumns.Contains(key))
        {
            var falls = Rows.Find(row => row[key].IsNumber)![key].Rough > last[key].Rough;
            return falls ? next[key].Rough < last[key].Rough : next[key].Rough > last[key].Rough;
        }

        keys ??= [.. Body.Select(row => row[key].Text)];
        return !later.Body.Any(row => keys.Contains(row[key].Text));
    }

    private static bool NamesTime(TableCell cell) =>
        cell.IsText && (Vocabulary.TimeRank(cell.Text) > 1 || Vocabulary.IsAge(cell.Text));

    private static bool IsRemark(TableCell label) =>
        label.IsText && (label.Text.EndsWith(':') || Vocabulary.IsSummary(label.Text));

    private static IEnumerable<string> Texts(Row row) =>
        row.Cells.Where(cell => !cell.IsEmpty).Select(cell => cell.Text);

    private int KeyColumn() =>
        Names is { } names && Array.FindIndex(names.Cells, NamesTime) is >= 0 and var time
            ? time
            : Array.FindIndex(Rows[^1].Cells, cell => !cell.IsEmpty);
}
