using PopDyn.Analysis;
using PopDyn.Dynamics;
using static PopDyn.Analysis.OutcomeKind;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Analysis.LongRun.Textbook;

namespace PopDyn.Tests.Analysis.LongRun;

public class GridTests
{
    [Fact]
    public void Between_equal_rivals_the_larger_start_wins()
    {
        var basins = Rivals.Basins(X.In(0, 0.25), Y.In(0, 0.25), count: 100);
        Assert.Equal(
            ["fixed point, x dies out", "fixed point, y dies out"],
            basins.Attractors.Select(attractor => attractor.Name)
        );
        Assert.Equal(1 / 6.0, basins.Attractors[1][X][0], 1e-6);
        Assert.All(basins.Attractors, attractor => Assert.Equal(0.495, basins.Share(attractor)));
        Assert.Same(basins.Attractors[1], basins.At(0.11, 0.1));
        Assert.Equal(Undecided, basins.At(0.101, 0.101).Kind);
    }

    [Fact]
    public void A_flows_basins_meet_at_the_saddle()
    {
        var basins = new Flow { [X] = X * (1 - X - 1.5 * Y), [Y] = Y * (1 - Y - 1.2 * X) }.Basins(
            X.In(0.6, 0.65),
            Y.In(0.225, 0.275),
            count: 6
        );
        Assert.Equal(2, basins.Attractors.Count);
        Assert.Equal([Y], basins.At(0.63, 0.24).DiedOut);
        Assert.Equal([X], basins.At(0.62, 0.26).DiedOut);
    }

    [Fact]
    public void One_variable_is_split_at_its_threshold()
    {
        var insects = new Map { [X] = 5 * X * X / (2 * X * X + X + 1) }.Basins(X.In(0, 2));
        Assert.Equal([Extinct, FixedPoint], insects.Attractors.Select(attractor => attractor.Kind));
        Assert.Equal(0.2928932 / 2, insects.Share(Extinct), 1e-3);
        Assert.Contains("fixed point 1.707", insects.ToString());
        Assert.Equal(
            0.25,
            new Flow { [X] = X * (X - 0.3) * (1 - X) }
                .Basins(X.In(0, 1.2), count: 40)
                .Share(Extinct)
        );
    }

    [Theory]
    [InlineData(3.5, "period 4")]
    [InlineData(3.9, "chaotic")]
    public void An_attractor_counts_once_whatever_its_phase(double r, string name) =>
        Assert.Equal(name, Assert.Single(Logistic.With(R, r).Basins(X.In(0, 1), count: 500).Attractors).Name);

    [Fact]
    public void Cycles_in_step_and_out_of_step_are_two_attractors()
    {
        var patches = new Map { [X] = 3.2 * X * (1 - X), [Y] = 3.2 * Y * (1 - Y) };
        Assert.Equal(
            ["period 2", "period 2"],
            patches.Basins(X.In(0, 1), Y.In(0, 1), count: 30).Attractors.Select(attractor => attractor.Name)
        );
    }

    [Fact]
    public void Neutral_orbits_count_once_and_endless_attractors_are_capped()
    {
        Assert.True(Assert.Single(LotkaVolterra.Basins(X.In(2, 9), Y.In(1, 5), count: 3).Attractors).IsNeutral);
        Assert.Contains(
            "more than 50 attractors",
            new Map { [X] = X + 0.5 * Sin(X) }
                .Basins(X.In(0, 1000))
                .ToString()
        );
    }

    [Fact]
    public void The_parasitoid_dies_out_exactly_where_theory_says()
    {
        var outcomes = Beddington.OutcomeMap(R.In(0.2, 2.4), K.In(1, 9), [1, 1], count: 22);
        foreach (var r in Enumerable.Range(0, 22).Select(i => 0.25 + 0.1 * i))
        {
            Assert.All(Enumerable.Range(0, 22).Select(i => 1 + 8 * (i + 0.5) / 22), k =>
                Assert.Equal(r < 2 && k < 5, outcomes.NameAt(r, k) == "fixed point, y dies out")
            );
        }

        Assert.Equal(0, outcomes.Share(Undecided));
    }

    [Fact]
    public void Slow_booms_and_busts_are_not_chaos()
    {
        // At small r the map is close to a flow in the plane, which cannot be chaotic.
        var outcomes = Beddington.OutcomeMap(R.In(0.005, 0.1), K.In(5.2, 30), [12, 1], count: 40);
        Assert.Equal(0, outcomes.Share(Chaotic));
        Assert.Contains("rounding", Beddington.With(R, 0.0275625).With(K, 16.67).Outcome([12, 1]).Reason);
        Assert.DoesNotContain("dies out", string.Concat(outcomes.Words.Select(words => words.Name)));
    }

    [Fact]
    public void Rounding_in_a_trough_does_not_make_cycles()
    {
        // Here the parasitoid's troughs pass 1e-16, where 1 − exp(−aP) takes only a few values and so locks orbits into
        // long cycles.
        var cycles = Enumerable
            .Range(0, 60)
            .Select(i => Beddington.With(R, 0.36 + 0.002 * i).With(K, 37).Outcome([12, 1], steps: 16_000));
        Assert.DoesNotContain(cycles, outcome => outcome.Kind == OutcomeKind.Cycle && outcome.Least(Y) < 1e-13);
    }

    [Fact]
    public void A_flows_map_shows_its_Hopf_bifurcation()
    {
        var outcomes = HollingTanner.OutcomeMap(R.In(0.15, 0.39), K.In(9.99, 10.01), [2, 1], count: 4);
        Assert.Equal(
            [OutcomeKind.Cycle, OutcomeKind.Cycle, FixedPoint, FixedPoint],
            new[] { 0.18, 0.24, 0.3, 0.36 }.Select(s => outcomes.KindAt(s, 10))
        );
    }
}
