using MathNet.Numerics.LinearAlgebra;
using PopDyn.Numerics;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>
/// Follows every branch that some starting solutions lead to, each once, through crossings and period doublings.
/// </summary>
/// <param name="lowestPeriod">The period that was asked for.</param>
internal sealed class BranchExplorer(int lowestPeriod)
{
    /// <summary>Later doublings lie too close together to be told apart in an ordinary range.</summary>
    public const int HighestPeriod = 64;

    // These bound a search to some seconds. A step on a long cycle counts once more for each so many of its points.
    private const int MostSteps = 100_000;
    private const int MostCurves = 300;
    private const int PeriodCostingOneStep = 8;

    // A parent cycle is taken up this far beside its flip, so that it does not start on the bifurcation.
    private const double BesideFlip = 1e-4;

    // The origin is the bifurcation that a start leads away from, if it has one.
    private readonly Queue<(OrbitEquations Equations, ContinuationPoint Start, ContinuationPoint? Origin)> waiting =
        new();
    private readonly List<(int Period, ContinuationPoint Point)> junctions = [];
    private int steps;

    public List<SolutionCurve> Curves { get; } = [];

    public List<LocatedBifurcation> Bifurcations { get; } = [];

    /// <summary>Where each continuation stopped, and why.</summary>
    public List<(ContinuationEnd Reason, OrbitEquations Equations, ContinuationPoint Point)> Ends { get; } = [];

    /// <summary>
    /// Whether some start was one of a line of equilibria or cycles, which has no single branch to follow.
    /// </summary>
    public bool MetSingularStart { get; private set; }

    public bool IsExhausted => steps >= MostSteps || Curves.Count >= MostCurves;

    /// <summary>Follows the branch through a solution, and all that leads off it.</summary>
    /// <param name="equations">Those of the solution's period.</param>
    /// <param name="place">The solution.</param>
    /// <param name="isTypical">
    /// Whether the parameter's value was chosen blindly, so that a singular solution is no accident.
    /// </param>
    public void Explore(OrbitEquations equations, Vector<double> place, bool isTypical)
    {
        place = Vectors.ZeroedBelow(place, OrbitEquations.RoundingInPlace);
        if (
            IsExhausted
            || !equations.IsInRanges(equations.Orbit(place))
            || equations.LeastPeriod(place) < equations.Period
        )
        {
            return;
        }

        var start = equations.PointNear(place, equations.AlongParameter);
        if (start is null || start.Eigenvalues.IsSingular(BranchEigenvalues.ClearOfRounding))
        {
            MetSingularStart |= isTypical && equations.At(place) is not null;
            return;
        }

        waiting.Enqueue((equations, start, null));
        while (!IsExhausted && waiting.TryDequeue(out var next))
        {
            if (next.Equations.IsInRanges(next.Start.Orbit) && !IsKnown(next.Equations.Period, next.Start))
            {
                Follow(next.Equations, next.Start, next.Origin);
            }
        }
    }

    private bool IsKnown(int period, ContinuationPoint solution) =>
        Curves.Exists(curve => curve.Equations.Period == period && curve.Contains(solution));

    /// <summary>Follows a curve both ways, unless it begins at a bifurcation or proves to be a loop.</summary>
    private void Follow(OrbitEquations equations, ContinuationPoint start, ContinuationPoint? origin)
    {
        var (points, end) = Continue(equations, start);
        if (origin is not null)
        {
            points.Insert(0, origin);
        }
        else if (end != ContinuationEnd.Closed)
        {
            var backwards = Continue(equations, start.Reversed()).Points;
            points.InsertRange(0, backwards.Skip(1).Reverse());
        }

        Curves.Add(new(equations, points));
    }

    private (List<ContinuationPoint> Points, ContinuationEnd End) Continue(
        OrbitEquations equations,
        ContinuationPoint start
    )
    {
        var ofThisPeriod = junctions.Where(junction => junction.Period == equations.Period);
        var continuation = new PseudoArclengthContinuation(
            equations,
            start,
            [.. ofThisPeriod.Select(junction => junction.Point)]
        );
        var end = continuation.Run();

        steps += continuation.Steps * (1 + equations.Period / PeriodCostingOneStep);
        Ends.Add((end, equations, continuation.Points[^1]));
        continuation.Bifurcations.ForEach(Record);
        return (continuation.Points, end);
    }

    /// <summary>Keeps a bifurcation if it is new, and lines up the branches that lead off it.</summary>
    private void Record(LocatedBifurcation found)
    {
        var equations = found.Equations;
        var leastPeriod = found.Exits is null ? equations.Period : equations.LeastPeriod(found.Point.Place);
        if (2 * leastPeriod == equations.Period)
        {
            // Seen from the doubled cycle, a flip looks like a pitchfork.
            RecordFlipOfParent(equations.WithPeriod(leastPeriod), found.Point.Place);
        }

        if (leastPeriod < equations.Period || Bifurcations.Exists(found.IsSameAs))
        {
            return;
        }

        Bifurcations.Add(found);
        if (found.Exits is not null)
        {
            junctions.Add((equations.Period, found.Point));
            foreach (var exit in found.Exits)
            {
                waiting.Enqueue((equations, exit, found.Point));
            }
        }
        else if (found.Kind == BifurcationKind.Flip && 2 * equations.Period <= HighestPeriod)
        {
            StartDoubledCycle(equations, found.Point);
        }
    }

    private void RecordFlipOfParent(OrbitEquations parent, Vector<double> place)
    {
        if (parent.PointNear(place, parent.AlongParameter) is not { } flip)
        {
            return;
        }

        Record(new(parent, flip with { IsBifurcation = true }, BifurcationKind.Flip, Critical: -1));
        var isWanted = parent.Period % lowestPeriod == 0;
        if (isWanted && parent.PointNear(flip.Place + BesideFlip * flip.Tangent, flip.Tangent) is { } beside)
        {
            waiting.Enqueue((parent, beside, null));
        }
    }

    private void StartDoubledCycle(OrbitEquations parent, ContinuationPoint flip)
    {
        var doubled = parent.WithPeriod(2 * parent.Period);
        var (place, direction) = BranchSwitching.FastestSplit(parent, flip);
        var origin = flip with { Place = place, Orbit = doubled.Orbit(place) };
        junctions.Add((doubled.Period, origin));
        if (BranchSwitching.Leave(doubled, place, direction) is { } start)
        {
            waiting.Enqueue((doubled, start, origin));
        }
        else
        {
            Ends.Add((ContinuationEnd.Stuck, doubled, origin));
        }
    }
}
