using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Tests.Analysis.LongRun;

public class HumpBoundsTests
{
    private static readonly Variable X = new("x");

    [Theory]
    [InlineData(3, 10, 0.0305721, 2.4630187, 32.7)]
    [InlineData(4, 1e6, 5.187565e-7, 5.0213842, 1.93e6)]
    public void Rickers_booms_and_busts_are_the_reference_ones(
        double r,
        double most,
        double lower,
        double upper,
        double capacity
    )
    {
        var bounds = new Map { [X] = X * Exp(r * (1 - X)) }.Bounds(X.In(0, most));
        Assert.True(bounds.Apply);
        Assert.Null(bounds.Threshold);
        Assert.Equal(1 / r, bounds.Hump, 1e-14);
        Assert.Equal(upper, bounds.Upper, 1e-7);
        Assert.Equal(1, bounds.Lower / lower, 2e-6);
        Assert.Equal(1, bounds.Lower * capacity, 2e-3);
    }

    [Fact]
    public void A_tent_has_its_hump_at_the_kink() =>
        Assert.Equal(
            0.375,
            new Map { [X] = 1.5 * Min(X, 1 - X) }
                .Bounds(X.In(0, 1))
                .Lower,
            1e-14
        );

    [Theory]
    [InlineData(2.5, true)]
    [InlineData(6, false)]
    public void A_bust_below_the_Allee_threshold_breaks_the_lower_bound(double r, bool apply)
    {
        var bounds = new Map { [X] = X * Exp(r * (1 - X) * (X - 0.2)) }.Bounds(X.In(0, 3));
        Assert.Equal(0.2, bounds.Threshold!.Value, 1e-12);
        Assert.Equal((apply, !apply), (bounds.Apply, bounds.Verdict.Contains("extinction")));
    }

    [Fact]
    public void Other_shapes_are_told_in_words()
    {
        var rising = new Map { [X] = 3 * X / (1 + X) }.Bounds(X.In(0, 10));
        Assert.False(rising.IsOneHumped);
        Assert.Contains("never falls", Assert.Throws<InvalidOperationException>(() => rising.Upper).Message);
        Assert.Contains(
            "turns 3 times",
            new Map { [X] = 3.8 * X * (1 - X) }
                .Iterated(2)
                .Bounds(X.In(0, 1))
                .Verdict
        );
        Assert.Contains(
            "not above",
            new Map { [X] = 1.5 * X * (1 - X) }
                .Bounds(X.In(0, 1))
                .Verdict
        );
        Assert.Contains(
            "can leave",
            new Map { [X] = 4.2 * X * (1 - X) }
                .Bounds(X.In(0, 1))
                .Verdict
        );
        Assert.True(
            new Map { [X] = 4 * X * (1 - X) }
                .Bounds(X.In(0, 1))
                .Apply
        );
    }
}
