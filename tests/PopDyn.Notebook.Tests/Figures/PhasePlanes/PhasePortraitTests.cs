using PopDyn.Dynamics;
using PopDyn.Notebook.Figures;
using PopDyn.Symbolic;
using static PopDyn.Notebook.Tests.Figures.Specimens;

namespace PopDyn.Notebook.Tests.Figures.PhasePlanes;

public class PhasePortraitTests
{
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
