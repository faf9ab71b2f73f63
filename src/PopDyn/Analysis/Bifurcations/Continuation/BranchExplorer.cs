using MathNet.Numerics.LinearAlgebra;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>A stretch of a branch between junctions or ends.</summary>
internal sealed record SolutionCurve(OrbitEquations Equations, List<ContinuationPoint> Nodes);

/// <summary>Follows every branch that the seeds lead to, each once, through crossings and period doublings.</summary>
/// <param name="basic">The equations of the lowest period wanted.</param>
internal sealed class BranchExplorer(OrbitEquations basic)
{
    public const int HighestPeriod = 64;

    private const int MostSteps = 100_000;
    private const int MostTracks = 300;
    private const int MostStepsInOneWalk = 10_000;

    private readonly Queue<(OrbitEquations Equations, ContinuationPoint Start, ContinuationPoint? Origin)> waiting =
        new();
    private readonly List<(int Period, ContinuationPoint ContinuationPoint)> junctions = [];
    private int steps;

    public List<SolutionCurve> Tracks { get; } = [];

    public List<LocatedBifurcation> Findings { get; } = [];

    public List<(ContinuationEnd Reason, OrbitEquations Equations, ContinuationPoint ContinuationPoint)> Ends { get; } =
    [];

    /// <summary>
    /// Whether some seed was one of a line of equilibria or cycles, which has no single branch to follow.
    /// </summary>
    public bool MetSingularSeed { get; private set; }

    public bool IsExhausted => steps >= MostSteps || Tracks.Count >= MostTracks;

    /// <summary>Follows the branch through a solution, and all that leads off it.</summary>
    /// <param name="equations">Those of the solution's period.</param>
    /// <param name="place">The solution.</param>
    /// <param name="typical">
    /// Whether the parameter's value was chosen blindly, so that a singular solution is no accident.
    /// </param>
    public void Explore(OrbitEquations equations, Vector<double> place, bool typical)
    {
        place = LinearAlgebra.WithoutDust(place, 1e-12);
        if (
            IsExhausted
            || !(equations.Excess(equations.Orbit(place)) <= 1e-9)
            || equations.LeastPeriod(place) < equations.Period
        )
        {
            return;
        }

        if (
            equations.NodeNear(place, equations.AlongParameter) is not { } node
            || node.BranchEigenvalues.IsSingular(slack: 100)
        )
        {
            MetSingularSeed |= typical && equations.At(place) is not null;
            return;
        }

        waiting.Enqueue((equations, node, null));
        while (!IsExhausted && waiting.TryDequeue(out var next))
        {
            if (next.Equations.Excess(next.Start.Orbit) <= 1e-9 && !IsCovered(next.Equations, next.Start))
            {
                Follow(next.Equations, next.Start, next.Origin);
            }
        }
    }

    /// <summary>
    /// Whether a point lies on the branch between two neighbouring nodes, and not merely close to it.
    /// </summary>
    private static bool LiesBetween(
        OrbitEquations equations,
        Vector<double> place,
        ContinuationPoint from,
        ContinuationPoint to
    )
    {
        var chord = to.Place - from.Place;
        var share = (place - from.Place) * chord / (chord * chord);
        var foot = from.Place + share * chord;
        return share is >= -0.01 and <= 1.01
            && (foot - place).L2Norm() < 0.2 * chord.L2Norm() + 1e-7
            && equations.Correct(foot, chord, mostSteps: 30) is { } onBranch
            && (onBranch - place).L2Norm() < 1e-7;
    }

    private bool IsCovered(OrbitEquations equations, ContinuationPoint node)
    {
        var last = equations.Size;
        bool Spans(ContinuationPoint from, ContinuationPoint to) =>
            Math.Abs(node.Place[last] - from.Place[last]) <= 2 * Math.Abs(to.Place[last] - from.Place[last]) + 1e-7;
        return Tracks
            .Where(track => track.Equations.Period == equations.Period)
            .SelectMany(track => track.Nodes.Zip(track.Nodes.Skip(1)))
            .Any(step =>
                Spans(step.First, step.Second)
                && node.Orbit.Any(place => LiesBetween(equations, place, step.First, step.Second))
            );
    }

    private void Follow(OrbitEquations equations, ContinuationPoint start, ContinuationPoint? origin)
    {
        var (onward, end) = WalkFrom(equations, start);
        List<ContinuationPoint> back =
            origin is not null ? [origin]
            : end == ContinuationEnd.Closed ? []
            : [.. WalkFrom(equations, start.Turned()).Nodes.Skip(1).Reverse()];
        Tracks.Add(new(equations, [.. back, .. onward]));
    }

    private (List<ContinuationPoint> Nodes, ContinuationEnd End) WalkFrom(
        OrbitEquations equations,
        ContinuationPoint start
    )
    {
        var walk = new PseudoArclengthContinuation(
            equations,
            start,
            [
                .. junctions
                    .Where(junction => junction.Period == equations.Period)
                    .Select(junction => junction.ContinuationPoint),
            ],
            MostStepsInOneWalk
        );
        var end = walk.Run();
        steps += walk.Steps * (1 + equations.Period / 8);
        Ends.Add((end, equations, walk.Nodes[^1]));
        walk.Findings.ForEach(Record);
        return (walk.Nodes, end);
    }

    private void Record(LocatedBifurcation finding)
    {
        var (equations, node) = (finding.Equations, finding.ContinuationPoint);
        var period = finding.Exits is null ? equations.Period : equations.LeastPeriod(node.Place);
        if (
            2 * period == equations.Period
            && equations.WithPeriod(period) is var halved
            && halved.NodeNear(node.Place, halved.AlongParameter) is { } parent
        )
        {
            // Seen from the doubled cycle, a flip looks like a pitchfork.
            Record(new(halved, parent with { IsSpecial = true }, BifurcationKind.Flip, -1));
            if (
                period % basic.Period == 0
                && halved.NodeNear(parent.Place + 1e-4 * parent.Tangent, parent.Tangent) is { } beside
            )
            {
                waiting.Enqueue((halved, beside, null));
            }

            return;
        }

        bool IsSame(LocatedBifurcation other) =>
            other.Equations.Period == equations.Period
            && other.ContinuationPoint.Orbit.Any(place =>
                node.DistanceTo(place)
                < (other.Kind == BifurcationKind.Unnamed || finding.Kind == BifurcationKind.Unnamed ? 1e-4 : 1e-7)
            );
        if (period < equations.Period || Findings.Exists(IsSame))
        {
            return;
        }

        Findings.Add(finding);
        if (finding.Exits is not null)
        {
            junctions.Add((period, node));
            Array.ForEach(finding.Exits, exit => waiting.Enqueue((equations, exit, node)));
        }
        else if (finding.Kind == BifurcationKind.Flip && 2 * period <= HighestPeriod)
        {
            Double(equations, node);
        }
    }

    /// <summary>
    /// Starts the doubled cycle from the point of the orbit that splits fastest, where it is soonest told from its
    /// parent.
    /// </summary>
    private void Double(OrbitEquations equations, ContinuationPoint flip)
    {
        var (once, doubled, size) = (
            equations.WithPeriod(1),
            equations.WithPeriod(2 * equations.Period),
            equations.Size
        );
        var split = LinearAlgebra.Eigenvector(equations.At(flip.Place)!.Jacobian, -1);
        List<(Vector<double> Place, Vector<double> Direction)> splits = [];
        foreach (var point in flip.Orbit)
        {
            splits.Add(
                (
                    point,
                    Vector<double>.Build.Dense(size + 1, i =>
                        i < size ? split[i] * equations.Axes[i].Size / equations.Axes[i].Slope(point[i]) : 0
                    )
                )
            );
            split = once.At(point) is { } here ? here.Jacobian * split : split;
        }

        var (place, direction) = splits.MaxBy(candidate => candidate.Direction.L2Norm());
        var origin = flip with { Place = place, Orbit = doubled.Orbit(place) };
        junctions.Add((doubled.Period, origin));
        if (new BifurcationLocator(doubled).Leave(place, direction.Normalize(2)) is { } start)
        {
            waiting.Enqueue((doubled, start, origin));
        }
        else
        {
            Ends.Add((ContinuationEnd.Stuck, doubled, origin));
        }
    }
}
