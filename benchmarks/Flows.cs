using PopDyn.Data;
using static PopDyn.Benchmarks.Workloads;

namespace PopDyn.Benchmarks;

/// <summary>Solving and fitting Lotka–Volterra, against scipy and deSolve.</summary>
internal static class Flows
{
    private const double AllowedError = 1e-6;

    public static IEnumerable<Row> Measure(Bench bench) => Solving(bench).Concat(Fitting(bench));

    private static IEnumerable<Row> Solving(Bench bench)
    {
        var work = new Workloads(scale: 1);
        var reference = bench.Peer<double[]>("flows.py", "reference");
        File.WriteAllLines(bench.Scratch("reference.txt"), reference.Select(value => $"{value:R}"));
        double Error(double[] values) => values.Zip(reference, (value, exact) => Math.Abs(value / exact - 1)).Max();

        // Every solver gets the loosest tolerance on this ladder that is accurate enough.
        var tolerance = Enumerable
            .Range(16, 37)
            .Select(rung => Math.Pow(10, -rung / 4.0))
            .First(each => Error(Solve(each)) <= AllowedError);
        var seconds = bench.Warm(() => Solve(tolerance));
        yield return Race(bench.Peer<PeerRun[]>("flows.py", "solve", $"{bench.Budget}", $"{AllowedError}")[0], 20);
        yield return Race(
            bench.Peer<PeerRun[]>("flows.R", $"{bench.Budget}", $"{AllowedError}").MinBy(peer => peer.Seconds)!,
            1
        );

        double[] Solve(double tolerance)
        {
            var run = work.Cycles(tolerance);
            var values = new double[reference.Length];
            for (var i = 0; i <= 1000; i++)
            {
                run.At(i / 5.0).CopyTo(values, 2 * i);
            }

            return values;
        }

        Row Race(PeerRun peer, double target) =>
            Row.Race("Lotka–Volterra to t = 200, read at 1 001 times", seconds, target, (peer.Name, peer.Seconds)) with
            {
                Check = $"largest relative error {Error(Solve(tolerance)):0.0e0} against {Error(peer.Values):0.0e0}",
                IsSound = peer.Values.Length == reference.Length && Error(peer.Values) <= AllowedError,
            };
    }

    private static IEnumerable<Row> Fitting(Bench bench)
    {
        var work = new Workloads(scale: 1);
        var pelts = Datasets.Series("hare-lynx");
        File.WriteAllText(bench.Scratch("pelts.csv"), pelts.ToCsv());
        var fit = work.Fit(pelts);
        var seconds = bench.Warm(() => work.Fit(pelts));
        var peer = bench
            .Peer<PeerRun[]>("flows.py", "fit", $"{bench.Budget}", $"{fit.ResidualSumOfSquares}")
            .MinBy(each => each.Seconds)!;
        double[] ours = [fit.ResidualSumOfSquares, fit[A], fit[B], fit[C], fit[D], fit[X], fit[Y]];
        yield return Row.Race("Fit of hare and lynx, six unknowns", seconds, 20, (peer.Name, peer.Seconds)) with
        {
            Check = $"sum of squares {ours[0]:0.000} against {peer.Values[0]:0.000}",
            IsSound = ours.Zip(peer.Values).All(pair => Math.Abs(pair.Second / pair.First - 1) < 1e-3),
        };
    }
}
