using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Reporting;

namespace PopDyn.Analysis;

/// <summary>The kind of outcome from one start, on a grid over two parameters.</summary>
public sealed class OutcomeMap : IReportable
{
    private const int MostRows = 12;

    internal OutcomeMap(OutcomeGrid grid)
    {
        Grid = grid;
        Words = [.. grid.Fates.Select(fate => new OutcomeWords(grid.Cells.Setup.Written, fate))];
    }

    internal OutcomeGrid Grid { get; }

    /// <summary>One for each of the grid's classes.</summary>
    internal OutcomeWords[] Words { get; }

    /// <summary>The kind of outcome in the cell that holds these two values.</summary>
    public OutcomeKind KindAt(double first, double second) => Grid.Fates[Grid.ClassAt(first, second)].Kind;

    /// <summary>
    /// The outcome in the cell that holds these two values, in words such as "period 2" or "fixed point, P dies out".
    /// </summary>
    public string NameAt(double first, double second) => Words[Grid.ClassAt(first, second)].Name;

    /// <summary>The share of the grid, from 0 to 1, with one kind of outcome.</summary>
    public double Share(OutcomeKind kind) => Grid.Share(i => Grid.Fates[i].Kind == kind);

    /// <inheritdoc/>
    public Report ToReport()
    {
        var cells = Grid.Cells;
        var rows = SharesByName().Select(row => new[] { row.Name, OutcomeWords.Percent(row.Share) });
        return Report
            .Empty.Text($"Outcomes on a grid of {cells.Columns} × {cells.Rows} with {cells.Across} and {cells.Up}.")
            .Table(["outcome", "share"], rows)
            .Caution(CommonestDoubt());
    }

    /// <summary>The outcomes and their shares as plain text.</summary>
    public override string ToString() => ToReport().ToString();

    /// <summary>The commonest outcomes first, and the rarest together in a last row.</summary>
    private List<(string Name, double Share)> SharesByName()
    {
        var names = Array.ConvertAll(Words, words => words.Name);
        var shares = names
            .Distinct()
            .Select(name => (Name: name, Share: Grid.Share(i => names[i] == name)))
            .OrderByDescending(row => row.Share)
            .ToList();
        if (shares.Count <= MostRows + 1)
        {
            return shares;
        }

        var rare = shares[MostRows..];
        return [.. shares[..MostRows], ($"{rare.Count} rarer outcomes", rare.Sum(row => row.Share))];
    }

    private string? CommonestDoubt()
    {
        var undecided = Enumerable.Range(0, Words.Length).Where(i => Grid.Fates[i].Kind == OutcomeKind.Undecided);
        int[] byCount = [.. undecided.OrderBy(i => Grid.Counts[i])];
        return byCount.Length == 0 ? null : $"The commonest reason for an undecided cell: {Words[byCount[^1]].Reason}";
    }
}
