using System.Globalization;
using System.Text.Json;
using Plotly.NET.CSharp;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using static PopDyn.Notebook.Tests.Figures.Specimens;
using GenericChart = Plotly.NET.GenericChart;

namespace PopDyn.Notebook.Tests.Figures.Styling;

public class FigureStyleTests
{
    private static GenericChart Line => Plot.Curve([0, 1, 2, 3, 4], [0.5, 1.25, 2, 3, 4]);

    [Fact]
    public void A_description_of_ones_own_is_told_from_the_default_and_survives_other_changes()
    {
        Assert.Contains("data-described=\"default\"", FigureHtml.Render(Line));
        var described = Line.Describe("It rises.").LogY().WithSize(300, 200).Overlay(Line);
        Assert.Contains("data-described=\"own\"", FigureHtml.Render(described));
        Assert.Equal("It rises.", FigureHtml.Description(described));
    }

    [Fact]
    public void A_touch_leaves_the_first_figure_as_it_was()
    {
        var chart = Line;
        var before = FigureHtml.Render(chart);
        chart.Titled("t").Axes("a", "b").Named("n").Dashed().LogX().Overlay(chart, chart).HorizontalLine(1);
        Assert.Equal(before, FigureHtml.Render(chart));
    }

    [Fact]
    public void Overlaid_series_get_colours_of_their_own()
    {
        var chart = Line.Overlay(Line, Line.Overlay(Line), Line);
        Assert.Equal(5, chart.Series().Select(trace => trace.Props.Get("line.color")).Distinct().Count());
    }

    [Fact]
    public void A_range_means_the_same_before_and_after_LogY()
    {
        Assert.Equal(new Extent(0, 2), Line.YRange(1, 100).LogY().ToDrawing().Range("y"));
        Assert.Equal(new Extent(0, 2), Line.LogY().YRange(1, 100).ToDrawing().Range("y"));
        Assert.Contains("above 0", Assert.Throws<ArgumentException>(() => Line.LogY().YRange(0, 100)).Message);
        Assert.Throws<ArgumentException>(() => Line.XRange(1, double.NaN));
    }

    [Fact]
    public void PlotlyNET_restyles_a_figure_and_writes_its_panels_as_subplots()
    {
        var restyled = Line.Axes("time", "size")
            .WithXAxisStyle<double, double, string>(TitleText: "day")
            .WithTraceInfo(Name: "mine")
            .ToDrawing();
        Assert.Equal(
            ("day", "size"),
            (restyled.Panels[0].Layout.Get("xaxis.title.text"), restyled.Panels[0].Layout.Get("yaxis.title.text"))
        );
        Assert.Equal("mine", restyled.Traces.Single().Props.Get("name"));

        using var json = JsonDocument.Parse(GenericChart.toFigureJson(Plot.SideBySide(Line, Line.Axes("second"))));
        Assert.Equal("x2", json.RootElement.GetProperty("data")[1].GetProperty("xaxis").GetString());
        Assert.Equal(
            "second",
            json.RootElement.GetProperty("layout")
                .GetProperty("xaxis2")
                .GetProperty("title")
                .GetProperty("text")
                .GetString()
        );
    }

    [Fact]
    public void A_decimal_comma_changes_nothing()
    {
        static string Draw() =>
            FigureHtml.Render(
                Plot.TimeSeries(Logistic, [0.1, 0.25], 10, slider: R.In(2.5, 4)).HorizontalLine(0.5).MarkPoint(1.5, 0.5)
            );
        var before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            var expected = Draw();
            var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
            (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NegativeSign) = (",", "−");
            CultureInfo.CurrentCulture = commas;
            Assert.Equal(expected, Draw());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Values_that_differ_only_in_late_digits_stay_apart() =>
        Assert.Contains(
            "1000000.003,1000000.004",
            FigureHtml.Render(Plot.Curve([0, 1, 2, 3, 4], Enumerable.Range(0, 5).Select(i => 1e6 + (0.001 * i))))
        );

    [Fact]
    public void A_figure_is_small_and_never_holds_plotly_js() =>
        Assert.InRange(FigureHtml.Render(Line).Length, 1000, 16_000);

    [Fact]
    public void Two_million_points_stay_under_1_MB() =>
        Assert.InRange(
            FigureHtml.Render(new Sketch("r", "x", "").Picture(OrbitDiagram(500)).ToChart()).Length,
            50_000,
            1_000_000
        );
}
