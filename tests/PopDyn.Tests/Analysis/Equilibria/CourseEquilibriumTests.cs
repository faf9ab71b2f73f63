using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Analysis.Stability;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Analysis.Equilibria.EquilibriumChecks;

namespace PopDyn.Tests.Analysis.Equilibria;

public class CourseEquilibriumTests
{
    [Theory]
    [InlineData(2.5, Stable, EquilibriumType.Oscillating)]
    [InlineData(1.5, Stable, EquilibriumType.Monotone)]
    [InlineData(3, Stable, EquilibriumType.Oscillating)]
    [InlineData(3 + 1e-7, Unstable, EquilibriumType.Oscillating)]
    [InlineData(3.9, Unstable, EquilibriumType.Oscillating)]
    public void The_logistic_map_has_multipliers_r_and_two_minus_r(double r, Stability stability, EquilibriumType type)
    {
        var found = Proven(Logistic(r), 0, 1, count: 2);
        Assert.Equal(0, found[0][X]);
        Close([1 - 1 / r], found[1].State, 1e-14);
        Close([r, 2 - r], found.Select(point => point.Eigenvalues[0]), 1e-14);
        Assert.Equal((stability, type), (found[1].Stability, found[1].Type));
    }

    [Fact]
    public void Fold_pitchfork_and_transcritical_points_are_listed_once()
    {
        Verdicts(Search(Logistic(1), -1, 1), SemiStable);
        Verdicts(Search(MapOf(X - X * X), -1, 1), SemiStable);
        Verdicts(Search(MapOf(X - X * X * X), -1, 1), Stable);
        Verdicts(Proven(MapOf(X + 0.25 * X - X * X * X), -1, 1, count: 3), Stable, Unstable, Stable);
    }

    [Theory]
    [InlineData(0.2, Stable, false)]
    [InlineData(0.5, Stable, true)]
    [InlineData(1, Undecided, true)]
    [InlineData(1.1, Unstable, true)]
    public void Ricker_with_a_delay_has_the_roots_of_its_quadratic(double r, Stability stability, bool oscillates)
    {
        var found = Proven(MapOf(X * Exp(r * (1 - X.Delayed(1)))), 0, 3, count: 2)[1];
        Assert.Equal((1, stability, oscillates), (Assert.Single(found.State), found.Stability, found.Oscillates));
        Close([0.0, 0], found.Eigenvalues.Select(root => (root * root - root + r).Magnitude), 1e-14);
    }

    [Fact]
    public void Beverton_Holt_never_oscillates() =>
        Assert.All(Proven(MapOf(40 * X / (1 + X)), 0, 100, count: 2), point => Assert.False(point.Oscillates));

    [Fact]
    public void Sterile_insects_set_a_threshold_until_the_fold()
    {
        static Map Insects(double r) => MapOf(r * X * X / ((r - 1) * X * X / 2 + X + 1));
        var found = Proven(Insects(5), 0, 5, count: 3);
        Close([0, 0.2928932, 1.7071068], found.Select(point => point[X]));
        Close([0, 1.5656854, 0.4343146], found.Select(point => point.Eigenvalues[0]));
        Verdicts(found, Stable, Unstable, Stable);
        Verdicts(Search(Insects(3), 0, 5), Stable, SemiStable);
        Proven(Insects(2), 0, 5, count: 1);
    }

    [Fact]
    public void The_phase_lines_of_the_Allee_effect_and_of_harvests()
    {
        Verdicts(Proven(FlowOf(0.5 / 100 * X * (X - 20) * (100 - X)), 0, 100, count: 3), Stable, Unstable, Stable);
        Close([100 * (1 - 0.2 / 0.5)], Proven(FlowOf(0.5 * X * (1 - X / 100) - 0.2 * X), 0, 100, count: 2)[1].State);
        var fold = Assert.Single(Search(FlowOf(0.3 * X * (1 - X / 7) - 0.3 * 7 / 4), 0, 10));
        Assert.Equal((3.5, SemiStable), (fold[X], fold.Stability));
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(3.0)]
    public void The_trapezoid_step_is_stable_for_every_step_size(double a)
    {
        var step = MapOf((a / 2 - 1 + Sqrt(Math.Pow(1 - a / 2, 2) + 2 * a * (X + a / 2 * X * (1 - X)))) / a);
        Close([(2 - a) / (2 + a)], Assert.Single(Proven(step, 0.5, 1.5, count: 1)).Eigenvalues);
    }

    [Fact]
    public void Lotka_Volterra_has_a_centre_that_eigenvalues_cannot_decide()
    {
        var found = Proven(FlowOf(1.1 * X - 0.4 * X * Y, -0.4 * Y + 0.1 * X * Y), 0, 10, count: 2);
        Assert.Equal([4, 2.75], found[1].State);
        Assert.Equal(
            (EquilibriumType.Saddle, EquilibriumType.Centre, Undecided),
            (found[0].Type, found[1].Type, found[1].Stability)
        );
        Close(Pair(0, Math.Tau / 9.4722583), found[1].Eigenvalues);
        Assert.Contains("centre or focus", found.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Logistic_prey_give_a_node_and_then_a_focus()
    {
        static EquilibriumSet At(double k) =>
            Search(FlowOf(1.1 * X * (1 - X / k) - 0.4 * X * Y, -0.4 * Y + 0.1 * X * Y), 0, 30);
        Close([4, 0.55, 4, 2.2], [.. At(5)[1].State, .. At(20)[1].State]);
        Close([-0.1150385, -0.7649615], At(5)[1].Eigenvalues);
        Close(Pair(-0.11, 0.5830094), At(20)[1].Eigenvalues);
        Assert.Equal((EquilibriumType.Node, EquilibriumType.Focus), (At(5.872982)[1].Type, At(5.872984)[1].Type));
        Verdicts(At(3), Unstable, Stable);
    }

    [Fact]
    public void Holling_Tanner_loses_stability_at_its_Hopf_point()
    {
        static Equilibrium At(double s) =>
            Proven(FlowOf(X * (1 - X / 10) - X * Y / (1 + X), s * Y * (1 - Y / X)), 0.1, 10, count: 1)[0];
        Close([2.7015621, 2.7015621], At(0.4).State);
        Close(Pair(-0.0687421, 0.4268556), At(0.4).Eigenvalues);
        Verdicts([At(0.2625156), At(0.2625158)], Unstable, Stable);
    }

    [Fact]
    public void Discrete_predators_and_Nicholson_Bailey_are_unstable()
    {
        var simple = Proven(MapOf(1.5 * X - 0.1 * X * Y, 0.8 * Y + 0.05 * X * Y), 0, 50, count: 2)[1];
        Close([4.0, 5], simple.State);
        Close(Pair(1, Math.Sqrt(0.5 * 0.2)), simple.Eigenvalues);
        static Equilibrium Hosts(double r) =>
            Proven(MapOf(r * X * Exp(-0.1 * Y), X * (1 - Exp(-0.1 * Y))), 0, 100, count: 2)[1];
        Close(
            [10.4841198, 0.9531018, 1.0239199, 1.1774100],
            [.. Hosts(1.1).State, Hosts(1.1).Eigenvalues[0].Magnitude, Hosts(2).Eigenvalues[0].Magnitude]
        );
        Verdicts([simple, Hosts(1.1), Hosts(2)], Unstable, Unstable, Unstable);
    }

    [Fact]
    public void A_host_capacity_can_steady_the_parasitoid()
    {
        static Equilibrium At(double r, double k) =>
            Proven(MapOf(X * Exp(r * (1 - X / k) - 0.2 * Y), X * (1 - Exp(-0.2 * Y))), 0, 50, count: 3)[1];
        var (calm, circling) = (At(0.5, 14.468610), At(2, 21.465191));
        Close(
            [5.787444, 1.5, 0.9929708, 8.586077, 6],
            [.. calm.State, calm.Eigenvalues[0].Magnitude, .. circling.State],
            2e-7
        );
        Verdicts([calm, circling], Stable, Unstable);
    }

    [Fact]
    public void Competing_maps()
    {
        static EquilibriumSet Of(double r1, double r2, double a1, double a2) =>
            Proven(MapOf(r1 * X * (1 - X - a1 * Y), r2 * Y * (1 - Y - a2 * X)), 0, 1, count: 4);
        static Equilibrium Shared(EquilibriumSet found) => Assert.Single(found, point => point[X] > 0 && point[Y] > 0);
        var (saddle, node) = (Shared(Of(1.2, 1.2, 2.5, 2.5)), Shared(Of(2, 1.5, 0.4, 0.3)));
        Close(
            [0.047619, 0.047619, 0.4166667, 0.2083333, 0.0909091, 0.1666667],
            [.. saddle.State, .. node.State, .. Shared(Of(1.1, 1.2, 0, 0)).State]
        );
        Close([1.0857143, 0.8, 0.7418322, 0.1123345], [.. saddle.Eigenvalues, .. node.Eigenvalues]);
        Assert.Equal((EquilibriumType.Saddle, EquilibriumType.Node), (saddle.Type, node.Type));
        var unlimited = Proven(MapOf(2 * X * (1 - Y), 4 * Y * (1 - X)), 0, 1, count: 2)[1];
        Assert.Equal((0.75, 0.5, Unstable), (unlimited[X], unlimited[Y], unlimited.Stability));
    }

    [Fact]
    public void Competing_flows()
    {
        static EquilibriumSet Of(double a1, double a2) =>
            Proven(FlowOf(X * (1 - X - a1 * Y), Y * (1 - Y - a2 * X)), 0, 1, count: 4);
        Close([0.7142857, 0.5714286, 0.625, 0.25], [.. Of(0.5, 0.6)[2].State, .. Of(1.5, 1.2)[2].State]);
        Close([-0.2857143, -1, 0.125, -1], [.. Of(0.5, 0.6)[2].Eigenvalues, .. Of(1.5, 1.2)[2].Eigenvalues]);
        Verdicts(Of(1.5, 1.2), Unstable, Stable, Unstable, Stable);
    }

    [Fact]
    public void Mutualists_share_an_equilibrium_only_if_the_benefits_are_small()
    {
        static Map Of(double a1, double a2) => MapOf(X + 0.4 * X * (1 - X + a1 * Y), Y + 0.6 * Y * (1 - Y + a2 * X));
        var shared = Proven(Of(0.2, 0.4), 0, 5, count: 4)[3];
        Close([1.3043478, 1.5217391], shared.State);
        Close([0.5589950, 0.0062223], shared.Eigenvalues);
        Proven(Of(1.1, 1.2), 0, 1000, count: 3);
        Proven(Of(2, 0.5), 0, 1000, count: 3);
    }

    [Fact]
    public void Two_strategies_coexist()
    {
        var (a, b) = (1.1 * X + (1 - X), 1.2 * X + 0.7 * (1 - X));
        var found = Proven(MapOf(X * a / (X * a + (1 - X) * b)), 0, 1, count: 3);
        Assert.Equal([0, 0.75, 1], found.Select(point => point[X]));
        Close([1.4285714, 0.9302326, 1.0909091], found.Select(point => point.Eigenvalues[0]));
    }

    [Theory]
    [InlineData(4, 2695.5086)]
    [InlineData(7, 1657.4803)]
    [InlineData(9, 1352.2629)]
    [InlineData(10, null)]
    public void Cicadas_have_a_balanced_state_only_if_life_is_short(int life, double? balanced)
    {
        var survival = Math.Pow(0.95, life);
        var taken = 0.95 * Y + 0.042 * survival * X.Delayed(life);
        var room = Enumerable
            .Range(1, life - 1)
            .Aggregate((Expr)10_000, (left, age) => left - Math.Pow(0.95, age) * (age == 1 ? X : X.Delayed(age - 1)));
        var found = Search(
            MapOf(Min(10 * Max(survival * X.Delayed(life - 1) - taken, 0), Max(room, 0)), taken),
            0,
            10_000
        );
        Close(balanced is { } level ? [0, level] : [0.0], found.Select(point => point[X]));
    }

    [Fact]
    public void Everyone_catches_an_infection_without_recovery() =>
        Verdicts(Proven(MapOf((1 + 0.5 - 0.5 * X) * X), 0, 1, count: 2), Unstable, Stable);
}
