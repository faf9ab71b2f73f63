using PopDyn.Analysis;

namespace PopDyn.Benchmarks;

/// <summary>Warm sweeps of maps, against numpy and numba.</summary>
internal static class Sweeps
{
    public const string LogisticOrbits = "Orbit diagram, logistic, 4 000 × (2 000 + 500)";
    public const string RickerOrbits = "Orbit diagram, Ricker, 4 000 × (2 000 + 500)";
    public const string Exponents = "Lyapunov curve, logistic, 4 000 × 5 000";
    public const string Outcomes = "Outcome map, Beddington, 400 × 400";
    public const string Basins = "Basins, competition, 500 × 500";

    public static IEnumerable<Row> Measure(Bench bench)
    {
        var work = new Workloads(bench.IsQuick);
        yield return Race(
            LogisticOrbits,
            "logistic",
            work.Values,
            2.5,
            work.LogisticOrbits,
            SameMeans,
            "of the columns' means",
            0.99
        );
        yield return Race(
            RickerOrbits,
            "ricker",
            work.Values,
            2,
            work.RickerOrbits,
            SameMeans,
            "of the columns' means",
            0.99
        );
        yield return Race(
            Exponents,
            "lyapunov",
            work.Values,
            2,
            work.Exponents,
            SameExponents,
            "of the exponents",
            0.99
        );
        yield return Race(
            Outcomes,
            "outcomes",
            work.OutcomeSide,
            2,
            work.Outcomes,
            SameKinds,
            "of the cells that we decide",
            0.9
        );
        yield return Race(Basins, "basins", work.BasinSide, 2, work.Basins, SameWinners, "of the cells", 0.999);

        Row Race<T>(
            string label,
            string task,
            int size,
            double target,
            Func<T> ours,
            Func<T, double[], IEnumerable<bool>> compare,
            string what,
            double least
        )
            where T : class
        {
            T? result = null;
            var seconds = bench.Warm(() => result = ours());
            var peers = bench.Peer<PeerRun[]>("sweeps.py", task, $"{size}", $"{bench.Budget}");
            var share = peers.Min(peer => compare(result!, peer.Values).Average(same => same ? 1.0 : 0));
            return Row.Race(label, seconds, target, [.. peers.Select(peer => (peer.Name, peer.Seconds))]) with
            {
                Check = $"{Row.Percent(share)} {what} agree",
                IsSound = share >= least,
            };
        }
    }

    /// <summary>
    /// Chaotic orbits part at the first rounding. A tenth of their spread is about five standard errors of the means'
    /// difference.
    /// </summary>
    private static IEnumerable<bool> SameMeans(OrbitDiagram ours, double[] means) =>
        means.Select((mean, i) => Math.Abs(ours[i].Average() - mean) <= 0.1 * (ours[i].Max() - ours[i].Min()) + 1e-9);

    private static IEnumerable<bool> SameExponents(LyapunovCurve ours, double[] exponents) =>
        exponents.Select((exponent, i) => Math.Abs(ours.Exponents[i] - exponent) <= 0.02);

    private static IEnumerable<bool> SameKinds(OutcomeMap ours, double[] kinds)
    {
        OutcomeKind[] codes =
        [
            OutcomeKind.Undecided,
            OutcomeKind.FixedPoint,
            OutcomeKind.Cycle,
            OutcomeKind.QuasiPeriodic,
            OutcomeKind.Chaotic,
        ];
        return Cells(kinds)
            .Select(cell => (Ours: ours.KindAt(3 * cell.Across, 1 + 39 * cell.Up), Theirs: codes[cell.Code]))
            .Where(cell => cell.Ours != OutcomeKind.Undecided)
            .Select(cell => cell.Ours == cell.Theirs);
    }

    /// <summary>The code is the sign of x − y in the end. It is 0 on the diagonal, which leads to a saddle.</summary>
    private static IEnumerable<bool> SameWinners(Basins ours, double[] signs) =>
        Cells(signs)
            .Select(cell =>
                cell.Code
                == (
                    ours.At(0.25 * cell.Across, 0.25 * cell.Up) is { Kind: OutcomeKind.FixedPoint } end
                        ? Math.Sign(end[Workloads.X][0] - end[Workloads.Y][0])
                        : 0
                )
            );

    private static IEnumerable<(double Across, double Up, int Code)> Cells(double[] codes)
    {
        var side = (int)Math.Sqrt(codes.Length);
        return codes.Select((code, i) => ((i % side + 0.5) / side, (i / side + 0.5) / side, (int)code));
    }
}
