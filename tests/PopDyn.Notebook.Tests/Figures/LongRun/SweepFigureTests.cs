using Plotly.NET;
using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Rasters;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Tests.Figures.LongRun;

public class SweepFigureTests
{
    private static readonly Variable X = new("x"),
        Y = new("y");
    private static readonly Parameter R = new("r", 1.2),
        A = new("a", 2.5);
    private static readonly Map Logistic = new() { [X] = R * X * (1 - X) };
    private static readonly Map Rivals = new() { [X] = R * X * (1 - X - A * Y), [Y] = R * Y * (1 - Y - A * X) };

    [Fact]
    public void Two_million_points_stay_under_a_megabyte() =>
        Assert.InRange(
            FigureHtml
                .Render(Plot.OrbitDiagram(Logistic.OrbitDiagram(R.In(2.8, 4), [0.1], count: 4000, keep: 500)))
                .Length,
            50_000,
            1_000_000
        );

    [Fact]
    public void The_exponent_lies_beneath_on_the_same_axis()
    {
        var panels = Plot.OrbitDiagram(Logistic, R.In(3.84, 3.857), [0.1], X.In(0.44, 0.56), lyapunov: true, count: 200)
            .ToDrawing()
            .Panels;
        Assert.Equal(2, panels.Count);
        Assert.All(panels, panel => Assert.Equal([3.84, 3.857], Numbers(panel.Layout.Get("xaxis.range"))));
        Assert.Equal([0.44, 0.56], Numbers(panels[0].Layout.Get("yaxis.range")));
    }

    [Fact]
    public void Minus_infinity_runs_off_the_bottom()
    {
        var drawing = Plot.LyapunovCurve(Logistic, R.In(1.5, 2.5), [0.5], count: 101).ToDrawing();
        var heights = Numbers(drawing.Traces.First().Props.Get("y"));
        Assert.All(heights, height => Assert.True(double.IsFinite(height)));
        Assert.True(heights[50] < Numbers(drawing.Panels[0].Layout.Get("yaxis.range"))[0]);
    }

    [Fact]
    public void Orbits_that_all_escape_leave_a_note()
    {
        Assert.Contains(
            "escapes to infinity",
            FigureHtml.Render(Plot.OrbitDiagram(Logistic, R.In(5, 6), [0.3], lyapunov: true, count: 10))
        );
        Assert.Contains(
            "escapes to infinity",
            FigureHtml.Render(Plot.LyapunovCurve(Logistic, R.In(5, 6), [0.3], count: 10))
        );
    }

    [Fact]
    public void Legends_name_the_outcomes_in_colours_of_their_own()
    {
        Assert.Equal(
            ["fixed point (0, 0.1667), x dies out", "fixed point (0.1667, 0), y dies out", "undecided"],
            Legend(Plot.Basins(Rivals, X.In(0, 0.25), Y.In(0, 0.25), count: 20))
        );
        Assert.Equal(
            ["fixed point", "period 2", "extinct"],
            Legend(Plot.OutcomeMap(Logistic, R.In(0, 3.4), X.In(0.1, 0.2), [0.1], count: 10))
        );
    }

    [Fact]
    public void Any_function_of_two_ranges_can_be_shaded()
    {
        Assert.Equal(
            ["stable"],
            Legend(Plot.Regions(R.In(0, 4), A.In(0, 1), (r, a) => r * a < 1, "stable", count: 10))
        );
        Assert.Equal(
            ["above", "below"],
            Legend(
                Plot.Regions(
                    R.In(0, 1),
                    A.In(0, 1),
                    (r, a) =>
                        a > r ? "above"
                        : a < r ? "below"
                        : null,
                    count: 10
                )
            )
        );
        Assert.Contains(
            "more than 16",
            Assert
                .Throws<ArgumentException>(() =>
                    Plot.Regions(R.In(0, 1), A.In(0, 1), (r, a) => FormattableString.Invariant($"{r}"))
                )
                .Message
        );
    }

    [Fact]
    public void A_slider_needs_a_parameter_that_is_on_no_axis()
    {
        Assert.NotNull(
            Plot.Basins(Rivals, X.In(0, 0.25), Y.In(0, 0.25), slider: A.In(0.5, 2.5), count: 10).ToDrawing().Slider
        );
        Assert.Contains(
            "on an axis already",
            Assert
                .Throws<ArgumentException>(() => Plot.OrbitDiagram(Logistic, R.In(3, 4), [0.1], slider: R.In(3, 4)))
                .Message
        );
    }

    private static double[] Numbers(object? values) => Assert.IsType<double[]>(values);

    private static string[] Legend(GenericChart chart)
    {
        var legend = chart.ToDrawing().Items.Select(item => item.Raster).OfType<Raster>().Single().Legend;
        Assert.Distinct(legend.Select(entry => entry.Colour));
        return [.. legend.Select(entry => entry.Name)];
    }
}
