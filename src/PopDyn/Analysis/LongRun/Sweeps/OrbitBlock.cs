using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PopDyn.Stopping;
using PopDyn.Symbolic.Compiling;
using static PopDyn.Analysis.LongRun.Sweeps.ExponentEstimate;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>
/// Up to 64 orbits of a map side by side, each in its lane. The rows hold, in order: the model's inputs (variables,
/// parameters and the step); a tangent vector; the doublings that were taken out of that vector to keep it near 1; each
/// variable's least value; and each one's greatest.
/// </summary>
internal sealed class OrbitBlock
{
    public const int Lanes = VectorLoop.Lanes;

    // The compiled loop cannot look for Stop or for subnormal numbers, so it runs only so long at a time.
    private const int StepsAtATime = 512;

    // Just above the subnormal numbers.
    private const double SmallestKept = 2.3e-308;

    private readonly double[] start;
    private readonly int n;
    private readonly int clockRow;
    private readonly int tangentRow;
    private readonly int doublingsRow;
    private readonly int leastRow;
    private readonly int greatestRow;
    private readonly double[] rows;

    // For each lane in turn, the logarithm of its tangent's length at each measurement.
    private readonly double[] logLengths = new double[Lanes * Measurements];
    private int measuredSteps;

    public OrbitBlock(SweepSetup setup)
    {
        start = setup.Inputs;
        n = setup.Dimension;
        clockRow = start.Length - 1;
        tangentRow = start.Length;
        doublingsRow = tangentRow + n;
        leastRow = doublingsRow + 1;
        greatestRow = leastRow + n;
        rows = new double[(greatestRow + n) * Lanes];
    }

    /// <summary>How many lanes are in use.</summary>
    public int Count { get; private set; }

    public ref double this[int row, int lane] => ref rows[row * Lanes + lane];

    /// <summary>Puts every lane at the start, with the model's own parameter values.</summary>
    public void Reset(int count, int step = 0)
    {
        Count = count;
        for (var row = 0; row < clockRow; row++)
        {
            Row(row).Fill(start[row]);
        }

        Row(clockRow).Fill(step);
    }

    /// <summary>Starts one orbit for each value, with that value in the given places.</summary>
    public void Reset(int[] places, ReadOnlySpan<double> values)
    {
        Reset(values.Length);
        foreach (var place in places)
        {
            values.CopyTo(Row(place));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(VectorLoop loop, int steps)
    {
        for (var taken = 0; taken < steps; taken += StepsAtATime)
        {
            Interruption.ThrowIfRequested();
            loop.Run(rows, Count, Math.Min(steps - taken, StepsAtATime));
            FlushSubnormals(rows.AsSpan(0, n * Lanes));
            FlushSubnormals(rows.AsSpan(tangentRow * Lanes, n * Lanes));
        }
    }

    /// <summary>Runs a loop that records so many <paramref name="variables"/>, one step after another.</summary>
    public void Record(VectorLoop loop, int steps, int variables, Span<double> record)
    {
        for (var taken = 0; taken < steps; taken += StepsAtATime)
        {
            Interruption.ThrowIfRequested();
            loop.Run(rows, Count, Math.Min(steps - taken, StepsAtATime), record[(taken * variables * Lanes)..]);
        }
    }

    /// <summary>
    /// Starts the tangent vectors and the extremes afresh. A <paramref name="proportional"/> tangent leaves out any
    /// variable that is 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StartMeasuring(bool proportional)
    {
        Row(doublingsRow).Clear();
        for (var i = 0; i < n; i++)
        {
            var weight = UnevenDirections.Component(i);
            for (var lane = 0; lane < Lanes; lane++)
            {
                this[tangentRow + i, lane] = proportional ? weight * this[i, lane] : weight;
            }

            Row(i).CopyTo(Row(leastRow + i));
            Row(i).CopyTo(Row(greatestRow + i));
        }
    }

    /// <summary>Runs a loop that carries the tangents, and measures them after each batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(VectorLoop loop, int steps)
    {
        measuredSteps = steps;
        MeasureTangents(0);
        for (var batch = 0; batch < Batches; batch++)
        {
            Run(loop, StepsIn(batch, steps));
            MeasureTangents(batch + 1);
        }
    }

    /// <summary>The largest Lyapunov exponent over the steps that were last measured.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ExponentEstimate Exponent(int lane) =>
        OverSteps(logLengths.AsSpan(lane * Measurements, Measurements), measuredSteps);

    public double Least(int variable, int lane) => this[leastRow + variable, lane];

    public double Greatest(int variable, int lane) => this[greatestRow + variable, lane];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFinite(int lane)
    {
        for (var i = 0; i < n; i++)
        {
            if (!double.IsFinite(this[i, lane]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// A dying population would stick at a subnormal number, on which some processors are a hundred times slower.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FlushSubnormals(Span<double> values)
    {
        foreach (ref var vector in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            var isSubnormal = Vector.LessThan(Vector.Abs(vector), Vector.Create(SmallestKept));
            vector = Vector.ConditionalSelect(isSubnormal, Vector<double>.Zero, vector);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureTangents(int measurement)
    {
        for (var lane = 0; lane < Count; lane++)
        {
            var squaredLength = 0.0;
            for (var i = 0; i < n; i++)
            {
                var component = this[tangentRow + i, lane];
                squaredLength += component * component;
            }

            var takenOut = Math.Log(2) * this[doublingsRow, lane];
            logLengths[lane * Measurements + measurement] = 0.5 * Math.Log(squaredLength) + takenOut;
        }
    }

    private Span<double> Row(int row) => rows.AsSpan(row * Lanes, Lanes);
}
