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

    private Branch(OrbitEquations equations, List<ContinuationPoint> points)
    {
        parameter = equations.Parameter;
        Period = equations.Period;
        Points = [.. points.Select(point => new BranchPoint(equations, point)).OrderBy(point => point.Value)];

        // A few points next to a bifurcation may be too near the border to decide, so the majority does.
        var votes = points.Where(point => !point.IsBifurcation).CountBy(point => point.Eigenvalues.Stability);
        Stability = votes.MaxBy(vote => vote.Value).Key;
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

    internal static IEnumerable<Branch> Along(SolutionCurve curve) =>
        curve.CutAtBifurcations().Select(part => new Branch(curve.Equations, part));
}
