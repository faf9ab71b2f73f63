using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Tests.Analysis.Cycles;

public class LimitCycleTests
{
    private static readonly Variable X = new("x"),
        Y = new("y"),
        Z = new("z");
    private static readonly Flow LotkaVolterra = new() { [X] = 1.1 * X - 0.4 * X * Y, [Y] = -0.4 * Y + 0.1 * X * Y };

    [Fact]
    public void Holling_and_Tanners_cycles_have_the_reference_periods_and_extent()
    {
        Assert.Equal(20.816867, HollingTanner(0.2).LimitCycle([5, 2]).Period, 1e-6);
        var cycle = HollingTanner(0.1).LimitCycle([5, 2]);
        Assert.Equal((true, Stability.Stable), (cycle.Found, cycle.Stability));
        Assert.Equal(34.067394, cycle.Period, 1e-6);
        Assert.Equal(0.391028, cycle.Minimum(X), 1e-6);
        Assert.Equal(8.189695, cycle.Maximum(X), 1e-6);
        Assert.Equal(cycle.Turn.At(0, Y), cycle.Turn.Final[1], 1e-8);
    }

    [Theory]
    [InlineData(0.4)]
    [InlineData(0.265)]
    public void A_damped_oscillation_is_no_cycle(double s)
    {
        var result = HollingTanner(s).LimitCycle([5, 2]);
        Assert.Equal(CycleOutcome.Equilibrium, result.Outcome);
        Assert.Contains("x = 2.70156", Assert.Throws<InvalidOperationException>(() => result.Period).Message);
    }

    [Theory]
    [InlineData(10, 10, 14.3435137, 1e-7)]
    [InlineData(4.001, 2.75, 9.4722583, 1e-6)]
    public void Lotka_and_Volterras_orbits_have_periods_but_are_not_limit_cycles(
        double x,
        double y,
        double period,
        double tolerance
    )
    {
        var orbit = LotkaVolterra.LimitCycle([x, y]);
        Assert.Equal((CycleOutcome.ClosedOrbit, false), (orbit.Outcome, orbit.Found));
        Assert.Equal(Stability.Neutral, orbit.Stability);
        Assert.Equal(period, orbit.Period, tolerance);
        Assert.Equal(4, orbit.Turn.Average(X), 1e-7);
    }

    [Theory]
    [InlineData(1, 6.6632868593, 1e-9)]
    [InlineData(10, 19.07836957, 1e-7)]
    [InlineData(100, 162.8370711, 1e-5)]
    public void Van_der_Pols_periods_are_the_published_ones(double mu, double period, double tolerance) =>
        Assert.Equal(
            period,
            new Flow { [X] = Y, [Y] = mu * (1 - X * X) * Y - X }
                .LimitCycle([0.1, 0])
                .Period,
            tolerance
        );

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.001)]
    public void The_normal_form_has_its_exact_radius_and_multipliers(double mu)
    {
        var cycle = Circle(mu - X * X - Y * Y).WithEquation(Z, -0.5 * Z).LimitCycle([1, 0, 1]);
        Assert.Equal(2 * Math.PI, cycle.Period, 1e-9);
        Assert.Equal(Sqrt(mu), cycle.Maximum(X), 1e-9);
        Assert.Equal(Exp(-4 * Math.PI * mu), cycle.Multipliers[0].Real, 1e-6);
        Assert.Equal(Exp(-Math.PI), cycle.Multipliers[1].Real, 1e-6);
    }

    [Fact]
    public void An_unstable_cycle_is_found_backwards_and_described_forwards()
    {
        var flow = Circle(3 * (X * X + Y * Y - 1));
        var cycle = flow.LimitCycle([0.5, 0], backwards: true);
        Assert.Equal(Stability.Unstable, cycle.Stability);
        Assert.Equal(12 * Math.PI, Log(Assert.Single(cycle.Multipliers).Real), 1e-7);
        var start = cycle.Turn.At(0);
        Assert.Equal(Cos(Math.Atan2(start[1], start[0]) + 1), cycle.Turn.At(1, X), 1e-8);
        Assert.Equal(CycleOutcome.Equilibrium, flow.LimitCycle([0.5, 0]).Outcome);
        Assert.Equal(CycleOutcome.Escapes, flow.LimitCycle([1.5, 0]).Outcome);
    }

    [Fact]
    public void A_doubled_cycle_has_its_whole_period()
    {
        static LimitCycle Rossler(double c) =>
            new Flow
            {
                [X] = -Y - Z,
                [Y] = X + 0.2 * Y,
                [Z] = 0.2 + Z * (X - c),
            }.LimitCycle([1, 1, 1]);
        static int Loops(LimitCycle cycle) => cycle.Turn.TimesWhen(Y > 0.123).Length;
        Assert.Equal([1, 1, 2, 4], new[] { 2.5, 2.82, 3.5, 4 }.Select(Rossler).Select(Loops));
    }

    [FactWith(Needs.Slow)]
    public void Chaos_and_a_very_weak_focus_are_left_undecided()
    {
        Assert.Equal(
            CycleOutcome.Undecided,
            new Flow
            {
                [X] = 10 * (Y - X),
                [Y] = X * (28 - Z) - Y,
                [Z] = X * Y - 8.0 / 3 * Z,
            }
                .LimitCycle([1, 1, 1])
                .Outcome
        );
        Assert.Equal(CycleOutcome.Undecided, Circle(-(X * X + Y * Y)).LimitCycle([0.1, 0]).Outcome);
    }

    [Fact]
    public void A_cycle_that_attracts_from_one_side_only_is_not_called_stable() =>
        Assert.Equal(CycleOutcome.Undecided, Circle(-Pow(X * X + Y * Y - 0.5, 2)).LimitCycle([1, 0]).Outcome);

    [Fact]
    public void A_heteroclinic_cycle_is_neither_a_limit_cycle_nor_rest()
    {
        var mayLeonard = new Flow
        {
            [X] = X * (1 - X - 0.8 * Y - 1.3 * Z),
            [Y] = Y * (1 - Y - 0.8 * Z - 1.3 * X),
            [Z] = Z * (1 - Z - 0.8 * X - 1.3 * Y),
        };
        Assert.Equal(CycleOutcome.Undecided, mayLeonard.LimitCycle([0.5, 0.3, 0.1]).Outcome);
    }

    [FactWith(Needs.Slow)]
    public void The_stiff_Oregonator_has_its_published_period()
    {
        var flow = new Flow
        {
            [X] = 77.27 * (Y + X * (1 - 8.375e-6 * X - Y)),
            [Y] = (Z - (1 + X) * Y) / 77.27,
            [Z] = 0.161 * (X - Z),
        };
        Assert.Equal(302.9, flow.LimitCycle([1, 2, 3]).Period, 0.05);
    }

    [Fact]
    public void Growth_rest_and_a_line_of_equilibria_are_told_in_words()
    {
        Assert.Contains(
            "without bound",
            new Flow { [X] = 1 }
                .LimitCycle([0])
                .Verdict
        );
        Assert.Contains(
            "x = 105.894, y = 0,",
            new Flow { [X] = -0.0005 * X * Y, [Y] = 0.0005 * X * Y - 0.2 * Y }
                .LimitCycle([990, 10])
                .Verdict
        );
        Assert.Contains("repels", Circle(1 - X * X - Y * Y).LimitCycle([0, 0]).Verdict);
        Assert.Throws<InvalidOperationException>(() => new Flow { [X] = Sin(Time) - X }.LimitCycle([0]));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(30)]
    public void A_cycle_through_deep_troughs_keeps_the_predators_balance(double capacity)
    {
        var cycle = new Flow
        {
            [X] = X * (1 - X / capacity) - X * Y / (1 + X),
            [Y] = Y * (X / (1 + X) - 0.5),
        }.LimitCycle([1, 1]);
        Assert.True(cycle.Found, cycle.Verdict);
        Assert.Equal(0.5, cycle.Turn.Average(X / (1 + X)), 1e-8);
    }

    private static Flow HollingTanner(double s) =>
        new() { [X] = X * (1 - X / 10) - X * Y / (1 + X), [Y] = s * Y * (1 - Y / X) };

    private static Flow Circle(Expr growth) => new() { [X] = growth * X - Y, [Y] = growth * Y + X };
}
