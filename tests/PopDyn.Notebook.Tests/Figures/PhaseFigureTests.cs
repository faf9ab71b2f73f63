using PopDyn.Dynamics;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Symbolic;
using static PopDyn.Notebook.Tests.Figures.Specimens;

namespace PopDyn.Notebook.Tests.Figures;

public class PhaseFigureTests
{
    [Fact]
    public void A_cobweb_goes_to_the_curve_then_to_the_diagonal_and_marks_the_fixed_points()
    {
        var chart = Plot.Cobweb(Logistic.With(R, 2.5), X.In(0, 1), start: 0.1, steps: 20);
        var web = chart.Series()[^1].Spots();
        Assert.Equal(
            [(0.1, 0), (0.1, 0.225), (0.225, 0.225)],
            web[..3].Select(spot => (Math.Round(spot.X, 9), Math.Round(spot.Y, 9)))
        );
        Assert.Equal(0.5999999, web[^1].Y, 7);
        Assert.Equal(0.6, chart.Called("stable").Single().Values("x")[0], 9);
        Assert.Equal(Palette.Paper, chart.Called("unstable").Single().Props.Get("marker.color"));
    }

    [Fact]
    public void The_second_iterate_marks_the_two_cycle_as_stable()
    {
        var stable = Plot.Iterates(Logistic, X.In(0, 1)).Called("stable").Where(point => point.Panel == 1);
        Assert.Equal([0.5130445, 0.7994555], stable.Select(point => Math.Round(point.Values("x")[0], 7)));
    }

    [Fact]
    public void Arrows_on_a_phase_line_point_away_from_an_Allee_threshold()
    {
        var arrows = Plot.PhaseLine(new Flow { [X] = X * (X - 0.3) * (1 - X) }, X.In(0, 1.2))
            .ToDrawing()
            .Traces.Single(trace => trace.Role == Role.Ornament);
        var pairs = arrows.Spots().Chunk(2).ToArray();
        Assert.True(pairs.Length >= 3);
        Assert.All(pairs, pair => Assert.Equal(pair[0].X is > 0.3 and < 1, pair[1].X > pair[0].X));
    }

    [Fact]
    public void Nullclines_are_the_axis_and_the_line()
    {
        var spots = Plot.PhasePlane(Competition, X.In(0, 1.2), Y.In(0, 1.2), starts: [])
            .Called("dx/dt = 0")
            .Single()
            .Spots();
        Assert.Equal([(0, 0), (0, 1.2)], spots[..2]);
        Assert.All(spots[2..], spot => Assert.Equal(1, spot.X + (1.5 * spot.Y), 1e-4));
        Assert.Equal(1, spots.Max(spot => spot.X), 1e-3);
    }

    [Fact]
    public void A_pole_is_not_a_nullcline() =>
        Assert.Empty(
            Plot.PhasePlane(
                    new Flow { [X] = 1 / (X - 0.47), [Y] = 1 },
                    X.In(0, 1),
                    Y.In(0, 1),
                    [],
                    layers: PhaseLayers.Nullclines
                )
                .Called("dx/dt = 0")
        );

    [Fact]
    public void The_separatrix_of_a_flow_follows_its_known_curve()
    {
        // The stable manifold of the origin is y = x²/3.
        var chart = Plot.PhasePlane(new Flow { [X] = -X, [Y] = Y - (X * X) }, X.In(-1, 1), Y.In(-1, 1), starts: []);
        var spots = chart.Called("into saddle").SelectMany(trace => trace.Spots()).ToArray();
        Assert.All(spots, spot => Assert.Equal(spot.X * spot.X / 3, spot.Y, 1e-5));
        Assert.True(spots.Min(spot => spot.X) < -0.99 && spots.Max(spot => spot.X) > 0.99);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(-0.5)]
    public void The_separatrix_of_a_map_follows_its_known_curve(double multiplier)
    {
        // The stable manifold of the origin is y = x².
        var chart = Plot.PhasePlane(
            new Map { [X] = multiplier * X, [Y] = (2 * Y) - (1.75 * X * X) },
            X.In(-1, 1),
            Y.In(-1, 1),
            starts: []
        );
        var spots = chart.Called("into saddle").SelectMany(trace => trace.Spots()).ToArray();
        Assert.All(spots, spot => Assert.Equal(spot.X * spot.X, spot.Y, 1e-4));
        Assert.True(spots.Min(spot => spot.X) < -0.99 && spots.Max(spot => spot.X) > 0.99);
    }

    [Fact]
    public void A_separatrix_goes_on_past_the_fold_of_a_map_with_no_inverse()
    {
        // Between equal competitors it is the diagonal, which the map folds at 1/7.
        var equals = new Map { [X] = 1.2 * X * (1 - X - (2.5 * Y)), [Y] = 1.2 * Y * (1 - Y - (2.5 * X)) };
        var spots = Plot.PhasePlane(equals, X.In(0, 0.2), Y.In(0, 0.2), starts: [])
            .Called("into saddle")
            .SelectMany(trace => trace.Spots())
            .ToArray();
        Assert.All(spots, spot => Assert.Equal(spot.X, spot.Y, 1e-6));
        Assert.True(spots.Max(spot => spot.X) > 0.199);
    }

    [Fact]
    public void The_ranges_choose_the_axes_while_starts_keep_the_order_of_the_equations()
    {
        var chart = Plot.PhasePlane(
            Competition,
            Y.In(0, 1.2),
            X.In(0, 1.2),
            starts:
            [
                [0.1, 0.9],
            ]
        );
        Assert.Equal((0.9, 0.1), chart.Series().Single().Spots()[0]);
        Assert.Contains(
            (0.25, 0.625),
            chart
                .Called("unstable")
                .Select(point => (Math.Round(point.Values("x")[0], 9), Math.Round(point.Values("y")[0], 9)))
        );
    }

    [Fact]
    public void A_line_of_equilibria_is_marked_and_named()
    {
        var chart = Plot.PhasePlane(
            new Flow { [X] = -0.0005 * X * Y, [Y] = (0.0005 * X * Y) - (0.2 * Y) },
            X.In(0, 1000),
            Y.In(0, 400),
            [
                [990, 10],
            ]
        );
        Assert.Contains("whole line", FigureHtml.Description(chart));
        Assert.All(chart.Called("unstable"), point => Assert.True(point.Spots() is [(>= 400, 0)]));
        Assert.NotEmpty(chart.Called("unstable"));
        Assert.Equal(237.5, chart.Series().Single().Values("y").Max(), 0.1);
    }

    [Theory]
    [InlineData(-1, Palette.Paper, Palette.Ink)]
    [InlineData(1, Palette.Ink, Palette.Paper)]
    public void A_semi_stable_point_is_filled_on_the_side_from_which_it_attracts(int sign, string left, string right)
    {
        var mark = Plot.PhaseLine(new Flow { [X] = sign * X * X }, X.In(-1, 1)).Called("semi-stable").Single().Props;
        Assert.Equal((left, right), (mark.Get("marker.color"), mark.Get("marker.gradient.color")));
    }

    [Fact]
    public void A_forced_flow_has_orbits_but_no_field()
    {
        var chart = Plot.PhasePlane(
            new Flow { [X] = Y, [Y] = Functions.Sin(Functions.Time) - X },
            X.In(-3, 3),
            Y.In(-3, 3),
            [
                [1, 0],
            ],
            until: 5
        );
        Assert.Single(chart.Series());
        Assert.Empty(chart.Called("dx/dt = 0"));
        Assert.Contains("no fixed field", FigureHtml.Description(chart));
    }

    [Fact]
    public void An_equilibrium_sits_at_its_trace_and_determinant()
    {
        // Its eigenvalues are −1 and 0.125.
        var spot = Plot.TraceDeterminant(Competition, [X.In(0.1, 1), Y.In(0.1, 1)]).Series().Single().Spots().Single();
        Assert.Equal((-0.875, -0.125), (Math.Round(spot.X, 9), Math.Round(spot.Y, 9)));
        Assert.Equal(
            (0.2, -1),
            Plot.StabilityTriangle(
                    (
                        "pair",
                        new[,]
                        {
                            { 0, 10 },
                            { 0.1, 0.2 },
                        }
                    )
                )
                .Called("pair")
                .Single()
                .Spots()
                .Single()
        );
    }

    [Fact]
    public void The_eigenvalues_of_an_animal_that_breeds_once_lie_on_the_unit_circle()
    {
        var spots = Plot.Eigenvalues(
                new[,]
                {
                    { 0, 0, 6 },
                    { 0.5, 0, 0 },
                    { 0, 1 / 3.0, 0 },
                }
            )
            .Series()
            .Single()
            .Spots();
        Assert.Equal([1, 1, 1], spots.Select(spot => Math.Round(double.Hypot(spot.X, spot.Y), 9)));
    }

    [Fact]
    public void The_wrong_kind_of_model_is_sent_to_the_right_figure()
    {
        Assert.Contains(
            "Plot.PhasePlane",
            Assert.Throws<ArgumentException>(() => Plot.PhaseLine(Competition, X.In(0, 1))).Message
        );
        Assert.Contains(
            "Plot.Cobweb",
            Assert.Throws<ArgumentException>(() => Plot.PhasePlane(Logistic, X.In(0, 1), Y.In(0, 1))).Message
        );
        Assert.Contains(
            "Plot.DelayPlot",
            Assert.Throws<ArgumentException>(() => Plot.Cobweb(new Map { [X] = X.Delayed(1) }, X.In(0, 1), 0.1)).Message
        );
    }
}
