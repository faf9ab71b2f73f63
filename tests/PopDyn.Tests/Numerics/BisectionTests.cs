using PopDyn.Numerics;

namespace PopDyn.Tests.Numerics;

public class BisectionTests
{
    [Fact]
    public void A_bracket_narrows_to_neighbouring_numbers()
    {
        Assert.Equal((Math.BitDecrement(0.3), 0.3), Bisection.Narrow(x => x >= 0.3, 0.0, 1.0));
        Assert.Equal((41L, 42L), Bisection.Narrow(n => n >= 42, 0L, long.MaxValue));
    }

    [Fact]
    public void Each_halving_halves_the_bracket() =>
        Assert.Equal((0.25, 0.375), Bisection.Narrow(x => x >= 0.3, 0.0, 1.0, halvings: 3));

    [Fact]
    public void Changes_are_found_in_both_directions()
    {
        var zeros = Bisection.Changes(x => Math.Sin(x) > 0, Bisection.Divide(1, 10, parts: 9));

        Assert.Equal([Math.PI, 2 * Math.PI, 3 * Math.PI], zeros, (a, b) => Math.Abs(a - b) < 1e-14);
    }
}
