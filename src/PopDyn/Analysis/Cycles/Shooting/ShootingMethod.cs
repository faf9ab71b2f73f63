using MathNet.Numerics.LinearAlgebra;
using PopDyn.Analysis.Equilibria.LocalStability;
using PopDyn.Dynamics;
using PopDyn.Numerics;
using PopDyn.Symbolic.Trees;
using Complex = System.Numerics.Complex;

namespace PopDyn.Analysis.Cycles.Shooting;

/// <summary>
/// Newton's method for a fixed point of a return map, from the map's origin. It accepts only an orbit that attracts, or
/// one of a family. Distances are in the map's units, in which the orbit has a size of about 1.
/// </summary>
/// <param name="flow">The flow.</param>
/// <param name="section">Its return map.</param>
/// <param name="centre">The mean state of the turn that is being refined.</param>
internal sealed class ShootingMethod(Flow flow, ReturnMap section, double[] centre)
{
    /// <summary>A run that is further than this from closing has not yet shown which orbit it tends to.</summary>
    public const double Reach = 0.01;

    private const int MostSteps = 10;

    // An orbit with a multiplier above this is not the one that the run was drawing near.
    private const double LargestMultiplier = 1.5;

    // An orbit is closed when its gap is below a multiple of the solver's noise. If the first few steps do not reach
    // the strict one, then the noise was underestimated.
    private const double StrictlyClosed = 10;
    private const double LooselyClosed = 1e3;
    private const int StrictSteps = 3;

    // At a cycle that attracts from one side only, the multiplier nears 1 as fast as the correction nears 0. So the
    // last correction must be below this share of the multiplier's distance from 1.
    private const double ShareOfMargin = 1e-4;

    // Points nearer than this are one point.
    private const double SamePoint = 1e-6;

    // A family needs a multiplier this near to 1, and a second orbit that closes to within this multiple of the noise.
    private const double NearOne = 1e-3;
    private const double ClosedInFamily = 100;

    // The second orbit starts this far in, and has this many turns to close, without coming back to the first.
    private const double NeighbourDistance = 0.02;
    private const int MostNeighbourTurns = 20;
    private const double DistinctOrbits = 1e-3;

    // A shorter period divides the one found, so it is at most half of it. Earlier than the first share is the start.
    private const double EarliestReturn = 1e-3;
    private const double LatestReturn = 0.6;

    /// <param name="period">A guess at the period.</param>
    public ClosedOrbit? Run(double period)
    {
        var last = Newton.Iterate(new OrbitGuess(section.Origin, period), MostSteps, Step);
        if (last.Status != NewtonStatus.Converged)
        {
            return null;
        }

        var guess = last.Point;
        return guess.FamilyMultipliers is { } multipliers
            ? new(section.Run(guess.Point, guess.Period), multipliers, InFamily: true)
            : LimitCycleThrough(guess.Point, guess.Period);
    }

    private static Complex[] Multipliers(Matrix<double> derivative) =>
        [
            .. EigenSolver
                .Eigenvalues(derivative)
                .OrderByDescending(value => value.Magnitude)
                .ThenByDescending(value => value.Imaginary),
        ];

    private NewtonStep<OrbitGuess> Step(OrbitGuess guess, int taken)
    {
        var point = guess.Point;
        var next = point.InfinityNorm() < Reach ? section.Next(point, guess.Period) : null;
        if (next is null || section.Derivative(point, next.Time) is not { } derivative)
        {
            return new(guess, NewtonStatus.Failed);
        }

        var multipliers = Multipliers(derivative);
        if (multipliers.Length == 0 || multipliers[0].Magnitude > LargestMultiplier)
        {
            return new(guess, NewtonStatus.Failed);
        }

        var gap = next.Point - point;
        if (IsInFamily(gap.InfinityNorm(), multipliers, next.Time))
        {
            return new(new(point, next.Time, multipliers), NewtonStatus.Converged);
        }

        var change = (Matrix<double>.Build.DenseIdentity(point.Count) - derivative).Solve(gap);
        var margin = StabilityJudge.OfEigenvalues(multipliers, isMap: true, EigenvalueSource.ReturnMapDifferences);
        return new(new(point + change, next.Time), Progress(gap.InfinityNorm(), change.InfinityNorm(), margin, taken));
    }

    private NewtonStatus Progress(double gap, double change, StabilityMargin margin, int taken)
    {
        var isClosed = gap < (taken < StrictSteps ? StrictlyClosed : LooselyClosed) * section.Noise;
        if (isClosed && change < ShareOfMargin * -margin.Excess)
        {
            return margin.IsStable ? NewtonStatus.Converged : NewtonStatus.Failed;
        }

        var endsOnRepeller = margin.Excess > 0 && change < SamePoint;
        return endsOnRepeller ? NewtonStatus.Failed : NewtonStatus.Unfinished;
    }

    private bool IsInFamily(double gap, Complex[] multipliers, double period) =>
        gap < ClosedInFamily * section.Noise
        && multipliers.Any(value => (value - 1).Magnitude < NearOne)
        && HasClosedNeighbour(period);

    /// <summary>Whether a start a little further in also lies on, or comes to, a closed orbit of its own.</summary>
    private bool HasClosedNeighbour(double period)
    {
        var inward = section.PointOf(centre);
        var point =
            inward.InfinityNorm() > DistinctOrbits
                ? NeighbourDistance * inward.Normalize(2)
                : section.Origin + NeighbourDistance;
        for (var turn = 0; turn < MostNeighbourTurns; turn++)
        {
            if (section.Next(point, period) is not { } next)
            {
                return false;
            }

            if ((next.Point - point).InfinityNorm() < ClosedInFamily * section.Noise)
            {
                return point.InfinityNorm() > DistinctOrbits;
            }

            point = next.Point;
            period = next.Time;
        }

        return false;
    }

    private ClosedOrbit? LimitCycleThrough(Vector<double> point, double expectedPeriod)
    {
        if (section.Next(point, expectedPeriod) is not { } next)
        {
            return null;
        }

        var period = LeastPeriod(point, next.Time);
        var turn = section.Run(point, period);
        if (turn.Ending != Ending.Completed || section.Derivative(point, period) is not { } derivative)
        {
            return null;
        }

        var isSmoothPlane = point.Count == 1 && Tree.Switches(flow.Structure.Formulas, kinks: false).Count == 0;
        return new(turn, isSmoothPlane ? [LiouvilleMultiplier(turn)] : Multipliers(derivative), InFamily: false);
    }

    /// <summary>The return that was refined may have gone round more than once.</summary>
    private double LeastPeriod(Vector<double> point, double period)
    {
        var turns = section.Run(point, period);
        bool Closes(double time) => (section.PointOf(turns.At(time)) - point).InfinityNorm() < SamePoint;

        var shorter = section
            .Crossings(turns)
            .Where(time => time > EarliestReturn * period && time < LatestReturn * period);
        return shorter.Where(Closes).LastOrDefault(period);
    }

    /// <summary>Liouville's formula gives a plane's one multiplier to full accuracy, however small it is.</summary>
    private double LiouvilleMultiplier(Trajectory turn)
    {
        double Divergence(double time)
        {
            var jacobian = flow.Jacobian(turn.At(time));
            return jacobian[0, 0] + jacobian[1, 1];
        }

        return Math.Exp(turn.Dense!.Integrate(Divergence));
    }

    /// <summary>
    /// A point of the plane and its period; with its multipliers once it is seen to be one of a family.
    /// </summary>
    private sealed record OrbitGuess(Vector<double> Point, double Period, Complex[]? FamilyMultipliers = null);
}
