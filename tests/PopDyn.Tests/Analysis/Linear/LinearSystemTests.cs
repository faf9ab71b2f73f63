using MathNet.Numerics.LinearAlgebra;
using PopDyn.Analysis;
using static PopDyn.Tests.Demography.Reference;

namespace PopDyn.Tests.Analysis.Linear;

public class LinearSystemTests
{
    [Theory]
    [InlineData(
        new[] { 0.45, 0.45, 0.45, 0.45 },
        new[] { 0.6041450, 1.2450661, 0.6430737, -0.4277050 },
        5.6033985,
        new[] { 650, 422.5, 97.57625, 8.0277384 }
    )]
    [InlineData(
        new[] { 0.45, 0.2, 0.0875, 0.0375 },
        new[] { 0.4805400, 1.1658597, 0.6903659, -0.2385363 },
        6.4592377,
        new[] { 650, 310, 33.985625, 0.8706358 }
    )]
    public void The_seed_bank_matches_chapter_4(
        double[] survival,
        double[] rootsThenValuesAtOne,
        double stationary,
        double[] plants
    )
    {
        LinearSystem Bank(double seeds) => new(Square(5, (i, j) => i == 0 ? 0.1 * seeds
                    : i == j + 1 ? survival[j]
                    : 0));
        Near(
            rootsThenValuesAtOne,
            [
                Bank(2).Eigenvalues[0].Real,
                Bank(8).Eigenvalues[0].Real,
                Bank(2).CharacteristicPolynomial.At(1),
                Bank(8).Jury.Conditions[0].Value,
            ]
        );
        Assert.Equal(
            [JuryVerdict.Holds, JuryVerdict.Fails],
            [Bank(stationary - 1e-7).Jury.Verdict, Bank(stationary + 1e-7).Jury.Verdict]
        );
        var solution = Bank(2).Solve([10_000, 0, 0, 0, 0]);
        Near(plants, new[] { 1, 2, 5, 10 }.Select(year => 0.1 * solution.At(year).Sum()));
    }

    [Fact]
    public void Two_patches_match_chapter_4()
    {
        var patches = new LinearSystem(
            new[,]
            {
                { 0.6, 0.1 },
                { 0.1, 0.7 },
            },
            [30, 40]
        );
        Near([118.1818182, 172.7272727], patches.Equilibrium);
        Near([0.7618034, 0.5381966], patches.Eigenvalues.Select(z => z.Real));
        Assert.Equal(
            (1.3, 0.41, 0.05, Stability.Stable),
            (patches.Trace, patches.Determinant, patches.Discriminant, patches.Stability)
        );
    }

    [Fact]
    public void A_conserved_total_gives_a_line_of_equilibria_whatever_the_rounding()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 30; trial++)
        {
            var (alpha, beta) = trial == 0 ? (0.9, 0.8) : (random.NextDouble(), random.NextDouble());
            var voters = new LinearSystem(
                new[,]
                {
                    { alpha, 1 - beta },
                    { 1 - alpha, beta },
                }
            );
            Assert.Equal((Stability.Neutral, JuryVerdict.Borderline), (voters.Stability, voters.Jury.Verdict));
            Assert.Contains(
                "line of equilibria",
                Assert.Throws<InvalidOperationException>(() => voters.Equilibrium).Message
            );
            var end = voters.Solve([60, 40]).At(10_000);
            Near([100, (1 - beta) / (1 - alpha)], [end.Sum(), end[0] / end[1]], 9);
            Near(110, new LinearSystem(voters.Matrix, [1, 0]).Solve([60, 40]).At(10).Sum(), 9);
        }
    }

    [Fact]
    public void A_forced_recurrence_has_one_equilibrium_or_words()
    {
        Assert.Equal(20, new LinearRecurrence([0.5, 0.25], 5).Equilibrium);
        Assert.Contains(
            "no equilibrium",
            Assert.Throws<InvalidOperationException>(() => new LinearRecurrence([0.7, 0.3], 5).Equilibrium).Message
        );
        Assert.Contains("Every value", new LinearRecurrence([0.7, 0.3]).ToString());
        Assert.Contains("no equilibrium", new LinearRecurrence([0.7, 0.3], 5).ToSystem().ToString());
    }

    [Theory]
    [InlineData(1, 0, Stability.Neutral)]
    [InlineData(-1, 0, Stability.Neutral)]
    [InlineData(1, 1, Stability.Unstable)]
    [InlineData(-1, 1, Stability.Unstable)]
    public void A_repeated_root_on_the_circle_is_unstable_only_when_it_lacks_an_eigenvector(
        double root,
        double coupling,
        Stability expected
    ) =>
        Assert.Equal(
            expected,
            new LinearSystem(
                new[,]
                {
                    { root, coupling },
                    { 0, root },
                }
            ).Stability
        );

    [Fact]
    public void The_Jury_table_shows_each_row_and_condition()
    {
        var jury = new CharacteristicPolynomial([1, -1.2, 0.07, 0.3, -0.08]).Jury;
        Near([1, -1.176 / 0.9936, 0.0756 / 0.9936, 0.204 / 0.9936], jury.Rows[1], 13);
        Near([0.09, 1.89, 0.08, 0.204 / 0.9936], jury.Conditions.Take(4).Select(condition => condition.Value), 13);
        Assert.Equal((3, 5, true), (jury.Rows.Count, jury.Conditions.Count, jury.IsStable));
    }

    [Theory]
    [InlineData(new[] { 1.0, -1, 1 }, JuryVerdict.Borderline)]
    [InlineData(new[] { 1.0, 1 }, JuryVerdict.Borderline)]
    [InlineData(new[] { 1, -0.5, 1, -0.5 }, JuryVerdict.Borderline)]
    [InlineData(new[] { 1, -3, 2.0 }, JuryVerdict.Fails)]
    [InlineData(new[] { 1, -1, 0.999999999999 }, JuryVerdict.Holds)]
    public void A_tie_is_called_borderline_and_a_near_miss_is_not(double[] coefficients, JuryVerdict expected) =>
        Assert.Equal(expected, new CharacteristicPolynomial(coefficients).Jury.Verdict);

    [Fact]
    public void A_system_too_large_for_exact_arithmetic_is_refused_at_once()
    {
        var random = new Random(1);
        Assert.Contains(
            "fewer digits",
            Assert
                .Throws<InvalidOperationException>(() =>
                    new LinearSystem(Square(60, (_, _) => random.NextDouble())).Roots
                )
                .Message
        );
    }

    [Fact]
    public void Jury_agrees_with_eigenvalues_found_by_another_method()
    {
        var (random, stable) = (new Random(2), 0);
        for (var trial = 0; trial < 300; trial++)
        {
            var size = random.Next(1, 9);
            var matrix = Square(size, (_, _) => (2 * random.NextDouble() - 1) * 1.7 / Math.Sqrt(size));
            var radius = Matrix<double>.Build.DenseOfArray(matrix).Evd().EigenValues.Max(z => z.Magnitude);
            var system = new LinearSystem(matrix);
            Assert.Equal(radius < 1 ? JuryVerdict.Holds : JuryVerdict.Fails, system.Jury.Verdict);
            Near(radius, system.Roots[0].Modulus, 10);
            stable += radius < 1 ? 1 : 0;
        }

        Assert.InRange(stable, 60, 240);
    }
}
