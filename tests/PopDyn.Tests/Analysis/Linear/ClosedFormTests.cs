using PopDyn.Analysis;
using PopDyn.Reporting;
using static PopDyn.Tests.Demography.Reference;

namespace PopDyn.Tests.Analysis.Linear;

public class ClosedFormTests
{
    [Theory]
    [InlineData(new[] { 0.6 }, 10, new[] { 0.0 }, "25 − 25·0.6ⁿ")]
    [InlineData(new[] { 1.0 }, 3, new[] { 5.0 }, "5 + 3 n")]
    [InlineData(new[] { -1.0 }, 0, new[] { 2.0 }, "2 (−1)ⁿ")]
    [InlineData(new[] { 1.0, 1 }, 0, new[] { 1.0, 1 }, "0.723607·1.61803ⁿ + 0.276393 (−0.618034)ⁿ")]
    [InlineData(new[] { 4.0, -4 }, 0, new[] { 1.0, 4 }, "2ⁿ + n·2ⁿ")]
    [InlineData(new[] { 1.0, -1 }, 0, new[] { 2.0, 1 }, "2 cos(πn/3)")]
    [InlineData(new[] { 0.0, -4 }, 0, new[] { 0.0, 6 }, "3·2ⁿ sin(πn/2)")]
    [InlineData(new[] { 2.0, -1 }, 2, new[] { 0.0, 1 }, "n²")]
    [InlineData(new[] { 0.5, 0 }, 0, new[] { 7.0, 1 }, "2·0.5ⁿ + 5 [n = 0]")]
    [InlineData(new[] { 1.6, -0.55 }, 0, new[] { 1.0, 0.5 }, "0.5ⁿ")]
    [InlineData(new[] { 1.0, 1 }, 0, new[] { 0.0, 0 }, "0")]
    public void The_formula_reads_as_it_would_be_written_by_hand(
        double[] coefficients,
        double constant,
        double[] start,
        string expected
    ) =>
        Assert.Equal(
            $"x[n] = {expected}",
            new LinearRecurrence(coefficients, constant).Solve(start).ToString().Split('\n')[0]
        );

    [Fact]
    public void The_formula_is_typeset() =>
        Assert.Equal(
            @"x_{n} = 3 \cdot 2^{n} \sin(\pi n/2)",
            Assert.IsType<EquationBlock>(new LinearRecurrence([0, -4]).Solve([0, 6]).ToReport().Blocks[0]).Tex
        );

    [Fact]
    public void Fibonacci_follows_Binet_and_a_complex_pair_has_its_angle()
    {
        Near(10946, new LinearRecurrence([1, 1]).Solve([1, 1])[20], 9);
        var root = new LinearRecurrence([1, -1]).Roots[0];
        Near([1, Math.PI / 3], [root.Modulus, root.Angle], 14);
    }

    [Theory]
    [InlineData(0.6, 0.3, new[] { 1.0996773, -0.1396773 }, new[] { 960, 1075.2, 2294.6815, 5934.3773 }, 1.795977)]
    [InlineData(0.5, 0.25, new[] { 0.9656854, -0.1656854 }, new[] { 800, 800, 601.9875, 424.5650 }, 2.083333)]
    public void Annual_plants_match_chapter_3(
        double alpha,
        double beta,
        double[] roots,
        double[] plants,
        double threshold
    )
    {
        var solution = Plants(alpha, beta, 0.8, 2).Solve([0, 1000], firstStep: -1);
        Near(roots, Plants(alpha, beta, 0.8, 2).Roots.Select(root => root.Value.Real));
        Near(plants, [solution[1], solution[2], solution[10], solution[20]], 4);
        Assert.True(Plants(alpha, beta, 0.8, threshold - 1e-6).Jury.IsStable);
        Assert.False(Plants(alpha, beta, 0.8, threshold + 1e-6).Jury.IsStable);
    }

    [Theory]
    [InlineData(9.0909, Stability.Stable)]
    [InlineData(9.0910, Stability.Unstable)]
    [InlineData(20, Stability.Unstable)]
    public void Plants_with_poor_winter_survival_persist_above_their_threshold(double seeds, Stability expected) =>
        Assert.Equal(expected, Plants(0.5, 0.5, 0.2, seeds).Stability);

    [Fact]
    public void Repeated_roots_are_recognised_through_rounding_and_close_ones_are_kept_apart()
    {
        Assert.Equal(2, Assert.Single(new LinearRecurrence([2 * 0.7, -0.7 * 0.7]).Roots).Multiplicity);
        Assert.Equal(3, Assert.Single(new LinearRecurrence([1, -1.0 / 3, 1.0 / 27]).Roots).Multiplicity);
        Assert.Equal([2, 2], new LinearRecurrence([2, -3, 2, -1]).Roots.Select(root => root.Multiplicity));

        var close = new LinearRecurrence([1.0000001, -0.25000005]);
        Near([0.5000001, 0.5], close.Roots.Select(root => root.Value.Real), 15);
        Assert.Contains("0.5000001", close.ToString());
        Assert.Contains("nearly cancel", close.Solve([1, 3]).ToString());
        Assert.DoesNotContain("could have split", close.ToString());
        Assert.Contains("could have split", new LinearRecurrence([2 * Math.Sqrt(2), -2]).ToString());
    }

    [Fact]
    public void Closed_forms_agree_with_iteration_for_planted_roots_of_every_kind()
    {
        double[][] factors =
        [
            [1, -1],
            [1, 1],
            [1, 0],
            [1, -0.5],
            [1, 0.8],
            [1, -1.1],
            [1, -1, 1],
            [1, 0, 0.25],
            [1, -1.2, 0.72],
        ];
        var random = new Random(3);
        for (var trial = 0; trial < 300; trial++)
        {
            var product = Enumerable
                .Range(0, random.Next(1, 5))
                .Select(_ => factors[random.Next(factors.Length)])
                .Aggregate(new MathNet.Numerics.Polynomial(1.0), (sofar, factor) =>
                    sofar * new MathNet.Numerics.Polynomial([.. Enumerable.Reverse(factor)])
                );
            double[] coefficients =
            [
                .. Enumerable.Reverse(product.Coefficients).Skip(1).Select(c => Math.Round(-c, 10)),
            ];
            var (constant, first) = (random.Next(3), random.Next(-3, 4));
            List<double> values = [.. coefficients.Select(_ => random.NextDouble())];
            var solution = new LinearRecurrence(coefficients, constant).Solve(values, first);
            for (var k = 0; k < 25; k++)
            {
                values.Add(coefficients.Select((c, delay) => c * values[^(delay + 1)]).Sum() + constant);
                Assert.Equal(values[k], solution[first + k], 1e-8 * (1 + Math.Abs(values[k])));
            }
        }
    }

    [Fact]
    public void Closed_forms_of_systems_agree_with_iteration_defective_ones_included()
    {
        var random = new Random(4);
        for (var trial = 0; trial < 200; trial++)
        {
            var size = random.Next(1, 6);
            var matrix = Square(size, (i, j) => trial % 2 == 0 ? 2 * random.NextDouble() - 1
                : i > j ? 0
                : random.Next(-1, 3) / 2.0);
            double[] constant = [.. Enumerable.Range(0, size).Select(_ => random.Next(2))],
                state = [.. constant.Select(_ => random.NextDouble())];
            var solution = new LinearSystem(matrix, constant).Solve(state);
            for (var n = 0; n < 20; n++)
            {
                Assert.All(state.Zip(solution.At(n)), pair =>
                    Assert.Equal(pair.First, pair.Second, 1e-8 * (1 + state.Max(Math.Abs)))
                );
                state = [.. constant.Select((b, i) => b + state.Select((value, j) => matrix[i, j] * value).Sum())];
            }
        }
    }

    [Fact]
    public void The_highest_order_is_solved_and_bad_input_is_refused()
    {
        double[] average = [.. Enumerable.Repeat(1.0 / 60, 60)],
            ramp = [.. Enumerable.Range(0, 60).Select(n => (double)n)];
        Near(29.5, new LinearRecurrence(average).Solve(ramp)[60], 9);
        Assert.Contains(
            "from 1 to 60",
            Assert.Throws<ArgumentException>(() => new LinearRecurrence(new double[61])).Message
        );
        Assert.Contains(
            "Position 1 of the coefficients",
            Assert.Throws<ArgumentException>(() => new LinearRecurrence([1, double.NaN])).Message
        );
        Assert.Contains(
            "needs 2 starting values",
            Assert.Throws<ArgumentException>(() => new LinearRecurrence([1, 1]).Solve([1])).Message
        );
        Assert.Throws<OverflowException>(() => new LinearRecurrence([1, 1]).Solve([1, 1])[5000]);
    }

    private static LinearRecurrence Plants(double alpha, double beta, double sigma, double gamma) =>
        new([alpha * sigma * gamma, beta * sigma * sigma * (1 - alpha) * gamma]);
}
