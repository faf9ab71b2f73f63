using PopDyn.Demography;
using static PopDyn.Tests.Demography.Reference;

namespace PopDyn.Tests.Demography;

public class LifeTableTests
{
    private static readonly LifeTable Cohort = new([500, 400, 200, 50, 0], [0, 2, 3, 1, 0]);

    [Fact]
    public void The_cohort_matches_chapter_7()
    {
        Assert.Equal([1, 0.8, 0.4, 0.1, 0], Cohort.Survivorship);
        Assert.Equal([0.8, 0.5, 0.25, 0], Cohort.Survival);
        Near([1.8, 1.125, 0.75, 0.5], Cohort.LifeExpectancy);
        Near(
            [2.9, 1.4827586, 0.7762567, 2.1733217],
            [Cohort.NetReproductiveRate, Cohort.GenerationTime, Cohort.IntrinsicRate, Cohort.GrowthRate]
        );
        Near(0.718061, Cohort.ApproximateIntrinsicRate, 6);
    }

    [Fact]
    public void The_intrinsic_rate_is_right_to_its_last_digits()
    {
        // One birth at each of the ages 1 and 2 gives Fibonacci's numbers.
        var rabbits = new LifeTable([1, 1, 1], [0, 1, 1]);

        Assert.Equal(Math.Log((1 + Math.Sqrt(5)) / 2), rabbits.IntrinsicRate, 1e-15);
    }

    [Fact]
    public void Counted_after_breeding_it_gives_the_matrix_of_chapter_7()
    {
        var leslie = Cohort.ToLeslieMatrix();
        Assert.Equal(
            new double[,]
            {
                { 1.6, 1.5, 0.25, 0 },
                { 0.8, 0, 0, 0 },
                { 0, 0.5, 0, 0 },
                { 0, 0, 0.25, 0 },
            },
            leslie.ToArray()
        );
        Near([2.1733217, 2.9], [leslie.GrowthRate, leslie.NetReproductiveRate]);
        Near([0.6837477, 0.2516876, 0.0579039, 0.0066608], leslie.StableStructure);
        Near([1, 0.7166521, 0.1150313, 0], leslie.ReproductiveValues);
        Assert.False(leslie.IsIrreducible || leslie.BirthsAreGuessed);
    }

    [Fact]
    public void Counted_before_breeding_the_newborn_must_survive_first() =>
        Near(
            [1.6, 2.4, 0.8, 0.5, 0, 0, 0, 0.25, 0],
            Cohort.ToLeslieMatrix(Census.BeforeBreeding).ToArray().Cast<double>(),
            13
        );

    [Fact]
    public void Both_censuses_agree_with_Euler_Lotka_on_random_tables()
    {
        var random = new Random(7);
        for (var trial = 0; trial < 60; trial++)
        {
            var (ages, step, fertility) = (
                random.Next(2, 60),
                random.Next(1, 6),
                Math.Exp(16 * random.NextDouble() - 8)
            );
            double[] Draw() => [.. Enumerable.Range(0, ages).Select(_ => random.NextDouble())];
            var table = LifeTable.FromDeaths(Draw(), [0, .. Draw()[1..].Select(b => b * fertility)], step);
            Assert.All(Enum.GetValues<Census>(), census =>
                Near(table.IntrinsicRate * step, Math.Log(table.ToLeslieMatrix(census).GrowthRate), 10)
            );
            Assert.True(table.ApproximateIntrinsicRate <= table.IntrinsicRate + 1e-12);
        }
    }

    [Fact]
    public void Dall_sheep_live_about_as_long_as_Deevey_found()
    {
        double[] deaths = [121, 7, 8, 7, 18, 28, 29, 42, 80, 114, 95, 55, 2, 2];
        var sheep = LifeTable.FromDeaths(deaths);
        Assert.Equal([608, 487], sheep.Alive.Take(2));
        Near(deaths.Select((count, age) => count * (age + 0.5)).Sum() / 608, sheep.LifeExpectancy[0], 12);

        // Deevey splits the first year in two, which lowers his figure a little.
        Assert.InRange(sheep.LifeExpectancy[0] - 7.06, 0, 0.05);
    }

    [Fact]
    public void A_table_that_ends_with_survivors_and_has_no_births_says_so()
    {
        var thar = new LifeTable([205, 96, 94, 89, 79, 68, 55, 43, 32, 22, 15, 10, 6]);
        Near([96.0 / 205, 609.0 / 205 + 0.5], [thar.Survival[0], thar.LifeExpectancy[0]], 12);
        Assert.Contains("2.93 % still alive at age 12", thar.ToString());
        Assert.Contains("no births", Assert.Throws<InvalidOperationException>(() => thar.NetReproductiveRate).Message);
    }

    [Fact]
    public void Births_at_age_0_count_in_Euler_Lotka_but_fit_no_matrix()
    {
        var table = LifeTable.FromSurvivorship([1, 0.5, 0], [0.5, 4, 0]);
        Near(Math.Log(4), table.IntrinsicRate, 12);
        Assert.Contains("age 0", Assert.Throws<InvalidOperationException>(() => table.ToLeslieMatrix()).Message);
        Assert.Contains("no rate of increase", new LifeTable([1, 0], [2, 0]).ToString());
        Assert.Contains("nobody breeds", new LifeTable([1, 0], [0, 0]).ToString());
    }

    [Fact]
    public void Bad_input_is_refused_with_its_age()
    {
        static string Refusal(Func<object> act) => Assert.Throws<ArgumentException>(act).Message;
        Assert.Contains("from 40 at age 1 to 45 at age 2", Refusal(() => new LifeTable([50, 40, 45])));
        Assert.Contains("deaths at age 5 is −1", Refusal(() => LifeTable.FromDeaths([3, -1], ageStep: 5)));
        Assert.Contains("3 ages but births for 2", Refusal(() => new LifeTable([3, 2, 1], [0, 1])));
        Assert.Contains("Nobody is alive", Refusal(() => new LifeTable([0, 0])));
        Assert.Contains("Begin the list with 1", Refusal(() => LifeTable.FromSurvivorship([0.8, 0.4])));
    }
}
