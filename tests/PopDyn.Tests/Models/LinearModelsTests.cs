using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Models;
using PopDyn.Symbolic;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Demography.Reference;

namespace PopDyn.Tests.Models;

public class LinearModelsTests
{
    private static readonly Variable X = new("x");

    [Fact]
    public void First_order_models_match_chapter_1()
    {
        Near(2, LinearModels.Aphids.AsLinear().Eigenvalues[0].Real, 14);
        Near(102_400, LinearModels.Aphids.Simulate([100], 10)[X][10]);
        Near(1024, LinearModels.CellDivision.Simulate([1], 10)[X][10]);
        Near([0, 10, 16, 19.6, 21.76, 23.056], LinearModels.Medication.Simulate([0], 5)[X]);
        Near(
            [25, 25, 100],
            new[] { LinearModels.Medication, LinearModels.Reforestation, LinearModels.ApproachToCapacity }.Select(map =>
                map.AsLinear().Equilibrium[0]
            )
        );
    }

    [Fact]
    public void Immigration_has_a_stable_equilibrium_only_while_the_residents_decline()
    {
        var (sink, source) = (LinearModels.Immigration.AsLinear(), LinearModels.Immigration.Set("r", 1.1).AsLinear());
        Assert.Equal(
            (20.0, Stability.Stable, -20.0, Stability.Unstable),
            (sink.Equilibrium[0], sink.Stability, source.Equilibrium[0], source.Stability)
        );
        Near(
            [14.7698234, 14.7698234],
            [sink.Solve([5])[0][10], LinearModels.Immigration.Simulate([5], 10).Of("n")[10]]
        );
    }

    [Fact]
    public void A_hive_with_a_fixed_life_matches_chapter_2_in_both_forms()
    {
        var byAge = LinearModels.BeehiveByAge();
        var ages = byAge.Simulate([.. Enumerable.Repeat(250.0, 40)], 100)[
            byAge.Variables.Aggregate<Expr>((sum, age) => sum + age)
        ];
        var total = LinearModels.BeehiveWithFixedLife.Simulate([10_000], 100).Of("y");
        Near([5000, 6750, 40_000, 80_000, 80_000], [total[20], total[21], total[40], total[60], total[100]]);
        Near([.. total], ages);
    }

    [Fact]
    public void A_hive_with_a_daily_risk_matches_chapter_2_and_its_smooth_curve()
    {
        var hive = LinearModels.Beehive.Simulate([10_000], 321).Of("y");
        Near(
            [8810.957, 6026.877, 7876.205, 14822.600, 35417.310, 63806.121, 77916.830, 79963.737],
            new[] { 5, 20, 21, 25, 40, 80, 161, 321 }.Select(day => hive[day]),
            3
        );

        var hatching = new LinearRecurrence([0.975], 2000);
        Assert.Equal(80_000, hatching.Equilibrium);
        Near(
            -0.0253178,
            Math.Log((hatching.Solve([hive[21]], firstStep: 21).At(30.5) - 80_000) / (hive[21] - 80_000)) / 9.5
        );
    }

    [Fact]
    public void Maps_with_delays_become_systems_with_closed_forms()
    {
        Assert.Equal(
            [1, 1, 2, 3, 5],
            LinearModels
                .Fibonacci.Simulate(
                    [1],
                    4,
                    past:
                    [
                        [0],
                    ]
                )
                .Of("R")
        );
        Assert.Equal(
            "R[n] = 0.723607·1.61803ⁿ + 0.276393 (−0.618034)ⁿ",
            LinearModels.Fibonacci.AsLinear().Solve([1, 0]).ToString()
        );
        Assert.Equal(2, Assert.Single(LinearModels.SecondOrder.AsLinear().Roots).Multiplicity);
        Near(5934.3773, LinearModels.AnnualPlants.AsLinear().Solve([1000, 0])[new Variable("p")][20], 4);
        Near(
            424.5650,
            LinearModels
                .AnnualPlants.Set("alpha", 0.5)
                .Set("beta", 0.25)
                .Simulate(
                    [1000],
                    20,
                    past:
                    [
                        [0],
                    ]
                )
                .Of("p")[20],
            4
        );
    }

    [Fact]
    public void Systems_match_chapter_4()
    {
        Near(
            [0.6041450, 1.2450661],
            new[] { 2, 8 }.Select(seeds => LinearModels.SeedBank().Set("gamma", seeds).AsLinear().Eigenvalues[0].Real)
        );
        Near([118.1818182, 172.7272727], LinearModels.TwoPatches.AsLinear().Equilibrium);
        Near([118.1818182, 172.7272727], LinearModels.TwoPatches.AsLinear().ToMap().Simulate([0, 0], 200).Final);
        Assert.Contains("any multiple of (2, 1)", LinearModels.Voters.AsLinear().ToString());
    }

    [Fact]
    public void Only_a_linear_map_with_fixed_coefficients_is_read_as_one()
    {
        Expr[] bent = [X * X, X * X.Delayed(1), 1 / X, Abs(X), If(X < 1, 0, 5), Min(X, 100), Exp(X)];
        Assert.All(bent, formula =>
            Assert.Contains(
                "not linear",
                Assert.Throws<InvalidOperationException>(() => new Map { [X] = formula }.AsLinear()).Message
            )
        );
        Assert.Contains(
            "depends on the step",
            Assert.Throws<InvalidOperationException>(LinearModels.Beehive.AsLinear).Message
        );
        Assert.Contains(
            "from 1 to 60",
            Assert.Throws<ArgumentException>(() => new Map { [X] = X.Delayed(5000) }.AsLinear()).Message
        );
        Near(
            Math.E / 2,
            new Map { [X] = Exp(new Parameter("r", 1)) * (X + 1) / 2 }
                .AsLinear()
                .Trace,
            12
        );
    }
}
