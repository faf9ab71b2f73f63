using Plotly.NET;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Style;
using static PopDyn.Notebook.Tests.Figures.Specimens;

namespace PopDyn.Notebook.Tests.Figures.Orbits;

public class SpaceOrbitTests(OfflineBrowser browser) : IClassFixture<OfflineBrowser>
{
    private static readonly Flow Helix = new()
    {
        [X] = -Y,
        [Y] = X,
        [Z] = R,
    };
    private static readonly Map Rotation = new()
    {
        [X] = Y,
        [Y] = Z,
        [Z] = X,
    };

    private static GenericChart Coil => Plot.Orbit(Helix.With(R, 2), [1, 0, 0], until: 10, X, Y, Z);

    [Fact]
    public void A_flow_follows_its_helix_on_titled_axes()
    {
        var curve = Coil.Series().Single();
        Assert.Equal("lines", curve.Props["mode"]);
        Assert.All(curve.Values("x").Zip(curve.Values("y"), curve.Values("z")), point =>
        {
            Assert.Equal(Math.Cos(point.Third / 2), point.First, 1e-6);
            Assert.Equal(Math.Sin(point.Third / 2), point.Second, 1e-6);
        });
        Assert.Equal("z", Coil.ToDrawing().Panels[0].Layout.Get("scene.zaxis.title.text"));
        Assert.Contains("z from 0 to 20", FigureHtml.Description(Coil));
    }

    [Fact]
    public void A_map_is_points_of_any_three_formulas_and_a_number_in_third_place_is_still_the_discard()
    {
        var run = Rotation.Simulate([1, 2, 3], steps: 3);
        var points = Plot.Orbit(run, X, Y, X + Z, discard: 1).Series().Single();
        Assert.Equal("markers", points.Props["mode"]);
        Assert.Equal([3, 5, 4], points.Values("z"));
        Assert.False(Plot.Orbit(run, X, Y, 1).ToDrawing().Panels[0].IsScene);
    }

    [Fact]
    public void A_long_orbit_keeps_every_point_of_its_cycle_and_says_what_is_left_out()
    {
        var chart = Plot.Orbit(Rotation, [1, 2, 3], steps: 119_999, X, Y, Z);
        Assert.All(chart.Series().Single().Values("x").CountBy(x => x), point =>
            Assert.InRange(point.Value, 10_000, 17_000)
        );
        Assert.Contains("points are drawn", FigureHtml.Description(chart));
    }

    [Fact]
    public void A_slider_holds_all_three_axes_still()
    {
        var shown = Plot.Orbit(Helix, [1, 0, 0], until: 10, X, Y, Z, slider: R.In(1, 2)).AsShown();
        Assert.InRange(shown.Range("z").High, 20, 22);
        Assert.InRange(shown.Range("x").Low, -1.2, -1);
    }

    [Fact]
    public void A_long_chaotic_orbit_with_a_slider_fits_3_MB()
    {
        var html = FigureHtml.Render(Plot.Orbit(Lorenz, [1, 1, 1], until: 60, X, Y, Z, slider: R.In(24, 30)));
        Assert.InRange(html.Length, 500_000, 3_000_000);
    }

    [Fact]
    public void A_run_that_blows_up_says_so()
    {
        var burst = new Flow
        {
            [X] = X * X,
            [Y] = 1,
            [Z] = 1,
        };
        var chart = Plot.Orbit(burst, [1, 0, 0], until: 2, X, Y, Z);
        Assert.Contains("blew up", FigureHtml.Description(chart));
        Assert.InRange(chart.AsShown().Range("x").High, 1, 1000);
    }

    [Fact]
    public void Finishing_touches_reach_the_scene_in_any_panel()
    {
        var flat = Plot.Points([1], [2]);
        var touched = Plot.SideBySide(flat, Coil.Overlay(Coil))
            .Axes("a", "b", "c")
            .ZRange(1, 100)
            .LogZ()
            .HorizontalLine(1);
        var figure = touched.ToDrawing();
        var scene = figure.Panels[1].Layout;
        Assert.Equal(("a", "c"), (scene.Get("scene.xaxis.title.text"), scene.Get("scene.zaxis.title.text")));
        Assert.Equal(new Extent(0, 2), AxisRanges.Stated(scene, "z"));
        Assert.Equal(
            [Palette.Blue, Palette.Vermilion],
            touched.Series()[1..].Select(trace => trace.Props.Get("line.color"))
        );
        Assert.Equal(0, figure.Items.Single(item => item.Kind == ItemKind.Shape).Panel);
    }

    [Fact]
    public void What_needs_the_other_number_of_dimensions_is_refused()
    {
        var flat = Plot.Points([1], [2]);
        Assert.Contains("SideBySide", Assert.Throws<ArgumentException>(() => Coil.Overlay(flat)).Message);
        Assert.Contains("flat figures", Assert.Throws<ArgumentException>(() => Coil.MarkPoint(1, 1)).Message);
        Assert.Contains("no z axis", Assert.Throws<ArgumentException>(() => flat.ZRange(0, 1)).Message);
        Assert.Throws<ArgumentException>(() => Plot.Slider("n", [1, 2], n => n == 1 ? flat : Coil));
    }

    [FactWith(Needs.Slow | Needs.Chromium)]
    public async Task It_draws_in_a_dark_page_and_keeps_its_turn_when_the_slider_moves()
    {
        const string Scene = "document.querySelector('.popdyn-panel')._fullLayout.scene";
        const string Eye = Scene + "._scene.getCamera().eye.x";
        await using var page = await browser.NewPageAsync(dark: true);
        await page.ShowAsync(
            FigureHtml.Library() + FigureHtml.Render(Plot.Orbit(Helix, [1, 0, 0], 10, X, Y, Z, slider: R.In(1, 2)))
        );
        Assert.Equal(1, await page.WaitForFiguresAsync());
        Assert.Equal("#e8ebef", await page.Page.EvaluateAsync<string>(Scene + ".zaxis.title.font.color"));

        var first = await page.Page.EvaluateAsync<double>(Eye);
        await page.Page.Mouse.MoveAsync(500, 250);
        await page.Page.Mouse.DownAsync();
        await page.Page.Mouse.MoveAsync(600, 250, new() { Steps = 3 });
        await page.Page.WaitForFunctionAsync($"first => Math.abs({Eye} - first) > 0.5", first);
        await page.Page.Mouse.UpAsync();
        await page.SlideAsync(0);
        Assert.NotEqual(first, await page.Page.EvaluateAsync<double>(Eye), 0.4);
        Assert.Empty(page.Errors);
    }

    [FactWith(Needs.Chromium)]
    public async Task Without_WebGL_it_is_seen_from_above_and_says_so()
    {
        await using var page = await browser.NewPageAsync();
        await page.Page.AddInitScriptAsync(
            """
            const usual = HTMLCanvasElement.prototype.getContext;
            HTMLCanvasElement.prototype.getContext = function (kind) {
              return /webgl/.test(kind) ? null : usual.call(this, kind);
            };
            """
        );
        await page.ShowAsync(FigureHtml.Library() + FigureHtml.Render(Coil));
        Assert.Equal(1, await page.WaitForFiguresAsync());
        Assert.Contains("seen from above, without z", await page.Page.Locator(".popdyn-note").InnerTextAsync());
        Assert.Equal("y", await page.Page.Locator(".ytitle").TextContentAsync());
        Assert.Equal(1, await page.Page.Locator(".scatterlayer .js-line").CountAsync());
    }
}
