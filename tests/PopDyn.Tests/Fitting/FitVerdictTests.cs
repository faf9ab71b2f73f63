using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Tests.Fitting.Cases;

namespace PopDyn.Tests.Fitting;

public sealed class FitVerdictTests
{
    [Fact]
    public void Two_parameters_that_act_as_a_product_are_named_and_get_no_standard_errors()
    {
        var fit = new Flow { [X] = A * B * X * (1 - X / K) }.Fit(Yeast, [A, B, K]);
        Assert.Equal([A, B], fit.Undetermined);
        Assert.Equal([double.NaN, double.NaN], new[] { fit.StandardError(A), fit.StandardError(B) });
        Assert.Equal(1.7027, fit.StandardError(K), 5e-5);
        Warns(fit, "cannot tell a and b apart: only their product, 0.546995,");
    }

    [Fact]
    public void Births_and_deaths_show_only_as_their_difference() =>
        Warns(new Flow { [X] = (A - B) * X * (1 - X / K) }.Fit(Yeast, [A, B, K]), "only their difference, 0.546995,");

    [Fact]
    public void The_scale_of_an_unobserved_predator_is_confounded_with_its_attack_rate() =>
        Assert.Equal<Symbol>(
            [B, Y],
            LotkaVolterra.Fit(HareLynx, [A, B, C, D], columns: [(X, "hare")], startGuess: [(Y, 5)]).Undetermined
        );

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(6)]
    public void Exponential_data_do_not_determine_a_capacity(int noise)
    {
        var random = new Random(noise);
        var fit = Verhulst.Fit(
            Made(Times(15), t => 5 * Math.Exp(0.3 * t) + noise * (random.NextDouble() - 0.5)),
            [R, K]
        );
        Assert.Equal([K], fit.Undetermined);
        Assert.True(double.IsNaN(fit.Interval(K).High));
        Close(0.3, fit[R], 0.02);
        Warns(fit, "do not determine K");
    }

    [Fact]
    public void A_population_at_rest_does_not_determine_its_rate() =>
        Assert.Equal([R], Verhulst.Fit(Made(Times(10), _ => 50), [R, K]).Undetermined);

    [Fact]
    public void An_estimate_on_a_bound_is_flagged_and_the_rest_are_best_for_it()
    {
        var fit = Verhulst.Fit(Yeast, [R, K], within: [K.In(100, 640)]);
        Assert.Equal((640, double.NaN, true), (fit[K], fit.StandardError(K), fit.Converged));
        Close(Verhulst.With(K, 640).Fit(Yeast, [R])[R], fit[R]);
        Warns(fit, "K lies on its upper bound, 640");
    }

    [Fact]
    public void A_bound_that_does_not_bind_changes_nothing() =>
        Assert.Equal(663.0220, Verhulst.Fit(Yeast, [R, K], positive: [R], within: [K.In(0, 700)])[K], 5e-5);

    [Fact]
    public void A_rate_kept_positive_stops_at_zero()
    {
        var data = Made(Times(10), t => 100 - 3 * t);
        var fit = Malthus.Fit(data, [R], positive: [R]);
        Assert.Equal(0, fit[R]);
        Close(data["count"].Average(), fit[X]);
        Warns(fit, "r lies on its lower bound");
    }

    [Fact]
    public void Too_few_points_are_refused_or_get_no_standard_errors()
    {
        Refused("too few points: 2 values cannot settle 3 unknowns (r, K and the start of x)", () =>
            Verhulst.Fit(Yeast.Until(1), [R, K])
        );
        var exact = Verhulst.Fit(Yeast.From(7).Until(9), [R, K]);
        Assert.Equal((double.NaN, double.NaN), (exact.StandardError(R), exact.Aicc));
        Warns(exact, "too few points");
    }

    [Fact]
    public void A_model_that_cannot_follow_the_data_is_called_poor() =>
        Warns(Malthus.Fit(HareLynx.Select("lynx"), [R]), "less than half");

    [Fact]
    public void A_pattern_in_the_residuals_is_pointed_out() => Warns(Malthus.Fit(Yeast, [R]), "streaks");

    [Fact]
    public void A_second_minimum_as_low_as_the_first_is_reported()
    {
        var fit = new Flow { [X] = (A - 1) * (A - 1) * X * (1 - X / K) }.Fit(Yeast, [A, K]);
        Warns(fit, "Quite different values fit about as well");
    }

    [Fact]
    public void A_model_that_never_runs_says_why() =>
        Assert.Contains(
            "undefined",
            Assert
                .Throws<InvalidOperationException>(() =>
                    new Flow { [X] = R * Functions.Log(-1 - X * X) }.Fit(Yeast, [R])
                )
                .Message
        );

    [Fact]
    public void The_same_fit_comes_out_every_time() =>
        Assert.Equal(Ricker.Fit(Yeast, [R, K])[K], Ricker.Fit(Yeast, [R, K])[K]);
}
