using System.Numerics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Intervals;
using PopDyn.Symbolic.Trees;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Tests.Symbolic;

public class IntervalTests
{
    private static readonly Variable X = new("x");
    private static readonly Variable Y = new("y");

    [Fact]
    public void Bounds_hold_the_exact_sum_product_and_quotient()
    {
        // Every number here is a whole multiple of 2⁻²⁰⁰.
        static BigInteger Exact(double value) => new(Math.ScaleB(value, 200));
        var random = new Random(1);
        for (var trial = 0; trial < 3000; trial++)
        {
            var (a, b) = (
                Math.ScaleB(random.NextDouble() - 0.5, random.Next(-20, 20)),
                Math.ScaleB(random.NextDouble() + 0.1, random.Next(-20, 20))
            );
            var (sum, product, quotient) = ((Interval)a + b, (Interval)a * b, (Interval)a / b);
            Assert.InRange(Exact(a) + Exact(b), Exact(sum.Low), Exact(sum.High));
            Assert.InRange(Exact(a) * Exact(b), Exact(product.Low) << 200, Exact(product.High) << 200);
            Assert.InRange(Exact(a) << 200, Exact(quotient.Low) * Exact(b), Exact(quotient.High) * Exact(b));
        }
    }

    [Fact]
    public void Exact_results_stay_exact()
    {
        Assert.Equal(new Interval(0, 0), (Interval)3 * 0.25 - 0.75);
        Assert.Equal(new Interval(3, 3), IntervalFunctions.Sqrt(9));
        Assert.Equal(new Interval(-8, 1), IntervalFunctions.Pow(new(-2, 1), 3));
        Assert.Equal(new Interval(0, 4), IntervalFunctions.Pow(new(-2, 1), 2));
    }

    [Fact]
    public void Each_flaw_is_noticed_only_where_it_is()
    {
        (Expr Formula, Flaws Flaw)[] cases =
        [
            (1 / X, Flaws.Pole),
            (Log(X), Flaws.Undefined),
            (Pow(X, 0.5), Flaws.Undefined),
            (Abs(X), Flaws.Kink),
            (Max(X, 0), Flaws.Kink),
            (If(X < 0, 1, X), Flaws.Jump),
        ];
        foreach (var (formula, flaw) in cases)
        {
            var tape = new IntervalTape(new Tape([formula], [X]), 1, []);
            tape.Evaluate([new(-1, 1)]);
            Assert.Equal(flaw, tape.Flaws);
            tape.Evaluate([new(1, 2)]);
            Assert.Equal(Flaws.None, tape.Flaws);
        }
    }

    [Fact]
    public void Bounds_hold_sampled_values_and_slopes_of_random_formulas()
    {
        var tried = 0;
        foreach (var (formula, box, point) in Samples(seed: 2))
        {
            var tape = new IntervalTape(new Tape([formula], [X, Y]), 2, []);
            tape.Expand(box);
            var plain = new Tape([formula, Differentiation.Of(formula, X)], [X, Y]).Evaluate(point);
            if (double.IsFinite(plain[0]))
            {
                tried++;
                Assert.True(
                    tape.Value(0).Overlaps(Interval.Around(plain[0], 1e-9 * (1 + Math.Abs(plain[0])))),
                    $"{formula} at {point[0]}, {point[1]}"
                );
                Assert.True(
                    (tape.Flaws & Flaws.Broken) != 0
                        || !double.IsFinite(plain[1])
                        || tape.Slope(0, 0).Overlaps(Interval.Around(plain[1], 1e-9 * (1 + Math.Abs(plain[1])))),
                    $"slope of {formula} at {point[0]}, {point[1]}"
                );
            }
        }

        Assert.InRange(tried, 3000, 6000);
    }

    [Fact]
    public void Narrowing_never_loses_a_planted_zero()
    {
        foreach (var (formula, box, point) in Samples(seed: 3))
        {
            var value = new Tape([formula], [X, Y]).Evaluate(point)[0];
            if (Math.Abs(value) < 1e6)
            {
                // The slack stands for the rounding of the planted value.
                Interval[] narrowed = [.. box, Interval.Around(value, 1e-8 * (1 + Math.Abs(value)))];
                var slack = new Variable("slack");
                Assert.True(
                    new IntervalTape(new Tape([formula - slack], [X, Y, slack]), 3, []).Narrow(narrowed),
                    formula.ToString()
                );
                Assert.True(
                    narrowed[0].Contains(point[0]) && narrowed[1].Contains(point[1]),
                    $"{formula} at {point[0]}, {point[1]}"
                );
            }
        }
    }

    private static IEnumerable<(Expr Formula, Interval[] Box, double[] Point)> Samples(int seed)
    {
        var random = new Random(seed);
        Interval Side() =>
            (random.Next(4) == 0 ? 0 : 6 * random.NextDouble() - 2) is var low
                ? new(low, low + Math.Pow(10, 1 - 3 * random.NextDouble()))
                : default;
        for (var trial = 0; trial < 6000; trial++)
        {
            Interval[] box = [Side(), Side()];
            yield return (
                Formula(random, 3),
                box,
                [.. box.Select(side => side.Low + random.NextDouble() * side.Width)]
            );
        }
    }

    private static Expr Formula(Random random, int depth)
    {
        Expr Part() => Formula(random, depth - 1);
        return depth == 0
            ? random.Next(5) switch
            {
                < 2 => X,
                < 4 => Y,
                _ => Math.Round(4 * random.NextDouble() - 1, 1) + 0.05,
            }
            : random.Next(19) switch
            {
                0 => Part() + Part(),
                1 => Part() - Part(),
                2 or 3 => Part() * Part(),
                4 => Part() / Part(),
                5 => -Part(),
                6 => Pow(Part(), random.Next(-3, 5)),
                7 => Pow(Part(), random.Next(2) == 0 ? Part() : 0.7),
                8 => Exp(Part()),
                9 => Log(Part()),
                10 => Sqrt(Part()),
                11 => Sin(Part()),
                12 => Cos(Part()),
                13 => Tanh(Part()),
                14 => Abs(Part()),
                15 => Min(Part(), Part()),
                16 => Max(Part(), Part()),
                17 => If(Part() < 0.4, Part(), Part()),
                _ => If((X <= Part() + 0.01) & !(Y < 1) | (Part() > 2), Part(), Part()),
            };
    }
}
