using PopDyn.Analysis;
using PopDyn.Dynamics;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Analysis.LongRun.Textbook;

namespace PopDyn.Tests.Analysis.LongRun;

public class LyapunovTests
{
    [Theory]
    [InlineData(2.5, -0.6931471806, 1e-9)]
    [InlineData(3.2, -0.916291, 1e-6)]
    [InlineData(3.9, 0.496, 0.004)]
    [InlineData(4, 0.6931471806, 1e-3)]
    public void The_logistic_map_has_its_known_exponents(double r, double expected, double tolerance) =>
        Assert.Equal(expected, Logistic.With(R, r).Lyapunov([0.1], steps: 100_000)[0], tolerance);

    [Fact]
    public void A_superstable_orbit_has_minus_infinity()
    {
        var spectrum = Logistic.With(R, 2).Lyapunov([0.5]);
        Assert.Equal(double.NegativeInfinity, spectrum[0]);
        Assert.Contains("−∞", spectrum.ToString());
        Assert.Equal(double.NegativeInfinity, Logistic.LyapunovCurve(R.In(2, 3), [0.5], count: 3).Exponents[0]);
    }

    [Fact]
    public void Henons_spectrum_is_as_published()
    {
        var spectrum = Henon.Lyapunov([0, 0], steps: 1_000_000);
        Assert.Equal(0.41922, spectrum[0], 1e-3);
        Assert.Equal(-1.62319, spectrum[1], 1e-3);
        Assert.Equal(Math.Log(0.3), spectrum.Sum(), 1e-9);
    }

    [Fact]
    public void The_uncertainty_matches_the_scatter_about_the_true_value()
    {
        var scores = Enumerable
            .Range(0, 60)
            .Select(i => Henon.Lyapunov([0.001 * i, 0], steps: 10_000))
            .Select(run => (run[0] - 0.41922) / run.Uncertainty());
        Assert.InRange(Math.Sqrt(scores.Average(score => score * score)), 0.7, 1.4);
    }

    [Fact]
    public void Beddingtons_chaos_has_its_known_exponent() =>
        Assert.Equal(0.127, Beddington.With(R, 2.65).With(K, 24.966260).Lyapunov([12, 2], steps: 400_000)[0], 0.002);

    [Fact]
    public void Lorenzs_spectrum_is_as_published()
    {
        var spectrum = Lorenz.Lyapunov([1, 1, 20], until: 1000);
        Assert.Equal(0.9056, spectrum[0], 0.03);
        Assert.Equal(0, spectrum[1], 0.01);
        Assert.Equal(-14.5723, spectrum[2], 0.03);
        Assert.Equal(-41.0 / 3, spectrum.Sum(), 1e-5);
    }

    [Fact]
    public void At_rest_the_exponents_come_from_the_eigenvalues()
    {
        Assert.All(DelayedRicker.With(R, 0.5).Lyapunov([0.3]), exponent =>
            Assert.Equal(Math.Log(0.5) / 2, exponent, 1e-4)
        );
        Assert.All(HollingTanner.With(R, 0.4).Lyapunov([2, 2], until: 3000), exponent =>
            Assert.Equal(-0.0687421, exponent, 1e-3)
        );
        var stiff = new Flow { [X] = -X, [Y] = 1e4 * (X - Y) }.Lyapunov([1, 0], until: 100);
        Assert.Equal(-1, stiff[0], 1e-6);
        Assert.Equal(-1e4, stiff[1], 1e-2);
    }

    [Fact]
    public void A_map_may_read_the_step()
    {
        var seasons = new Map { [X] = R * Exp(Cos(Math.PI * Step) + 0.5) * X * Exp(-X * X) / 9 };
        Assert.Equal(0.5 - Math.Log(9), seasons.Lyapunov([0.1])[0], 1e-9);
        Assert.Equal(0.5 - Math.Log(9), seasons.LyapunovCurve(R.In(1, 2), [0.1], count: 2).Exponents[0], 1e-9);
    }

    [Fact]
    public void An_orbit_that_escapes_says_so()
    {
        var spectrum = Logistic.With(R, 4.5).Lyapunov([0.3]);
        Assert.Empty(spectrum);
        Assert.Contains("escapes to infinity", spectrum.ToString());
        Assert.Contains("escapes to infinity", Assert.Throws<InvalidOperationException>(() => spectrum[0]).Message);
        Assert.Contains(
            "x blew up",
            new Flow { [X] = X * X }
                .Lyapunov([1], until: 2)
                .ToString()
        );
        Assert.Contains("escapes", Logistic.LyapunovCurve(R.In(3, 5), [0.3], count: 9).ToString());
    }

    [Fact]
    public void An_unstable_resting_state_is_not_called_chaos() =>
        Assert.Contains("not chaos", Logistic.With(R, 4).Lyapunov([0.5]).ToString());

    [Fact]
    public void A_curve_follows_the_multiplier_of_the_two_cycle()
    {
        var curve = Logistic.LyapunovCurve(R.In(3.05, 3.4), [0.1], count: 100);
        Assert.All(curve.Values.Zip(curve.Exponents), point =>
            Assert.Equal(Math.Log(Math.Abs(4 + 2 * point.First - point.First * point.First)) / 2, point.Second, 1e-8)
        );
    }

    [Fact]
    public void A_curve_finds_chaos_in_maps_and_flows()
    {
        Assert.Equal(
            0.127,
            BeddingtonFamily.LyapunovCurve(R.In(2.2, 2.65), [12, 2], count: 2, steps: 400_000).At(2.65),
            0.002
        );
        var rossler = Rossler.LyapunovCurve(R.In(2.5, 5.7), [1, 1, 0], count: 2, until: 3000);
        Assert.Equal(0, rossler.Exponents[0], 1e-3);
        Assert.Equal(0.0714, rossler.Exponents[1], 0.01);
    }
}
