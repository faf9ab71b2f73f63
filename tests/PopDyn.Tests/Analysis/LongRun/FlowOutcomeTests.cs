using PopDyn.Analysis;
using PopDyn.Dynamics;
using static PopDyn.Analysis.OutcomeKind;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Analysis.LongRun.Textbook;

namespace PopDyn.Tests.Analysis.LongRun;

public class FlowOutcomeTests
{
    [Fact]
    public void Holling_and_Tanners_model_rests_or_cycles()
    {
        Assert.Equal(2.7015621, HollingTanner.With(R, 0.4).Outcome([2, 1])[X][0], 1e-7);
        Assert.Equal(20.816867, HollingTanner.With(R, 0.2).Outcome([2, 1]).Period, 1e-5);
        var cycle = HollingTanner.With(R, 0.1).Outcome([2, 1]);
        Assert.Equal("limit cycle", cycle.Name);
        Assert.Equal(34.067394, cycle.Period, 1e-5);
        Assert.Equal(0.391028, cycle.Least(X), 1e-6);
        Assert.Equal(8.189695, cycle.Greatest(X), 1e-5);
    }

    [Theory]
    [InlineData(0.2625157 + 1e-2, "equilibrium")]
    [InlineData(0.2625157 + 1e-5, "equilibrium")]
    [InlineData(0.2625157 - 1e-5, "limit cycle")]
    public void Near_a_Hopf_point_the_verdict_is_right_or_undecided(double s, string name) =>
        Assert.Contains(HollingTanner.With(R, s).Outcome([2, 1]).Name, new[] { name, "undecided" });

    [Fact]
    public void A_centre_is_not_a_limit_cycle()
    {
        var orbit = LotkaVolterra.Outcome([10, 10]);
        Assert.Equal("neutral cycle", orbit.Name);
        Assert.Equal(14.3435137, orbit.Period, 1e-6);
        Assert.Equal("neutral equilibrium", LotkaVolterra.Outcome([4, 2.75]).Name);
    }

    [Fact]
    public void An_epidemic_ends_on_a_line_of_equilibria()
    {
        var end = new Flow { [X] = -0.0005 * X * Y, [Y] = 0.0005 * X * Y - 0.2 * Y }.Outcome([990, 10]);
        Assert.Equal("neutral equilibrium, y dies out", end.Name);
        Assert.Equal(105.89419, end[X][0], 1e-5);
    }

    [Fact]
    public void Irregular_motion_is_told_apart()
    {
        Assert.Equal(Chaotic, Lorenz.Outcome([1, 1, 20]).Kind);
        Assert.Equal("limit cycle with 2 peaks", Rossler.With(R, 3.5).Outcome([1, 1, 0]).Name);
        Assert.Equal(
            QuasiPeriodic,
            new Flow { [X] = 3 + Sin(Time) + Sin(Math.Sqrt(2) * Time) - X }
                .Outcome([1])
                .Kind
        );
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e6)]
    public void The_time_scale_does_not_matter(double rate) =>
        Assert.Equal(1e9, new Flow { [X] = rate * X * (1 - X / 1e9) }.Outcome([10])[X][0], 10.0);

    [Fact]
    public void Ends_that_are_no_attractor_are_named()
    {
        Assert.Equal(
            Unbounded,
            new Flow { [X] = X * (1 - X + 1.1 * Y), [Y] = Y * (1 - Y + 1.2 * X) }
                .Outcome([0.5, 0.5])
                .Kind
        );
        Assert.Equal(
            Unbounded,
            new Flow { [X] = X }
                .Outcome([1])
                .Kind
        );
        Assert.Equal(
            Extinct,
            new Flow { [X] = -X * X }
                .Outcome([1])
                .Kind
        );
        Assert.Contains(
            "unstable equilibrium",
            new Flow { [X] = X * (X - 0.25) * (1 - X) }
                .Outcome([0.25])
                .Reason
        );
    }

    [Fact]
    public void Ever_deeper_troughs_are_neither_chaos_nor_extinction()
    {
        var mayLeonard = new Flow
        {
            [X] = X * (1 - X - 0.8 * Y - 1.3 * Z),
            [Y] = Y * (1 - Y - 0.8 * Z - 1.3 * X),
            [Z] = Z * (1 - Z - 0.8 * X - 1.3 * Y),
        };
        Assert.Equal(Undecided, mayLeonard.Outcome([0.3, 0.2, 0.1]).Kind);
    }

    [Fact]
    public void Hutchinsons_equation_cycles_past_half_of_pi()
    {
        var hutchinson = new Flow { [X] = R * X * (1 - X.Delayed(1)) };
        Assert.Equal(
            [FixedPoint, OutcomeKind.Cycle],
            new[] { 1.4, 1.8 }.Select(r => hutchinson.With(R, r).Outcome([0.5]).Kind)
        );
    }
}
