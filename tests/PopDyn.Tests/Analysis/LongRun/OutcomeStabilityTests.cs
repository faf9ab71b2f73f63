using PopDyn.Analysis;
using PopDyn.Dynamics;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Analysis.LongRun.Textbook;

namespace PopDyn.Tests.Analysis.LongRun;

/// <summary>Neither rounding nor a choice of units decides what an outcome says of stability.</summary>
public class OutcomeStabilityTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(49 * (1.0 / 49), false)]
    [InlineData(0.99, true)]
    public void A_dormant_species_dies_out_only_if_it_surely_dwindles(double survival, bool diesOut)
    {
        var map = new Map { [X] = 3.9 * X * (1 - X), [Y] = If(Y > 0.5, 1e-13 * Y, survival * Y) };

        Assert.Equal(diesOut, map.Outcome([0.3, 1], steps: 10_000).DiedOut.Contains(Y));
    }

    [Theory]
    [InlineData(1, "sits on an unstable fixed point")]
    [InlineData(1.0000000000000002, "sits on an unstable fixed point")]
    [InlineData(1.5, "any survivor may multiply")]
    public void Survivors_are_said_to_multiply_only_if_they_surely_do(double growth, string reason)
    {
        // x sits on 3/4, whose multiplier is −2, and y is sent to exactly 0.
        var map = new Map { [X] = 4 * X * (1 - X), [Y] = growth * Y * (1 - Y) };

        Assert.Contains(reason, map.Outcome([0.75, 1]).Reason);
    }

    [Fact]
    public void A_flows_leading_eigenvalue_does_not_depend_on_the_units()
    {
        static string Reason(double unit)
        {
            var predators = Y / unit;
            var parasites = Z * unit;
            var flow = new Flow
            {
                [X] = X * (1 - X / 2) - X * predators / (1 + X),
                [Y] = Y * (X / (1 + X) - 0.4 - 0.1 * parasites / (1 + parasites)),
                [Z] = (predators - parasites) / unit,
            };
            return flow.Outcome([1, unit, 1 / unit]).Reason;
        }

        Assert.Contains("largest real part", Reason(1));
        Assert.Equal(Reason(1), Reason(1e8));
    }
}
