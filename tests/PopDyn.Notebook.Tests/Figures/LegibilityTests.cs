using Plotly.NET;
using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Style;
using static PopDyn.Notebook.Tests.Figures.Specimens;

namespace PopDyn.Notebook.Tests.Figures;

/// <summary>Nothing in a figure hides, clips or misnames another part of it.</summary>
public sealed class LegibilityTests
{
    private static readonly Flow Steady = new() { [X] = R };
    private static readonly Observations Counts = new(
        "year",
        [2000, 2001, 2002, 2003, 2004],
        ("birds", [11, 10, 14, 18, 17])
    );

    [Theory]
    [InlineData(3, null)]
    [InlineData(30, "D2")]
    [InlineData(1e4, 1.0)]
    public void A_logarithmic_axis_labels_fewer_digits_the_longer_it_is(double end, object? step) =>
        Assert.Equal(step, Plot.Curve([1, end], [1.0, 2.0]).LogX().AsShown().Panels[0].Layout.Get("xaxis.dtick"));

    [Theory]
    [InlineData(0.2, 1.25, "right")]
    [InlineData(0.75, 1.8, "left")]
    public void A_bifurcation_near_an_edge_is_named_towards_the_middle(double from, double to, string anchor) =>
        Assert.Equal(
            anchor,
            Assert.Single(Annotations(Plot.Branches(Logistic, R.In(from, to), X.In(0, 1)))).Props.Get("xanchor")
        );

    [Fact]
    public void Residuals_keep_their_vertical_axis_and_share_the_horizontal_one()
    {
        var figure = Plot.Fit(Steady.Fit(Counts, [R]))
            .Axes("when", "pairs")
            .YRange(5, 50)
            .LogY()
            .HorizontalLine(20, "K")
            .Overlay(Plot.Curve([2000.0, 2004], [9.0, 19]))
            .ToDrawing();
        Assert.Equal(["when", "when"], Each(figure, "xaxis.title.text"));
        Assert.Equal(["pairs", "residual"], Each(figure, "yaxis.title.text"));
        Assert.Equal(["log", null], Each(figure, "yaxis.type"));
        Assert.Null(figure.Panels[1].Layout.Get("yaxis.range"));
        Assert.Equal(0, figure.Items.Single(item => item.Kind == ItemKind.Annotation).Panel);
        Assert.Single(figure.Traces, trace => trace.Panel == 1);
    }

    [Fact]
    public void The_exponent_keeps_its_title_under_a_slider()
    {
        var chart = Plot.Slider("start", [0.1, 0.2], start =>
            Plot.OrbitDiagram(Logistic, R.In(2.8, 4), [start], lyapunov: true, count: 20)
        );
        Assert.Equal(["density", "exponent"], Each(chart.Axes(y: "density").ToDrawing(), "yaxis.title.text"));
    }

    [Fact]
    public void A_forecast_writes_nothing_over_its_points()
    {
        var chart = Plot.Forecast(Steady.Fit(Counts.Until(2002), [R]).Forecast(Counts.After(2002)));
        Assert.Empty(Annotations(chart));
        Assert.Single(chart.Called("fitted up to 2002"));
    }

    [Fact]
    public void Stage_bars_with_upright_names_keep_their_height_in_a_stack()
    {
        var bars = Plot.StageStructure(Datasets.Matrix("loggerhead"));
        var panel = Plot.Stack(bars, bars).ToDrawing().Panels[0];
        Assert.Equal(bars.ToDrawing().Panels[0].Aspect, panel.Aspect);
        Assert.Equal("stable share", panel.Layout.Get("yaxis.title.text"));
    }

    [Fact]
    public void A_return_map_is_not_joined_by_lines() =>
        Assert.Equal(
            "markers",
            Plot.DelayPlot(Logistic.With(R, 3.9).Simulate([0.1], 50), X).Series().Single().Props.Get("mode")
        );

    [Fact]
    public void An_equilibrium_is_named_with_its_variables()
    {
        Assert.Single(Plot.Eigenvalues(new Flow { [X] = 1 - X }, [X.In(0, 2)]).Called("at x = 1"));
        Assert.Single(
            Plot.TraceDeterminant(new Flow { [X] = 1 - X, [Y] = 2 - Y }, [Y.In(0, 3), X.In(0, 3)])
                .Called("at (x, y) = (1, 2)")
        );
    }

    [Fact]
    public void An_axis_that_is_both_nullclines_shows_both_colours()
    {
        static FigureItem[] Stripes(Flow flow) =>
            [
                .. Plot.PhasePlane(flow, X.In(0, 1), Y.In(0, 1), starts: [], layers: PhaseLayers.Nullclines)
                    .ToDrawing()
                    .Traces.Where(trace => trace.Props.Get("line.dash") is not Dash.Solid),
            ];
        var stripe = Assert.Single(Stripes(new Flow { [X] = -3 * X * Y, [Y] = 3 * X * Y - Y }));
        Assert.Equal([(0.0, 0.0), (1.0, 0.0)], stripe.Spots());
        Assert.Equal(Palette.Vermilion, stripe.Props.Get("line.color"));
        Assert.Empty(Stripes(Competition));
    }

    [Fact]
    public void Observations_have_one_shape_over_a_run_and_over_a_fit()
    {
        GenericChart[] charts =
        [
            Plot.TimeSeries(Logistic.Simulate([0.1], 5), Counts),
            Plot.Fit(Steady.Fit(Counts, [R])),
        ];
        Assert.All(charts, chart =>
            Assert.Equal("circle", chart.Called("observed").Single().Props.Get("marker.symbol"))
        );
    }

    private static IEnumerable<FigureItem> Annotations(GenericChart chart) =>
        chart.ToDrawing().Items.Where(item => item.Kind == ItemKind.Annotation);

    private static IEnumerable<string?> Each(Drawing figure, string path) =>
        figure.Panels.Select(panel => panel.Layout.Get(path) as string);
}
