using MathNet.Numerics.LinearAlgebra;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>Why a branch was followed no further.</summary>
internal enum ContinuationEnd
{
    LeftRanges,
    Junction,
    Closed,
    TooUnstable,
    Stuck,
    OutOfSteps,
}

/// <summary>
/// Keller's pseudo-arclength continuation of one branch in one direction. A step across which the eigenvalues change
/// sides is halved until it is short, so that a bifurcation is always approached along the right branch.
/// </summary>
/// <param name="equations">What to follow.</param>
/// <param name="start">Where to begin, and which way.</param>
/// <param name="junctions">Known points at which this branch would end.</param>
/// <param name="mostSteps">How many steps to try.</param>
internal sealed class PseudoArclengthContinuation(
    OrbitEquations equations,
    ContinuationPoint start,
    IReadOnlyList<ContinuationPoint> junctions,
    int mostSteps
)
{
    public const double LargestMultiplier = 1e6;

    private const double Longest = 0.007;
    private const double Bracket = 1e-5;
    private const double Shortest = 1e-11;
    private const double Arrival = 1e-4;
    private const double Outside = 1e-6;

    private static readonly double[] Leaps = [1e-8, 1e-6, 1e-4];

    private readonly BifurcationLocator locator = new(equations);

    public List<ContinuationPoint> Nodes { get; } = [start];

    public List<LocatedBifurcation> Findings { get; } = [];

    public int Steps { get; private set; }

    public ContinuationEnd Run()
    {
        var (here, length, mayGrow) = (start, 2 * Bracket, true);
        for (; Steps < mostSteps; Steps++)
        {
            if (Ahead(here) is var (target, distance))
            {
                if (distance < Arrival)
                {
                    Nodes.Add(target);
                    return target.IsSpecial ? ContinuationEnd.Junction : ContinuationEnd.Closed;
                }

                length = Math.Min(length, distance / 2);
            }

            var stuck = length < Shortest;
            var next = stuck ? Leap(here) : Step(here, length);
            var leaves = next is not null && !(equations.Excess(next.Orbit) <= Outside);
            var changes = next is not null && !here.IsLike(next);
            var finding =
                !changes ? null
                : stuck ? new(equations, here with { IsSpecial = true }, BifurcationKind.Unnamed)
                : length <= Bracket ? locator.Between(here, next!)
                : null;
            if (next is null || (leaves && length > Bracket) || (changes && finding is null))
            {
                if (stuck)
                {
                    return
                        equations.Excess(here.Orbit) > -Outside
                        && equations.Axes[^1].Excess(here.Place[equations.Size]) > -Outside
                        ? ContinuationEnd.LeftRanges
                        : ContinuationEnd.Stuck;
                }

                (length, mayGrow) = (length / 2, false);
                continue;
            }

            if (finding is not null)
            {
                Findings.Add(finding);
                Nodes.Add(finding.ContinuationPoint);
                if (finding.Exits is not null)
                {
                    return ContinuationEnd.Junction;
                }
            }

            if (leaves)
            {
                return ContinuationEnd.LeftRanges;
            }

            Nodes.Add(next);
            if (equations.Period > 1 && next.BranchEigenvalues.Values[0].Magnitude > LargestMultiplier)
            {
                return ContinuationEnd.TooUnstable;
            }

            length =
                stuck || finding is not null ? Bracket : Math.Min(mayGrow ? 2 * length : length, Cautious(here, next));
            (here, mayGrow) = (next, true);
        }

        return ContinuationEnd.OutOfSteps;
    }

    /// <summary>
    /// No step goes far past where an eigenvalue is heading for the border, lest it cross and come back unseen.
    /// </summary>
    private static double Cautious(ContinuationPoint before, ContinuationPoint now)
    {
        var (longest, stride) = (Longest, now.DistanceTo(before.Place));
        foreach (var (old, value) in before.BranchEigenvalues.Values.Zip(now.BranchEigenvalues.Values))
        {
            var (was, margin) = (
                Math.Abs(before.BranchEigenvalues.Margin(old)),
                Math.Abs(now.BranchEigenvalues.Margin(value))
            );
            longest =
                margin < was && margin > now.BranchEigenvalues.Tolerance
                    ? Math.Min(longest, 1.2 * stride * margin / (was - margin))
                    : longest;
        }

        return Math.Max(longest, 2 * Bracket);
    }

    private ContinuationPoint? Step(ContinuationPoint here, double length)
    {
        var guess = here.Place + length * here.Tangent;
        return
            equations.NodeNear(guess, here.Tangent) is { } next
            && next.Tangent * here.Tangent > 0.995
            && next.DistanceTo(guess) < 0.1 * length + 1e-9
            ? next
            : null;
    }

    /// <summary>
    /// Steps over a point where the equations are singular, if the branch goes smoothly on beyond it.
    /// </summary>
    private ContinuationPoint? Leap(ContinuationPoint here) =>
        Leaps
            .Select(length => Step(here, length))
            .FirstOrDefault(next => next?.BranchEigenvalues.IsSingular(slack: 10) == false);

    /// <summary>The nearest junction that lies straight ahead, or the start if the branch is a loop.</summary>
    private (ContinuationPoint Target, double Distance)? Ahead(ContinuationPoint here)
    {
        (ContinuationPoint, double)? nearest = null;
        foreach (
            var target in junctions
                .Append(start)
                .Where(target => Math.Abs(target.Place[equations.Size] - here.Place[equations.Size]) < 2 * Longest)
        )
        {
            foreach (var (place, index) in target.Orbit.Select((place, index) => (place, index)))
            {
                var distance = here.DistanceTo(place);
                if (
                    distance < (nearest?.Item2 ?? 2 * Longest)
                    && (place - here.Place) * here.Tangent > 0.95 * distance
                    && distance > 0
                )
                {
                    Vector<double>[] orbit =
                    [
                        .. Enumerable.Range(index, equations.Period).Select(i => target.Orbit[i % target.Orbit.Length]),
                    ];
                    nearest = (target with { Place = place, Orbit = orbit }, distance);
                }
            }
        }

        return nearest;
    }
}
