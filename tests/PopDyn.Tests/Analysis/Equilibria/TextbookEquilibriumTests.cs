using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Analysis.Stability;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Analysis.Equilibria.EquilibriumChecks;

namespace PopDyn.Tests.Analysis.Equilibria;

public class TextbookEquilibriumTests
{
    [Fact]
    public void The_spruce_budworm_has_a_refuge_and_an_outbreak()
    {
        var found = Proven(FlowOf(0.5 * X * (1 - X / 10) - X * X / (1 + X * X)), 0, 20, count: 4);
        Close([0, 4 - Math.Sqrt(11), 2, 4 + Math.Sqrt(11)], found.Select(point => point[X]), 1e-13);
        Verdicts(found, Unstable, Stable, Unstable, Stable);
    }

    [Fact]
    public void Lorenz_has_its_pitchfork_and_its_Hopf_point()
    {
        static Flow Lorenz(double rho) => FlowOf(10 * (Y - X), X * (rho - Z) - Y, X * Y - 8.0 / 3 * Z);
        var found = Proven(Lorenz(28), -50, 50, count: 3);
        Close([Math.Sqrt(72), Math.Sqrt(72), 27], found[2].State, 1e-14);
        Assert.Equal(EquilibriumType.SaddleFocus, found[2].Type);
        Verdicts(
            new[] { -1e-9, 0, 1e-9 }.Select(shift => Search(Lorenz(470.0 / 19 + shift), -50, 50)[2]),
            Stable,
            Undecided,
            Unstable
        );
        Assert.Equal([0, 0, 0], Assert.Single(Search(Lorenz(1), -50, 50)).State);
    }

    [Fact]
    public void Enrichment_unsettles_Rosenzweig_MacArthur()
    {
        static Equilibrium At(double k) =>
            Proven(FlowOf(X * (1 - X / k) - X * Y / (1 + X), Y * (X / (1 + X) - 0.5)), 0, 10, count: 3)[1];
        Verdicts([At(2.999), At(3), At(3.001)], Stable, Undecided, Unstable);
    }

    [Fact]
    public void SEIR_with_births_in_a_population_of_a_billion()
    {
        var r = new Variable("R");
        var (mu, beta, sigma, gamma, n) = (4e-5, 0.5, 0.2, 0.1, 1e9);
        var seir = FlowOf(
                mu * n - beta * X * Z / n - mu * X,
                beta * X * Z / n - (sigma + mu) * Y,
                sigma * Y - (gamma + mu) * Z
            )
            .WithEquation(r, gamma * Z - mu * r);
        var found = Proven(seir, 0, n, count: 2);
        var r0 = beta * sigma / ((sigma + mu) * (gamma + mu));
        Close([n / r0, mu * n * (r0 - 1) / beta], [found[0][X], found[0][Z]], 1e-13);
        Assert.Equal([n, 0, 0, 0], found[1].State);
        Verdicts(found, Stable, Unstable);
    }

    [Fact]
    public void A_chemostat_mixes_millionths_with_billions()
    {
        var found = Proven(
            FlowOf(0.1 * (1e-3 - X) - 1e-12 * X * Y / (1e-6 + X), Y * (X / (1e-6 + X) - 0.1)),
            0,
            1e10,
            count: 2
        );
        Close([1.0, 1], [found[0][X] / (1e-6 / 9), found[0][Y] / (1e12 * (1e-3 - 1e-6 / 9))], 1e-13);
        Verdicts(found, Stable, Unstable);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.5)]
    [InlineData(2.5)]
    public void The_theta_logistic_has_slope_r_at_the_edge(double theta)
    {
        var found = Proven(FlowOf(0.7 * X * (1 - Pow(X / 10, new Parameter("theta", theta)))), 0, 30, count: 2);
        Close([0.7, -0.7 * theta], found.Select(point => point.Eigenvalues[0]), 1e-12);
    }

    [Fact]
    public void Gompertz_is_undefined_at_zero_and_says_so()
    {
        var gompertz = FlowOf(0.7 * X * Log(10 / X));
        var found = Search(gompertz, 0, 30);
        Assert.Equal(10, Assert.Single(found)[X]);
        Assert.Contains("undefined, or have no slope, near x = 0", Assert.Single(found.Cautions));
        Proven(gompertz, 1e-9, 30, count: 1);
    }

    [Fact]
    public void A_square_root_has_an_infinite_slope_at_extinction()
    {
        var found = Proven(FlowOf(2 * Sqrt(X) - X), 0, 30, count: 2);
        Assert.Equal((double.PositiveInfinity, 4), (found[0].Eigenvalues[0].Real, found[1][X]));
        Verdicts(found, Unstable, Stable);
    }

    [Fact]
    public void A_Hill_function_gives_the_same_switch_however_it_is_written()
    {
        foreach (var hill in new[] { X * X / (1 + X * X), 1 / (1 + Pow(1 / X, 2)) })
        {
            var found = Search(FlowOf(2.5 * hill - X), 0, 10);
            Close([0, 0.5, 2], found.Select(point => point[X]));
            Verdicts(found, Stable, Unstable, Stable);
        }
    }

    [Fact]
    public void Ratio_dependence_lists_nothing_at_the_undefined_origin() =>
        Assert.Equal(
            [1, 0],
            Assert.Single(Search(FlowOf(X * (1 - X) - 2 * X * Y / (X + Y), -0.5 * Y + X * Y / (X + Y)), 0, 2)).State
        );

    [Fact]
    public void The_toggle_switch_splits_in_three()
    {
        static Flow Toggle(double a) => FlowOf(a / (1 + Y * Y) - X, a / (1 + X * X) - Y);
        Verdicts(Proven(Toggle(3), 0, 5, count: 3), Stable, Unstable, Stable);
        Assert.Equal([1, 1], Assert.Single(Search(Toggle(2), 0, 5)).State);
    }

    [Theory]
    [InlineData(1.1, Stable)]
    [InlineData(1.2, Undecided)]
    [InlineData(1.3, Unstable)]
    public void May_Leonard_is_borderline_when_the_coefficients_sum_to_two(double b, Stability stability)
    {
        var found = Proven(
            FlowOf(X * (1 - X - 0.8 * Y - b * Z), Y * (1 - b * X - Y - 0.8 * Z), Z * (1 - 0.8 * X - b * Y - Z)),
            0,
            2,
            count: 5
        );
        Close([1 / (1.8 + b)], [found[3][Z]]);
        Assert.Equal(stability, found[3].Stability);
    }

    [Fact]
    public void Hassell_tent_and_Henon_have_their_closed_forms()
    {
        Close(
            [(Math.Pow(5, 1 / 2.5) - 1) / 0.01],
            Proven(MapOf(5 * X / Pow(1 + 0.01 * X, 2.5)), 0, 1000, count: 2)[1].State,
            1e-13
        );
        Close([0, 1.9 / 2.9], Proven(MapOf(1.9 * Min(X, 1 - X)), 0, 1, count: 2).Select(point => point[X]), 1e-14);
        Close(
            [(-0.7 + Math.Sqrt(6.09)) / 2.8],
            [Proven(MapOf(1 - 1.4 * X * X + Y, 0.3 * X), -2, 2, count: 2)[1][X]],
            1e-14
        );
    }

    [Fact]
    public void Flour_beetles_settle_where_a_simulation_does()
    {
        var beetles = MapOf(6.598 * Z * Exp(-0.01209 * X - 0.01155 * Z), 0.7945 * X, Y * Exp(-0.0047 * Z) + 0.04 * Z);
        Close(beetles.Simulate([50, 50, 50], 1000).Final, Proven(beetles, 0, 500, count: 2)[1].State, 1e-12);
    }
}
