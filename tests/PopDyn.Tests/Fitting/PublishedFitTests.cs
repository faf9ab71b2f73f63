using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Fitting.Cases;

namespace PopDyn.Tests.Fitting;

public sealed class PublishedFitTests
{
    public static TheoryData<int> Sixteen => [.. Enumerable.Range(0, 16)];

    [Fact]
    public void Verhulst_fits_the_yeast()
    {
        var fit = Verhulst.With(R, 0.5).Fit(Yeast, [R, K]);
        Assert.Equal(0.546995, fit[R], 5e-7);
        Assert.Equal(663.0220, fit[K], 5e-5);
        Assert.Equal(0.005583, fit.StandardError(R), 5e-7);
        Assert.Equal(1.7027, fit.StandardError(K), 5e-5);
        Close(9.135517, fit[X]);
        Assert.Equal(194.32538, fit.ResidualSumOfSquares, 5e-6);
        Assert.Empty(fit.Cautions);
        Close(fit.Predict(18, X), fit.Model.Solve(fit.Start, until: 18)[X][^1]);
    }

    [Theory]
    [InlineData(0.1, 100)]
    [InlineData(1, 1000)]
    public void The_pasture_gives_the_values_that_NIST_certifies(double r, double k)
    {
        var fit = Verhulst.With(R, r).With(K, k).Fit(Datasets.Series("pasture"), [R, K]);
        Close(0.067359200066, fit[R], 3e-7);
        Close(72.462237576, fit[K], 3e-7);
        Close(0.0034465663377, fit.StandardError(R), 3e-7);
        Close(1.7340283401, fit.StandardError(K), 3e-7);
        Close(8.0565229338, fit.ResidualSumOfSquares, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Sixteen))]
    public void Hare_and_lynx_are_fitted_from_rates_three_times_too_high_or_low(int pattern)
    {
        (Parameter Rate, double Value)[] rates = [(A, 0.481199), (B, 0.0248318), (C, 0.926018), (D, 0.0275330)];
        var guess = rates
            .Index()
            .Aggregate(LotkaVolterra, (model, r) =>
                model.With(r.Item.Rate, r.Item.Value * ((pattern >> r.Index & 1) == 1 ? 3 : 1.0 / 3))
            );
        var fit = guess.Fit(HareLynx, [A, B, C, D]);
        Assert.True(fit.Converged);
        Assert.Equal(594.74456, fit.ResidualSumOfSquares, 5e-6);
        Assert.All(rates, rate => Close(rate.Value, fit[rate.Rate], 3e-6));
        Close(34.91429, fit.Start[0], 3e-6);
        Close(3.861866, fit.Start[1], 3e-6);
    }

    [Theory]
    [InlineData(0.002, 0.5)]
    [InlineData(1, 1)]
    public void SIR_fits_the_boys_in_bed_from_a_fixed_start(double beta, double gamma)
    {
        var sir = new Flow { [X] = -B * X * Y, [Y] = B * X * Y - C * Y }
            .With(B, beta)
            .With(C, gamma);
        var fit = sir.Fit(
            Datasets.Series("influenza"),
            [B, C],
            columns: [(Y, "in bed")],
            fixedStart: [(X, 760), (Y, 3)]
        );
        Assert.Equal(0.00222778, fit[B], 5e-9);
        Assert.Equal(0.446866, fit[C], 5e-7);
        Assert.Equal(3874.3573, fit.ResidualSumOfSquares, 5e-5);
        Assert.Contains("y to \"in bed\", with x unobserved", fit.ToString());
    }

    // The sums of squares are scipy's: least_squares on each closed form, from several starts.
    [Theory]
    [InlineData("yeast", "amount", 242396.348, 194.325378, 4001.1981, 194.320186, 549.571521)]
    [InlineData("us-census", "population", 4.08080879e15, 5.31267786e14, 2.11859007e14, double.NaN, 5.3333501e14)]
    [InlineData(
        "brazil-census",
        "population",
        1.83622069e15,
        2.82885738e14,
        6.25401682e14,
        7.69374168e13,
        2.79987104e14
    )]
    [InlineData("paramecium", "aurelia alone", 517290.265, 27694.9465, 34915.5422, 25129.8916, 25468.7875)]
    [InlineData("paramecium", "caudatum alone", 65599.3311, 3581.21493, 3921.49277, 3560.85863, 3545.5847)]
    public void Growth_laws_reach_the_lowest_minimum_on_raw_numbers(
        string series,
        string column,
        double malthus,
        double verhulst,
        double gompertz,
        double theta,
        double ricker
    )
    {
        var data = Datasets.Series(series).Select(column);
        Close(malthus, Malthus.Fit(data, [R]).ResidualSumOfSquares);
        Close(verhulst, Verhulst.Fit(data, [R, K]).ResidualSumOfSquares);
        Close(
            gompertz,
            new Flow { [X] = R * X * Log(K / X) }
                .Fit(data, [R, K])
                .ResidualSumOfSquares
        );
        Close(ricker, Ricker.Fit(data, [R, K]).ResidualSumOfSquares);

        // On the US census the theta-logistic law has no best θ: it slides towards its limit at 0, which is Gompertz's
        // law.
        var fit = new Flow { [X] = R * X * (1 - Pow(X / K, Theta)) }.Fit(data, [R, K, Theta]);
        Close(double.IsNaN(theta) ? gompertz : theta, fit.ResidualSumOfSquares, 1e-5);
        Assert.Equal(double.IsNaN(theta), double.IsNaN(fit.StandardError(Theta)));
    }

    [Fact]
    public void Competition_fits_the_mixed_cultures_as_well_as_scipy_does()
    {
        var (s, l) = (new Parameter("s", 1), new Parameter("L", 200));
        var model = new Flow { [X] = R * X * (1 - (X + A * Y) / K), [Y] = s * Y * (1 - (Y + C * X) / l) };
        Close(
            16523.446,
            model
                .Fit(Datasets.Series("paramecium").Select("aurelia mixed", "caudatum mixed"), [R, K, s, l, A, C])
                .ResidualSumOfSquares
        );
    }
}
