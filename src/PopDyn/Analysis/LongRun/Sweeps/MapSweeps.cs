using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;
using static PopDyn.Symbolic.Compiling.VectorLoop;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>Sweeps of a map along one range, a block of orbits at a time.</summary>
internal static class MapSweeps
{
    public static OrbitDiagram Orbits(
        SweepSetup setup,
        SymbolRange range,
        int count,
        int discard,
        int keep,
        Variable shown
    )
    {
        var (places, values, row) = (
            setup.PlacesOf(range),
            setup.ValuesOf(range, count),
            setup.Written.Structure.PositionOf(shown)
        );
        Require.InRange(discard, 0, SweepLimits.Steps, "The number of steps to discard");
        Require.InRange(keep, 1, SweepLimits.KeptPoints / Lanes, "The number of steps to keep");
        if ((long)count * keep > SweepLimits.KeptPoints)
        {
            throw new ArgumentException(
                $"This diagram would hold {Words.Whole((long)count * keep)} points, and the limit is "
                    + $"{Words.Whole(SweepLimits.KeptPoints)}. Lower count or keep."
            );
        }

        var processor = SweepParallelism.Current;
        var loop = OrbitBlock.Iterating(setup.Model, processor.Width, row..(row + 1));
        SweepLimits.RequireWork(Math.Max(count, Lanes), (double)discard + keep, loop.Cost);
        var (points, start) = LargeBuffer.Allocate(Blocks(count) * Lanes * keep);
        var escaped = new bool[count];
        EachBlock(processor, setup, places, values, (block, first) =>
        {
            block.Run(loop, discard);
            block.Record(loop, keep, points.AsSpan(start + first * keep, Lanes * keep));
            for (var lane = 0; lane < block.Count; lane++)
            {
                escaped[first + lane] = !block.IsFinite(lane);
            }
        });
        return new(
            setup,
            range,
            shown,
            values,
            points,
            Lanes,
            i => (start + i / Lanes * Lanes * keep + i % Lanes, escaped[i] ? 0 : keep),
            discard,
            (double)discard + keep
        );
    }

    public static LyapunovCurve Exponents(SweepSetup setup, SymbolRange range, int count, int steps, int discard)
    {
        var (places, values, processor) = (
            setup.PlacesOf(range),
            setup.ValuesOf(range, count),
            SweepParallelism.Current
        );
        Require.InRange(discard, 0, SweepLimits.Steps, "The number of steps to discard");
        Require.InRange(steps, ExponentEstimate.Batches, SweepLimits.Steps, "The number of steps");
        var (iterating, stretching) = (
            OrbitBlock.Iterating(setup.Model, processor.Width, 0..1),
            OrbitBlock.Stretching(setup.Model, processor.Width, extremes: false)
        );
        SweepLimits.RequireWork(Math.Max(count, Lanes), (double)discard + steps, stretching.Cost);
        var estimates = new ExponentEstimate[count];
        EachBlock(processor, setup, places, values, (block, first) =>
        {
            const int Ends = ExponentEstimate.Batches + 1;
            Span<double> lengths = stackalloc double[Lanes * Ends];
            block.Run(iterating, discard);
            block.StartWatching(proportional: false);
            block.Watch(stretching, steps, lengths);
            for (var lane = 0; lane < block.Count; lane++)
            {
                estimates[first + lane] = block.IsFinite(lane)
                    ? ExponentEstimate.Of(lengths.Slice(lane * Ends, Ends), steps, inSteps: true)
                    : ExponentEstimate.None;
            }
        });
        return new(range, values, estimates, steps);
    }

    private static int Blocks(int count) => (count + Lanes - 1) / Lanes;

    private static void EachBlock(
        SweepParallelism processor,
        SweepSetup setup,
        int[] places,
        double[] values,
        Action<OrbitBlock, int> follow
    ) => processor.Share(Blocks(values.Length), () =>
        {
            var block = new OrbitBlock(setup);
            return job =>
            {
                var first = job * Lanes;
                block.Reset(places, values.AsSpan(first, Math.Min(Lanes, values.Length - first)));
                follow(block, first);
            };
        });
}
