using PopDyn.Analysis;
using PopDyn.Dynamics;
using static PopDyn.Analysis.Stability;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Analysis.Equilibria.EquilibriumChecks;

namespace PopDyn.Tests.Analysis.Cycles;

public class CycleTests
{
    [Theory]
    [InlineData(3.05, 0.7975, new[] { 0.5901639, 0.7377049 })]
    [InlineData(3.2, 0.16, new[] { 0.5130445, 0.7994555 })]
    [InlineData(3.5, -0.0305000, new[] { 0.3828197, 0.8269407, 0.5008842, 0.8749973 })]
    [InlineData(3.83, 0.3298817, new[] { 0.1561493, 0.5046665, 0.9574166 })]
    public void Logistic_cycles_come_in_orbit_order_from_the_smallest_point(
        double r,
        double multiplier,
        double[] points
    )
    {
        var cycle = Assert.Single(All(Logistic(r), points.Length, 0, 1), cycle => cycle.Stability == Stable);
        Close([.. points, multiplier], [.. cycle.Points.Select(point => point[X]), cycle.Multiplier]);
    }

    [Fact]
    public void The_cascade_has_one_cycle_of_each_power_of_two()
    {
        var eight = Assert.Single(All(Logistic(3.55), 8, 0, 1));
        Close(
            [0.3548004, 0.8873709, 0.4497166],
            [eight.Points[0][X], eight.Points.Max(point => point[X]), eight.Multiplier]
        );
        Assert.Empty(All(Logistic(3.5), 6, 0, 1));
        Assert.Equal(Stable, Assert.Single(All(Logistic(3.5695), 32, 0, 1)).Stability);
        Assert.Equal(Stable, Assert.Single(All(Logistic(3.5698), 64, 0, 1)).Stability);
    }

    [Fact]
    public void The_logistic_and_tent_maps_have_every_cycle_at_full_height()
    {
        foreach (var map in new[] { Logistic(4), MapOf(If(X < 0.5, 2 * X, 2 - 2 * X)) })
        {
            var sets = Enumerable.Range(2, 9).Select(period => All(map, period, 0, 1)).ToArray();
            Assert.Equal([1, 2, 3, 6, 9, 18, 30, 56, 99], sets.Select(set => set.Count));
            Assert.All(sets.SelectMany(set => set), cycle =>
                Close([Math.Pow(2, cycle.Period)], [Math.Abs(cycle.Multiplier)], 1e-7)
            );
        }
    }

    [Fact]
    public void A_flip_point_has_no_doubled_cycle_yet()
    {
        Assert.Empty(Logistic(3).Cycles(2, X.In(0, 1)));
        Assert.Empty(Logistic(1 + Math.Sqrt(6)).Cycles(4, X.In(0, 1)));
        Assert.Empty(MapOf(X * Exp(2 * (1 - X))).Cycles(2, X.In(0, 5)));
        Assert.Empty(Mutualists(23.0 / 21, 23.0 / 21).Cycles(2, X.In(0, 3), Y.In(0, 3)));
        Assert.Equal(Stable, Assert.Single(All(Logistic(3 + 1e-7), 2, 0, 1)).Stability);
    }

    [Fact]
    public void Higher_derivatives_settle_borderline_cycles()
    {
        Assert.Equal(Stable, Assert.Single(All(Logistic(1 + Math.Sqrt(6)), 2, 0, 1)).Stability);
        Assert.Equal(SemiStable, Assert.Single(Logistic(1 + Math.Sqrt(8)).Cycles(3, X.In(0, 1))).Stability);
    }

    [Fact]
    public void Ricker_cycles_but_a_rising_map_never_does()
    {
        Close(
            [0.407845, 1.592155],
            Assert.Single(All(MapOf(X * Exp(2.3 * (1 - X))), 2, 0, 1000)).Points.Select(point => point[X]),
            6e-7
        );
        Assert.Empty(All(MapOf(3 * X * X / (X * X + X + 1)), 2, 0, 5));
    }

    [Fact]
    public void Hosts_and_parasitoids_have_a_cycle_of_period_five()
    {
        var hosts = MapOf(X * Exp(2.2 * (1 - X / 22.514388) - 0.2 * Y), X * (1 - Exp(-0.2 * Y)));
        var cycle = Assert.Single(All(hosts, 5, 0, 50), cycle => cycle.Stability == Stable);
        Close([3.29061, 11.87332, 25.00002, 10.68633, 3.48891], cycle.Points.Select(point => point[X]), 2e-6);
    }

    [Fact]
    public void Mutualists_have_a_cycle_of_period_two() =>
        Close(
            [1.0442194, 1.7239763, 1.4365533, 1.0903353],
            Assert.Single(All(Mutualists(1.25, 1.2), 2, 0, 3)).Points.SelectMany(point => point)
        );

    [Fact]
    public void The_multipliers_of_a_Henon_cycle_multiply_to_its_determinant()
    {
        var cycle = Assert.Single(All(MapOf(1 - 1.4 * X * X + Y, 0.3 * X), 4, -2, 2));
        Close([Math.Pow(0.3, 4)], [(cycle.Eigenvalues[0] * cycle.Eigenvalues[1]).Real], 1e-12);
    }

    [Fact]
    public void A_map_with_a_delay_takes_one_range_and_gives_its_own_variable()
    {
        // Odd and even steps are two separate logistic maps: here one is extinct and the other at rest.
        var cycle = Assert.Single(All(MapOf(2.5 * X.Delayed(1) * (1 - X.Delayed(1))), 2, 0, 1));
        Close([0, 0.6], cycle.Points.Select(Assert.Single));
    }

    [Fact]
    public void Period_one_gives_the_fixed_points() =>
        Assert.Equal([0, 0.6], All(Logistic(2.5), 1, 0, 1).Select(cycle => cycle.Points[0][X]));

    [Fact]
    public void A_whole_interval_of_cycles_is_reported_in_words() =>
        Assert.Contains("whole interval of points of period 2", MapOf(1 - X).Cycles(2, X.In(0, 1)).ToString());

    [Fact]
    public void Long_chaotic_cycles_are_never_invented_and_the_period_has_a_limit()
    {
        var found = Logistic(4).Cycles(64, X.In(0, 1));
        Assert.False(found.IsComplete);
        Assert.All(found, cycle => Close([Math.Pow(2, 64)], [Math.Abs(cycle.Multiplier)], 1e-3));
        Assert.Contains(
            "from 1 to 64",
            Assert.Throws<ArgumentException>(() => Logistic(4).Cycles(65, X.In(0, 1))).Message
        );
    }

    [Fact]
    public void A_search_far_too_large_returns_unfinished_or_is_refused()
    {
        Assert.False(MapOf(X * Exp(0.2 * (1 - X.Delayed(19)))).Cycles(64, X.In(0, 30)).IsComplete);
        Assert.Contains(
            "up to 20",
            Assert.Throws<InvalidOperationException>(() => MapOf(X.Delayed(20)).Cycles(2, X.In(0, 1))).Message
        );
    }

    private static Map Mutualists(double r1, double r2) =>
        MapOf(X + r1 * X * (1 - X + 0.2 * Y), Y + r2 * Y * (1 - Y + 0.4 * X));

    private static CycleSet All(Map map, int period, double low, double high)
    {
        var found = map.Cycles(period, [.. map.Variables.Select(variable => variable.In(low, high))]);
        Assert.True(found.IsComplete, found.ToString());
        return found;
    }
}
