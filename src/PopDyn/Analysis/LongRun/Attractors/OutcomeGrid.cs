using System.Runtime.CompilerServices;
using PopDyn.Analysis.LongRun.Attractors.Flows;
using PopDyn.Analysis.LongRun.Attractors.Maps;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;

namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>
/// The outcome in every cell of a grid, sorted into classes: by attractor, or only by kind. The grid is worked through
/// in tiles of a fixed size, whose classes are merged in order, so the threads cannot change the result.
/// </summary>
internal sealed class OutcomeGrid
{
    /// <summary>More could not be told apart in a picture, and every cell is compared with them all.</summary>
    public const int MostAttractors = 50;

    private readonly bool byAttractor;
    private readonly int tileSize;

    private OutcomeGrid(SweepGrid cells, int steps, bool byAttractor, bool thorough)
    {
        this.byAttractor = byAttractor;
        tileSize = cells.Setup.Model is Map ? OrbitTile.Size : FlowOrbitClassifier.TileSize;
        Cells = cells;
        Classes = new int[cells.Count];
        Counts = Merge(ClassifyTiles(steps, thorough));
    }

    public SweepGrid Cells { get; }

    /// <summary>One example of each class.</summary>
    public List<OrbitFate> Fates { get; } = [];

    /// <summary>The class of each cell.</summary>
    public int[] Classes { get; }

    /// <summary>The number of cells in each class.</summary>
    public int[] Counts { get; }

    public static OutcomeGrid ByAttractor(SweepGrid cells, int steps) =>
        new(cells, steps, byAttractor: true, thorough: false);

    public static OutcomeGrid ByKind(SweepGrid cells, int steps) =>
        new(cells, steps, byAttractor: false, thorough: false);

    /// <summary>One start is a grid of one cell, which can afford to be thorough.</summary>
    public static OrbitFate FateOf(SweepSetup setup, int steps) =>
        new OutcomeGrid(new SweepGrid(setup), steps, byAttractor: false, thorough: true).Fates[0];

    /// <summary>The share of the cells that lie in some of the classes.</summary>
    public double Share(Func<int, bool> includes) => (double)Counts.Where((_, i) => includes(i)).Sum() / Cells.Count;

    public int ClassAt(double across, double up) => Classes[Cells.CellAt(across, up)];

    /// <summary>Gives each tile's own list of classes, by which its cells are numbered for now.</summary>
    private List<OrbitFate>[] ClassifyTiles(int steps, bool thorough)
    {
        var parallelism = SweepParallelism.Current;
        var isMap = Cells.Setup.Model is Map;
        if (isMap)
        {
            MapOrbitClassifier.RequireAffordable(Cells, parallelism.Width, steps);
        }

        var tiles = new List<OrbitFate>[(Cells.Count + tileSize - 1) / tileSize];
        Action<int> MakeWorker()
        {
            IOrbitClassifier classifier = isMap
                ? new MapOrbitClassifier(Cells, parallelism.Width, steps, thorough)
                : new FlowOrbitClassifier(Cells, thorough ? FlowAccuracy.Thorough : FlowAccuracy.Grid);
            return tile => tiles[tile] = ClassifyTile(classifier, tile);
        }

        parallelism.ForEach(tiles.Length, MakeWorker);
        return tiles;
    }

    private List<OrbitFate> ClassifyTile(IOrbitClassifier classifier, int tile)
    {
        List<OrbitFate> known = [];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Report(int cell, OrbitFate fate) => Classes[cell] = FindOrAddClass(fate, known);

        classifier.Classify(tile * tileSize, CellsIn(tile), Report);
        return known;
    }

    /// <summary>Numbers every cell by the classes of the whole grid, and counts the cells in each.</summary>
    private int[] Merge(List<OrbitFate>[] tiles)
    {
        var renumberings = Array.ConvertAll(tiles, known => known.ConvertAll(fate => FindOrAddClass(fate, Fates)));
        var counts = new int[Fates.Count];
        for (var tile = 0; tile < tiles.Length; tile++)
        {
            Renumber(Classes.AsSpan(tile * tileSize, CellsIn(tile)), [.. renumberings[tile]], counts);
        }

        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Renumber(Span<int> classes, int[] renumbering, int[] counts)
    {
        foreach (ref var number in classes)
        {
            number = renumbering[number];
            counts[number]++;
        }
    }

    private int CellsIn(int tile) => Math.Min(tileSize, Cells.Count - tile * tileSize);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindOrAddClass(OrbitFate fate, List<OrbitFate> known)
    {
        for (var i = 0; i < known.Count; i++)
        {
            var isSame = byAttractor ? known[i].IsSameAttractorAs(fate) : known[i].IsSameKindAs(fate);
            if (isSame)
            {
                return i;
            }
        }

        if (byAttractor && fate.IsBounded && known.Count >= MostAttractors)
        {
            fate.Clear(fate.Elapsed);
            fate.LeaveUndecided(UndecidedReason.TooManyAttractors);
            return FindOrAddClass(fate, known);
        }

        known.Add(fate.Copy());
        return known.Count - 1;
    }
}
