using PopDyn.Data;
using PopDyn.Dynamics;
using static PopDyn.Tests.Fitting.Cases;

namespace PopDyn.Tests.Fitting;

public sealed class FitResultTests
{
    private static readonly Observations Line = new([0, 1, 2, 3, 4, 5], ("count", [1, 4, 4, 8, 8, 11]));
    private static readonly Flow Steady = new() { [X] = A };

    [Fact]
    public void A_straight_line_has_the_statistics_of_linear_regression()
    {
        // Sxx = 17.5, Sxy = 33, Syy = 66; Student's t at 4 degrees of freedom is 2.776445.
        var fit = Steady.Fit(Line, [A]);
        var (slope, squares) = (33 / 17.5, 66 - 33 * 33 / 17.5);
        var error = Math.Sqrt(squares / 4 / 17.5);
        Close(slope, fit[A]);
        Close(error, fit.StandardError(A));
        Close(slope + 2.776445 * error, fit.Interval(A).High);
        Close(-2.5 / Math.Sqrt(55.0 / 6), fit.Correlation(A, X));
        Close(1 - (6 - 2.5 * slope), fit.Residuals["count"][0], 1e-5);
        Close(6 * (Math.Log(2 * Math.PI * squares / 6) + 1) + 2 * 3 + 2 * 3 * 4 / 2.0, fit.Aicc);
        Assert.Equal((6, 3, 4), (fit.Count, fit.ParameterCount, fit.DegreesOfFreedom));
    }

    [Fact]
    public void Log_errors_use_the_lognormal_likelihood_of_the_values_as_measured()
    {
        var fit = Verhulst.Fit(Yeast, [R, K], logErrors: true);
        var sigma = Math.Sqrt(fit.ResidualSumOfSquares / 19);
        var likelihood = Yeast["amount"]
            .Zip(fit.Predict(Yeast.Times)["amount"], (y, mu) =>
                MathNet.Numerics.Distributions.LogNormal.PDFLn(Math.Log(mu), sigma, y)
            )
            .Sum();
        Close(-2 * likelihood + 2 * 4 + 2.0 * 4 * 5 / 14, fit.Aicc);
    }

    [Fact]
    public void A_comparison_ranks_by_AICc_whatever_the_unit()
    {
        FitComparison Ranked(Observations data) =>
            Fits.Compare(
                ("Malthus", Malthus.Fit(data, [R])),
                ("plain", Verhulst.Fit(data, [R, K])),
                ("log", Verhulst.Fit(data, [R, K], logErrors: true))
            );
        var census = Datasets.Series("us-census");
        var (raw, scaled) = (Ranked(census), Ranked(census.Scale("population", 1e-6).Since(1790)));
        Assert.Equal("Malthus", raw.Names[^1]);
        Close(
            24 * Math.Log(4.08080879e15 / 5.31267786e14) + 6.0 * 24 / 20 - 8.0 * 24 / 19,
            raw.Delta("Malthus") - raw.Delta("plain")
        );
        Close(
            Math.Exp((raw.Delta("log") - raw.Delta("plain")) / 2),
            scaled.Weight("plain") / scaled.Weight("log"),
            1e-5
        );
        Close(1, raw.Names.Sum(raw.Weight));
    }

    [Fact]
    public void Fits_to_different_values_are_not_compared()
    {
        var fit = Ricker.Fit(Yeast, [R, K]);
        Refused("differ", () => Fits.Compare(fit, Ricker.Fit(Yeast.Until(15), [R, K])));
        Refused("differ", () => Fits.Compare(fit, Ricker.Fit(Yeast.Scale("amount", 2), [R, K])));
        Refused("one-step-ahead", () => Fits.Compare(fit, Ricker.Fit(Yeast, [R, K], oneStepAhead: true)));
        Refused("two or more", () => Fits.Compare(fit));
    }

    [Fact]
    public void Predictions_run_both_ways_in_the_calendar()
    {
        var fit = Malthus.Fit(Made(Times(6, 2000), t => 7 * Math.Exp(0.1 * (t - 2000))), [R]);
        Close(7 * Math.Exp(5), fit.Predict(2050, X));
        Close(7 * Math.Exp(-1), fit.Predict([2010, 1990])["count"][0]);
        Assert.Contains(
            "no value at 20000",
            Assert.Throws<InvalidOperationException>(() => fit.Predict(20_000, X)).Message
        );
        Refused("cannot be run backwards", () => Ricker.Fit(Yeast, [R, K]).Predict(-1, X));
        Refused("K was not estimated", () => fit.StandardError(K));
        Refused("write 0.95", () => fit.Interval(R, 95));
    }

    [Fact]
    public void A_forecast_is_scored_on_the_values_held_out()
    {
        var data = new Observations(Times(8), ("count", [1, 3, 5, 7, 9, 14, double.NaN, 11]));
        var fit = Steady.Fit(data.Until(4), [A]);
        var forecast = fit.Forecast(data.After(4));
        Close(Math.Sqrt((9 + 16) / 2.0), forecast.RootMeanSquareError);
        Close(-0.5, forecast.MeanError);
        Assert.DoesNotContain("already seen", forecast.ToString());
        Assert.Contains("already seen 5", fit.Forecast(data).ToString());
        Refused("no values in a column that was fitted", () => fit.Forecast(Yeast));
    }
}
