using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Analysis.BifurcationKind;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Analysis.Bifurcations.ExpectedBifurcations;

namespace PopDyn.Tests.Analysis.Bifurcations;

public class FlowBifurcationTests
{
    private static readonly Variable X = new("x"),
        Y = new("y"),
        Z = new("z");
    private static readonly Parameter P = new("p", 1);

    [Fact]
    public void A_quota_causes_a_fold_and_effort_a_transcritical_point()
    {
        Expect(new Flow { [X] = 0.8 * X * (1 - X / 500) - P }.Bifurcations(P.In(0, 150), X.In(0, 500)), (Fold, 100));
        Expect(
            new Flow { [X] = 0.8 * X * (1 - X / 500) - P * X }.Bifurcations(P.In(0, 2), X.In(0, 500)),
            (Transcritical, 0.8)
        );
    }

    [Fact]
    public void Predators_invade_at_c_over_d_and_a_node_turning_focus_is_no_bifurcation() =>
        Expect(
            new Flow { [X] = 1.1 * X * (1 - X / P) - 0.4 * X * Y, [Y] = -0.4 * Y + 0.1 * X * Y }.Bifurcations(
                P.In(1, 20),
                X.In(0, 25),
                Y.In(0, 5)
            ),
            (Transcritical, 4)
        );

    [Fact]
    public void Holling_and_Tanners_model_has_a_Hopf_point() =>
        Expect(
            new Flow { [X] = X * (1 - X / 10) - X * Y / (1 + X), [Y] = P * Y * (1 - Y / X) }.Bifurcations(
                P.In(0.05, 0.5),
                X.In(0, 12),
                Y.In(0, 12)
            ),
            1e-7,
            (Hopf, 0.2625157)
        );

    [Theory]
    [InlineData(12)]
    [InlineData(5000)]
    public void The_spruce_budworm_has_two_folds_however_generous_the_range(double most)
    {
        // The folds lie on K = 2x³/(x² − 1), r = 2x³/(1 + x²)².
        var folds = MathNet.Numerics.RootFinding.Cubic.RealRoots(5, 0, -5);
        var expected = new[] { folds.Item1, folds.Item2, folds.Item3 }
            .Where(x => x > 1)
            .Select(x => (Fold, 2 * x * x * x / Pow(1 + x * x, 2)))
            .Order()
            .ToArray();
        Expect(
            new Flow { [X] = P * X * (1 - X / 10) - X * X / (1 + X * X) }.Bifurcations(P.In(0.1, 1), X.In(0, most)),
            expected
        );
    }

    [Fact]
    public void Lorenzs_equations_have_a_pitchfork_and_a_Hopf_point_on_each_wing()
    {
        var lorenz = new Flow
        {
            [X] = 10 * (Y - X),
            [Y] = X * (P - Z) - Y,
            [Z] = X * Y - 8.0 / 3 * Z,
        };
        var found = Expect(
            lorenz.Bifurcations(P.In(0, 30), X.In(-20, 20), Y.In(-20, 20), Z.In(0, 40)),
            (Pitchfork, 1),
            (Hopf, 470.0 / 19),
            (Hopf, 470.0 / 19)
        );
        Assert.Equal(Sqrt(8.0 / 3 * (10 + 470.0 / 19)), found[1].Frequency!.Value, 1e-8);
        Assert.False(found[1].IsSupercritical);
        Assert.Equal(6, found.Branches.Count);
    }

    [Fact]
    public void Enrichment_lets_predators_in_and_then_destabilises_them()
    {
        var model = new Flow { [X] = X * (1 - X / P) - X * Y / (1 + X), [Y] = Y * (X / (1 + X) - 0.5) };
        Assert.True(
            Expect(model.Bifurcations(P.In(0.2, 6), X.In(0, 10), Y.In(0, 10)), (Transcritical, 1), (Hopf, 3))[
                1
            ].IsSupercritical
        );
    }

    [Fact]
    public void The_Brusselator_and_van_der_Pols_oscillator_have_Hopf_points()
    {
        var brusselator = new Flow { [X] = 2 - (P + 1) * X + X * X * Y, [Y] = P * X - X * X * Y };
        Assert.Equal(
            2,
            Expect(brusselator.Bifurcations(P.In(0, 8), X.In(0, 5), Y.In(0, 10)), (Hopf, 5))[0].Frequency!.Value,
            1e-9
        );
        var vanDerPol = new Flow { [X] = Y, [Y] = P * (1 - X * X) * Y - X };
        Assert.Null(
            Expect(vanDerPol.Bifurcations(P.In(-3, 2), X.In(-3, 3), Y.In(-3, 3)), (Hopf, 0))[0].IsSupercritical
        );
    }

    [Fact]
    public void An_epidemic_with_births_has_its_threshold_among_very_different_scales()
    {
        const double N = 5e7,
            Mu = 1 / (70.0 * 365),
            Sigma = 1 / 8.0,
            Gamma = 1 / 5.0;
        var w = new Variable("w");
        var seir = new Flow
        {
            [X] = Mu * N - P * X * Z / N - Mu * X,
            [Y] = P * X * Z / N - (Sigma + Mu) * Y,
            [Z] = Sigma * Y - (Gamma + Mu) * Z,
            [w] = Gamma * Z - Mu * w,
        };
        var found = Expect(
            seir.Bifurcations(P.In(0.01, 4), X.In(0, N), Y.In(0, N), Z.In(0, N), w.In(0, N)),
            (Transcritical, (Sigma + Mu) * (Gamma + Mu) / Sigma)
        );
        Assert.Equal(
            [Stability.Stable, Stability.Stable, Stability.Unstable],
            found.Branches.Select(branch => branch.Stability).Order()
        );
    }

    [Fact]
    public void A_subcritical_pitchfork_turns_back_in_two_folds() =>
        Expect(
            new Flow { [X] = P * X + Pow(X, 3) - Pow(X, 5) }.Bifurcations(P.In(-1, 1), X.In(-2, 2)),
            (Fold, -0.25),
            (Fold, -0.25),
            (Pitchfork, 0)
        );

    [Fact]
    public void A_pitchfork_is_named_when_half_of_it_is_outside_the_box() =>
        Expect(new Flow { [X] = P * X - Pow(X, 3) }.Bifurcations(P.In(-1, 1), X.In(0, 2)), (Pitchfork, 0));

    [Theory]
    [InlineData(1)]
    [InlineData(0.01)]
    public void A_closed_branch_is_followed_once(double radius)
    {
        var isola = new Flow { [X] = radius * radius - Pow(X - 2, 2) - Pow(P - 3, 2) };
        Assert.Equal(
            2,
            Expect(isola.Bifurcations(P.In(0, 10), X.In(0, 5)), (Fold, 3 - radius), (Fold, 3 + radius)).Branches.Count
        );
    }

    [Fact]
    public void Branches_that_nearly_cross_are_not_joined()
    {
        Expect(new Flow { [X] = 1e-8 + P * X - X * X }.Bifurcations(P.In(-1, 1), X.In(-1, 1)));
        Expect(
            new Flow { [X] = -1e-8 + P * X - X * X }.Bifurcations(P.In(-1, 1), X.In(-1, 1)),
            (Fold, -2e-4),
            (Fold, 2e-4)
        );
    }

    [Fact]
    public void Two_Hopf_points_close_together_are_both_found() =>
        Expect(
            new Flow { [X] = (1e-6 - Pow(P - 2, 2)) * X - Y, [Y] = X }.Bifurcations(
                P.In(1, 3),
                X.In(-1, 1),
                Y.In(-1, 1)
            ),
            (Hopf, 1.999),
            (Hopf, 2.001)
        );

    [Theory]
    [InlineData(-0.34, true)]
    [InlineData(-0.33, false)]
    [InlineData(-1.0 / 3, null)]
    public void A_Hopf_point_is_supercritical_when_Guckenheimer_and_Holmess_coefficient_is_negative(
        double cubic,
        bool? expected
    )
    {
        // 16a = f_xxx + f_xy·f_xx = 6·cubic + 2.
        var flow = new Flow { [X] = P * X - Y + X * X + X * Y + cubic * Pow(X, 3), [Y] = X + P * Y };
        Assert.Equal(
            expected,
            Expect(flow.Bifurcations(P.In(-0.1, 0.1), X.In(-0.1, 0.1), Y.In(-0.3, 0.3)), (Hopf, 0))[0].IsSupercritical
        );
    }

    [Fact]
    public void A_neutral_saddle_is_no_Hopf_point() =>
        Expect(new Flow { [X] = P * X + Y, [Y] = X }.Bifurcations(P.In(-1, 1), X.In(-1, 1), Y.In(-1, 1)));

    [Fact]
    public void A_centre_and_a_line_of_equilibria_are_reported_as_such()
    {
        var centre = Expect(
            new Flow { [X] = P * X - 0.4 * X * Y, [Y] = -0.4 * Y + 0.1 * X * Y }.Bifurcations(
                P.In(0.5, 2),
                X.In(0, 10),
                Y.In(0, 10)
            ),
            tolerance: 0
        );
        Assert.Contains("border of stability", Assert.Single(centre.Notes));
        var line = Expect(
            new Flow { [X] = -P * X * Y, [Y] = P * X * Y - 0.2 * Y }.Bifurcations(
                P.In(1e-4, 1e-3),
                X.In(0, 1000),
                Y.In(0, 1000)
            ),
            tolerance: 0
        );
        Assert.Contains("line of equilibria", Assert.Single(line.Notes));
    }

    [Fact]
    public void A_kink_is_owned_up_to()
    {
        var found = Expect(new Flow { [X] = P - 1 - Abs(X) }.Bifurcations(P.In(0, 2), X.In(-2, 2)), tolerance: 0);
        Assert.Contains("past p = 1. The equations may have a kink", Assert.Single(found.Notes));
    }

    [Fact]
    public void A_rate_that_passes_zero_has_no_standard_name() =>
        Expect(new Flow { [X] = P * X * (1 - X) }.Bifurcations(P.In(-1, 1), X.In(0, 2)), (Unnamed, 0), (Unnamed, 0));

    [Theory]
    [InlineData(0.5)]
    [InlineData(1.5)]
    public void A_power_that_is_undefined_below_zero_still_shows_the_threshold(double theta) =>
        Assert.Equal(
            1,
            Assert
                .Single(new Flow { [X] = X * (1 - Pow(X, theta)) - P * X }.Bifurcations(P.In(0, 2), X.In(0, 2)))
                .Value,
            1e-8
        );

    [Fact]
    public void Planted_crossings_are_all_found()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 6; trial++)
        {
            // Three straight branches, seen through a change of scale and coupled to a second variable.
            var lines = Enumerable
                .Range(0, 3)
                .Select(i => (Slope: i - 1.3 + 0.6 * random.NextDouble(), Height: random.NextDouble() - 0.5))
                .ToArray();
            var scale = Pow(10, random.Next(-6, 7));
            var rate = lines
                .Select(line => X / scale - 5 - line.Slope * P - line.Height)
                .Aggregate((product, factor) => product * factor);
            var flow = new Flow { [X] = -scale * rate, [Y] = X / scale - 7 * Y };
            var crossings =
                from i in Enumerable.Range(0, 3)
                from j in Enumerable.Range(0, i)
                select (lines[j].Height - lines[i].Height) / (lines[i].Slope - lines[j].Slope);
            Expect(
                flow.Bifurcations(P.In(-3, 3), X.In(0, 10 * scale), Y.In(0, 2)),
                [.. crossings.Order().Select(value => (Transcritical, value))]
            );
        }
    }
}
