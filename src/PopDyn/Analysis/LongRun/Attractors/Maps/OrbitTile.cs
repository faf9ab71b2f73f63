using System.Runtime.CompilerServices;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;
using PopDyn.Stopping;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.LongRun.Attractors.Maps;

/// <summary>
/// What is remembered between rounds about the orbits from a run of a grid's cells. They are numbered from 0, and pass
/// through an <see cref="OrbitBlock"/> a few at a time.
/// </summary>
internal sealed class OrbitTile
{
    /// <summary>Large enough to keep the blocks full as orbits are decided, and small enough for the cache.</summary>
    public const int Size = 2048;

    private readonly SweepGrid cells;
    private readonly ModelStructure structure;
    private readonly int n;
    private readonly VariableSet cutOffAtZero;
    private readonly double[] inputs;
    private readonly double[] next;

    // For each orbit.
    private readonly double[] states;
    private readonly double[] peaks;
    private readonly VariableSet[] mayBeAbsent = new VariableSet[Size];
    private readonly OrbitSegment?[] lastSegments = new OrbitSegment?[Size];

    private OrbitSegment spareSegment;
    private int firstCell;

    public OrbitTile(SweepGrid cells)
    {
        this.cells = cells;
        structure = cells.Setup.Model.Structure;
        n = cells.Setup.Dimension;
        cutOffAtZero = VariableSet.Where(n, i => CutsOffAtZero(structure.Formulas[i]));
        inputs = [.. cells.Setup.Inputs];
        next = new double[n];
        states = new double[Size * n];
        peaks = new double[Size * n];
        spareSegment = new(n);
    }

    /// <summary>The greatest size that each variable has had at the end of a round.</summary>
    public ReadOnlySpan<double> Peaks(int orbit) => peaks.AsSpan(orbit * n, n);

    /// <summary>The variables that start at 0, or that the model itself can set to 0.</summary>
    public VariableSet MayBeAbsent(int orbit) => mayBeAbsent[orbit];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(int first, int count)
    {
        firstCell = first;
        for (var orbit = 0; orbit < count; orbit++)
        {
            cells.WriteInputs(first + orbit, inputs);
            var absent = cutOffAtZero;
            for (var i = 0; i < n; i++)
            {
                states[orbit * n + i] = inputs[i];
                peaks[orbit * n + i] = Math.Abs(inputs[i]);
                absent = inputs[i] == 0 ? absent.With(i) : absent;
            }

            mayBeAbsent[orbit] = absent;
        }
    }

    /// <summary>Puts some orbits, which have all reached the same step, into a block's lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(OrbitBlock block, ReadOnlySpan<int> orbits, int step)
    {
        block.Reset(orbits.Length, step);
        for (var lane = 0; lane < orbits.Length; lane++)
        {
            var orbit = orbits[lane];
            if (cells.VariesParameters)
            {
                cells.WriteInputs(firstCell + orbit, inputs);
                for (var place = n; place < structure.ClockPosition; place++)
                {
                    block[place, lane] = inputs[place];
                }
            }

            for (var i = 0; i < n; i++)
            {
                block[i, lane] = states[orbit * n + i];
            }
        }
    }

    /// <summary>Takes an orbit's state back from its lane, and gives each variable's floor of extinction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Save(int orbit, OrbitBlock block, int lane, Span<double> floors)
    {
        for (var i = 0; i < n; i++)
        {
            var place = orbit * n + i;
            states[place] = block[i, lane];
            peaks[place] = double.MaxNative(peaks[place], Math.Abs(states[place]));
            floors[i] = OrbitFate.ExtinctionFloor(peaks[place]);
        }
    }

    /// <summary>
    /// Keeps the segment that a block has just measured. The one before it is good only until the next call, which uses
    /// its room again.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (OrbitSegment Before, OrbitSegment Now) SaveSegment(int orbit, OrbitBlock block, int lane, int steps)
    {
        var now = spareSegment;
        now.Exponent = block.Exponent(lane);
        now.Duration = steps;
        for (var i = 0; i < n; i++)
        {
            now.Low[i] = block.Least(i, lane);
            now.High[i] = block.Greatest(i, lane);
        }

        var before = lastSegments[orbit] ?? new(n);
        lastSegments[orbit] = now;
        spareSegment = before;
        return (before, now);
    }

    /// <summary>Takes a round again step by step, to see when and how an orbit ceased to be finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Step, bool Overflowed) ReplayEscape(int orbit, int step, int endStep)
    {
        cells.WriteInputs(firstCell + orbit, inputs);
        states.AsSpan(orbit * n, n).CopyTo(next);
        for (; step < endStep && MapEscape.AllFinite(next); step++)
        {
            Interruption.ThrowIfRequested();
            next.CopyTo(inputs, 0);
            inputs[structure.ClockPosition] = step;
            structure.RightSides(inputs, next);
        }

        return (step, MapEscape.Overflowed(inputs, next));
    }

    /// <summary>
    /// Whether the model itself sets the variable to 0, as Max(0, …) does. Any other exact 0 may be rounding.
    /// </summary>
    private static bool CutsOffAtZero(Expr formula) =>
        formula is Operation { Op: Op.Max or Op.If }
        && formula.Operands.Any(operand => operand is Constant { Value: 0 });
}
