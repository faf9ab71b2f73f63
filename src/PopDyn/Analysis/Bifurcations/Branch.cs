using PopDyn.Analysis.Bifurcations.Continuation;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Analysis;

/// <summary>
/// An equilibrium or a cycle, followed as a parameter changes from one bifurcation to the next. Its stability is the
/// same all along.
/// </summary>
public sealed class Branch : IReportable
{
    private readonly Parameter parameter;

    private Branch(OrbitEquations equations, List<ContinuationPoint> nodes)
    {
        (parameter, Period) = (equations.Parameter, equations.Period);
        Stability = nodes
            .Where(node => !node.IsSpecial)
            .CountBy(node => node.BranchEigenvalues.Stability)
            .MaxBy(count => count.Value)
            .Key;
        Points = [.. nodes.Select(node => new BranchPoint(equations, node)).OrderBy(point => point.Value)];
    }

    /// <summary>The period of the cycle; 1 for an equilibrium.</summary>
    public int Period { get; }

    /// <summary>Stable or Unstable; Undecided when an eigenvalue stays on the border all along.</summary>
    public Stability Stability { get; }

    /// <summary>Points close enough together to draw, by increasing value of the parameter.</summary>
    public IReadOnlyList<BranchPoint> Points { get; }

    /// <inheritdoc/>
    public Report ToReport() =>
        Report.Empty.Text(
            $"A branch of {(Period == 1 ? "equilibria" : $"{Period}-cycles")}, "
                + $"{Stability.ToString().ToLowerInvariant()}, "
                + $"from {parameter} = {Words.Number(Points[0].Value)} to {Words.Number(Points[^1].Value)}."
        );

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    /// <summary>Cuts a track at its bifurcations, each of which ends one branch and begins the next.</summary>
    internal static IEnumerable<Branch> Along(SolutionCurve track)
    {
        var nodes = track.Nodes;
        if (nodes[0].DistanceTo(nodes[^1].Place) == 0 && nodes.FindIndex(node => node.IsSpecial) is > 0 and var first)
        {
            // A loop should not be cut where its walk happened to begin.
            nodes = [.. nodes[first..], .. nodes[1..(first + 1)]];
        }

        int[] cuts =
        [
            .. Enumerable.Range(0, nodes.Count).Where(i => i == 0 || i == nodes.Count - 1 || nodes[i].IsSpecial),
        ];
        return cuts.Zip(cuts.Skip(1), (from, to) =>
                nodes[from..(to + 1)].FindAll(node => track.Equations.Excess(node.Orbit) <= 1e-9)
            )
            .Where(part => part.Count > 1 && part.Exists(node => !node.IsSpecial))
            .Select(part => new Branch(track.Equations, part));
    }
}
