using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics.Integration;

namespace PopDyn.Analysis.LongRun.Attractors.Flows;

/// <summary>Tells whether a solution that keeps moving is on a cycle, quasi-periodic or chaotic.</summary>
internal sealed class FlowOscillationDetector(FlowOrbit orbit, FlowAccuracy accuracy, OrbitFate fate)
{
    // A shorter cycle is ruled out when its gap is this many times the tolerance.
    private const double ClearlyApart = 30;

    // A neighbour starts this share of the range away. It has come back when it is within the first of the distances
    // below, and has been thrown off when it is beyond the second.
    private const double Nudge = 1e-3;
    private const double ReturnedDistance = 0.3 * Nudge;
    private const double ThrownOffDistance = 100 * Nudge;

    // An orbit that goes round a torus meets nearly the same extremes in every segment.
    private const double LargestQuasiPeriodicDrift = 5e-3;

    // An exponent needs few digits, but its tangent vector makes the solver take more steps.
    private const double ExponentTolerance = 1e-8;
    private const int ExponentStepsFactor = 4;

    private readonly OrbitSegment before = orbit.SecondQuarter;
    private readonly OrbitSegment now = orbit.SecondHalf;
    private readonly double end = orbit.Solution.End;

    /// <summary>Whether the orbit needs following no further. The fate is filled in as far as it is known.</summary>
    /// <param name="isLast">Whether there will be no longer run. Only then is irregular motion named.</param>
    public bool Decides(bool isLast)
    {
        now.Describe(fate, before, orbit.Floors);
        if (fate.UndecidedReason == UndecidedReason.Recovering || HasLateRecovery())
        {
            fate.LeaveUndecided(UndecidedReason.Recovering);
            return false;
        }

        if (PeakSection.Of(orbit, fate.Dead) is not { } section)
        {
            return false;
        }

        if (section.PeaksInCycle(accuracy.RepeatTolerance) is { } peaks)
        {
            return !MayBeShorter(section, peaks) && DecidesCycle(section, peaks, isLast);
        }

        return isLast && DecidesIrregular(section);
    }

    /// <summary>A tiny variable may have fallen in the segment before, and be on its way back now.</summary>
    private bool HasLateRecovery()
    {
        var thirdQuarter = OrbitSegment.Of(orbit.Solution, end / 2, 0.75 * end);
        return orbit.Variables.Any(i => fate.Dead.Contains(i) && now.Size(i) > thirdQuarter.Size(i));
    }

    /// <summary>An orbit that alternates towards a shorter cycle repeats best at a multiple of its period.</summary>
    private bool MayBeShorter(PeakSection section, int peaks) =>
        Enumerable
            .Range(1, peaks / 2)
            .Any(shorter => peaks % shorter == 0 && section.Gap(shorter) < ClearlyApart * accuracy.RepeatTolerance);

    /// <summary>The true extremes cost a search at every peak, so they wait until they are needed.</summary>
    private void FindTrueExtremes()
    {
        before.IncludeTurningPoints(orbit.Solution, end / 4, end / 2);
        now.IncludeTurningPoints(orbit.Solution, end / 2, end);
        now.Describe(fate, before, orbit.Floors);
    }

    /// <summary>A cycle is a limit cycle if a neighbour comes back to it.</summary>
    private bool DecidesCycle(PeakSection section, int peaks, bool isLast)
    {
        FindTrueExtremes();
        var cycle = section.LastStates(peaks);

        // With delays, a neighbour would need a whole past.
        var distance = orbit.HasDelays ? 0 : DistanceAfterNudge(section, cycle);
        var staysAway = distance > ReturnedDistance;

        // A weak pull needs all the time that there is.
        if (staysAway && !(isLast && distance < ThrownOffDistance))
        {
            return false;
        }

        var n = orbit.Dimension;
        var points = fate.ReservePoints(peaks);
        for (var peak = 0; peak < peaks; peak++)
        {
            for (var i = 0; i < n; i++)
            {
                points[peak * n + i] = fate.Dead.Contains(i) ? 0 : cycle[peak][i];
            }
        }

        fate.Period = section.Period(peaks);
        fate.IsNeutral = staysAway;
        fate.Decide(OutcomeKind.Cycle);
        return true;
    }

    /// <summary>How far from the cycle a neighbour is at its last peak, after as long again as the segment.</summary>
    private double DistanceAfterNudge(PeakSection section, List<double[]> cycle)
    {
        double[] nudged = [.. cycle[^1]];
        nudged[section.Variable] += Nudge * now.Range(section.Variable);

        var from = section.LastTime;
        var solver = new FlowSolver(orbit.Flow, nudged, from, from + now.Duration, accuracy.SolverTolerance)
        {
            MostSteps = accuracy.MostSteps,
        };
        var run = solver.Run();
        var peakTimes = TurningPoints.Maxima(run.Dense!, section.Variable, (from + run.EndTime) / 2, run.EndTime);
        if (peakTimes.Count == 0)
        {
            return double.PositiveInfinity;
        }

        var lastPeak = run.Dense!.At(peakTimes[^1]);
        return cycle.Min(peak => now.Distance(peak, lastPeak, fate.Dead));
    }

    private bool DecidesIrregular(PeakSection section)
    {
        FindTrueExtremes();
        var drift = now.DriftSince(before, orbit.Floors);
        if (drift >= OrbitSegment.LargestChaoticDrift || !section.HasNoNearReturn())
        {
            return false;
        }

        if (orbit.HasDelays)
        {
            fate.LeaveUndecided(UndecidedReason.IrregularWithDelays);
            return true;
        }

        before.Exponent = ExponentOver(end / 4, end / 2);
        now.Exponent = ExponentOver(end / 2, end);
        fate.Exponent = now.Exponent;

        // In the plane, a flow that does not read the time can only rest or cycle (Poincaré and Bendixson).
        var livingVariables = orbit.Dimension - fate.Dead.Count;
        if (!orbit.IsForced && livingVariables <= 2)
        {
            return false;
        }

        if (now.IsChaotic(before, drift, fate.Dead))
        {
            fate.Decide(OutcomeKind.Chaotic);
            return true;
        }

        if (drift < LargestQuasiPeriodicDrift && now.KeepsNeighbours(orbit.IsForced))
        {
            fate.Decide(OutcomeKind.QuasiPeriodic);
            return true;
        }

        return false;
    }

    private ExponentEstimate ExponentOver(double from, double to)
    {
        double Component(int i) => fate.Dead.Contains(i) ? 0 : UnevenDirections.Component(i) * now.Range(i);
        double[] direction = [.. orbit.Variables.Select(Component)];
        var exponents = new FlowExponents(orbit.Flow, ExponentTolerance, ExponentStepsFactor * accuracy.MostSteps);
        return exponents.Largest(orbit.Solution.At(from), direction, from, discard: from, to).OnlyEstimate;
    }
}
