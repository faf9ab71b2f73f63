using System.Runtime.CompilerServices;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;
using static PopDyn.Symbolic.Compiling.VectorLoop;

namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>
/// Follows a tile of orbits in rounds of doubling length. After each round, those that are decided leave and the rest
/// close ranks.
/// </summary>
internal sealed class MapOrbitClassifier
{
    public const int Tile = 2048;
    public const int FewestSteps = 4096;

    private const int FirstRound = 128;
    private const int FirstWatched = 512;
    private const int FirstChaotic = 2048;
    private const int LongestPeriod = 1024;
    private const int Ends = ExponentEstimate.Batches + 1;

    private readonly SweepGrid cells;
    private readonly ModelStructure structure;
    private readonly int n;
    private readonly int width;
    private readonly int steps;
    private readonly bool thorough;
    private readonly ulong cutOff;
    private readonly bool canBeQuasiPeriodic;
    private readonly OrbitBlock block;
    private readonly MapCycleDetector tail;
    private readonly VectorLoop iterating;
    private readonly OrbitFate fate;
    private readonly KnownFixedPoints? sinks;
    private readonly double[] lengths = new double[Lanes * Ends];
    private readonly double[] inputs;
    private readonly double[] floors;
    private readonly double[] next;

    // For each orbit of the tile.
    private readonly int[] live = new int[Tile];
    private readonly ulong[] mayBeAbsent = new ulong[Tile];
    private readonly OrbitSegment?[] windows = new OrbitSegment?[Tile];
    private readonly double[] states;
    private readonly double[] peaks;
    private OrbitSegment spare;

    /// <summary>
    /// A <paramref name="thorough"/> judge asks for more digits, and names chaos only after all the steps, in case it
    /// is a transient.
    /// </summary>
    public MapOrbitClassifier(SweepGrid cells, int width, int steps, bool thorough)
    {
        (this.cells, structure, n, this.width, this.steps, this.thorough) = (
            cells,
            cells.Setup.Model.Structure,
            cells.Setup.Dimension,
            width,
            steps,
            thorough
        );
        (block, fate, spare, iterating) = (
            new(cells.Setup),
            new(n),
            new(n),
            OrbitBlock.Iterating(cells.Setup.Model, width, 0..n)
        );
        tail = new(structure, block, TailOf(steps), tolerance: thorough && !structure.UsesClock ? 1e-10 : 1e-6);
        (inputs, floors, next, states, peaks) = (
            [.. cells.Setup.Inputs],
            new double[n],
            new double[n],
            new double[Tile * n],
            new double[Tile * n]
        );
        sinks = cells.VariesParameters || structure.UsesClock ? null : new(n);
        cutOff = structure
            .Formulas.Select((formula, i) => CutsOffAtZero(formula) ? 1UL << i : 0)
            .Aggregate((all, one) => all | one);

        // A continuous map of one variable has no circle to go round.
        canBeQuasiPeriodic = n > 1 || structure.UsesClock || Tree.Switches(structure.Formulas, kinks: false).Count > 0;
    }

    /// <summary>Reports one verdict for each cell from <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Judge(int first, int count, Action<int, OrbitFate> report)
    {
        Begin(first, count);
        for (int step = 0, length = 0; count > 0; length = Math.Max(FirstRound, 1 << int.Log2(step)))
        {
            var (end, kept) = (step + length + TailOf(length), 0);
            for (var from = 0; from < count; from += Lanes)
            {
                var orbits = live.AsSpan(from, Math.Min(Lanes, count - from));
                Advance(first, orbits, step, length);
                for (var lane = 0; lane < orbits.Length; lane++)
                {
                    var orbit = orbits[lane];
                    if (mayBeAbsent[orbit] == 0 && sinks?.Holding(block, lane, peaks.AsSpan(orbit * n, n)) is { } sink)
                    {
                        report(first + orbit, sink);
                        continue;
                    }

                    fate.Clear(end);
                    if (
                        block.IsFinite(lane)
                            ? Decides(orbit, lane, length, isLast: end >= steps)
                            : Escaped(first, orbit, step, end)
                    )
                    {
                        report(first + orbit, fate);
                        sinks?.Consider(fate);
                    }
                    else
                    {
                        live[kept++] = orbit;
                    }
                }
            }

            (step, count) = (end, kept);
        }
    }

    private static int TailOf(int length) => Math.Clamp(length / 16, 4, LongestPeriod + 1);

    /// <summary>
    /// Whether the model itself sets the variable to 0, as Max(0, …) does. Any other exact 0 may be rounding.
    /// </summary>
    private static bool CutsOffAtZero(Expr formula) =>
        formula is Operation { Op: Op.Max or Op.If }
        && formula.Operands.Any(operand => operand is Constant { Value: 0 });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin(int first, int count)
    {
        // Each tile starts afresh, so that the result does not depend on which thread took it.
        sinks?.Clear();
        for (var orbit = 0; orbit < count; orbit++)
        {
            cells.Place(first + orbit, inputs);
            (live[orbit], mayBeAbsent[orbit]) = (orbit, cutOff);
            for (var i = 0; i < n; i++)
            {
                (states[orbit * n + i], peaks[orbit * n + i]) = (inputs[i], Math.Abs(inputs[i]));
                mayBeAbsent[orbit] |= inputs[i] == 0 ? 1UL << i : 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(int first, ReadOnlySpan<int> orbits, int step, int length)
    {
        block.Reset(orbits.Length, step);
        for (var lane = 0; lane < orbits.Length; lane++)
        {
            if (cells.VariesParameters)
            {
                cells.Place(first + orbits[lane], inputs);
                for (var place = n; place < structure.ClockPosition; place++)
                {
                    block[place, lane] = inputs[place];
                }
            }

            for (var i = 0; i < n; i++)
            {
                block[i, lane] = states[orbits[lane] * n + i];
            }
        }

        if (length < FirstWatched)
        {
            block.Run(iterating, length);
        }
        else
        {
            block.StartWatching(proportional: true);
            block.Watch(OrbitBlock.Stretching(cells.Setup.Model, width, extremes: true), length, lengths);
        }

        tail.Record(iterating, TailOf(length), step + length + TailOf(length));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Decides(int orbit, int lane, int length, bool isLast)
    {
        for (var i = 0; i < n; i++)
        {
            states[orbit * n + i] = block[i, lane];
            floors[i] = OrbitFate.Floor(
                peaks[orbit * n + i] = double.MaxNative(peaks[orbit * n + i], Math.Abs(block[i, lane]))
            );
        }

        // A model that reads the step may change its ways at any time.
        var mayDecide = isLast || !structure.UsesClock;
        return (mayDecide && tail.Repeats(lane, floors, mayBeAbsent[orbit], fate))
            || (
                length >= FirstWatched
                && IsIrregular(orbit, lane, length, mayDecide && length > FirstWatched && (isLast || !thorough))
            )
            || isLast;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsIrregular(int orbit, int lane, int length, bool mayDecide)
    {
        var (now, before) = (spare, windows[orbit] ?? new(n));
        (windows[orbit], spare) = (now, before);
        (now.Exponent, now.Duration) = (
            ExponentEstimate.Of(lengths.AsSpan(lane * Ends, Ends), length, inSteps: true),
            length
        );
        ulong zero = 0;
        for (var i = 0; i < n; i++)
        {
            (now.Low[i], now.High[i]) = (block.Least(i, lane), block.Greatest(i, lane));
            zero |= now.Size(i) == 0 ? 1UL << i : 0;
        }

        if (!mayDecide)
        {
            return false;
        }

        var drift = now.Drift(before, floors, fate);
        var chaotic = length >= FirstChaotic && now.IsChaotic(before, drift, fate.Dead);
        (fate.Exponent, fate.Absent) = (now.Exponent, zero & mayBeAbsent[orbit]);
        if (
            !chaotic
            && !(
                drift < 1e-3
                && canBeQuasiPeriodic
                && now.KeepsNeighbours(structure.UsesClock)
                && tail.FillsCurve(lane, now, fate.Dead)
            )
        )
        {
            return false;
        }

        if (tail.WouldRecover(lane, fate.Dead & ~fate.Absent))
        {
            fate.Defer((zero & ~fate.Absent) != 0 ? UndecidedReason.Underflowed : UndecidedReason.Recovering);
            return false;
        }

        if (tail.DrownsInRounding(lane, fate))
        {
            fate.Defer(UndecidedReason.Rounding);
            return true;
        }

        return fate.Decide(chaotic ? OutcomeKind.Chaotic : OutcomeKind.QuasiPeriodic);
    }

    /// <summary>Takes the round again step by step, to tell an overflow from an undefined value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Escaped(int first, int orbit, int step, int end)
    {
        cells.Place(first + orbit, inputs);
        states.AsSpan(orbit * n, n).CopyTo(next);
        for (; step < end && MapExponents.AllFinite(next); step++)
        {
            next.CopyTo(inputs, 0);
            inputs[structure.ClockPosition] = step;
            structure.RightSides(inputs, next);
        }

        fate.Elapsed = step;
        if (MapExponents.Overflowed(inputs, next))
        {
            return fate.Decide(OutcomeKind.Unbounded);
        }

        fate.Defer(UndecidedReason.Undefined);
        return true;
    }
}
