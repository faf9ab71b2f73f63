using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Analysis;

/// <summary>
/// Which starts lead to which attractor, on a grid. An attractor whose basin misses every cell's centre is not found.
/// </summary>
public sealed class Basins : IReportable
{
    internal Basins(OutcomeGrid grid)
    {
        Grid = grid;
        Outcomes = [.. grid.Fates.Select(fate => new Outcome(grid.Cells.Setup.Written, fate))];
        var first = (Variable)grid.Cells.Across!.Symbol;
        var bounded = Outcomes.Where((_, i) => grid.Fates[i].IsBounded);
        Attractors = [.. bounded.OrderBy(outcome => outcome.Greatest(first))];
    }

    /// <summary>
    /// The attractors that were reached, in order of the first range's variable. A cycle counts once, and so does a
    /// whole family of neutral orbits.
    /// </summary>
    public IReadOnlyList<Outcome> Attractors { get; }

    internal OutcomeGrid Grid { get; }

    /// <summary>One for each of the grid's classes.</summary>
    internal Outcome[] Outcomes { get; }

    /// <summary>The share of the starts, from 0 to 1, that lead to one of the <see cref="Attractors"/>.</summary>
    public double Share(Outcome attractor)
    {
        var index = Array.IndexOf(Outcomes, attractor);
        if (index < 0)
        {
            throw new ArgumentException(
                "This outcome did not come from these basins. "
                    + "Use one of their own, as in basins.Share(basins.Attractors[0])."
            );
        }

        return Grid.Share(i => i == index);
    }

    /// <summary>The share of the starts, from 0 to 1, with one kind of outcome.</summary>
    public double Share(OutcomeKind kind) => Grid.Share(i => Outcomes[i].Kind == kind);

    /// <summary>The outcome in the cell that holds a start. Give one value for each range.</summary>
    public Outcome At(params double[] start)
    {
        ArgumentNullException.ThrowIfNull(start);
        var ranges = Grid.Cells.Up is null ? 1 : 2;
        if (start.Length != ranges)
        {
            throw new ArgumentException(
                $"These basins have {Words.Count(ranges, "range")}, but you gave "
                    + $"{Words.Count(start.Length, "value")}. Give one for each range."
            );
        }

        return Outcomes[Grid.ClassAt(start[0], start[^1])];
    }

    /// <inheritdoc/>
    public Report ToReport()
    {
        var cells = Grid.Cells;
        var shares = Attractors
            .Concat(Outcomes.Except(Attractors))
            .GroupBy(outcome => outcome.Place)
            .Select(group => new[] { group.Key, OutcomeWords.Percent(group.Sum(Share)) });
        var report = Report
            .Empty.Text(
                $"{Words.Count(Attractors.Count, "attractor")} found from {Words.Count(cells.Count, "start")} "
                    + $"with {cells.Across}{(cells.Up is null ? "" : $" and {cells.Up}")}."
            )
            .Table(["outcome", "share of starts"], shares);
        if (cells.Up is null)
        {
            report = report.Append(Intervals());
        }

        var doubt = Outcomes.Where(outcome => outcome.Kind == OutcomeKind.Undecided).MaxBy(Share);
        return report.Caution(doubt is null ? null : $"The commonest reason for an undecided start: {doubt.Reason}");
    }

    /// <summary>The attractors and their shares as plain text.</summary>
    public override string ToString() => ToReport().ToString();

    /// <summary>The stretches of one range that lead to one outcome.</summary>
    private Report Intervals()
    {
        var classes = Grid.Classes;
        var range = Grid.Cells.Across!;
        var changes = Enumerable.Range(1, classes.Length - 1).Where(i => classes[i] != classes[i - 1]);
        int[] edges = [0, .. changes, classes.Length];
        string Edge(int i) => Words.Number(range.At((double)edges[i] / classes.Length), 4);
        return Report.Empty.LongTable(["starts from about", "to", "outcome"], edges.Length - 1, i =>
            [Edge(i), Edge(i + 1), Outcomes[classes[edges[i]]].Place]
        );
    }
}
