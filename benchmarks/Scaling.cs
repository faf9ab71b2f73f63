using PopDyn.Data;
using static PopDyn.Benchmarks.Workloads;

namespace PopDyn.Benchmarks;

/// <summary>
/// Time and memory at ten times each size. The memory is all that a call allocates, which bounds what it holds at once.
/// </summary>
internal static class Scaling
{
    // Tenfold, with room for noise and for outgrowing the processor's cache.
    private const double MostGrowth = 15;

    public static IEnumerable<Row> Measure(Bench bench)
    {
        var usual = new Workloads(bench.IsQuick);
        var tenfold = new Workloads(bench.IsQuick, 10);
        yield return Grow(Sweeps.LogisticOrbits, usual.LogisticOrbits, tenfold.LogisticOrbits);
        yield return Grow(Sweeps.RickerOrbits, usual.RickerOrbits, tenfold.RickerOrbits);
        yield return Grow(Sweeps.Exponents, usual.Exponents, tenfold.Exponents);
        yield return Grow(Sweeps.Outcomes, usual.Outcomes, tenfold.Outcomes);
        yield return Grow(Sweeps.Basins, usual.Basins, tenfold.Basins);
        yield return Grow("Lotka–Volterra to t = 200", () => usual.Cycles(1e-9), () => tenfold.Cycles(1e-9));
        var few = MadeUpCounts(usual, 21);
        var many = MadeUpCounts(usual, 210);
        yield return Grow("Fit to 21 made-up pairs of counts", () => usual.Fit(few), () => usual.Fit(many));

        Row Grow(string label, Func<object> small, Func<object> large)
        {
            var before = Cost(bench, small);
            var after = Cost(bench, large);
            var time = after.Seconds / before.Seconds;
            var memory = after.Bytes / before.Bytes;
            return new(
                $"{label}: ten times as much",
                $"{Row.Time(after.Seconds)}, {Row.Megabytes(after.Bytes)}",
                $"{Row.Time(before.Seconds)}, {Row.Megabytes(before.Bytes)}",
                $"time {Row.Times(time)}, memory {Row.Times(memory)}",
                $"at most {Row.Times(MostGrowth)}",
                Math.Max(time, memory) <= MostGrowth
            );
        }
    }

    private static (double Seconds, double Bytes) Cost(Bench bench, Func<object> work)
    {
        var calls = 0;
        var before = GC.GetTotalAllocatedBytes(precise: true);
        var seconds = bench.Warm(() =>
        {
            calls++;
            return work();
        });
        return (seconds, (double)(GC.GetTotalAllocatedBytes(precise: true) - before) / calls);
    }

    private static Observations MadeUpCounts(Workloads work, int count)
    {
        var run = work
            .LotkaVolterra.With(A, 0.48)
            .With(B, 0.025)
            .With(C, 0.93)
            .With(D, 0.028)
            .Solve([35, 4], until: 20);
        var times = Enumerable.Range(0, count).Select(i => 20.0 * i / (count - 1)).ToArray();
        var noise = new Random(1);
        double[] Counts(int column) =>
            [.. times.Select(time => run.At(time)[column] * (0.9 + 0.2 * noise.NextDouble()))];
        return new(times, ("x", Counts(0)), ("y", Counts(1)));
    }
}
