using MathNet.Numerics.LinearAlgebra;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;
using PopDyn.Dynamics.Integration;

namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>
/// Solves a flow for longer and longer, until its second half shows where it is going or the solver's allowance of
/// steps is spent.
/// </summary>
internal sealed class FlowOrbitClassifier(SweepGrid cells, bool thorough)
{
    private const int MostRounds = 30;
    private const double Borderline = 1e-9;

    private readonly ModelStructure structure = cells.Setup.Model.Structure;
    private readonly int n = cells.Setup.Dimension;
    private readonly OrbitFate fate = new(cells.Setup.Dimension);
    private readonly double tolerance = thorough ? 1e-12 : 1e-8;
    private readonly double closeness = thorough ? 1e-9 : 1e-5;
    private readonly int mostSteps = thorough ? 60_000 : 4000;

    public void Judge(int first, int count, Action<int, OrbitFate> report)
    {
        double[] inputs = [.. cells.Setup.Inputs];
        for (var cell = first; cell < first + count; cell++)
        {
            cells.Place(cell, inputs);
            var (flow, start) = cells.Setup.FlowAt(inputs);
            var until = 16 * TimeScale(flow, start);
            for (var round = 1; !Decides(flow, start, until, round == MostRounds); round++)
            {
                until *= 4;
            }

            report(cell, fate);
        }
    }

    private double TimeScale(Flow flow, double[] start)
    {
        var jacobian = new double[n * n];
        structure.Jacobian(flow.Inputs(start), jacobian);

        // Unlike the entries themselves, these do not depend on the variables' units.
        var rate = Enumerable
            .Range(0, n * n)
            .Max(place => Math.Sqrt(Math.Abs(jacobian[place] * jacobian[place % n * n + place / n])));
        var lags = structure.Delays.Length == 0 ? [] : new RateFunction(flow, new(0, start)).Lags;
        return Math.Max(rate is > 1e-9 and < 1e100 ? 1 / rate : 1, lags.DefaultIfEmpty().Max());
    }

    private bool Decides(Flow flow, double[] start, double until, bool isLast)
    {
        var run = new FlowSolver(flow, start, 0, until, tolerance) { MostSteps = mostSteps }.Run();
        var (dense, end) = (run.Dense!, run.EndTime);
        fate.Clear(end);
        if (run.Ending is Ending.Overflowed or Ending.BlewUp)
        {
            return fate.Decide(OutcomeKind.Unbounded);
        }

        if (run.Ending == Ending.Undefined || (run.Ending == Ending.Stalled && dense.Steps < mostSteps / 4))
        {
            fate.Defer(UndecidedReason.Undefined);
            fate.Detail = run.EndingMessage;
            return true;
        }

        // A model that reads the time may change its ways at any time.
        isLast |= run.Ending == Ending.Stalled;
        if (structure.UsesClock && !isLast)
        {
            return false;
        }

        var (whole, before, now) = (
            OrbitSegment.Of(dense, n, 0, end),
            OrbitSegment.Of(dense, n, end / 4, end / 2),
            OrbitSegment.Of(dense, n, end / 2, end)
        );
        double[] floors = [.. start.Select((_, i) => OrbitFate.Floor(whole.Size(i)))];
        fate.Absent = Enumerable.Range(0, n).Aggregate(0UL, (set, i) => whole.Size(i) == 0 ? set | 1UL << i : set);
        return Rests(flow, run, whole, before, now, floors)
            || new FlowOscillationClassifier(flow, dense, tolerance, mostSteps, fate).Decides(
                before,
                now,
                floors,
                thorough,
                isLast
            )
            || isLast;
    }

    private bool Rests(
        Flow flow,
        Trajectory run,
        OrbitSegment whole,
        OrbitSegment before,
        OrbitSegment now,
        double[] floors
    )
    {
        double Movement(OrbitSegment window) =>
            Enumerable
                .Range(0, n)
                .Max(i => window.Size(i) <= floors[i] ? 0 : (window.High[i] - window.Low[i]) / window.Size(i));
        var gap = Movement(now);
        if (gap > closeness)
        {
            return false;
        }

        var (final, unstable) = (run.Final, false);
        var tiny = Enumerable.Range(0, n).Where(i => now.Size(i) > 0 && now.Size(i) <= floors[i]).ToArray();
        if (structure.Delays.Length > 0 || structure.UsesClock)
        {
            // No one matrix decides these, so the orbit must be seen to arrive.
            unstable = Movement(whole) <= closeness && ulong.PopCount(fate.Absent) < (ulong)n;
            if (tiny.Any(i => now.Size(i) > before.Size(i)) || gap > Math.Max(100 * tolerance, 0.1 * Movement(before)))
            {
                return false;
            }
        }
        else
        {
            var (rate, fastest) = LeadingRate(flow, final);
            (fate.IsNeutral, unstable) = (
                Math.Abs(rate) < Borderline * fastest || rate == 0,
                rate > Borderline * fastest
            );
            var margin = -double.ExpM1(rate * now.Duration);
            if (
                !(
                    fate.IsNeutral ? gap <= 10 * tolerance
                    : unstable ? gap <= 1e-11 && tiny.Length == 0
                    : gap <= closeness * margin && gap <= 0.01 * margin * margin
                )
            )
            {
                fate.IsNeutral = false;
                return false;
            }

            fate.Exponent = new(rate, 0);
        }

        final.CopyTo(fate.Reserve(1), 0);
        fate.MeasurePoints(floors);
        if (unstable)
        {
            fate.Defer((fate.Dead & ~fate.Absent) != 0 ? UndecidedReason.Underflowed : UndecidedReason.OnUnstableOrbit);
            return true;
        }

        return fate.Decide(OutcomeKind.FixedPoint);
    }

    /// <summary>
    /// The largest real part and the largest modulus among the eigenvalues, without the variables that are absent.
    /// </summary>
    private (double Rate, double Fastest) LeadingRate(Flow flow, double[] state)
    {
        var jacobian = new double[n * n];
        structure.Jacobian(flow.Inputs(state), jacobian);
        int[] present = [.. Enumerable.Range(0, n).Where(i => !OrbitFate.Has(fate.Absent, i))];
        if (present.Length == 0)
        {
            return (double.NegativeInfinity, 0);
        }

        var matrix = Matrix<double>.Build.Dense(present.Length, present.Length, (i, j) =>
            jacobian[present[i] * n + present[j]]
        );
        if (!matrix.ForAll(double.IsFinite))
        {
            return (double.NaN, 0);
        }

        var eigenvalues = matrix.Evd(Symmetricity.Asymmetric).EigenValues;
        return (eigenvalues.Max(value => value.Real), eigenvalues.Max(value => value.Magnitude));
    }
}
