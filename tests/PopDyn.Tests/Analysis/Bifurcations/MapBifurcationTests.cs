using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Analysis.BifurcationKind;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Analysis.Bifurcations.ExpectedBifurcations;

namespace PopDyn.Tests.Analysis.Bifurcations;

public class MapBifurcationTests
{
    private static readonly Variable X = new("x"),
        Y = new("y");
    private static readonly Parameter R = new("r", 1);
    private static readonly Map Logistic = new() { [X] = R * X * (1 - X) };
    private static readonly (BifurcationKind, double)[] Cascade =
    [
        (Flip, 3),
        (Flip, 3.4494897428),
        (Flip, 3.5440903596),
        (Flip, 3.5644072661),
        (Flip, 3.5687594195),
        (Flip, 3.5696916098),
    ];

    [Fact]
    public void The_logistic_map_has_each_bifurcation_once()
    {
        var found = Expect(Logistic.Bifurcations(R.In(0.5, 3.56), X.In(0, 1)), [(Transcritical, 1), .. Cascade[..3]]);
        Assert.Equal([1, 1, 2, 4], found.Select(one => one.Period));
        Assert.Equal(2.0 / 3, found[1][X], 1e-10);
        Assert.Contains("a cycle of period 2 branches off", found[1].Description);
        Assert.Contains("not a proof", found.ToString());
    }

    [Fact]
    public void The_gaps_between_flips_tend_to_Feigenbaums_ratio()
    {
        var flips = Expect(Logistic.Bifurcations(R.In(2, 3.5697), X.In(0, 1)), Cascade)
            .Select(one => one.Value)
            .ToArray();
        Assert.Equal(
            [4.7514, 4.6563, 4.6682, 4.6687],
            Enumerable.Range(0, 4).Select(i => Math.Round((flips[i + 1] - flips[i]) / (flips[i + 2] - flips[i + 1]), 4))
        );
    }

    [Theory]
    [InlineData(3.2, 1)]
    [InlineData(3.5, 2)]
    [InlineData(3.56, 3)]
    [InlineData(3.569, 5)]
    public void A_range_may_start_inside_the_cascade(double from, int skipped)
    {
        var found = Expect(Logistic.Bifurcations(R.In(from, 3.5697), X.In(0, 1)), Cascade[skipped..]);
        Assert.Equal([1, 2, 4, 8, 16, 32, 64], found.Branches.Select(branch => branch.Period).Distinct());
    }

    [Fact]
    public void Both_ends_of_the_range_count() =>
        Expect(Logistic.Bifurcations(R.In(1, 3), X.In(0, 1)), (Transcritical, 1), (Flip, 3));

    [Fact]
    public void The_report_says_where_the_cascade_was_left()
    {
        var found = Expect(
            Logistic.Bifurcations(R.In(0, 4), X.In(0, 1)),
            1e-7,
            [(Transcritical, 1), .. Cascade, (Flip, 3.5698913)]
        );
        Assert.Contains("up to period 64", found.Notes[0]);
        Assert.DoesNotContain(found.Notes, note => note.Contains("could not"));
    }

    [Fact]
    public void Branches_lie_on_the_closed_forms_with_their_stability()
    {
        var branches = Logistic.Bifurcations(R.In(0.5, 3.4), X.In(0, 1)).Branches;
        Assert.Equal(5, branches.Count);
        foreach (var branch in branches)
        {
            var middle = branch.Points[branch.Points.Count / 2];
            var stable = branch.Period == 2 || (middle[X] == 0 ? middle.Value < 1 : middle.Value < 3);
            Assert.Equal(stable ? Stability.Stable : Stability.Unstable, branch.Stability);
            Assert.All(branch.Points, point => Assert.Equal(
                    branch.Period == 2 ? 1 + 1 / point.Value
                        : middle[X] == 0 ? 0
                        : 1 - 1 / point.Value,
                    point.Orbit.Sum(state => state[0]),
                    1e-9
                ));
        }
    }

    [Fact]
    public void Period_three_is_born_in_a_fold()
    {
        var found = Expect(
            Logistic.Bifurcations(period: 3, R.In(3.7, 3.845), X.In(0, 1)),
            1e-7,
            (Fold, 1 + Sqrt(8)),
            (Flip, 3.8414990)
        );
        Assert.Equal(1 + Sqrt(8), found[0].Value, 1e-11);
        Assert.Equal(3, found[0].Period);
    }

    [Fact]
    public void The_birth_of_a_cycle_is_a_flip_even_when_met_from_the_cycle() =>
        Expect(Logistic.Bifurcations(period: 2, R.In(2.5, 3.5), X.In(0, 1)), Cascade[..2]);

    [Fact]
    public void Normal_forms_are_named()
    {
        Expect(new Map { [X] = X + R - X * X }.Bifurcations(R.In(-0.5, 0.5), X.In(-1, 1)), (Fold, 0));
        Expect(new Map { [X] = X + R * X - X * X * X }.Bifurcations(R.In(-0.5, 0.5), X.In(-1, 1)), (Pitchfork, 0));
    }

    [Theory]
    [InlineData(0.5, 5)]
    [InlineData(0, 100)]
    public void Rickers_map_flips_four_times(double from, double most) =>
        Expect(
            new Map { [X] = X * Exp(R * (1 - X)) }.Bifurcations(R.In(from, 2.687), X.In(0, most)),
            1e-8,
            (Flip, 2),
            (Flip, 2.52646773),
            (Flip, 2.65635327),
            (Flip, 2.68462336)
        );

    [Fact]
    public void Beverton_and_Holts_map_never_flips() =>
        Expect(new Map { [X] = R * X / (1 + X) }.Bifurcations(R.In(0.1, 50), X.In(0, 60)), (Transcritical, 1));

    [Fact]
    public void A_delay_gives_a_Neimark_Sacker_point()
    {
        var ricker = Expect(
            new Map { [X] = X * Exp(R * (1 - X.Delayed(1))) }.Bifurcations(R.In(0.1, 1.5), X.In(0, 3)),
            (NeimarkSacker, 1)
        );
        Assert.Equal(Math.PI / 3, ricker[0].Angle!.Value, 1e-9);
        Expect(
            new Map { [X] = R * X * (1 - X.Delayed(1)) }.Bifurcations(R.In(0.5, 2.2), X.In(0, 1)),
            (Transcritical, 1),
            (NeimarkSacker, 2)
        );
    }

    [Fact]
    public void Sterile_insects_cause_a_fold() =>
        Expect(new Map { [X] = 5 * X * X / (2 * X * X + X + R) }.Bifurcations(R.In(0.1, 3), X.In(0, 3)), (Fold, 2));

    [Fact]
    public void Eulers_step_flips_at_two_and_the_trapezoid_step_never_does()
    {
        var verhulst = new Flow { [X] = X * (1 - X) };
        Expect(verhulst.Discretize(Scheme.Euler, R).Bifurcations(R.In(0.1, 2.3), X.In(0, 2)), (Flip, 2));
        Expect(verhulst.Discretize(Scheme.Trapezoid, R).Bifurcations(R.In(0.1, 10), X.In(0.5, 1.1)));
    }

    [Fact]
    public void Beddingtons_model_loses_stability_and_its_five_cycle_doubles()
    {
        var capacity = 3 * R / (1 - Exp(-0.6 * R)) / 0.4;
        var model = new Map { [X] = X * Exp(R * (1 - X / capacity) - 0.2 * Y), [Y] = X * (1 - Exp(-0.2 * Y)) };
        Expect(model.Bifurcations(R.In(0.3, 1.5), X.In(0, 40), Y.In(0, 30)), 1e-6, (NeimarkSacker, 0.706952));
        var flips = model
            .Bifurcations(period: 5, R.In(2.2, 2.6), X.In(1, 40), Y.In(0.01, 30))
            .Where(one => one.Kind == Flip)
            .ToArray();
        Assert.Contains(flips, one => one.Period == 5 && one.Value < 2.42);
        Assert.Contains(flips, one => one.Period == 10 && one.Value > 2.42);
    }

    [Fact]
    public void Mutualists_flip()
    {
        var model = new Map { [X] = X + R * X * (1 - X + 0.2 * Y), [Y] = Y + R * Y * (1 - Y + 0.4 * X) };
        Expect(model.Bifurcations(R.In(0.5, 1.2), X.In(0, 3), Y.In(0, 3)), 1e-7, (Flip, 1.0952381));
    }

    [Fact]
    public void Equal_competitors_invade_at_once_which_has_no_name()
    {
        var model = new Map { [X] = R * X * (1 - X - 0.5 * Y), [Y] = R * Y * (1 - Y - 0.5 * X) };
        Expect(
            model.Bifurcations(R.In(0.5, 3.05), X.In(0, 1), Y.In(0, 1)),
            1e-8,
            (Unnamed, 1),
            (Flip, 3),
            (Flip, 3),
            (Flip, 3)
        );
    }

    [Fact]
    public void Hassells_map_flips_where_its_slope_is_minus_one() =>
        Expect(
            new Map { [X] = R * X / Pow(1 + 0.01 * X, 4) }.Bifurcations(R.In(0.5, 20), X.In(0, 1000)),
            (Transcritical, 1),
            (Flip, 16)
        );

    [Fact]
    public void Henons_map_folds_and_flips_and_its_real_multipliers_are_no_Neimark_Sacker_point()
    {
        var henon = new Map { [X] = 1 - R * X * X + Y, [Y] = 0.3 * X };
        Expect(
            henon.Bifurcations(R.In(-0.2, 1), X.In(-5, 5), Y.In(-2, 2)),
            (Fold, -0.1225),
            (Flip, 0.3675),
            (Flip, 0.9125)
        );
        Expect(new Map { [X] = R * X, [Y] = 0.5 * Y }.Bifurcations(R.In(1.5, 3), X.In(-1, 1), Y.In(-1, 1)));
    }

    [Fact]
    public void A_cycle_can_double_and_halve_again()
    {
        var bubble = new Map { [X] = (3.2 - R * R) * X * (1 - X) };
        Assert.Single(
            Expect(bubble.Bifurcations(R.In(-1, 1), X.In(0, 1)), (Flip, -Sqrt(0.2)), (Flip, Sqrt(0.2))).Branches,
            branch => branch.Period == 2
        );
    }

    [Fact]
    public void What_happens_on_a_kink_is_not_called_a_flip()
    {
        var found = new Map { [X] = R * Min(X, 1 - X) }.Bifurcations(R.In(0.5, 2), X.In(0, 1));
        Assert.NotEmpty(found);
        Assert.All(found, one => Assert.Equal((Unnamed, 1), (one.Kind, Math.Round(one.Value, 8))));
    }

    [Fact]
    public void Wrong_requests_are_refused_with_the_mend()
    {
        Assert.Contains(
            "x is not a parameter",
            Assert.Throws<ArgumentException>(() => Logistic.Bifurcations(X.In(0, 1), R.In(1, 2))).Message
        );
        Assert.Contains(
            "no range for x",
            Assert.Throws<ArgumentException>(() => Logistic.Bifurcations(R.In(1, 2))).Message
        );
        Assert.Contains(
            "no parameter named q",
            Assert
                .Throws<ArgumentException>(() => Logistic.Bifurcations(new Parameter("q", 1).In(1, 2), X.In(0, 1)))
                .Message
        );
        Assert.Contains(
            "from 1 to 16",
            Assert.Throws<ArgumentException>(() => Logistic.Bifurcations(period: 99, R.In(1, 2), X.In(0, 1))).Message
        );
        Assert.Contains(
            "up to 12",
            Assert
                .Throws<ArgumentException>(() =>
                    new Map { [X] = R * X.Delayed(9000) }.Bifurcations(R.In(1, 2), X.In(0, 1))
                )
                .Message
        );
        Assert.Throws<InvalidOperationException>(() =>
            new Map { [X] = R * X + Step }.Bifurcations(R.In(1, 2), X.In(0, 1))
        );
    }
}
