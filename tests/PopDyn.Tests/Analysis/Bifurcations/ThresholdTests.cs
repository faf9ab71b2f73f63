using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Models;
using PopDyn.Symbolic;

namespace PopDyn.Tests.Analysis.Bifurcations;

/// <summary>Published thresholds that no one analyzer returns, each found from the analyzers' results.</summary>
public class ThresholdTests
{
    private const double Delta = 4.669201609;

    private static readonly Variable X = new("x"),
        Y = new("y");
    private static readonly Parameter R = new("r", 1);

    [Theory]
    [InlineData(false, 3.5699, 3.56995, 5e-6)]
    [InlineData(true, 2.6923, 2.6924, 5e-5)]
    public void Flips_accumulate_at_the_onset_of_chaos_at_Feigenbaums_rate(
        bool ricker,
        double until,
        double onset,
        double tolerance
    )
    {
        var map = ricker ? SingleSpecies.Ricker : SingleSpecies.Logistic;
        double[] flips =
        [
            .. map.Bifurcations(R.In(1.5, until), X.In(0, 3))
                .Where(found => found.Kind == BifurcationKind.Flip)
                .Select(flip => flip.Value),
        ];
        Assert.Equal(4.6692, (flips[^2] - flips[^3]) / (flips[^1] - flips[^2]), 2e-3);
        Assert.Equal(onset, flips[^1] + (flips[^1] - flips[^2]) / (Delta - 1), tolerance);
    }

    [Theory]
    [InlineData(5.872982, EquilibriumType.Node)]
    [InlineData(5.872984, EquilibriumType.Focus)]
    public void Logistic_prey_start_to_spiral_at_a_capacity_of_5_872983(double capacity, EquilibriumType type) =>
        Assert.Equal(
            type,
            Assert
                .Single(
                    PredatorPrey
                        .LogisticPrey.With(new Parameter("K", 0), capacity)
                        .Equilibria(X.In(1, 10), Y.In(0.1, 5))
                )
                .Type
        );

    [Theory]
    [InlineData(9, 0.998416, true)]
    [InlineData(10, 1.008425, false)]
    public void Balanced_cicadas_need_B_below_one(int life, double b, bool lasts)
    {
        var survival = Math.Pow(0.95, life);
        var brood = 10_000 * 0.05 / (1 - survival);
        var run = SingleSpecies.Cicadas(life).Simulate([brood, 0.042 * survival * brood / 0.05], steps: 1);
        Assert.Equal(b, Threshold(run, survival) / brood, 5e-7);
        Assert.Equal(lasts, Math.Abs(run.Final[0] - brood) < 1e-6);
    }

    [Fact]
    public void A_lone_brood_of_17_years_is_far_above_its_threshold()
    {
        var run = SingleSpecies.Cicadas(17).Simulate([100, 10], steps: 17 * 100 + 1);
        Assert.Equal(10_000, run.Final[0]);
        Assert.Equal(0.0418, Threshold(run, Math.Pow(0.95, 17)) / 10_000, 5e-5);
    }

    [Fact]
    public void Balanced_cicadas_of_four_years_emerge_in_their_reference_number() =>
        Assert.Equal(
            2195.5086,
            SingleSpecies.Cicadas(4).Simulate([100, 10], steps: 2000).Final[0] * Math.Pow(0.95, 4),
            5e-5
        );

    private static double Threshold(Trajectory run, double survival) => 10 * run.Final[1] / (10 * survival - 1);
}
