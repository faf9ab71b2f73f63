using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>Sweeps of a map along one range, a block of orbits at a time.</summary>
internal static class MapSweeps
{
    private const int Lanes = OrbitBlock.Lanes;

    public static OrbitDiagram OrbitDiagram(
        SweepSetup setup,
        SymbolRange range,
        int count,
        int discard,
        int keep,
        Variable shown
    )
    {
        var places = setup.PlacesOf(range);
        var values = setup.ValuesOf(range, count);
        var row = setup.Written.Structure.PositionOf(shown);
        SweepLimits.RequireStepsToDiscard(discard);
        RequireRoom(count, keep);

        var steps = (double)discard + keep;
        var loop = OrbitLoops.Iterating(setup.Model, SweepParallelism.Current.Width, recorded: row..(row + 1));
        SweepLimits.RequireWork(Math.Max(count, Lanes), steps, loop.Cost);

        var (points, offset) = LargeBuffer.Allocate(BlocksFor(count) * Lanes * keep);
        var columns = new (int First, int Count)[count];
        ForEachBlock(setup, places, values, (block, first) =>
        {
            // A block records all its lanes at one step, and then all at the next.
            var blockStart = offset + first * keep;
            block.Run(loop, discard);
            block.Record(loop, keep, variables: 1, points.AsSpan(blockStart, Lanes * keep));
            for (var lane = 0; lane < block.Count; lane++)
            {
                columns[first + lane] = (blockStart + lane, block.IsFinite(lane) ? keep : 0);
            }
        });
        return new(setup, range, shown, values, new DiagramPoints(points, columns, stride: Lanes), discard, steps);
    }

    public static LyapunovCurve LyapunovCurve(SweepSetup setup, SymbolRange range, int count, int steps, int discard)
    {
        var places = setup.PlacesOf(range);
        var values = setup.ValuesOf(range, count);
        SweepLimits.RequireStepsToDiscard(discard);
        SweepLimits.RequireSteps(steps, fewest: ExponentEstimate.Batches);

        var width = SweepParallelism.Current.Width;
        var iterating = OrbitLoops.Iterating(setup.Model, width, recorded: 0..1);
        var stretching = OrbitLoops.WithTangent(setup.Model, width, withExtremes: false);
        SweepLimits.RequireWork(Math.Max(count, Lanes), (double)discard + steps, stretching.Cost);

        var estimates = new ExponentEstimate[count];
        ForEachBlock(setup, places, values, (block, first) =>
        {
            block.Run(iterating, discard);
            block.StartMeasuring(proportional: false);
            block.Measure(stretching, steps);
            for (var lane = 0; lane < block.Count; lane++)
            {
                estimates[first + lane] = block.IsFinite(lane) ? block.Exponent(lane) : ExponentEstimate.None;
            }
        });
        return new(range, values, estimates, steps);
    }

    private static void RequireRoom(int count, int keep)
    {
        Require.InRange(keep, 1, SweepLimits.KeptPoints / Lanes, "The number of steps to keep");
        var points = (long)count * keep;
        if (points > SweepLimits.KeptPoints)
        {
            throw new ArgumentException(
                $"This diagram would hold {Words.Whole(points)} points, and the limit is "
                    + $"{Words.Whole(SweepLimits.KeptPoints)}. Lower count or keep."
            );
        }
    }

    private static int BlocksFor(int orbits) => (orbits + Lanes - 1) / Lanes;

    /// <summary>Starts one orbit for each value, and hands over each block with the index of its first value.</summary>
    private static void ForEachBlock(SweepSetup setup, int[] places, double[] values, Action<OrbitBlock, int> follow)
    {
        Action<int> MakeWorker()
        {
            var block = new OrbitBlock(setup);
            return job =>
            {
                var first = job * Lanes;
                block.Reset(places, values.AsSpan(first, Math.Min(Lanes, values.Length - first)));
                follow(block, first);
            };
        }

        SweepParallelism.Current.ForEach(BlocksFor(values.Length), MakeWorker);
    }
}
