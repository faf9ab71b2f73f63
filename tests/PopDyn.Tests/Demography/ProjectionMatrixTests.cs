using PopDyn.Demography;
using static PopDyn.Models.StageModels;
using static PopDyn.Tests.Demography.Reference;

namespace PopDyn.Tests.Demography;

public class ProjectionMatrixTests
{
    [Fact]
    public void Juveniles_and_adults_match_chapter_5()
    {
        Near([1.1049876, -0.9049876], JuvenilesAndAdults.Eigenvalues.Select(z => z.Real));
        Near([0.9004963, 0.0995037], JuvenilesAndAdults.StableStructure);
        Near([1, 11.0498756], JuvenilesAndAdults.ReproductiveValues);
        Near(1.220998, JuvenilesAndAdults.DampingRatio, 6);
        Near([23.35469, 2.35698], JuvenilesAndAdults.Project([0, 1], 15)[15], 5);
        Assert.True(JuvenilesAndAdults.IsPrimitive);
    }

    [Fact]
    public void The_beetle_matches_chapter_5()
    {
        Near([1.5, -1.3090170, -0.1909830], Beetle.Eigenvalues.Select(z => z.Real));
        Near([0.72, 0.24, 0.04], Beetle.StableStructure, 13);
        Near([1, 3, 2], Beetle.ReproductiveValues, 13);
        Assert.StartsWith("P(λ) = λ³ − 2 λ − 0.375\n", Beetle.CharacteristicPolynomial.ToString());
    }

    [Fact]
    public void The_right_whale_matches_chapters_5_and_6()
    {
        var (whale, e) = (RightWhale, RightWhale.Elasticities);
        Near([1.0034462, 0.8243102, -0.1661498, -0.0016066], whale.Eigenvalues.Select(z => z.Real));
        Near([0.0360383, 0.2311336, 0.6122864, 0.1205417], whale.StableStructure);
        Near([1, 1.0907024, 1.5427357, 1.6519146], whale.ReproductiveValues);
        Near(1.217316, whale.DampingRatio, 6);
        Near([0.7063868, 0.7063868], [whale.Sensitivities["reproductive", "mature"], whale.Sensitivities.Max()]);
        Near([0.5259475, 0.1508947, 0.1337525, 0.1138984, 0.0251689], [e[2, 2], e[1, 1], e[3, 2], e[2, 3], e[0, 3]]);
    }

    [Fact]
    public void Published_matrices_give_their_published_results()
    {
        Near([0.945031, 1.025441, 2.333884], [Loggerhead.GrowthRate, KillerWhale.GrowthRate, Teasel.GrowthRate], 6);
        Near([1, 1.4007, 5.9955, 115.8445, 568.7809, 507.3730, 587.6693], Loggerhead.ReproductiveValues, 4);
        Near(
            [0, 0.1807, 0.1187, 0.1385, 0, 0, 0.2295],
            Enumerable.Range(0, 7).Select(i => Loggerhead.Elasticities[i, i]),
            4
        );
        Near([0.03697, 0.31607, 0.32291, 0.32405], KillerWhale.StableStructure, 5);
        Near([1, 1.0490, 1.5713, 0], KillerWhale.ReproductiveValues, 4);
        Near(1.0459, KillerWhale.DampingRatio, 4);
    }

    [Fact]
    public void A_projection_settles_to_the_growth_rate_and_stable_structure()
    {
        var run = Beetle.Project([10, 0, 0], 300);
        Assert.Equal([10, 5, 21.25], run.Totals.Take(3));
        Assert.Equal([0.5, 4.25], run.GrowthRatios.Take(2));
        Assert.Equal(5, run["age 1"][1]);
        Near(1.5, run.GrowthRatios[^1], 12);
        Near([0.72, 0.24, 0.04], run.Shares(^1), 12);
    }

    [Fact]
    public void As_a_map_it_takes_the_same_steps()
    {
        var map = JuvenilesAndAdults.ToMap();
        Near(23.35469, map.Simulate([0, 1], steps: 15)[map.Variables[0]][15], 5);
        Assert.Equal("juvenile", map.Variables[0].Name);
        Assert.Equal(
            "n0",
            new ProjectionMatrix(JuvenilesAndAdults.ToArray(), ["0–1", "$2+"]).ToMap().Variables[0].Name
        );
    }

    [Fact]
    public void Nothing_that_goes_in_or_comes_out_can_change_the_model()
    {
        var entries = new double[,]
        {
            { 0, 10 },
            { 0.1, 0.2 },
        };
        var pair = new ProjectionMatrix(entries);
        entries[0, 1] =
            pair.ToArray()[0, 1] =
            pair.Sensitivities.ToArray()[0, 1] =
            pair.StableStructure.ToArray()[0] =
                -1;
        Assert.Equal([3, 20, 10], [pair.With(0, 1, 3)[0, 1], pair.Scale(0, 1, 2)[0, 1], pair[0, 1]]);
        Assert.True(pair.Sensitivities[0, 1] > 0 && pair.StableStructure[0] > 0);
    }

    [Fact]
    public void Results_show_as_tables_with_the_names_of_the_stages()
    {
        Assert.Contains("adult     0.0995037", JuvenilesAndAdults.StableStructure.ToString());
        Assert.Contains("to ↓ from →  juvenile", JuvenilesAndAdults.Elasticities.ToString());
        Assert.Contains("grows by 10.5 % a step", JuvenilesAndAdults.ToString());
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(9)]
    public void Wielandts_matrix_needs_the_highest_possible_power(int size) =>
        Assert.Equal(
            (size - 1) * (size - 1) + 1,
            new ProjectionMatrix(
                Square(size, (i, j) => i == (j + 1) % size || (i == 1 && j == size - 1) ? 1 : 0)
            ).PrimitivityIndex
        );

    [Fact]
    public void Random_matrices_have_true_eigenvectors_and_elasticities_that_sum_to_1()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 150; trial++)
        {
            var size = random.Next(1, trial % 10 == 0 ? 30 : 8);
            var a = new ProjectionMatrix(
                Square(size, (i, j) =>
                    i + j == 0 || random.NextDouble() < 0.35 ? Math.Exp(6 * random.NextDouble() - 4) : 0
                )
            );
            var (w, v, all) = (a.StableStructure, a.ReproductiveValues, Enumerable.Range(0, size));
            Near([.. w], a.Project(w, 1)[1].Select(count => count / a.GrowthRate), 11);
            Near(
                [.. v.Select(value => value / v.Max())],
                all.Select(j => all.Sum(i => v[i] * a[i, j]) / a.GrowthRate / v.Max()),
                11
            );
            Near(1, a.Elasticities.Sum(), 11);
            Near(all.Sum(i => a[i, i]), a.Eigenvalues.Sum(z => z.Real), 8);
            Near(
                a.Sensitivities[0, 0],
                (a.With(0, 0, a[0, 0] + 1e-6).GrowthRate - a.With(0, 0, a[0, 0] - 1e-6).GrowthRate) / 2e-6,
                6
            );
        }
    }

    [Fact]
    public void Bad_input_is_refused_with_its_place()
    {
        static string Refusal(Func<object> act) => Assert.ThrowsAny<ArgumentException>(act).Message;
        Assert.Contains(
            "row 2, column 1, which is [1, 0] (juvenile to adult), is −0.1",
            Refusal(() => JuvenilesAndAdults.With(1, 0, -0.1))
        );
        Assert.Contains("[0, 1]", Refusal(() => JuvenilesAndAdults.With(0, 1, double.NaN)));
        Assert.Contains("2 rows and 3 columns", Refusal(() => new ProjectionMatrix(new double[2, 3])));
        Assert.Contains("from 1 to 200", Refusal(() => new ProjectionMatrix(new double[201, 201])));
        Assert.Contains("repeated", Refusal(() => new ProjectionMatrix(new double[2, 2], ["egg", "egg"])));
        Assert.Contains("from 0 to 1", Refusal(() => JuvenilesAndAdults.StableStructure[2]));
        Assert.Contains("\"juvenile\" and \"adult\"", Refusal(() => JuvenilesAndAdults["egg", "adult"]));
        Assert.Contains("one number for each stage", Refusal(() => JuvenilesAndAdults.Project([1], 5)));
        Assert.Contains("adult is ∞", Refusal(() => JuvenilesAndAdults.Project([1, double.PositiveInfinity], 5)));
        Assert.Contains("10 000", Refusal(() => JuvenilesAndAdults.Project([1, 1], int.MaxValue)));
        Assert.Contains("too large", Refusal(() => Beetle.Project([1, 1, 1], 5000)));
    }
}
