using PopDyn.Demography;
using static PopDyn.Models.StageModels;
using static PopDyn.Tests.Demography.Reference;

namespace PopDyn.Tests.Demography;

public class BirthsTests
{
    [Fact]
    public void R0_of_a_Leslie_matrix_is_the_sum_of_survival_times_births()
    {
        Near([2.375, Math.Log(2.375) / Math.Log(1.5)], [Beetle.NetReproductiveRate, Beetle.GenerationTime], 13);
        Assert.False(Beetle.BirthsAreGuessed);
    }

    [Fact]
    public void A_stationary_population_has_a_generation_time() =>
        Near([1, 3], [BreedsOnce.NetReproductiveRate, BreedsOnce.GenerationTime], 12);

    [Fact]
    public void A_whale_that_returns_to_an_earlier_stage_is_not_a_birth()
    {
        var whale = new ProjectionMatrix(RightWhale.ToArray());
        Assert.Equal((0.3, 0.88), (whale.Births.Sum(), whale.Survival[2, 3]));
        Assert.Contains("is a guess", whale.ToString());
        Assert.DoesNotContain("is a guess", whale.WithBirths((0, 3)).Scale(0, 3, 2).ToString());
    }

    [Fact]
    public void Teasel_offspring_enter_four_stages_and_dividing_them_by_R0_stops_growth()
    {
        var teasel = new ProjectionMatrix(Teasel.ToArray());
        var births = teasel.Births;
        Assert.Equal([322.388, 0, 3.448, 30.17, 0.862, 0], Enumerable.Range(0, 6).Select(row => births[row, 5]));
        Near(
            1,
            new ProjectionMatrix(
                Square(6, (i, j) => teasel.Survival[i, j] + births[i, j] / teasel.NetReproductiveRate)
            ).GrowthRate,
            12
        );
    }

    [Fact]
    public void An_entry_can_be_part_births_and_part_survival()
    {
        var single = new ProjectionMatrix(
            new double[,]
            {
                { 1.1 },
            }
        ).WithBirths(
            new double[,]
            {
                { 0.6 },
            }
        );
        Near(1.2, single.NetReproductiveRate, 13);
        Assert.Contains(
            "between 0 and the whole entry",
            Assert
                .Throws<ArgumentException>(() =>
                    single.WithBirths(
                        new double[,]
                        {
                            { 2 },
                        }
                    )
                )
                .Message
        );
    }

    [Fact]
    public void Survival_above_1_is_pointed_out() =>
        Assert.Contains("Survival from adult adds up to 10.2", JuvenilesAndAdults.WithBirths().ToString());
}
