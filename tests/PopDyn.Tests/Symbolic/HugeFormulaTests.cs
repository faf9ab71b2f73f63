using PopDyn.Dynamics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;
using PopDyn.Tests.Stopping;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Tests.Symbolic;

public class HugeFormulaTests
{
    /// <summary>The least that a thread has on Windows.</summary>
    private const int SmallStack = 1 << 20;

    private readonly Variable x = new("x");

    [Fact]
    public void A_loop_that_keeps_adding_to_a_formula_is_told_what_to_do()
    {
        var error = Assert.Throws<ArgumentException>(() => Repeat(100_000, f => f + x));

        Assert.Contains("If a loop builds it", error.Message);
    }

    [Theory]
    [InlineData("sum")]
    [InlineData("difference")]
    [InlineData("product")]
    [InlineData("quotient")]
    [InlineData("divisor")]
    [InlineData("sine")]
    [InlineData("exponential")]
    [InlineData("power")]
    public void The_deepest_formulas_work_or_are_refused_but_never_overflow_the_stack(string kind)
    {
        Expr Deepen(Expr f) =>
            kind switch
            {
                "sum" => f + x,
                "difference" => x - f,
                "product" => f * x,
                "quotient" => f / x,
                "divisor" => x / f,
                "sine" => Sin(f),
                "exponential" => Exp(f),
                _ => Pow(x, f),
            };

        // The first is as deep as a formula that is simplified, and the second as any formula.
        foreach (var formula in new[] { Repeat(299, Deepen), Repeat(Operation.GreatestDepth - 1, Deepen) })
        {
            Assert.Null(OnSmallStack(formula.ToReport));
            Assert.Null(OnSmallStack(formula.Simplify));
            Assert.Null(OnSmallStack(() => new Map { [x] = formula }.Simulate([1], 1)));
            Func<object>[] deepening = [() => formula.Derivative(x), () => formula.Substitute(x, formula)];
            foreach (var refusal in deepening.Select(OnSmallStack).OfType<Exception>())
            {
                Assert.Contains("nested", Assert.IsType<ArgumentException>(refusal).Message);
            }
        }
    }

    [Fact]
    public void A_quadratic_map_composed_forty_times_is_simplified()
    {
        // From 0 the orbit of x² − 1 has period 2.
        var simplified = Repeat(40, f => Pow(f, 2) - 1).Simplify();

        Assert.Equal(0, simplified.Evaluate(x, 0));
    }

    [Fact]
    public void A_square_squared_forty_times_is_simplified()
    {
        var simplified = Repeat(40, f => Pow(f, 2)).Simplify();

        Assert.Equal(1, simplified.Evaluate(x, -1));
        Assert.Equal(0, simplified.Evaluate(x, 0.5));
    }

    [Fact]
    public void Algebra_stops_and_can_be_done_again()
    {
        var f = x * (1 - x);
        var map = new Map { [x] = f };

        StopAlready.AssertStops(() => f.Derivative(x));
        StopAlready.AssertStops(() => f.Substitute(x, f));
        StopAlready.AssertStops(f.Simplify);
        StopAlready.AssertStops(f.ToTex);
        StopAlready.AssertStops(() => map.Iterated(2));
        StopAlready.AssertStops(() => map.Jacobian([0.25]));

        Assert.Equal(0.5, map.Jacobian([0.25])[0, 0]);
    }

    [Fact]
    public void The_jacobian_of_a_large_model_stops()
    {
        var species = Enumerable.Range(0, 500).Select(i => new Variable($"n{i}")).ToArray();
        var total = Build.Sum(species);
        var flow = new Flow(species.Select(n => (n, n * (1 - total))));

        Stoppable.AssertStops(() => flow.Jacobian());
    }

    private static Exception? OnSmallStack(Func<object> call)
    {
        Exception? thrown = null;
        var thread = new Thread(() => thrown = Record.Exception(call), SmallStack);
        thread.Start();
        thread.Join();
        return thrown;
    }

    private Expr Repeat(int times, Func<Expr, Expr> change) =>
        Enumerable.Range(0, times).Aggregate((Expr)x, (f, _) => change(f));
}
