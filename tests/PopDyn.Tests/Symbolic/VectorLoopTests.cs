using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;
using static PopDyn.Symbolic.Compiling.VectorLoop;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Tests.Symbolic;

public class VectorLoopTests
{
    private static readonly Variable X = new("x"),
        Y = new("y"),
        Z = new("z");

    public static TheoryData<int> Widths => [1, 2, 4, 8];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Every_operation_agrees_with_the_scalar_compiler(int width)
    {
        Expr[] formulas =
        [
            X + Y,
            X - Y,
            X * Y,
            X / Y,
            -X,
            Pow(X, 3),
            Pow(X, Y),
            Log(X),
            Sqrt(X),
            Sin(X),
            Cos(X),
            Tanh(X),
            Abs(X),
            Min(X, Y),
            Max(X, Y),
            If(X < Y, X, 2),
            If(X <= Y & Y < 1, 3, Y),
            If(X > 0 | !(Y >= 0), Y, X),
            7,
        ];
        double[] values = [0, 1, -1.5, 0.3, 1e300, double.PositiveInfinity, double.NegativeInfinity, double.NaN];
        var block = new double[(2 + formulas.Length) * Lanes];
        for (var lane = 0; lane < Lanes; lane++)
        {
            (block[lane], block[Lanes + lane]) = (values[lane / 8], values[lane % 8]);
        }

        var tape = new Tape(formulas, [X, Y]);
        new VectorLoop(tape, [.. Enumerable.Range(2, formulas.Length)], width).Run(block, Lanes, steps: 1);

        var (scalar, expected) = (ScalarCompiler.Compile(tape), new double[formulas.Length]);
        for (var lane = 0; lane < Lanes; lane++)
        {
            scalar([block[lane], block[Lanes + lane]], expected);
            Assert.Equal(expected, formulas.Select((_, i) => block[(2 + i) * Lanes + lane]));
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Exp_is_right_to_the_last_bit_or_the_one_beside_it(int width)
    {
        var (loop, random) = (new VectorLoop(new([Exp(X)], [X]), [0], width), new Random(1));
        double[] edges =
        [
            0,
            1e-300,
            709.78,
            709.79,
            1e300,
            -708.4,
            -740,
            -745.1,
            -745.2,
            -1e300,
            double.PositiveInfinity,
            double.NegativeInfinity,
            double.NaN,
        ];
        for (var trial = 0; trial < 200; trial++)
        {
            double[] inputs =
            [
                .. edges,
                .. Enumerable
                    .Range(0, Lanes - edges.Length)
                    .Select(_ => (random.NextDouble() - 0.5) * (trial % 2 == 0 ? 4 : 1400)),
            ];
            double[] block = [.. inputs];
            loop.Run(block, Lanes, steps: 1);
            Assert.Equal(1, block[0]);
            Assert.All(inputs.Select(Math.Exp).Zip(block), pair =>
                Assert.True(
                    pair.First.Equals(pair.Second)
                        || (
                            double.IsFinite(pair.First)
                            && (
                                Math.BitIncrement(pair.First) == pair.Second
                                || Math.BitDecrement(pair.First) == pair.Second
                            )
                        ),
                    $"{pair}"
                )
            );
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Rows_are_replaced_together_and_recorded(int width)
    {
        double[] block = [.. Enumerable.Repeat(1.0, 2 * Lanes)],
            record = new double[6 * Lanes];
        new VectorLoop(new([X + Y, X], [X, Y]), [0, 1], width, recorded: 0..1).Run(block, Lanes, 6, record);
        Assert.Equal([2.0, 3, 5, 8, 13, 21], record.Chunk(Lanes).Select(row => row[^1]));
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_rescaled_product_never_overflows(int width)
    {
        double[] block =
        [
            .. Enumerable.Repeat(1.0, Lanes),
            .. new double[Lanes],
            .. Enumerable.Range(0, Lanes).Select(lane => lane * 0.25),
        ];
        new VectorLoop(new([X * Z, Y], [X, Y, Z]), [0, 1], width, rescaled: 0..1).Run(block, Lanes, 5000);
        Assert.Equal(0, block[0]);
        Assert.All(Enumerable.Range(1, Lanes - 1), lane =>
            Assert.Equal(5000 * Math.Log2(lane * 0.25), Math.Log2(block[lane]) + block[Lanes + lane], 1e-8)
        );
    }

    [Fact]
    public void A_short_block_or_record_is_refused()
    {
        var loop = new VectorLoop(new([X + Y], [X, Y]), [0], 2, recorded: 0..1);
        Assert.Throws<ArgumentException>(() => loop.Run(new double[Lanes], Lanes, 1));
        Assert.Throws<ArgumentException>(() => loop.Run(new double[2 * Lanes], Lanes, 2, new double[Lanes]));
    }
}
