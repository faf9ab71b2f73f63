using PopDyn.Demography;
using static PopDyn.Models.StageModels;
using static PopDyn.Tests.Demography.Reference;

namespace PopDyn.Tests.Demography;

public class AwkwardMatrixTests
{
    [Fact]
    public void A_species_that_breeds_once_never_approaches_its_stable_structure()
    {
        Assert.Equal(
            (1.0, 3, true, false),
            (BreedsOnce.GrowthRate, BreedsOnce.ImprimitivityIndex, BreedsOnce.IsIrreducible, BreedsOnce.IsPrimitive)
        );
        Near(
            [1, 0, -0.5, 0.8660254, -0.5, -0.8660254],
            BreedsOnce.Eigenvalues.SelectMany(z => new[] { z.Real, z.Imaginary })
        );
        Near([0.6, 0.3, 0.1], BreedsOnce.StableStructure, 13);
        Near([1, 2, 6], BreedsOnce.ReproductiveValues, 13);
        Assert.Contains("never approach", BreedsOnce.StableStructure.ToString());
        Assert.Null(BreedsOnce.PrimitivityIndex);
    }

    [Fact]
    public void The_growth_rate_of_a_cycle_is_its_real_root()
    {
        var cycle = new ProjectionMatrix(
            new double[,]
            {
                { 0, 0, 2 },
                { 0.3, 0, 0 },
                { 0, 0.6, 0 },
            }
        );
        Near(0.7113787, cycle.GrowthRate);
        Assert.Equal((3, 1.0), (cycle.ImprimitivityIndex, cycle.DampingRatio));
    }

    [Fact]
    public void A_long_cycle_has_all_its_eigenvalues_on_one_circle()
    {
        var cycle = new ProjectionMatrix(Square(40, (i, j) => i == j + 1 ? 0.1
                : (i, j) == (0, 39) ? 1e9
                : 0));
        Assert.All(cycle.Eigenvalues, z => Near(Math.Pow(1e-30, 1.0 / 40), z.Magnitude, 12));
        Assert.Equal((40, cycle.GrowthRate), (cycle.ImprimitivityIndex, cycle.Eigenvalues[0].Real));
    }

    [Fact]
    public void A_stage_past_breeding_has_a_value_of_exactly_0()
    {
        Assert.Equal(0, KillerWhale.ReproductiveValues["post-reproductive"]);
        Assert.False(KillerWhale.IsIrreducible);
        Assert.Contains("No path leads there from post-reproductive", KillerWhale.ToString());
    }

    [Fact]
    public void A_breeding_stage_that_nothing_reaches_leaves_R0_at_0()
    {
        var cut = new ProjectionMatrix(
            new double[,]
            {
                { 0, 0, 5 },
                { 0.5, 0.3, 0 },
                { 0, 0, 0.8 },
            }
        );
        Assert.Equal((0.8, 0.0), (cut.GrowthRate, cut.NetReproductiveRate));
        Assert.Equal([0, 0, 1], cut.ReproductiveValues);
        Assert.Contains("first stage has no reproductive value", cut.ToString());
        Assert.Contains(
            "no newborn can go on to breed",
            Assert.Throws<InvalidOperationException>(() => cut.GenerationTime).Message
        );
    }

    [Fact]
    public void A_last_stage_that_never_dies_makes_R0_infinite_only_if_it_breeds()
    {
        var breeds = new ProjectionMatrix(
            new double[,]
            {
                { 0, 4 },
                { 0.5, 1 },
            }
        );
        Assert.Equal((2, double.PositiveInfinity), (breeds.GrowthRate, breeds.NetReproductiveRate));
        Assert.Contains("some breeders never die", breeds.ToString());

        var retires = new ProjectionMatrix(
            new double[,]
            {
                { 0, 1, 0 },
                { 0.25, 0, 0 },
                { 0, 0.5, 1 },
            }
        );
        Near([1, 0.25, 2], [retires.GrowthRate, retires.NetReproductiveRate, retires.GenerationTime], 13);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void Without_a_loop_the_rate_is_0_and_the_rest_is_put_in_words(double survival)
    {
        var doomed = new ProjectionMatrix(
            new double[,]
            {
                { 0, 0 },
                { survival, 0 },
            }
        );
        Assert.Equal((0.0, false), (doomed.GrowthRate, doomed.IsIrreducible));
        Func<object>[] undefined =
        [
            () => doomed.StableStructure,
            () => doomed.ReproductiveValues,
            () => doomed.DampingRatio,
            () => doomed.Elasticities,
        ];
        Assert.All(undefined, ask => Assert.Contains("no loop", Assert.Throws<InvalidOperationException>(ask).Message));
        Assert.All(doomed.Project([1, 1], 5).GrowthRatios, ratio => Assert.True(double.IsFinite(ratio)));
    }

    [Fact]
    public void A_repeated_root_has_no_sensitivities_and_a_structure_only_when_one_group_feeds_the_other()
    {
        var apart = new ProjectionMatrix(
            new double[,]
            {
                { 0.9, 0 },
                { 0, 0.9 },
            }
        );
        Assert.Contains(
            "depend on the start",
            Assert.Throws<InvalidOperationException>(() => apart.StableStructure).Message
        );

        var chained = apart.With(1, 0, 0.05);
        Assert.Equal([0, 1], chained.StableStructure);
        Assert.Equal((0.9, 1.0), (chained.GrowthRate, chained.DampingRatio));
        Assert.Contains("repeated root", Assert.Throws<InvalidOperationException>(() => chained.Sensitivities).Message);
    }

    [Fact]
    public void Every_pattern_of_three_stages_has_a_report_without_undefined_numbers()
    {
        for (var pattern = 0; pattern < 512; pattern++)
        {
            var matrix = new ProjectionMatrix(Square(3, (i, j) => (pattern >> (3 * i + j) & 1) * (i == j ? 1 : 0.5)));
            Assert.DoesNotMatch("NaN|undefined|∞", $"{matrix}{matrix.Project([1, 0, 0], 4)}");
        }
    }
}
