using System.Runtime.CompilerServices;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;
using PopDyn.Stopping;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.LongRun.Attractors.Maps;

/// <summary>
/// The last states of the orbits in a block, one row for each step, and what can be measured on them.
/// </summary>
internal sealed class RecentStates(ModelStructure structure, OrbitBlock block, int mostRows)
{
    private const int Lanes = OrbitBlock.Lanes;

    // Only a trough below this share of its variable's peak can lose all its digits.
    private const double DeepTroughShare = 1e-10;

    // A value below this share of the terms that it was made from has three good digits at most.
    private const double RoundingShare = 1e-13;

    private readonly int n = structure.Dimension;
    private readonly int clock = structure.ClockPosition;
    private readonly Evaluator evaluateJacobian = structure.Jacobian;
    private readonly double[] states = GC.AllocateUninitializedArray<double>(mostRows * structure.Dimension * Lanes);
    private readonly double[] inputs = new double[structure.Inputs.Length];
    private readonly double[] jacobian = new double[structure.Dimension * structure.Dimension];
    private readonly JacobianProduct product = new(structure.Dimension);
    private int lastStep;

    /// <summary>The row of the present state, which is also how many steps back the record reaches.</summary>
    public int LastRow { get; private set; }

    /// <summary>Takes so many steps, of which the last is step <paramref name="endStep"/>.</summary>
    public void Record(VectorLoop loop, int steps, int endStep)
    {
        LastRow = steps - 1;
        lastStep = endStep;
        block.Record(loop, steps, n, states);
    }

    /// <summary>Copies the last so many states, one after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyLast(int lane, int count, double[] points)
    {
        var first = (LastRow + 1 - count) * n;
        for (var place = 0; place < count * n; place++)
        {
            points[place] = states[(first + place) * Lanes + lane];
        }
    }

    /// <summary>
    /// The largest relative change in the period that ends at a row, or infinity once it passes the limit. A variable
    /// below its floor does not count.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Gap(int lane, int row, int period, ReadOnlySpan<double> floors, double limit)
    {
        var gap = 0.0;
        for (var i = 0; i < n; i++)
        {
            var now = At(row, i, lane);
            var before = At(row - period, i, lane);
            var size = double.MaxNative(Math.Abs(now), Math.Abs(before));
            if (size <= floors[i])
            {
                continue;
            }

            var change = Math.Abs(now - before);
            if (!(change <= limit * size))
            {
                return double.PositiveInfinity;
            }

            gap = double.MaxNative(gap, change / size);
        }

        return gap;
    }

    /// <summary>
    /// The variables that are exactly 0 all through the last period, and whether any is ever tiny without being 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (VariableSet Zero, bool HasTiny) Vanished(int lane, int period, ReadOnlySpan<double> floors)
    {
        var present = VariableSet.Empty;
        var hasTiny = false;
        for (var row = LastRow - period; row <= LastRow; row++)
        {
            for (var i = 0; i < n; i++)
            {
                var size = Math.Abs(At(row, i, lane));
                if (size > 0)
                {
                    present = present.With(i);
                    hasTiny |= size <= floors[i];
                }
            }
        }

        return (VariableSet.All(n).Except(present), hasTiny);
    }

    /// <summary>The largest modulus among the multipliers of some variables, over the last so many steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double SpectralRadius(int lane, int steps, VariableSet variables)
    {
        for (var place = n; place < clock; place++)
        {
            inputs[place] = block[place, lane];
        }

        product.Start(variables);
        for (var row = LastRow + 1 - steps; row <= LastRow; row++)
        {
            Interruption.ThrowIfRequested();
            for (var i = 0; i < n; i++)
            {
                inputs[i] = At(row, i, lane);
            }

            inputs[clock] = lastStep - (LastRow - row);
            evaluateJacobian(inputs, jacobian);
            product.Append(jacobian);
        }

        return product.SpectralRadius();
    }

    /// <summary>
    /// Whether the orbit moves fast enough past its near-returns to have gone all round a curve, as one that creeps up
    /// on a cycle does not.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool FillsCurve(int lane, OrbitSegment segment, VariableSet dead)
    {
        var present = states.AsSpan(LastRow * n * Lanes + lane);
        for (var row = 0; row < LastRow; row++)
        {
            var distance = segment.Distance(states.AsSpan(row * n * Lanes + lane), present, dead, stride: Lanes);
            if (distance * segment.Duration < OrbitSegment.NearestFillingReturn)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Whether an equation is mostly rounding error in its variable's trough, as 1 − exp(−P) is near P = 1e-16. The
    /// noise looks like chaos or a long cycle.
    /// </summary>
    public bool DrownsInRounding(int lane, OrbitFate fate)
    {
        for (var i = 0; i < n; i++)
        {
            var isDeep = fate.Low[i] > 0 && fate.Low[i] < DeepTroughShare * fate.High[i];
            if (isDeep && IsMostlyRounding(lane, i, fate.Low[i]))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsMostlyRounding(int lane, int variable, double trough)
    {
        for (var place = 0; place <= clock; place++)
        {
            inputs[place] = block[place, lane];
        }

        inputs[variable] = trough;
        var values = new double[n];
        structure.RightSides(inputs, values);

        var evaluateScales = structure.Derived(nameof(RoundingScale), () =>
            structure.Compile(RoundingScale.Of(structure.Formulas))
        );
        var scales = new double[n];
        evaluateScales(inputs, scales);
        return RoundingShare * scales[variable] > Math.Abs(values[variable]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double At(int row, int variable, int lane) => states[(row * n + variable) * Lanes + lane];
}
