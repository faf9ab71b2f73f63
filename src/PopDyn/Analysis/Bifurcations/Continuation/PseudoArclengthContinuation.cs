using PopDyn.Stopping;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>
/// Keller's pseudo-arclength continuation (1977) of one branch in one direction: a step along the tangent, and then a
/// correction across it. A step across which the eigenvalues change sides is halved until it is short, so that a
/// bifurcation is always approached along the right branch.
/// </summary>
/// <param name="equations">What to follow.</param>
/// <param name="start">Where to begin, and which way.</param>
/// <param name="junctions">Known points at which this branch would end.</param>
internal sealed class PseudoArclengthContinuation(
    OrbitEquations equations,
    ContinuationPoint start,
    IReadOnlyList<ContinuationPoint> junctions
)
{
    /// <summary>A cycle with a larger multiplier magnifies rounding too much for Newton's method.</summary>
    public const double LargestMultiplier = 1e6;

    private const int MostSteps = 10_000;

    // Short enough to draw as a smooth curve.
    private const double LongestStep = 0.007;

    // A bifurcation, or the edge of the ranges, is bracketed this closely before it is dealt with.
    private const double Bracket = 1e-5;

    // A shorter step would be mostly the corrector's error.
    private const double ShortestStep = 1e-11;

    // A step has stayed on its branch if it turned by less than about 6°, and its correction was small beside it.
    private const double LeastTurnCosine = 0.995;
    private const double LargestCorrectionShare = 0.1;
    private const double CorrectorError = 1e-9;

    // A step goes at most this many times as far as to where an eigenvalue is heading for the border.
    private const double Overshoot = 1.2;

    // A leap must land this many tolerances clear of the singular point.
    private const double LeapClearance = 10;

    // A junction is straight ahead within about 18°. The equations are singular there, so the last bit is not stepped.
    private const double LeastAheadCosine = 0.95;
    private const double LookAhead = 2 * LongestStep;
    private const double ArrivalDistance = 1e-4;

    // Steps go this far out of the ranges, so that a bifurcation on the very edge is crossed and seen.
    private const double EdgeOverrun = 1e-6;

    private static readonly double[] LeapLengths = [1e-8, 1e-6, 1e-4];

    private readonly BifurcationLocator locator = new(equations);
    private ContinuationPoint here = start;
    private double stepLength = 2 * Bracket;
    private bool wasJustHalved;

    public List<ContinuationPoint> Points { get; } = [start];

    public List<LocatedBifurcation> Bifurcations { get; } = [];

    /// <summary>The steps that were tried, whether or not they were taken.</summary>
    public int Steps { get; private set; }

    private bool IsStuck => stepLength < ShortestStep;

    public ContinuationEnd Run()
    {
        for (; Steps < MostSteps; Steps++)
        {
            Interruption.ThrowIfRequested();
            if ((ApproachJunction() ?? TryStep()) is { } end)
            {
                return end;
            }
        }

        return ContinuationEnd.OutOfSteps;
    }

    /// <summary>Shortens the step so as not to pass a junction, and ends the branch on arriving at one.</summary>
    private ContinuationEnd? ApproachJunction()
    {
        if (JunctionAhead() is not { } junction)
        {
            return null;
        }

        var distance = here.DistanceTo(junction.Place);
        if (distance < ArrivalDistance)
        {
            Points.Add(junction);
            return junction.IsBifurcation ? ContinuationEnd.Junction : ContinuationEnd.Closed;
        }

        stepLength = Math.Min(stepLength, distance / 2);
        return null;
    }

    /// <summary>Takes a step or shortens it, and gives null unless that ends the branch.</summary>
    private ContinuationEnd? TryStep()
    {
        var next = IsStuck ? Leap() : PredictAndCorrect(stepLength);
        if (next is null || (IsOutside(next) && stepLength > Bracket))
        {
            return Reject();
        }

        if (here.IsLike(next))
        {
            return Accept(next, crossed: null);
        }

        return BifurcationBefore(next) is { } crossed ? Accept(next, crossed) : Reject();
    }

    private ContinuationPoint? PredictAndCorrect(double length)
    {
        var prediction = here.Place + length * here.Tangent;
        if (equations.PointNear(prediction, here.Tangent) is not { } next)
        {
            return null;
        }

        var turnsLittle = next.Tangent * here.Tangent > LeastTurnCosine;
        var landsNear = next.DistanceTo(prediction) < LargestCorrectionShare * length + CorrectorError;
        return turnsLittle && landsNear ? next : null;
    }

    /// <summary>
    /// Steps over a point where the equations are singular, if the branch goes smoothly on beyond it.
    /// </summary>
    private ContinuationPoint? Leap() =>
        LeapLengths
            .Select(PredictAndCorrect)
            .FirstOrDefault(next => next is not null && !next.Eigenvalues.IsSingular(LeapClearance));

    /// <summary>Null if it needs a closer bracket.</summary>
    private LocatedBifurcation? BifurcationBefore(ContinuationPoint next)
    {
        if (IsStuck)
        {
            return new(equations, here with { IsBifurcation = true }, BifurcationKind.Unnamed);
        }

        return stepLength <= Bracket ? locator.Between(here, next) : null;
    }

    private ContinuationEnd? Reject()
    {
        if (IsStuck)
        {
            // A model is often undefined just past the end of its parameter's range.
            var isAtEnd =
                equations.Excess(here.Orbit) > -EdgeOverrun
                && equations.ParameterAxis.Excess(here.ParameterPlace) > -EdgeOverrun;
            return isAtEnd ? ContinuationEnd.LeftRanges : ContinuationEnd.Stuck;
        }

        stepLength /= 2;
        wasJustHalved = true;
        return null;
    }

    private ContinuationEnd? Accept(ContinuationPoint next, LocatedBifurcation? crossed)
    {
        if (crossed is not null)
        {
            Bifurcations.Add(crossed);
            Points.Add(crossed.Point);
            if (crossed.Exits is not null)
            {
                return ContinuationEnd.Junction;
            }
        }

        if (IsOutside(next))
        {
            return ContinuationEnd.LeftRanges;
        }

        Points.Add(next);
        if (equations.Period > 1 && next.Eigenvalues.Values[0].Magnitude > LargestMultiplier)
        {
            return ContinuationEnd.TooUnstable;
        }

        var grown = wasJustHalved ? stepLength : 2 * stepLength;
        stepLength = IsStuck || crossed is not null ? Bracket : Math.Min(grown, LongestSafeStepFrom(next));
        wasJustHalved = false;
        here = next;
        return null;
    }

    private bool IsOutside(ContinuationPoint point) => !(equations.Excess(point.Orbit) <= EdgeOverrun);

    /// <summary>
    /// No step goes far past where an eigenvalue is heading for the border, lest it cross and come back unseen.
    /// </summary>
    private double LongestSafeStepFrom(ContinuationPoint next)
    {
        var longest = LongestStep;
        var lastStep = next.DistanceTo(here.Place);
        foreach (var (before, now) in here.Eigenvalues.Values.Zip(next.Eigenvalues.Values))
        {
            var margin = next.Eigenvalues.MarginOf(now);
            var distance = Math.Abs(margin.Excess);
            var distanceBefore = Math.Abs(here.Eigenvalues.Excess(before));
            if (distance < distanceBefore && !margin.IsBorderline)
            {
                longest = Math.Min(longest, Overshoot * lastStep * distance / (distanceBefore - distance));
            }
        }

        return Math.Max(longest, 2 * Bracket);
    }

    /// <summary>The nearest junction that lies straight ahead, or the start if the branch is a loop.</summary>
    private ContinuationPoint? JunctionAhead()
    {
        ContinuationPoint? nearest = null;
        var nearestDistance = LookAhead;
        var nearby = junctions
            .Append(Points[0])
            .Where(junction => Math.Abs(junction.ParameterPlace - here.ParameterPlace) < LookAhead);
        foreach (var junction in nearby)
        {
            // The branch may arrive at any point of the junction's cycle.
            foreach (var (phase, place) in junction.Orbit.Index())
            {
                var distance = here.DistanceTo(place);
                var isNearer = distance > 0 && distance < nearestDistance;
                if (isNearer && (place - here.Place) * here.Tangent > LeastAheadCosine * distance)
                {
                    nearest = junction.FromPhase(phase, equations.Period);
                    nearestDistance = distance;
                }
            }
        }

        return nearest;
    }
}
