using System.Text.Json;
using Plotly.NET.CSharp;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Pages;
using PopDyn.Notebook.Figures.Engine.Rasters;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using static PopDyn.Notebook.Tests.Figures.Specimens;
using GenericChart = Plotly.NET.GenericChart;

namespace PopDyn.Notebook.Tests.Figures.Engine.Pages;

public class FigurePageTests(OfflineBrowser browser) : IClassFixture<OfflineBrowser>
{
    private const string Axes =
        "(p => JSON.stringify([p.xaxis.range, p.yaxis.range, "
        + "p._size]))(document.querySelector('.popdyn-panel')._fullLayout)";

    // Jupyter's own copy where there is one. Otherwise, as much of require.js as matters: it refuses an anonymous
    // module that it did not ask for.
    private static string RequireJs =>
        "<script>"
        + (
            File.Exists("/usr/share/javascript/requirejs/require.js")
                ? File.ReadAllText("/usr/share/javascript/requirejs/require.js")
                : """
                    let waiting;
                    window.define = (names, make) => {
                      if (!waiting) throw new Error("Mismatched anonymous define");
                      waiting(make());
                    };
                    define.amd = {};
                    window.requirejs = { config: ({ paths }) => ([name], done, onerror) => {
                      waiting = done;
                      const script = document.createElement("script");
                      document.head.append(Object.assign(script, { src: paths[name] + ".js", onerror }));
                    } };
                    """
        ).Replace("</script", "<\\/script")
        + "</script>";

    private static GenericChart Run => Plot.TimeSeries(Logistic, [0.1], steps: 20);

    [TheoryWith(Needs.Chromium)]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Figures_draw_with_no_network_with_or_without_require_js(bool requireJs)
    {
        await using var page = await browser.NewPageAsync();
        await page.ShowAsync(
            (requireJs ? RequireJs : "") + FigureHtml.Library() + FigureHtml.Render(Run) + FigureHtml.Render(Run)
        );
        Assert.Equal(2, await page.WaitForFiguresAsync());
        Assert.Equal(42, await page.Page.Locator(".scatterlayer .point").CountAsync());
        Assert.False(await page.Page.Locator(".popdyn-fallback").First.IsVisibleAsync());
        Assert.Empty(page.Refused);
    }

    [FactWith(Needs.Slow | Needs.Chromium)]
    public async Task A_figure_draws_where_scripts_are_recreated_and_removed_even_before_the_library_arrives()
    {
        await using var page = await browser.NewPageAsync();
        await page.ShowAsync(RequireJs);
        await page.Page.EvaluateAsync(
            """
            outputs => outputs.forEach(html => {
              const output = document.body.appendChild(document.createElement("div"));
              output.innerHTML = html;
              for (const old of output.querySelectorAll("script")) {
                const copy = Object.assign(document.createElement("script"), { text: old.textContent });
                document.head.appendChild(copy).remove();
                old.remove();
              }
            })
            """,
            new[] { FigureHtml.Render(Run), FigureHtml.Library(), FigureHtml.Render(Run.LogY()) }
        );
        Assert.Equal(2, await page.WaitForFiguresAsync());
        Assert.Empty(page.Refused);
    }

    [TheoryWith(Needs.Slow | Needs.Chromium)]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Without_the_library_figures_fetch_it_once_from_the_CDN(bool requireJs)
    {
        await using var page = await browser.NewPageAsync();
        var requests = 0;
        await page.Page.RouteAsync("https://cdn.plot.ly/plotly-2.28.0.min.js", route =>
        {
            Interlocked.Increment(ref requests);
            return route.FulfillAsync(
                new() { Body = PageScripts.Plotly, ContentType = "text/javascript; charset=utf-8" }
            );
        });
        await page.ShowAsync((requireJs ? RequireJs : "") + FigureHtml.Render(Run) + FigureHtml.Render(Run.LogY()));
        Assert.Equal((2, 1), (await page.WaitForFiguresAsync(), requests));
    }

    [TheoryWith(Needs.Chromium)]
    [InlineData(false, "run this notebook")]
    [InlineData(true, "first cell again")]
    public async Task A_figure_that_cannot_be_drawn_leaves_its_description_and_the_mend(bool scripts, string mend)
    {
        await using var page = await browser.NewPageAsync(scripts: scripts);
        await page.ShowAsync(FigureHtml.Render(Run.Describe("It settles on two values.")));
        await page.Page.GetByText(mend).WaitForAsync();
        Assert.True(await page.Page.GetByText("It settles on two values.").IsVisibleAsync());
    }

    [FactWith(Needs.Chromium)]
    public async Task Text_and_pictures_follow_a_change_of_theme()
    {
        const string Look = """
            async () => {
              const picture = new Image(), pen = new OffscreenCanvas(1, 1).getContext("2d");
              picture.src = document.querySelector("image").href.baseVal;
              await picture.decode();
              pen.drawImage(picture, 0, 0);
              const pixel = pen.getImageData(0, 0, 1, 1).data.slice(0, 3);
              return [getComputedStyle(document.querySelector(".xtick text")).fill, `rgb(${pixel.join(", ")})`];
            }
            """;
        var inked = Raster.Categories(new Extent(0, 1), new Extent(0, 1), 1, 1, (_, _) => 0, [("all", Palette.Ink)]);
        await using var page = await browser.NewPageAsync(dark: true);
        await page.ShowAsync(
            "<style>.light { color: #111; background: white !important }</style>"
                + FigureHtml.Library()
                + FigureHtml.Render(new Sketch("x", "y", "").Picture(inked).ToChart())
        );
        await page.Page.Locator("[data-shade=dark]").WaitForAsync();
        Assert.Equal(["rgb(232, 235, 239)", "rgb(232, 235, 239)"], await page.Page.EvaluateAsync<string[]>(Look));

        await page.Page.EvaluateAsync("document.body.className = 'light'");
        await page.Page.Locator("[data-shade=light]").WaitForAsync();
        Assert.Equal(["rgb(31, 38, 48)", "rgb(31, 38, 48)"], await page.Page.EvaluateAsync<string[]>(Look));
    }

    [FactWith(Needs.Chromium)]
    public async Task The_keyboard_moves_a_slider_and_the_axes_stay_still()
    {
        const string LastValue = "document.querySelector('.popdyn-panel').data[0].y.at(-1)";
        await using var page = await browser.NewPageAsync();
        await page.ShowAsync(
            FigureHtml.Library()
                + FigureHtml.Render(Plot.TimeSeries(Logistic.With(R, 3.25), [0.1], 20, slider: R.In(2.5, 4)))
        );
        await page.WaitForFiguresAsync();
        var axes = await page.Page.EvaluateAsync<string>(Axes);

        await page.Page.GetByRole(Microsoft.Playwright.AriaRole.Slider, new() { Name = "r" }).PressAsync("ArrowRight");
        await page.Page.Locator("[data-position='16']").WaitForAsync();
        Assert.Equal("r = 3.3", await page.Page.Locator(".popdyn-value").InnerTextAsync());
        Assert.Equal(0.4796044, await page.Page.EvaluateAsync<double>(LastValue), 1e-5);
        await page.SlideAsync(0);
        Assert.Equal(0.5999999, await page.Page.EvaluateAsync<double>(LastValue), 1e-5);
        Assert.Equal(axes, await page.Page.EvaluateAsync<string>(Axes));
    }

    [FactWith(Needs.Chromium)]
    public async Task Markup_in_names_stays_text()
    {
        const string Typed = "<b>a</b> &amp; </script><!-- <a href=\"x\">$b$</a> \"c\"";
        var chart = Plot.Slider(Typed, [Typed], _ => Plot.Bars([Typed], [1]).Named(Typed))
            .Titled(Typed)
            .Axes(Typed, "N<sub>t</sub>")
            .HorizontalLine(1, Typed)
            .Describe(Typed);
        await using var page = await browser.NewPageAsync();
        await page.ShowAsync(FigureHtml.Library() + FigureHtml.Render(chart));
        await page.WaitForFiguresAsync();
        foreach (
            var place in new[]
            {
                ".legendtext",
                ".xtitle",
                ".xtick",
                ".annotation-text",
                ".popdyn-title",
                ".popdyn-value",
                ".popdyn-fallback",
            }
        )
        {
            Assert.Contains(
                Typed,
                string.Concat(await page.Page.Locator(".popdyn-figure " + place).AllTextContentsAsync())
            );
        }

        Assert.Equal(0, await page.Page.Locator(".popdyn-figure :is(b, a[href], a[*|href])").CountAsync());
        Assert.DoesNotContain("sub", await page.Page.Locator(".ytitle").TextContentAsync());
    }

    [FactWith(Needs.Slow | Needs.Chromium)]
    public async Task Every_kind_of_figure_draws_on_a_phone_with_its_panels_in_one_column()
    {
        GenericChart[] charts =
        [
            Plot.Grid(3, Run.Titled("a"), Run.Titled("b"), Run.Titled("c")),
            Plot.CobwebAndTimeSeries(Logistic.With(R, 4.5), X.In(0, 1), 0.1),
            Plot.PhasePlane(Competition, X.In(0, 1.2), Y.In(0, 1.2)),
            Plot.SideBySide(
                Plot.TraceDeterminant(),
                Plot.StabilityTriangle(),
                Plot.Eigenvalues(
                    new double[,]
                    {
                        { 0, 1 },
                        { -1, 0 },
                    }
                )
            ),
            Plot.Curve([1, 2, 3, 4, 5], [double.NaN, double.PositiveInfinity, 1e308, -1e308, 0])
                .LogY()
                .MarkPoint(double.NaN, 1, "nowhere")
                .HorizontalLine(-1, "below"),
            Plot.Histogram(Array.Empty<double>()),
            Chart.Point<double, double, string>([1, 2], [3, 4]).WithSize(900, 300),
        ];
        await using var page = await browser.NewPageAsync(width: 360);
        await page.ShowAsync(FigureHtml.Library() + string.Concat(charts.Select(FigureHtml.Render)));
        Assert.Equal(charts.Length, await page.WaitForFiguresAsync());
        var widths = await page.Page.EvaluateAsync<JsonElement>(
            "[...document.querySelectorAll('.popdyn-panel')].map(panel => panel._fullLayout.width)"
        );
        Assert.All(widths.EnumerateArray(), width => Assert.InRange(width.GetDouble(), 320, 360));
        Assert.Equal(360, await page.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }
}
