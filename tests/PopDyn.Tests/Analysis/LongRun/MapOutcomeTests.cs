using PopDyn.Analysis;
using PopDyn.Dynamics;
using static PopDyn.Analysis.OutcomeKind;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Analysis.LongRun.Textbook;

namespace PopDyn.Tests.Analysis.LongRun;

public class MapOutcomeTests
{
    [Theory]
    [InlineData(0.9, "extinct")]
    [InlineData(1.1, "fixed point")]
    [InlineData(2, "fixed point")]
    [InlineData(2.999, "fixed point")]
    [InlineData(3.001, "period 2")]
    [InlineData(3.5, "period 4")]
    [InlineData(3.55, "period 8")]
    [InlineData(3.5696, "period 32")]
    [InlineData(3.5701, "chaotic")]
    [InlineData(3.6, "chaotic")]
    [InlineData(3.828, "chaotic")]
    [InlineData(3.83, "period 3")]
    [InlineData(4, "chaotic")]
    [InlineData(4.5, "unbounded")]
    public void The_logistic_map_runs_through_its_cascade(double r, string name) =>
        Assert.Equal(name, Logistic.With(R, r).Outcome([0.1]).Name);

    [Theory]
    [InlineData(1.99, "fixed point")]
    [InlineData(2.52, "period 2")]
    [InlineData(2.53, "period 4")]
    [InlineData(2.66, "period 8")]
    [InlineData(2.685, "period 16")]
    [InlineData(2.695, "chaotic")]
    public void Rickers_map_runs_through_its_cascade(double r, string name) =>
        Assert.Equal(name, Ricker.With(R, r).Outcome([0.1]).Name);

    [Fact]
    public void Cycles_have_their_known_points()
    {
        Close([0.407845, 1.592155], Ricker.With(R, 2.3).Outcome([0.1])[X].Order(), 1e-6);
        Close(
            [3.29061, 3.48891, 10.68633, 11.87332, 25.00002],
            Beddington.With(R, 2.2).With(K, 22.514388).Outcome([12, 1])[X].Order(),
            1e-5
        );
        var partners = Mutualists(1.25, 1.2, 0.2, 0.4).Outcome([0.5, 0.5]);
        Close([1.0442194, 1.4365533, 1.0903353, 1.7239763], [.. partners[X].Order(), .. partners[Y].Order()], 1e-7);
    }

    [Fact]
    public void Beddingtons_family_goes_from_rest_to_chaos()
    {
        var rest = BeddingtonFamily.With(R, 0.5).Outcome([12, 1]);
        Close([5.787444, 1.5], [.. rest[X], .. rest[Y]], 1e-6);
        Assert.Contains("0.993", rest.Reason);
        Assert.Equal(QuasiPeriodic, BeddingtonFamily.With(R, 2).Outcome([12, 1]).Kind);
        Assert.Equal(Chaotic, BeddingtonFamily.With(R, 2.65).Outcome([12, 2]).Kind);
        Assert.Equal(10, BeddingtonFamily.With(R, 2.42).Outcome([12, 1]).Period);
        var periods = Enumerable
            .Range(0, 150)
            .Select(i => BeddingtonFamily.With(R, 2.3 + 0.002 * i).Outcome([12, 1], steps: 8000).Period);
        Assert.Equal([5.0, 10, 20, 40], periods.Where(period => period > 0).Distinct().Take(4));
    }

    [Fact]
    public void Mutualists_settle_or_overshoot()
    {
        var rest = Mutualists(0.4, 0.6, 0.2, 0.4).Outcome([0.5, 0.5]);
        Close([1.3043478, 1.5217391], [.. rest[X], .. rest[Y]], 1e-7);
        Assert.Equal([1.0, 2], new[] { 1.09, 1.1 }.Select(r => Mutualists(r, r, 0.2, 0.4).Outcome([0.5, 0.5]).Period));
        Assert.Equal(Unbounded, Mutualists(0.2, 0.1, 1.1, 1.2).Outcome([0.5, 0.5]).Kind);
    }

    [Fact]
    public void A_delay_gives_an_invariant_circle_past_one()
    {
        Assert.Equal([1.0], DelayedRicker.With(R, 0.99).Outcome([0.5])[X].Select(x => Math.Round(x, 8)));
        Assert.Equal(QuasiPeriodic, DelayedRicker.With(R, 1.05).Outcome([0.5]).Kind);
    }

    [Fact]
    public void Near_a_bifurcation_the_verdict_is_right_or_undecided()
    {
        (Map Map, double At, string Below, string Above)[] bifurcations =
        [
            (Logistic, 1, "extinct", "fixed point"),
            (Logistic, 3, "fixed point", "period 2"),
            (Logistic, 1 + Math.Sqrt(6), "period 2", "period 4"),
            (DelayedRicker, 1, "fixed point", "quasi-periodic"),
            (new() { [X] = X + (R - 1) - (X - 1) * (X - 1) }, 1, "unbounded", "fixed point"),
            (new() { [X] = R * X * (1 - X), [Y] = 0.5 * Y + X }, 3, "fixed point", "period 2"),
        ];
        foreach (var (map, at, below, above) in bifurcations)
        {
            double[] start = [.. map.Variables.Select(_ => bifurcations[4].Map == map ? 1.1 : 0.4)];
            foreach (
                var offset in Enumerable
                    .Range(3, 6)
                    .SelectMany(digits => new[] { -Math.Pow(10, -digits), Math.Pow(10, -digits) })
            )
            {
                string[] allowed = [offset < 0 ? below : above, "undecided"];
                Assert.Contains(map.With(R, at + offset).Outcome(start).Name, allowed);
                Assert.Contains(
                    map.OutcomeMap(
                            R.In(at + offset - 1e-12, at + offset + 1e-12),
                            X.In(start[0] - 1e-9, start[0] + 1e-9),
                            start,
                            count: 1
                        )
                        .NameAt(at + offset, start[0]),
                    allowed
                );
            }
        }

        Assert.Contains("near a bifurcation", Logistic.With(R, 3).Outcome([0.1]).Reason);
    }

    [Fact]
    public void A_start_on_an_unstable_point_is_not_an_attractor()
    {
        Assert.All(
            [Logistic.With(R, 3.7).Outcome([1 - 1 / 3.7]), Ricker.With(R, 3).Outcome([1]), Rivals.Outcome([0.1, 0.1])],
            outcome => Assert.Contains("sits on an unstable fixed point", outcome.Reason)
        );
    }

    [Fact]
    public void A_deep_trough_is_not_extinction()
    {
        Assert.Empty(Ricker.With(R, 6).Outcome([0.1]).DiedOut);
        Assert.NotEqual(Extinct, Ricker.With(R, 6).Outcome([0.1]).Kind);
        Assert.Equal(Undecided, Ricker.With(R, 9).Outcome([0.1]).Kind);

        // y falls to 1e-200 or so while x is high, and then recovers by a hundredth at each step.
        var recovering = new Map { [X] = 1 + 0.99 * (X - 1), [Y] = Y * Exp(0.01 * (2 - X - Y)) }.Outcome([500, 1]);
        Assert.Equal("fixed point", recovering.Name);
        Assert.Equal(1, recovering[Y][0], 1e-6);
    }

    [Fact]
    public void Rounding_to_zero_is_not_extinction_but_a_threshold_is()
    {
        Assert.Equal(
            Undecided,
            new Map { [X] = If(X < 0.5, 2 * X, 2 - 2 * X) }
                .Outcome([0.3])
                .Kind
        );
        Assert.Equal(
            Extinct,
            new Map { [X] = Max(0, 4.5 * X * (1 - X)) }
                .Outcome([0.3])
                .Kind
        );
        Assert.Equal(Extinct, Logistic.With(R, 3).Outcome([0]).Kind);
    }

    [Fact]
    public void It_names_who_dies_out()
    {
        Assert.Equal([Y], Rivals.Outcome([0.1, 0.05]).DiedOut);
        Assert.Equal("fixed point, y dies out", Beddington.With(R, 1.5).With(K, 4).Outcome([12, 1]).Name);
        Assert.Equal("chaotic, y dies out", Beddington.With(R, 3).With(K, 4).Outcome([3, 1]).Name);
        Assert.Contains("while y stays at exactly 0", Beddington.With(K, 20).Outcome([12, 0]).Reason);
    }

    [Fact]
    public void Neutral_motion_is_called_neutral()
    {
        Assert.Equal(
            "neutral period 6",
            new Map { [X] = X - X.Delayed(1) }
                .Outcome([1])
                .Name
        );
        Assert.Equal(
            QuasiPeriodic,
            new Map { [X] = 0.6 * X - 0.8 * Y, [Y] = 0.8 * X + 0.6 * Y }
                .Outcome([1, 0])
                .Kind
        );
        var epidemic = new Map { [X] = X - Min(X, 0.0005 * X * Y), [Y] = 0.8 * Y + Min(X, 0.0005 * X * Y) }.Outcome([
            990,
            10,
        ]);
        Assert.Equal("neutral fixed point, y dies out", epidemic.Name);
        Assert.Equal(92.48343, epidemic[X][0], 1e-5);
    }

    [Fact]
    public void Slow_growth_is_not_chaos()
    {
        Assert.Contains(
            "still growing",
            new Map { [X] = 1.001 * X }
                .Outcome([1])
                .Reason
        );
        Assert.Contains(
            "still growing",
            new Map { [X] = X + 1 }
                .Outcome([1])
                .Reason
        );
        Assert.Contains(
            "undefined",
            new Map { [X] = Log(X) }
                .Outcome([2])
                .Reason
        );
    }

    [Fact]
    public void Seasons_and_late_changes_are_followed()
    {
        Assert.Equal(
            12,
            new Map { [X] = X * Exp(1 + 0.5 * Sin(Math.PI * Step / 6) - X) }
                .Outcome([0.1])
                .Period
        );
        Assert.Equal(
            QuasiPeriodic,
            new Map { [X] = X * Exp(1 + 0.5 * Sin(Step) - X) }
                .Outcome([0.1])
                .Kind
        );
        Assert.Equal(
            2,
            new Map { [X] = If(Step < 5000, 2.5, 3.2) * X * (1 - X) }
                .Outcome([0.1])
                .Period
        );
    }

    [Fact]
    public void Three_stages_settle_by_their_leading_eigenvalue()
    {
        var beetles = new Map
        {
            [X] = R * (4 * Y + 3 * Z) / (1 + Y + Z),
            [Y] = 0.5 * X,
            [Z] = 0.25 * Y,
        };
        Assert.Equal(
            [Extinct, FixedPoint],
            new[] { 0.41, 0.43 }.Select(r => beetles.With(R, r).Outcome([1, 0, 0]).Kind)
        );
    }

    private static Map Mutualists(double r1, double r2, double a1, double a2) =>
        new() { [X] = X + r1 * X * (1 - X + a1 * Y), [Y] = Y + r2 * Y * (1 - Y + a2 * X) };

    private static void Close(double[] expected, IEnumerable<double> found, double tolerance) =>
        Assert.Equal(expected, found, (a, b) => Math.Abs(a - b) <= tolerance);
}
