using System.Text.Json;
using Plotly.NET.CSharp;
using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Pages;
using GenericChart = Plotly.NET.GenericChart;

namespace PopDyn.Notebook.Tests.Figures.Engine.Charts;

/// <summary>Our figures in the pages that Plotly.NET writes.</summary>
public class PlotlyPageTests(OfflineBrowser browser) : IClassFixture<OfflineBrowser>
{
    private const string Graph = "document.querySelector('.js-plotly-plot')";

    private static GenericChart Plain => Chart.Point<double, double, string>([1], [7], Name: "mine");

    private static GenericChart Sliding =>
        Plot.Slider("n", [1, 2, 3], n =>
            Plot.SideBySide(
                Plot.Curve([0, 1], [0, n]).Titled($"left {n}").HorizontalLine(n, $"line {n}"),
                Plot.Points([0, 1], [n == 3 ? double.NaN : 1, 10 * n]).Titled("right")
            )
        );

    [TheoryWith(Needs.Chromium)]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Panel_titles_notes_and_the_slider_work_with_steady_axes(bool inFormatter)
    {
        const string Ranges = $"JSON.stringify([{Graph}._fullLayout.yaxis.range, {Graph}._fullLayout.yaxis2.range])";
        using var folder = new TempFolder();
        await using var page = await browser.NewPageAsync();
        await AnswerCdnsAsync(page);
        if (inFormatter)
        {
            await page.ShowAsync(Plotly.NET.Interactive.Formatters.toInteractiveHTML(Sliding));
        }
        else
        {
            Sliding.SaveHtml(folder["chart.html"]);
            await page.OpenAsync(folder["chart.html"]);
        }

        await page.Page.GetByText("left 1").WaitForAsync();
        var ranges = await page.Page.EvaluateAsync<string>(Ranges);
        Assert.Equal(["left 1", "line 1", "right"], await AnnotationsAsync(page));

        var rail = page.Page.Locator(".slider-rail-touch-rect");
        await rail.ClickAsync(
            new()
            {
                Position = new() { X = (await rail.BoundingBoxAsync())!.Width - 3, Y = 8 },
            }
        );
        await page.Page.GetByText("left 3").WaitForAsync();

        Assert.Equal(
            ["Not drawn: 1 value that is undefined or infinite.", "left 3", "line 3", "right"],
            await AnnotationsAsync(page)
        );
        var lastValues = await page.Page.EvaluateAsync<double[]>(
            $"{Graph}._fullData.filter(one => one.visible).map(one => one.y[1])"
        );
        Assert.Equal([3, 30], lastValues);
        Assert.Equal(ranges, await page.Page.EvaluateAsync<string>(Ranges));
        Assert.Empty(page.Errors);
        Assert.Empty(page.Refused);
    }

    [Theory]
    [InlineData(true, new[] { 1, 2 })]
    [InlineData(false, new[] { 0, 1 })]
    public void The_slider_moves_only_its_own_traces_wherever_PlotlyNET_puts_them(bool plainIsFirst, int[] places)
    {
        var ours = Plot.Slider("n", [1, 2], n => Plot.Points([0], [n]));
        var combined = Chart.Combine(plainIsFirst ? [Plain, ours] : [ours, Plain]).WithSize(900, 500);

        var step = LayoutOf(combined).GetProperty("sliders")[0].GetProperty("steps")[1].GetProperty("args");

        Assert.Equal([false, true], step[0].GetProperty("visible").Deserialize<bool[]>()!);
        Assert.Equal(places, step[2].Deserialize<int[]>());
    }

    [Fact]
    public void What_is_added_for_PlotlyNETs_pages_never_comes_back()
    {
        var once = Sliding.LogY();
        var often = once.WithTraceInfo().Axes().WithTraceInfo().Axes();
        var figure = often.ToDrawing();

        Assert.Equal(3, figure.Items.Count(item => item.Kind == ItemKind.Annotation));
        Assert.All(figure.Panels, panel => Assert.Empty(panel.Layout.Keys.Intersect(["sliders", "margin", "width"])));
        Assert.Null(figure.Panels[1].Layout.Get("xaxis.domain"));
        Assert.Equal(1, LayoutOf(often).GetProperty("sliders").GetArrayLength());
    }

    [Fact]
    public void A_label_on_a_logarithmic_axis_is_placed_in_powers_of_ten()
    {
        var label = LayoutOf(Plot.Curve([0, 1], [1, 1000]).HorizontalLine(100, "K").LogY()).GetProperty("annotations")[
            0
        ];
        Assert.Equal(2, label.GetProperty("y").GetDouble());
    }

    [Fact]
    public void A_sliders_logarithmic_axis_holds_every_position()
    {
        var chart = Plot.Slider("n", [10, 1000], n => Plot.Curve([0, 1], [1, n])).LogY();
        var range = LayoutOf(chart).GetProperty("yaxis").GetProperty("range");
        Assert.InRange(range[1].GetDouble(), 3, 3.3);
    }

    [Fact]
    public void A_plain_chart_combined_with_ours_still_loses_its_stock_size() =>
        Assert.Null(Chart.Combine([Plain, Plot.Points([0], [1])]).ToDrawing().Panels[0].Layout.Get("width"));

    [Fact]
    public void PlotlyNETs_own_choices_come_first_in_both_renderers()
    {
        var restyled = Sliding.WithSize(400, 300).WithLegendStyle(X: 0.25);

        Assert.Equal(400, LayoutOf(restyled).GetProperty("width").GetInt32());
        Assert.Equal(400, restyled.ToDrawing().Panels[0].Layout.Get("width"));
        Assert.Equal(0.25, restyled.ToDrawing().Panels[0].Layout.Get("legend.x"));
    }

    [Fact]
    public void Outside_a_notebook_there_is_no_formatter_to_choose() =>
        Assert.Contains("SaveHtml", Assert.Throws<InvalidOperationException>(Plot.UsePlotlyFormatter).Message);

    private static JsonElement LayoutOf(GenericChart chart) =>
        JsonSerializer.Deserialize<JsonElement>(GenericChart.toFigureJson(chart)).GetProperty("layout");

    private static async Task<IEnumerable<string>> AnnotationsAsync(OfflinePage page)
    {
        var texts = await page.Page.Locator(".annotation-text").AllTextContentsAsync();
        return texts.Where(text => text.Length > 0).Order(StringComparer.Ordinal);
    }

    // The formatter asks for require.js, and then through it for plotly.js.
    private static async Task AnswerCdnsAsync(OfflinePage page)
    {
        const string RequireJs = """
            window.require = window.requirejs = { config: ({ paths }) => ([name], done) => {
              const onload = () => done(window.Plotly);
              const script = document.createElement("script");
              document.head.append(Object.assign(script, { src: paths[name] + ".js", onload }));
            } };
            """;
        Task Answer(string address, string script) =>
            page.Page.RouteAsync(address, route =>
                route.FulfillAsync(new() { Body = script, ContentType = "text/javascript; charset=utf-8" })
            );

        await Answer(PlotlyLibrary.CdnAddress + ".js", PageScripts.Plotly);
        await Answer("https://cdnjs.cloudflare.com/**/require.min.js", RequireJs);
    }
}
