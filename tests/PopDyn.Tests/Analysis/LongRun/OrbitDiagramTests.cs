using PopDyn.Analysis;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Analysis.LongRun.Textbook;

namespace PopDyn.Tests.Analysis.LongRun;

public class OrbitDiagramTests
{
    [Fact]
    public void Each_column_is_the_simulated_orbit_bit_for_bit()
    {
        var forced = new Map { [X] = R * X * (1 - 0.9 * X - 0.1 * X.Delayed(2)), [Y] = X + Sin(Step) };
        foreach (
            var (map, start, shown) in new (Map, double[], Variable)[] { (Logistic, [0.1], X), (forced, [0.1, 0], Y) }
        )
        {
            var diagram = map.OrbitDiagram(R.In(2.8, 3.7), start, count: 131, discard: 600, keep: 20, of: shown);
            Assert.Equal((2.8, 3.7), (diagram.Values[0], diagram.Values[^1]));
            Assert.All(diagram.Values, r =>
                Assert.Equal(map.With(R, r).Simulate(start, 620)[shown].TakeLast(20), diagram.At(r))
            );
        }
    }

    [Fact]
    public void An_escape_leaves_a_gap_and_a_caution()
    {
        var diagram = Logistic.OrbitDiagram(R.In(3.5, 4.5), [0.3], count: 2);
        Assert.Equal([500, 0], [diagram[0].Count, diagram[1].Count]);
        Assert.Contains("the first at r = 4.5", diagram.ToString());
    }

    [Fact]
    public void A_flow_records_its_maxima_or_its_resting_value()
    {
        var diagram = HollingTanner.OrbitDiagram(R.In(0.1, 1), [2, 2], count: 2);
        Assert.InRange(diagram[0].Count, 14, 15);
        Assert.All(diagram[0], peak => Assert.Equal(8.189695, peak, 1e-5));
        Assert.NotEmpty(diagram[1]);
        Assert.All(diagram[1], peak => Assert.Equal(2.7015621, peak, 1e-5));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 3)]
    [InlineData(4, 2)]
    [InlineData(8, 5)]
    public void Results_depend_on_neither_the_width_nor_the_threads(int width, int threads)
    {
        static double[] Sweep() =>
            [
                .. Ricker.OrbitDiagram(R.In(2, 4), [0.1], count: 150, discard: 100, keep: 10).At(3.5),
                .. BeddingtonFamily.LyapunovCurve(R.In(2, 3), [12, 1], count: 150, steps: 100, discard: 50).Exponents,
                .. Rivals.Basins(X.In(0, 0.5), Y.In(0, 0.5), count: 70).Grid.Classes.Select(label => (double)label),
                .. Beddington
                    .OutcomeMap(R.In(0.5, 3), K.In(1, 30), [12, 1], count: 4, steps: 4096)
                    .Grid.Classes.Select(label => (double)label),
            ];
        Assert.Equal(Sweep(), new SweepParallelism(width, threads).Use(Sweep));
    }

    [Fact]
    public void Too_much_work_and_bad_input_are_refused_by_name()
    {
        static void Refused(string words, Func<object> call) =>
            Assert.Contains(words, Assert.Throws<ArgumentException>(call).Message);
        Refused("Lower count or keep", () => Logistic.OrbitDiagram(R.In(3, 4), [0.1], count: 1_000_000, keep: 5000));
        Refused("most work", () => Ricker.OrbitDiagram(R.In(3, 4), [0.1], count: 100_000, discard: 100_000_000));
        Refused("most work", () => Ricker.LyapunovCurve(R.In(3, 4), [0.1], count: 100_000, steps: 100_000_000));
        Refused("most work", () =>
            Beddington.OutcomeMap(R.In(1, 2), K.In(1, 2), [1, 1], count: 2000, steps: 1_000_000)
        );
        Refused("number of steps", () => Logistic.Lyapunov([0.1], steps: int.MaxValue));
        Refused("count", () => Logistic.OrbitDiagram(R.In(3, 4), [0.1], count: 0));
        Refused("count", () => LotkaVolterra.Basins(X.In(1, 2), Y.In(1, 2), count: 500));
        Refused("no parameter named K", () => Logistic.OrbitDiagram(K.In(3, 4), [0.1]));
        Refused("infinity", () => Logistic.Outcome([double.PositiveInfinity]));
        Refused("discard", () => Lorenz.Lyapunov([1, 1, 1], until: 10, discard: 20));
        Refused("limit here is 64", () => new Map { [X] = X.Delayed(1000) }.Outcome([1]));
        Refused("use OutcomeMap", () => Logistic.Basins(R.In(3, 4)));
        Refused("no range for y", () => Rivals.Basins(X.In(0, 1)));
        Refused("Both ranges", () => Rivals.Basins(X.In(0, 1), X.In(0, 2)));
        Refused("outside the range", () => Logistic.OrbitDiagram(R.In(3, 4), [0.1], count: 2).At(5));
    }
}
