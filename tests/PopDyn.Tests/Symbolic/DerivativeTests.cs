using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Tests.Symbolic;

public class DerivativeTests
{
    private static readonly Variable X = new("x");
    private static readonly Parameter R = new("r", 0.7);

    [Fact]
    public void Rickers_derivatives_match_their_closed_form()
    {
        var f = X * Exp(R * (1 - X));
        for (var k = 1; k <= 3; k++)
        {
            Assert.Equal(
                Math.Pow(-0.7, k - 1) * (k - 0.7 * 0.3) * Math.Exp(0.7 * 0.7),
                f.Derivative(X, k).Evaluate(X, 0.3),
                1e-13
            );
        }
    }

    [Fact]
    public void Derivatives_to_third_order_match_differences_on_random_formulas()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 200; trial++)
        {
            var (lower, at) = (RandomFormula(random, 3), 0.2 + random.NextDouble());
            var computed = lower;
            for (var order = 1; order <= 3; order++)
            {
                const double H = 2e-4;
                double F(int k) => lower.Evaluate(X, at + k * H);
                var difference = (8 * (F(1) - F(-1)) - (F(2) - F(-2))) / (12 * H);
                var tolerance = 1e-6 * (1 + Math.Abs(difference));
                (lower, computed) = (lower.Derivative(X), Differentiation.Of(computed, X));
                Assert.Equal(difference, lower.Evaluate(X, at), tolerance);
                Assert.Equal(difference, computed.Evaluate(X, at), tolerance);
            }
        }
    }

    [Fact]
    public void Simplifying_and_compiling_keep_the_value()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 200; trial++)
        {
            var (formula, at) = (RandomFormula(random, 4), 0.2 + random.NextDouble());
            var (value, compiled) = (formula.Evaluate(X, at), new double[1]);
            ScalarCompiler.Compile(new Tape([formula], [X, R]))([at, R.Value], compiled);
            Assert.Equal(value, compiled[0], 1e-11 * (1 + Math.Abs(value)));
            Assert.Equal(value, formula.Simplify().Evaluate(X, at), 1e-11 * (1 + Math.Abs(value)));
        }
    }

    [Theory]
    [InlineData(-1, -1 + 1 + 0 + 3)]
    [InlineData(2, 1 + 0 + 4 + 0)]
    public void Branches_are_differentiated_where_they_apply(double at, double slope) =>
        Assert.Equal(
            slope,
            (Abs(X) + Min(X, 1) + Max(X * X, 2) + If(X < 0 & X > -5, 3 * X, 7)).Derivative(X).Evaluate(X, at)
        );

    [Fact]
    public void If_does_not_hide_an_undefined_comparison()
    {
        Assert.True(double.IsNaN(If(Log(X) > 0, 1, 2).Evaluate(X, -1)));
        Assert.Equal(2, If(X > 0 & Log(X) > 0, 1, 2).Evaluate(X, -1));
    }

    [Fact]
    public void A_formula_nested_too_deeply_is_refused_before_it_can_overflow_the_stack() =>
        Assert.Contains(
            "nested",
            Assert
                .Throws<ArgumentException>(() => Enumerable.Range(0, 5000).Aggregate((Expr)X, (f, _) => Sin(f)))
                .Message,
            StringComparison.Ordinal
        );

    private static Expr RandomFormula(Random random, int depth)
    {
        if (depth == 0)
        {
            return random.Next(4) switch
            {
                0 => R,
                1 => random.Next(1, 6) / 2.0,
                _ => X,
            };
        }

        var (a, b) = (RandomFormula(random, depth - 1), RandomFormula(random, depth - 1));
        return random.Next(11) switch
        {
            0 => a + b,
            1 => a - b,
            2 => -a * b,
            3 => a / (1 + b * b),
            4 => Exp(Sin(a)),
            5 => Log(1 + Pow(a, 2)),
            6 => Sqrt(2 + Cos(a)),
            7 => Pow(2 + Sin(a), Tanh(b)),
            8 => Pow(1 + a * a, -2),
            9 => a * (b - a),
            _ => a - (b - 2 * a),
        };
    }
}
