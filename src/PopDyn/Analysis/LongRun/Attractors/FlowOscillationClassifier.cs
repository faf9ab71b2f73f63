using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;
using PopDyn.Dynamics.Integration;

namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>Judges a solution that keeps moving, from its states at the peaks of its liveliest variable.</summary>
internal sealed class FlowOscillationClassifier(
    Flow flow,
    DenseOutput dense,
    double tolerance,
    int mostSteps,
    OrbitFate fate
)
{
    private const int FewestPeaks = 6;
    private const int MostPeaksInCycle = 64;
    private const double Nudge = 1e-3;

    private readonly int n = flow.Structure.Dimension;
    private readonly double end = dense.End;
    private int lead;

    public bool Decides(OrbitSegment before, OrbitSegment now, double[] floors, bool thorough, bool isLast)
    {
        if (!double.IsFinite(now.Drift(before, floors, fate)) && fate.UndecidedReason == UndecidedReason.Recovering)
        {
            return false;
        }

        // A tiny variable may have fallen in the window before, and be on its way back now.
        var third = OrbitSegment.Of(dense, n, end / 2, 0.75 * end);
        if (Enumerable.Range(0, n).Any(i => OrbitFate.Has(fate.Dead, i) && now.Size(i) > third.Size(i)))
        {
            fate.Defer(UndecidedReason.Recovering);
            return false;
        }

        double Liveliness(int i) => OrbitFate.Has(fate.Dead, i) ? 0 : now.Range(i) / now.Size(i);
        lead = Enumerable.Range(0, n).MaxBy(Liveliness);
        var times = Liveliness(lead) < 1e-4 ? [] : TurningPoints.Of(dense, lead, end / 2, end);
        if (times.Count < FewestPeaks)
        {
            return false;
        }

        var peaks = times.ConvertAll(dense.At);
        double Gap(int back) => now.Distance(peaks[^1], peaks[^(back + 1)], fate.Dead);
        var (closeness, count) = (thorough ? 1e-6 : 1e-4, peaks.Count - 1);
        var period = Enumerable
            .Range(1, Math.Min(count / 2, MostPeaksInCycle))
            .FirstOrDefault(k => Gap(k) <= closeness && Gap(count / k * k) <= closeness);
        if (
            period == 0
                ? !isLast
                : Enumerable.Range(1, period / 2).Any(shorter => period % shorter == 0 && Gap(shorter) < 30 * closeness)
        )
        {
            return false;
        }

        Sharpen(before, end / 4, end / 2);
        Sharpen(now, end / 2, end);
        var drift = now.Drift(before, floors, fate);
        if (period == 0)
        {
            return IsIrregular(
                before,
                now,
                drift,
                fillsSurface: Enumerable.Range(1, Math.Max(1, count / 16)).All(back => Gap(back) * count >= 0.25)
            );
        }

        // A cycle is a limit cycle if a neighbour comes back to it. A weak pull needs all the time that there is.
        var away = flow.Structure.Delays.Length > 0 ? 0 : DistanceAfterNudge(now, times[^1], peaks[^period..]);
        if (away > 0.3 * Nudge && !(isLast && away < 100 * Nudge))
        {
            return false;
        }

        var points = fate.Reserve(period);
        for (var place = 0; place < period * n; place++)
        {
            points[place] = OrbitFate.Has(fate.Dead, place % n)
                ? 0
                : peaks[peaks.Count - period + place / n][place % n];
        }

        var turns = count / period;
        (fate.Period, fate.IsNeutral) = ((times[^1] - times[^(turns * period + 1)]) / turns, away > 0.3 * Nudge);
        return fate.Decide(OutcomeKind.Cycle);
    }

    private void Sharpen(OrbitSegment window, double from, double to)
    {
        for (var i = 0; i < n; i++)
        {
            window.High[i] = TurningPoints
                .Of(dense, i, from, to)
                .Select(time => dense.At(time, i))
                .Append(window.High[i])
                .Max();
            window.Low[i] = TurningPoints
                .Of(dense, i, from, to, sign: -1)
                .Select(time => dense.At(time, i))
                .Append(window.Low[i])
                .Min();
        }
    }

    private double DistanceAfterNudge(OrbitSegment window, double time, List<double[]> cycle)
    {
        double[] nudged = [.. cycle[^1].Select((value, i) => i == lead ? value + Nudge * window.Range(i) : value)];
        var run = new FlowSolver(flow, nudged, time, time + window.Duration, tolerance) { MostSteps = mostSteps }.Run();
        return TurningPoints.Of(run.Dense!, lead, (time + run.EndTime) / 2, run.EndTime) is [.., var last]
            ? cycle.Min(peak => window.Distance(peak, run.Dense!.At(last), fate.Dead))
            : double.PositiveInfinity;
    }

    private bool IsIrregular(OrbitSegment before, OrbitSegment now, double drift, bool fillsSurface)
    {
        if (drift >= 0.5 || !fillsSurface)
        {
            return false;
        }

        if (flow.Structure.Delays.Length > 0)
        {
            fate.Defer(UndecidedReason.Irregular);
            return true;
        }

        ExponentEstimate ExponentOver(double from, double to)
        {
            var state = dense.At(from);
            double[] direction =
            [
                .. state.Select((_, i) => OrbitFate.Has(fate.Dead, i) ? 0 : SweepSetup.Uneven(i) * now.Range(i)),
            ];
            return
                new FlowExponents(flow, 1e-8, 4 * mostSteps).Largest(state, direction, from, from, to).Estimates
                    is [var largest]
                ? largest
                : ExponentEstimate.None;
        }

        (before.Exponent, now.Exponent) = (ExponentOver(end / 4, end / 2), ExponentOver(end / 2, end));
        fate.Exponent = now.Exponent;

        // In the plane, a flow that does not read the time can only rest or cycle (Poincaré and Bendixson).
        var forced = flow.Structure.UsesClock;
        var hasRoom = forced || n - (int)ulong.PopCount(fate.Dead) > 2;
        return hasRoom
            && (
                now.IsChaotic(before, drift, fate.Dead)
                    ? fate.Decide(OutcomeKind.Chaotic)
                    : drift < 5e-3 && now.KeepsNeighbours(forced) && fate.Decide(OutcomeKind.QuasiPeriodic)
            );
    }
}
