using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Tests.Dynamics;

public class MapTests
{
    private static readonly Variable X = new("x"),
        Y = new("y");
    private static readonly Parameter R = new("r", 3.2);
    private static readonly Map Logistic = new() { [X] = R * X * (1 - X) };

    [Theory]
    [InlineData(1, 0.0320776)]
    [InlineData(2.5, 0.5999999)]
    [InlineData(3, 0.6218970)]
    [InlineData(3.3, 0.4796044)]
    [InlineData(3.5, 0.8353499)]
    [InlineData(3.9, 0.6387403)]
    public void The_logistic_map_reaches_its_reference_values(double r, double expected) =>
        Assert.Equal(expected, Logistic.With(R, r).Simulate([0.1], steps: 20)[X][20], 5e-8);

    [Fact]
    public void With_leaves_the_original_alone_and_shares_its_compiled_code()
    {
        var wilder = Logistic.With(R, 3.9);
        Assert.Equal((3.2, 3.9), (Logistic[R], wilder[R]));
        Assert.Same(Logistic.Structure.RightSides, wilder.Structure.RightSides);
        Assert.Equal(3.9 / 4, wilder[X].Evaluate(X, 0.5));
        Assert.Equal(3.9 / 4 - 3.9, wilder.WithEquation(X, wilder[X] - R).Evaluate([0.5])[0]);
    }

    [Fact]
    public void Symbols_made_again_still_name_the_same_things() =>
        Assert.Equal(0.5, Logistic.With(new Parameter("r", 9), 2).Simulate([0.5], 1)[new Variable("x")][^1]);

    [Fact]
    public void Names_that_are_typeset_alike_are_one_symbol() =>
        Assert.Equal(
            5,
            new Map { [X] = new Parameter("alpha1", 2) * X }
                .With(new Parameter("α₁", 0), 5)
                .Evaluate([1])[0]
        );

    [Fact]
    public void All_equations_read_the_old_state() =>
        Assert.Equal(
            [2.0, 1],
            new Map { [X] = Y, [Y] = X }
                .Simulate([1, 2], 1)
                .Final
        );

    [Fact]
    public void A_delay_reads_the_past_and_equals_its_first_order_system()
    {
        var fibonacci = new Map { [X] = X + X.Delayed(1) };
        Assert.Equal(
            [1.0, 1, 2, 3, 5, 8],
            fibonacci.Simulate(
                [1],
                5,
                past:
                [
                    [0],
                ]
            )[X]
        );
        Assert.Equal([1.0, 2, 3, 5, 8, 13], fibonacci.Simulate([1], 5)[X]);
        Assert.Equal([8.0, 5], fibonacci.WithoutDelays().Simulate([1, 0], 5).Final);
    }

    [Fact]
    public void The_step_can_switch_a_term_on()
    {
        var hive = new Map { [Y] = 0.975 * Y + If(Step >= 20, 2000, 0) };
        Assert.Equal(7876.205, hive.Simulate([10_000], 21)[Y][21], 5e-4);
        Assert.Equal(35417.310, hive.Iterated(4).Simulate([10_000], 10)[Y][10], 5e-4);
    }

    [Fact]
    public void An_overflow_stops_the_run_says_when_and_keeps_the_rest()
    {
        // 2 squared nine times is 2⁵¹², and once more is past the largest double.
        var run = new Map { [X] = X * X }.Simulate([2], 1000);
        Assert.Equal((Ending.Overflowed, 10, Math.Pow(2, 512)), (run.Ending, run.Count, run[X][^1]));
        Assert.Contains(
            "overflowed at step 10",
            Assert.Throws<ArgumentOutOfRangeException>(() => run[X][20]).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Events_peaks_and_formulas_are_read_from_a_run()
    {
        var doubling = new Map { [X] = 2 * X };
        Assert.Equal(7, doubling.Simulate([1], 50, stopWhen: X > 100).EndTime);
        var run = doubling.Simulate([1], 3);
        Assert.Equal([2.0], run.TimesWhen(X > 3));
        Assert.Equal((3, 8), run.Peak(X));
        Assert.Equal([6.0, 11], run[X + Step][^2..]);
    }

    [Fact]
    public void Mistakes_are_named_with_their_mend()
    {
        (Action Mistake, string Words)[] mistakes =
        [
            (() => new Map { [X] = X * Y }.Simulate([1], 1), "y has no equation"),
            (() => new Map().Simulate([], 1), "no equations"),
            (() => _ = new Map { [X] = X, [new Variable("x")] = 1 }, "two equations"),
            (() => Logistic.Simulate([1, 2], 1), "1 variable (x), but you gave 2 starting values"),
            (() => Logistic.With(new Parameter("K", 1), 2), "no parameter named K. It has r"),
            (() => Logistic.With(R, double.NaN), "value of r is NaN"),
            (() => Logistic.Simulate([double.PositiveInfinity], 1), "starting value of x is infinity"),
            (() => Logistic.Simulate([0.1], int.MaxValue), "from 0 to 10 000 000"),
            (() => _ = Logistic.Simulate([0.1], 1)[Y], "no variable named y"),
            (() => new Map { [X] = R * X + new Parameter("r", 1) }.Simulate([1], 1), "more than one value"),
            (() => new Map { [X] = X * new Parameter("x", 1) }.Simulate([1], 1), "both a variable and a parameter"),
            (() => new Map { [X] = X.Delayed(0.5) }.Simulate([1], 1), "whole steps"),
            (() => new Map { [X] = Log(X) }.Simulate([0.5], 5), "NaN (not a number) at step 2"),
            (() => X.In(1, 0), "smaller number first"),
        ];
        Assert.All(mistakes, known =>
            Assert.Contains(
                known.Words,
                Assert.ThrowsAny<SystemException>(known.Mistake).Message,
                StringComparison.Ordinal
            )
        );
    }
}
