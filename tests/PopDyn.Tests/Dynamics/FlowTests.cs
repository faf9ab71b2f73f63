using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Tests.Dynamics;

public class FlowTests
{
    private static readonly Variable X = new("x"),
        Y = new("y"),
        Z = new("z");
    private static readonly Flow LotkaVolterra = new() { [X] = 1.1 * X - 0.4 * X * Y, [Y] = -0.4 * Y + 0.1 * X * Y };

    [Fact]
    public void Verhulst_matches_its_closed_form_at_every_time()
    {
        var run = new Flow { [X] = 0.5 * X * (1 - X) }.Solve([0.1], until: 10);
        Assert.Equal(0.9428256, run[X][^1], 5e-8);
        Assert.All(run.Times.Zip(run[X]), point =>
            Assert.Equal(1 / (1 + 9 * Math.Exp(-point.First / 2)), point.Second, 1e-9)
        );
    }

    [Fact]
    public void Lotka_Volterra_keeps_its_phase_period_and_averages()
    {
        var run = LotkaVolterra.Solve([10, 10], until: 200);
        Assert.Equal(28.8454826, run[X][^1], 1e-7);
        Assert.Equal(2.2686631, run[Y][^1], 1e-7);
        var passes = run.TimesWhen(X > 4);
        Assert.Equal(14.3435137, passes[1] - passes[0], 5e-8);
        Assert.Equal(2.75, LotkaVolterra.Solve([10, 10], until: passes[1] - passes[0]).Average(Y), 1e-8);
    }

    [Fact]
    public void A_deep_trough_keeps_its_relative_accuracy()
    {
        // ln x = t² − 30t falls to −225 and comes back.
        var run = new Flow { [X] = (2 * Time - 30) * X }.Solve([1], until: 30);
        Assert.Equal(1, run.Trough(X).Value / Math.Exp(-225), 1e-8);
        Assert.Equal(1, run[X][^1], 1e-8);
    }

    [Fact]
    public void A_trough_too_deep_for_a_double_is_reported_and_never_turns_negative()
    {
        // ln x = t² − 60t falls to −900, and the smallest double is e⁻⁷⁴⁵.
        var run = new Flow { [X] = (2 * Time - 60) * X }.Solve([1], until: 60);
        Assert.Contains("was taken as 0", run.ToString(), StringComparison.Ordinal);
        Assert.All(run[X], value => Assert.True(value >= 0));
        Assert.Null(
            new Flow { [X] = -X }
                .Solve([1], until: 1000)
                .EndingMessage
        );
    }

    [Fact]
    public void A_forced_equation_is_right_with_default_settings() =>
        Assert.Equal(0.1061515, new Flow { [Y] = Y * Y * Cos(Time + Y) }.Solve([0.2], until: 300)[Y][^1], 5e-8);

    [Fact]
    public void An_epidemic_peaks_between_the_samples() =>
        Assert.Equal(
            237.50384,
            new Flow { [X] = -0.0005 * X * Y, [Y] = 0.0005 * X * Y - 0.2 * Y }
                .Solve([990, 10], until: 100)
                .Peak(Y)
                .Value,
            5e-6
        );

    [Fact]
    public void Events_are_located_even_when_narrow_or_grazing()
    {
        var decay = new Flow { [X] = -X }.Solve([1], until: 10, stopWhen: X < 0.5);
        Assert.Equal(Ending.Event, decay.Ending);
        Assert.Equal(Math.Log(2), decay.Times[^1], 1e-10);
        var wave = new Flow { [X] = Y, [Y] = -X }.Solve([0, 1], until: 3);
        Assert.Equal(Math.Asin(0.999999), Assert.Single(wave.TimesWhen(X > 0.999999)), 1e-6);
        Assert.Equal(2, wave.TimesWhen(X > 0.5 & X < 0.50001).Length);
    }

    [Fact]
    public void A_delay_follows_the_method_of_steps()
    {
        // With x = 1 until t = 0: 1 − t, plus (t − 1)²/2 after t = 1, minus (t − 2)³/6 after t = 2.
        var tau = new Parameter("tau", 1);
        var flow = new Flow { [X] = -X.Delayed(tau) };
        Assert.Equal(-1.0 / 6, flow.Solve([1], until: 3)[X][^1], 1e-11);
        Assert.Equal(Math.Exp(-3), flow.With(tau, 0).Solve([1], until: 3)[X][^1], 1e-11);
    }

    [Fact]
    public void Short_pulses_and_seasons_are_not_stepped_over()
    {
        Assert.Equal(1, new Flow { [X] = If(Time > 10 & Time < 10.001, 1000, 0) }.Solve([0], until: 1000)[X][^1], 1e-7);
        var share = 0.5 - Math.Asin(0.999) / Math.PI;
        Assert.Equal(
            1 + 700 * share,
            new Flow { [X] = If(Sin(2 * Math.PI * Time) > 0.999, 1, 0) }.Solve([1], until: 700)[X][^1],
            1e-4
        );
    }

    [Fact]
    public void Variables_may_start_at_zero_or_settle_there()
    {
        var stages = Enumerable.Range(0, 12).Select(i => new Variable($"x{i}")).ToArray();
        var chain = new Flow(stages.Select((stage, i) => (stage, (i == 0 ? 0 : (Expr)stages[i - 1]) - stage)));
        Assert.Equal(
            Math.Exp(-5) * Math.Pow(5, 11) / 39_916_800,
            chain.Solve([1, .. new double[11]], from: 1900, until: 1905).Final[11],
            1e-11
        );
        Assert.Equal(1, new Flow { [X] = Y, [Y] = 1 - X - Y }.Solve([0, 0], until: 5000)[X][^1], 1e-10);
        Assert.Equal(2, new Flow { [X] = 1, [Y] = Max(0, X - 1) }.Solve([0, 0], until: 3)[Y][^1], 1e-8);
        Assert.Equal(0, new Flow { [X] = -X }.Solve([1], until: 1e7)[X][^1], 1e-290);
    }

    [Fact]
    public void Stiff_flows_are_solved()
    {
        // Robertson's reactions at t = 1e11, from the Bari test set for initial value problems.
        var robertson = new Flow
        {
            [X] = -0.04 * X + 1e4 * Y * Z,
            [Y] = 0.04 * X - 1e4 * Y * Z - 3e7 * Y * Y,
            [Z] = 3e7 * Y * Y,
        };
        Assert.Equal(1, robertson.Solve([1, 0, 0], until: 1e11)[X][^1] / 0.2083340149701255e-7, 1e-6);
        Assert.Equal(
            Math.Cos(7.3),
            new Flow { [X] = -1e9 * (X - Cos(Time)) - Sin(Time) }
                .Solve([1], until: 10)
                .At(7.3, X),
            1e-8
        );
    }

    [Fact]
    public void A_blow_up_stops_the_run_says_when_and_keeps_the_rest()
    {
        var run = new Flow { [Y] = Y * Y }.Solve([1], until: 2);
        Assert.Equal(Ending.BlewUp, run.Ending);
        Assert.Contains("y blew up near t = 1:", run.ToString(), StringComparison.Ordinal);
        Assert.Equal(10, run.At(0.9, Y), 1e-8);
        Assert.Equal(
            Ending.BlewUp,
            new Flow { [Y] = Exp(Y) }
                .Solve([0], until: 2)
                .Ending
        );
        Assert.Equal(
            Ending.BlewUp,
            new Flow { [Y] = -1 / Y }
                .Solve([1], until: 2)
                .Ending
        );
        Assert.Equal(
            Ending.Overflowed,
            new Flow { [Y] = Y }
                .Solve([1], until: 1000)
                .Ending
        );
        Assert.Equal(
            Ending.Overflowed,
            new Flow { [Y] = 0.001 * Y }
                .Solve([1], until: 1e6)
                .Ending
        );
    }

    [Fact]
    public void A_run_that_cannot_go_on_names_the_cause()
    {
        (Func<Trajectory> Run, string Words)[] failures =
        [
            (
                () => new Flow { [X] = -1, [Y] = Sqrt(X) }.Solve([1, 0], until: 2),
                "rate of y became NaN (not a number) at t = 1,"
            ),
            (() => new Flow { [X] = -Sqrt(X) }.Solve([1], until: 3), "NaN (not a number) at t = 2,"),
            (() => new Flow { [X] = Log(X) }.Solve([-1], until: 1), "NaN (not a number) at t = 0,"),
            (() => new Flow { [X] = If(X > 1, -1, 1) }.Solve([0], until: 5), "switches on and off"),
            (() => LotkaVolterra.Solve([10, 10], until: 1e9), "limit of 1 000 000 steps"),
        ];
        Assert.All(failures, known =>
            Assert.Contains(
                known.Words,
                Assert.Throws<UnfinishedRunException>(known.Run).Message,
                StringComparison.Ordinal
            )
        );
    }
}
