using System.Runtime.CompilerServices;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>The outcome in every cell of a grid, sorted into classes: by attractor, or only by kind.</summary>
internal sealed class OutcomeGrid
{
    public const int MostAttractors = 50;

    private const int FlowTile = 16;

    private readonly bool byAttractor;

    public OutcomeGrid(SweepGrid cells, int steps, bool byAttractor, bool thorough = false)
    {
        (Cells, this.byAttractor, Classes) = (cells, byAttractor, new int[cells.Count]);
        var (processor, model) = (SweepParallelism.Current, cells.Setup.Model);
        if (model is Map)
        {
            // Rounds double in length, and the longer ones also carry a tangent vector.
            Require.InRange(steps, MapOrbitClassifier.FewestSteps, SweepLimits.Steps, "The number of steps");
            SweepLimits.RequireWork(
                Math.Max(cells.Count, OrbitBlock.Lanes),
                steps,
                2 * OrbitBlock.Iterating(model, processor.Width, 0..cells.Setup.Dimension).Cost
            );
        }

        // Tiles have a fixed size and are merged in order, so the threads cannot change the result.
        var tile = model is Map ? MapOrbitClassifier.Tile : FlowTile;
        var found = new List<OrbitFate>[(cells.Count + tile - 1) / tile];
        processor.Share(found.Length, () =>
        {
            Action<int, int, Action<int, OrbitFate>> judge =
                model is Map
                    ? new MapOrbitClassifier(cells, processor.Width, steps, thorough).Judge
                    : new FlowOrbitClassifier(cells, thorough).Judge;
            return job =>
            {
                var known = found[job] = [];
                judge(
                    job * tile,
                    Math.Min(tile, cells.Count - job * tile),
                    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
                    (cell, fate) => Classes[cell] = ClassOf(fate, known)
                );
            };
        });
        var renumbered = Array.ConvertAll(found, known => known.Select(fate => ClassOf(fate, Fates)).ToArray());
        Counts = Renumber(renumbered, tile);
    }

    public SweepGrid Cells { get; }

    /// <summary>One example of each class.</summary>
    public List<OrbitFate> Fates { get; } = [];

    /// <summary>The class of each cell.</summary>
    public int[] Classes { get; }

    /// <summary>The number of cells in each class.</summary>
    public int[] Counts { get; }

    public double Share(Func<int, bool> includes) => (double)Counts.Where((_, i) => includes(i)).Sum() / Cells.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Renumber(int[][] renumbered, int tile)
    {
        var counts = new int[Fates.Count];
        for (var job = 0; job < renumbered.Length; job++)
        {
            foreach (ref var label in Classes.AsSpan(job * tile, Math.Min(tile, Classes.Length - job * tile)))
            {
                counts[label = renumbered[job][label]]++;
            }
        }

        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ClassOf(OrbitFate fate, List<OrbitFate> known)
    {
        for (var i = 0; i < known.Count; i++)
        {
            if (byAttractor ? known[i].IsSameAttractorAs(fate) : known[i].IsSameKindAs(fate))
            {
                return i;
            }
        }

        if (byAttractor && fate.IsBounded && known.Count >= MostAttractors)
        {
            fate.Clear(fate.Elapsed);
            fate.Defer(UndecidedReason.TooMany);
            return ClassOf(fate, known);
        }

        known.Add(fate.Copy());
        return known.Count - 1;
    }
}
