using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Reporting;

namespace PopDyn.Analysis;

/// <summary>The kind of outcome from one start, on a grid over two parameters.</summary>
public sealed class OutcomeMap : IReportable
{
    internal OutcomeMap(OutcomeGrid grid)
    {
        Grid = grid;
        Words = [.. grid.Fates.Select(fate => new OutcomeWords(grid.Cells.Setup.Written, fate))];
    }

    internal OutcomeGrid Grid { get; }

    /// <summary>One for each of the survey's classes.</summary>
    internal OutcomeWords[] Words { get; }

    /// <summary>The kind of outcome in the cell that holds these two values.</summary>
    public OutcomeKind KindAt(double first, double second) => Grid.Fates[ClassAt(first, second)].Kind;

    /// <summary>
    /// The outcome in the cell that holds these two values, in words such as "period 2" or "fixed point, P dies out".
    /// </summary>
    public string NameAt(double first, double second) => Words[ClassAt(first, second)].Name;

    /// <summary>The share of the grid, from 0 to 1, with one kind of outcome.</summary>
    public double Share(OutcomeKind kind) => Grid.Share(i => Grid.Fates[i].Kind == kind);

    /// <inheritdoc/>
    public Report ToReport()
    {
        const int MostRows = 12;
        var cells = Grid.Cells;
        var shares = Words
            .Select(words => words.Name)
            .Distinct()
            .Select(name => (Name: name, Share: Grid.Share(i => Words[i].Name == name)))
            .OrderByDescending(row => row.Share)
            .ToList();
        if (shares.Count > MostRows + 1)
        {
            shares =
            [
                .. shares[..MostRows],
                ($"{shares.Count - MostRows} rarer outcomes", shares[MostRows..].Sum(row => row.Share)),
            ];
        }

        var doubt = Words
            .Index()
            .Where(pair => Grid.Fates[pair.Index].Kind == OutcomeKind.Undecided)
            .OrderBy(pair => Grid.Counts[pair.Index])
            .LastOrDefault()
            .Item;
        return Report
            .Empty.Text($"Outcomes on a grid of {cells.Columns} × {cells.Rows} with {cells.Across} and {cells.Up}.")
            .Table(["outcome", "share"], shares.Select(row => new[] { row.Name, OutcomeWords.Percent(row.Share) }))
            .Caution(doubt is null ? null : $"The commonest reason for an undecided cell: {doubt.Reason}");
    }

    /// <summary>The outcomes and their shares as plain text.</summary>
    public override string ToString() => ToReport().ToString();

    private int ClassAt(double first, double second) => Grid.Classes[Grid.Cells.At(first, second)];
}
