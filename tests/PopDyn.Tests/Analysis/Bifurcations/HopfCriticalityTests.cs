using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Symbolic;

namespace PopDyn.Tests.Analysis.Bifurcations;

public class HopfCriticalityTests
{
    private static readonly Variable X = new("x"),
        Y = new("y"),
        Z = new("z");
    private static readonly Parameter R = new("r", 1);

    [Theory]
    [InlineData(-1, true)]
    [InlineData(-5e-10, true)]
    [InlineData(1, null)]
    public void A_Hopf_point_is_classed_whenever_its_other_eigenvalues_are_stable(double third, bool? isSupercritical)
    {
        // The normal form of a supercritical point, beside a variable of its own.
        var flow = new Flow
        {
            [X] = R * X - Y - X * (X * X + Y * Y),
            [Y] = X + R * Y - Y * (X * X + Y * Y),
            [Z] = third * Z,
        };

        var hopf = Assert.Single(flow.Bifurcations(R.In(-1, 1), X.In(-1, 1), Y.In(-1, 1), Z.In(-1, 1)));

        Assert.Equal(BifurcationKind.Hopf, hopf.Kind);
        Assert.Equal(isSupercritical, hopf.IsSupercritical);
    }
}
