using System.Runtime.CompilerServices;
using PopDyn.Analysis.Equilibria.LocalStability;
using PopDyn.Dynamics;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.LongRun.Attractors.Maps;

/// <summary>Tells whether a map's orbit that does not repeat is chaotic or quasi-periodic.</summary>
internal sealed class MapChaosDetector(ModelStructure structure, RecentStates recent, OrbitFate fate)
{
    // A shorter segment may lie within a chaotic transient.
    private const int FewestChaoticSteps = 2048;

    // An orbit that goes round a closed curve meets the same extremes in every segment.
    private const double LargestQuasiPeriodicDrift = 1e-3;

    // A continuous map of one variable has no circle to go round.
    private readonly bool canBeQuasiPeriodic =
        structure.Dimension > 1 || structure.UsesClock || Tree.Switches(structure.Formulas, kinks: false).Count > 0;

    /// <summary>Whether the orbit needs following no further. The fate is filled in as far as it is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Decides(
        int lane,
        OrbitSegment before,
        OrbitSegment now,
        ReadOnlySpan<double> floors,
        VariableSet mayBeAbsent
    )
    {
        var zero = ZeroThroughout(now);
        now.Describe(fate, before, floors);
        fate.Exponent = now.Exponent;
        fate.Absent = zero.Intersect(mayBeAbsent);

        var drift = now.DriftSince(before, floors);
        var isChaotic = now.Duration >= FewestChaoticSteps && now.IsChaotic(before, drift, fate.Dead);
        if (!isChaotic && !IsQuasiPeriodic(lane, now, drift))
        {
            return false;
        }

        if (MightRecover(lane, fate.Dead.Except(fate.Absent)))
        {
            var hasUnderflowed = !zero.Except(fate.Absent).IsEmpty;
            fate.LeaveUndecided(hasUnderflowed ? UndecidedReason.Underflowed : UndecidedReason.Recovering);
            return false;
        }

        if (recent.DrownsInRounding(lane, fate))
        {
            fate.LeaveUndecided(UndecidedReason.Rounding);
        }
        else
        {
            fate.Decide(isChaotic ? OutcomeKind.Chaotic : OutcomeKind.QuasiPeriodic);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static VariableSet ZeroThroughout(OrbitSegment segment)
    {
        var zero = VariableSet.Empty;
        for (var i = 0; i < segment.Low.Length; i++)
        {
            if (segment.Size(i) == 0)
            {
                zero = zero.With(i);
            }
        }

        return zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsQuasiPeriodic(int lane, OrbitSegment now, double drift) =>
        canBeQuasiPeriodic
        && drift < LargestQuasiPeriodicDrift
        && now.KeepsNeighbours(structure.UsesClock)
        && recent.FillsCurve(lane, now, fate.Dead);

    /// <summary>Survivors of these variables might multiply, unless they are seen to dwindle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MightRecover(int lane, VariableSet variables)
    {
        if (variables.IsEmpty)
        {
            return false;
        }

        var radius = recent.SpectralRadius(lane, recent.LastRow, variables);
        return !StabilityJudge.OfSpectralRadius(radius, EigenvalueSource.SettledRun).IsStable;
    }
}
