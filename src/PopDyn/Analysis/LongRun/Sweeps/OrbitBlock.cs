using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>
/// Up to 64 orbits of a map, side by side. Its rows are the model's inputs, a tangent vector with its count of
/// doublings, and each variable's extremes.
/// </summary>
internal sealed class OrbitBlock(SweepSetup setup)
{
    public const int Lanes = VectorLoop.Lanes;

    private const int StepsBetweenFlushes = 512;

    private readonly int n = setup.Dimension;
    private readonly int tangent = setup.Inputs.Length;
    private readonly double[] rows = new double[(setup.Inputs.Length + 3 * setup.Dimension + 1) * Lanes];

    /// <summary>How many lanes are in use.</summary>
    public int Count { get; private set; }

    private int Doublings => tangent + n;

    public ref double this[int row, int lane] => ref rows[row * Lanes + lane];

    /// <summary>The loop that only iterates, and can record some of the variables.</summary>
    public static VectorLoop Iterating(Model map, int width, Range recorded) =>
        map.Structure.Derived((nameof(Iterating), width, recorded), () =>
            Compile(map.Structure, [], [], width, recorded)
        );

    /// <summary>
    /// The loop that also carries a tangent vector, and with <paramref name="extremes"/> each variable's least and
    /// greatest value.
    /// </summary>
    public static VectorLoop Stretching(Model map, int width, bool extremes) =>
        map.Structure.Derived((nameof(Stretching), width, extremes), () =>
        {
            var (structure, n) = (map.Structure, map.Structure.Dimension);
            Expr[] extra =
            [
                .. Enumerable.Range(0, extremes ? 3 * n + 1 : n + 1).Select(i => new Variable($"row.*{i}")),
            ];
            var jacobian = Differentiation.Jacobian(structure.Formulas, structure.Variables);
            var next = extra.Select(
                (old, i) =>
                    i < n ? Build.Sum(Enumerable.Range(0, n).Select(j => jacobian[i * n + j] * extra[j]))
                    : i == n ? old
                    : i <= 2 * n ? Functions.Min(old, structure.Variables[i - n - 1])
                    : Functions.Max(old, structure.Variables[i - 2 * n - 1])
            );
            return Compile(structure, extra, [.. next], width, default);
        });

    /// <summary>Puts every lane at the start, with the model's own parameter values.</summary>
    public void Reset(int count, int step = 0)
    {
        Count = count;
        for (var row = 0; row < tangent; row++)
        {
            Row(row).Fill(row == tangent - 1 ? step : setup.Inputs[row]);
        }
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
        for (; steps > 0; steps -= StepsBetweenFlushes)
        {
            loop.Run(rows, Count, Math.Min(steps, StepsBetweenFlushes));
            Flush(rows.AsSpan(0, n * Lanes));
            Flush(rows.AsSpan(tangent * Lanes, n * Lanes));
        }
    }

    public void Record(VectorLoop loop, int steps, Span<double> record) => loop.Run(rows, Count, steps, record);

    /// <summary>
    /// Starts the tangent vectors and the extremes afresh. A <paramref name="proportional"/> tangent leaves out any
    /// variable that is 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StartWatching(bool proportional)
    {
        Row(Doublings).Clear();
        for (var i = 0; i < n; i++)
        {
            var weight = SweepSetup.Uneven(i);
            for (var lane = 0; lane < Lanes; lane++)
            {
                this[tangent + i, lane] = proportional ? weight * this[i, lane] : weight;
            }

            Row(i).CopyTo(Row(Doublings + 1 + i));
            Row(i).CopyTo(Row(Doublings + 1 + n + i));
        }
    }

    /// <summary>
    /// Runs in batches. For each lane in turn, <paramref name="lengths"/> gets the logarithm of the tangent's length
    /// before and after each batch.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Watch(VectorLoop loop, int steps, Span<double> lengths)
    {
        for (var batch = 0; batch <= ExponentEstimate.Batches; batch++)
        {
            Run(loop, batch == 0 ? 0 : ExponentEstimate.StepsIn(batch - 1, steps));
            for (var lane = 0; lane < Count; lane++)
            {
                var squares = 0.0;
                for (var i = 0; i < n; i++)
                {
                    squares += this[tangent + i, lane] * this[tangent + i, lane];
                }

                lengths[lane * (ExponentEstimate.Batches + 1) + batch] =
                    0.5 * Math.Log(squares) + Math.Log(2) * this[Doublings, lane];
            }
        }
    }

    public double Least(int variable, int lane) => this[Doublings + 1 + variable, lane];

    public double Greatest(int variable, int lane) => this[Doublings + 1 + n + variable, lane];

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
    private static void Flush(Span<double> values)
    {
        foreach (ref var some in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            some = Vector.ConditionalSelect(
                Vector.LessThan(Vector.Abs(some), Vector.Create(2.3e-308)),
                Vector<double>.Zero,
                some
            );
        }
    }

    private static VectorLoop Compile(
        ModelStructure structure,
        Expr[] extra,
        Expr[] nextExtra,
        int width,
        Range recorded
    )
    {
        var n = structure.Dimension;
        int[] clock = structure.UsesClock ? [structure.ClockPosition] : [];
        var tape = new Tape(
            [.. structure.Formulas, .. nextExtra, .. clock.Select(_ => Clock.Instance + 1)],
            [.. structure.Inputs, .. extra]
        );
        int[] replaced =
        [
            .. Enumerable.Range(0, n),
            .. Enumerable.Range(structure.Inputs.Length, extra.Length),
            .. clock,
        ];
        return extra.Length == 0
            ? new(tape, replaced, width, recorded)
            : new(tape, replaced, width, rescaled: n..(2 * n), extremes: (2 * n + 1)..(n + extra.Length));
    }

    private Span<double> Row(int row) => rows.AsSpan(row * Lanes, Lanes);
}
