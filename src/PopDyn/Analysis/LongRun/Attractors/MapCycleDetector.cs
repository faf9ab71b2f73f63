using System.Runtime.CompilerServices;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;
using static PopDyn.Symbolic.Compiling.VectorLoop;

namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>The last few states of the orbits in a block, in which cycles are looked for.</summary>
internal sealed class MapCycleDetector(ModelStructure structure, OrbitBlock block, int longest, double tolerance)
{
    // An orbit that moves by less than this share has stopped, but for rounding.
    private const double Still = 1e-13;
    private const double Borderline = 1e-9;
    private const int MostCandidates = 8;

    private readonly int n = structure.Dimension;
    private readonly double[] states = GC.AllocateUninitializedArray<double>(longest * structure.Dimension * Lanes);
    private readonly double[] inputs = new double[structure.Inputs.Length];
    private readonly double[] jacobian = new double[structure.Dimension * structure.Dimension];
    private readonly JacobianProduct multiplier = new(structure.Dimension);
    private readonly Evaluator derivatives = structure.Jacobian;
    private readonly int clock = structure.ClockPosition;
    private readonly bool forced = structure.UsesClock;
    private int last;
    private int lastStep;

    public void Record(VectorLoop loop, int steps, int endStep)
    {
        (last, lastStep) = (steps - 1, endStep);
        block.Record(loop, steps, states);
    }

    /// <summary>
    /// Whether the orbit has reached a fixed point or a cycle. Only those in <paramref name="mayBeAbsent"/> can be 0 by
    /// right.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Repeats(int lane, ReadOnlySpan<double> floors, ulong mayBeAbsent, OrbitFate fate)
    {
        for (
            int period = 1, candidates = 0;
            period <= (forced ? last / 2 : last) && candidates < MostCandidates;
            period++
        )
        {
            // Under a forcing, one repeat may be chance.
            var gap = Gap(lane, last, period, floors, tolerance);
            for (var row = period; forced && row < last && gap <= tolerance; row++)
            {
                gap = Math.Max(gap, Gap(lane, row, period, floors, tolerance));
            }

            if (gap > tolerance)
            {
                continue;
            }

            var (zero, tiny) = Vanished(lane, period, floors);
            var modulus = Modulus(lane, period, zero & mayBeAbsent);
            var margin = 1 - modulus;
            if (margin > Borderline)
            {
                // The limit is about gap / margin away, and that is a sound guess only well inside the margin.
                var error = gap / Math.Min(margin, 1);
                var onlyRounding = gap * margin < 4e-15 && error < 1e-6;
                if (
                    (error > tolerance && !onlyRounding)
                    || error > 0.01 * margin
                    || !IsLeast(lane, period, floors, 100 * error)
                )
                {
                    return false;
                }
            }
            else if (
                !(
                    gap <= Still
                    && (margin >= -Borderline || (margin < 0 && tiny == 0))
                    && IsLeast(lane, period, floors, 1e-5)
                )
            )
            {
                // In a deep trough every state looks like the one before, so a longer period may still be the true one.
                candidates += tiny == 0 ? MostCandidates : 1;
                continue;
            }

            CopyPoints(lane, period, fate.Reserve(period));
            fate.MeasurePoints(floors);
            (fate.Period, fate.Absent, fate.IsNeutral) = (period, zero & mayBeAbsent, Math.Abs(margin) <= Borderline);
            fate.Exponent = new(Math.Log(modulus) / period, 0);
            if (period > 1 && DrownsInRounding(lane, fate))
            {
                fate.Defer(UndecidedReason.Rounding);
                return true;
            }

            if (margin >= -Borderline)
            {
                return fate.Decide(period == 1 ? OutcomeKind.FixedPoint : OutcomeKind.Cycle);
            }

            fate.Defer(
                Modulus(lane, period, ~(zero & ~mayBeAbsent)) > 1
                    ? UndecidedReason.Underflowed
                    : UndecidedReason.OnUnstableOrbit
            );
            return true;
        }

        return false;
    }

    /// <summary>Whether any survivors of these variables would multiply.</summary>
    public bool WouldRecover(int lane, ulong variables) => variables != 0 && !(Modulus(lane, last, ~variables) < 1);

    /// <summary>
    /// Whether an equation is mostly rounding error in its variable's trough, as 1 − exp(−P) is near P = 1e-16. The
    /// noise looks like chaos or a long cycle.
    /// </summary>
    public bool DrownsInRounding(int lane, OrbitFate fate)
    {
        for (var i = 0; i < n; i++)
        {
            if (fate.Low[i] > 0 && fate.Low[i] < 1e-10 * fate.High[i])
            {
                var (values, scales) = (new double[n], new double[n]);
                for (var place = 0; place <= clock; place++)
                {
                    inputs[place] = place == i ? fate.Low[i] : block[place, lane];
                }

                structure.RightSides(inputs, values);
                structure.Derived(nameof(RoundingScale), () => structure.Compile(RoundingScale.Of(structure.Formulas)))(
                    inputs,
                    scales
                );
                if (1e-13 * scales[i] > Math.Abs(values[i]))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>
    /// Whether the orbit moves fast enough past its near-returns to have gone all round a curve, as one that creeps up
    /// on a cycle does not.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool FillsCurve(int lane, OrbitSegment window, ulong dead)
    {
        for (var row = 0; row < last; row++)
        {
            if (
                window.Distance(
                    states.AsSpan(row * n * Lanes + lane),
                    states.AsSpan(last * n * Lanes + lane),
                    dead,
                    Lanes
                ) * window.Duration
                < 0.25
            )
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopyPoints(int lane, int period, double[] points)
    {
        for (var place = 0; place < period * n; place++)
        {
            points[place] = states[((last + 1 - period) * n + place) * Lanes + lane];
        }
    }

    /// <summary>The largest relative change over a period, or infinity once it passes the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Gap(int lane, int row, int period, ReadOnlySpan<double> floors, double limit)
    {
        var gap = 0.0;
        for (var i = 0; i < n; i++)
        {
            var (now, before) = (states[(row * n + i) * Lanes + lane], states[((row - period) * n + i) * Lanes + lane]);
            var (size, change) = (double.MaxNative(Math.Abs(now), Math.Abs(before)), Math.Abs(now - before));
            if (!(size <= floors[i]))
            {
                if (!(change <= limit * size))
                {
                    return double.PositiveInfinity;
                }

                gap = double.MaxNative(gap, change / size);
            }
        }

        return gap;
    }

    /// <summary>
    /// An orbit that spirals or alternates towards a shorter cycle repeats best at a multiple of its period.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsLeast(int lane, int period, ReadOnlySpan<double> floors, double error)
    {
        for (var shorter = 1; shorter <= period / 2 && !forced; shorter++)
        {
            if (period % shorter == 0 && double.IsFinite(Gap(lane, last, shorter, floors, error)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The variables that are exactly 0 all through a period, and those that are ever tiny without being 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (ulong Zero, ulong Tiny) Vanished(int lane, int period, ReadOnlySpan<double> floors)
    {
        ulong present = 0,
            tiny = 0;
        for (var row = last - period; row <= last; row++)
        {
            for (var i = 0; i < n; i++)
            {
                var size = Math.Abs(states[(row * n + i) * Lanes + lane]);
                present |= size > 0 ? 1UL << i : 0;
                tiny |= size > 0 && size <= floors[i] ? 1UL << i : 0;
            }
        }

        return (~present & (ulong.MaxValue >> (64 - n)), tiny);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Modulus(int lane, int period, ulong leftOut)
    {
        multiplier.Start(leftOut);
        for (var place = n; place < clock; place++)
        {
            inputs[place] = block[place, lane];
        }

        for (var row = last + 1 - period; row <= last; row++)
        {
            for (var i = 0; i < n; i++)
            {
                inputs[i] = states[(row * n + i) * Lanes + lane];
            }

            inputs[clock] = lastStep - (last - row);
            derivatives(inputs, jacobian);
            multiplier.Then(jacobian);
        }

        return multiplier.Modulus();
    }
}
