using System.Runtime.CompilerServices;
using PopDyn.Analysis.Equilibria.LocalStability;
using PopDyn.Dynamics;

namespace PopDyn.Analysis.LongRun.Attractors.Maps;

/// <summary>
/// Looks for a fixed point or a cycle in the last states of an orbit. The state must repeat, and the multipliers must
/// show that the orbit is near enough to its limit for the period to be sure.
/// </summary>
internal sealed class MapCycleDetector(ModelStructure structure, RecentStates recent, OrbitFate fate, bool thorough)
{
    /// <summary>The relative error in a point that is good enough for a picture.</summary>
    public const double GridTolerance = 1e-6;

    // One outcome alone shows its points, so it asks for more digits.
    private const double ThoroughTolerance = 1e-10;

    // An orbit that moves by less than this share has stopped, but for rounding.
    private const double StillGap = 1e-13;

    // A pull back to the cycle that is weaker than this is lost in rounding, so the gap will shrink no further.
    private const double RoundingPull = 4e-15;

    // The linear estimate of the error is sound only when it is this small beside the margin of stability.
    private const double LinearShareOfMargin = 0.01;

    // A shorter period is ruled out when its gap is this many times the error.
    private const double ClearlyApart = 100;

    // A cycle that does not attract has no estimate of its error, so this gap stands in.
    private const double ClearlyApartWithoutPull = 1e-5;

    // Each period that is tried costs a product of Jacobians.
    private const int MostFalsePeriods = 8;

    private readonly VariableSet all = VariableSet.All(structure.Dimension);
    private readonly bool isForced = structure.UsesClock;
    private readonly double tolerance = thorough && !structure.UsesClock ? ThoroughTolerance : GridTolerance;

    /// <summary>Whether the orbit has reached a fixed point or a cycle. If so, the fate is filled in.</summary>
    /// <param name="lane">The orbit's place in its block.</param>
    /// <param name="floors">The size below which each variable has died out.</param>
    /// <param name="mayBeAbsent">The variables that can be 0 by right, and not by rounding.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Decides(int lane, ReadOnlySpan<double> floors, VariableSet mayBeAbsent)
    {
        var longestPeriod = isForced ? recent.LastRow / 2 : recent.LastRow;
        var falsePeriods = 0;
        for (var period = 1; period <= longestPeriod && falsePeriods < MostFalsePeriods; period++)
        {
            var gap = Gap(lane, period, floors);
            if (gap > tolerance)
            {
                continue;
            }

            var (zero, hasTiny) = recent.Vanished(lane, period, floors);
            var absent = zero.Intersect(mayBeAbsent);
            var radius = recent.SpectralRadius(lane, period, all.Except(absent));
            var margin = Judge(radius);
            var hasArrived = margin.IsStable
                ? HasConverged(lane, period, floors, gap, -margin.Excess)
                : SitsOnCycle(lane, period, floors, gap, margin, hasTiny);
            if (hasArrived)
            {
                Describe(lane, period, floors, absent, radius);
                Conclude(lane, period, margin, underflowed: zero.Except(absent));
                return true;
            }

            // In a deep trough every state looks like the one before, so a longer period may still be the true one.
            if (margin.IsStable || !hasTiny)
            {
                return false;
            }

            falsePeriods++;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static StabilityMargin Judge(double radius) =>
        StabilityJudge.OfSpectralRadius(radius, EigenvalueSource.SettledRun);

    /// <summary>Under a forcing one repeat may be chance, so then the whole record must repeat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Gap(int lane, int period, ReadOnlySpan<double> floors)
    {
        var gap = recent.Gap(lane, recent.LastRow, period, floors, tolerance);
        for (var row = period; isForced && row < recent.LastRow && gap <= tolerance; row++)
        {
            gap = Math.Max(gap, recent.Gap(lane, row, period, floors, tolerance));
        }

        return gap;
    }

    /// <summary>Each period takes the share <paramref name="pull"/> off the distance to a stable cycle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasConverged(int lane, int period, ReadOnlySpan<double> floors, double gap, double pull)
    {
        var error = gap / Math.Min(pull, 1);
        var isOnlyRounding = gap * pull < RoundingPull && error < GridTolerance;
        return (error <= tolerance || isOnlyRounding)
            && error <= LinearShareOfMargin * pull
            && IsLeastPeriod(lane, period, floors, ClearlyApart * error);
    }

    /// <summary>An orbit is on a cycle that does not attract only if it repeats exactly, and not in a trough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SitsOnCycle(
        int lane,
        int period,
        ReadOnlySpan<double> floors,
        double gap,
        StabilityMargin margin,
        bool hasTiny
    ) =>
        gap <= StillGap
        && (margin.IsBorderline || (margin.IsUnstable && !hasTiny))
        && IsLeastPeriod(lane, period, floors, ClearlyApartWithoutPull);

    /// <summary>
    /// An orbit that spirals or alternates towards a shorter cycle repeats best at a multiple of its period.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsLeastPeriod(int lane, int period, ReadOnlySpan<double> floors, double leastGap)
    {
        for (var shorter = 1; shorter <= period / 2 && !isForced; shorter++)
        {
            if (period % shorter == 0 && double.IsFinite(recent.Gap(lane, recent.LastRow, shorter, floors, leastGap)))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Describe(int lane, int period, ReadOnlySpan<double> floors, VariableSet absent, double radius)
    {
        recent.CopyLast(lane, period, fate.ReservePoints(period));
        fate.MeasurePoints(floors);
        fate.Period = period;
        fate.Absent = absent;
        fate.Exponent = new(Math.Log(radius) / period, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Conclude(int lane, int period, StabilityMargin margin, VariableSet underflowed)
    {
        fate.IsNeutral = margin.IsBorderline;
        if (period > 1 && recent.DrownsInRounding(lane, fate))
        {
            fate.LeaveUndecided(UndecidedReason.Rounding);
        }
        else if (margin.IsUnstable)
        {
            var wouldInvade = Judge(recent.SpectralRadius(lane, period, underflowed)).IsUnstable;
            fate.LeaveUndecided(wouldInvade ? UndecidedReason.Underflowed : UndecidedReason.OnUnstableOrbit);
        }
        else
        {
            fate.Decide(period == 1 ? OutcomeKind.FixedPoint : OutcomeKind.Cycle);
        }
    }
}
