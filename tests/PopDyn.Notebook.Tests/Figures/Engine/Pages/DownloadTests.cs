using System.Xml.Linq;
using Microsoft.Playwright;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Rasters;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;

namespace PopDyn.Notebook.Tests.Figures.Engine.Pages;

public class DownloadTests(OfflineBrowser browser) : IClassFixture<OfflineBrowser>
{
    // The colours of a picture's corner and of its middle.
    private const string Pixels = """
        async png => {
          const picture = Object.assign(new Image(), { src: "data:image/png;base64," + png });
          await picture.decode();
          const pen = new OffscreenCanvas(picture.width, picture.height).getContext("2d");
          pen.drawImage(picture, 0, 0);
          return [0, 0.5].map(at => pen.getImageData(at * picture.width, at * picture.height, 1, 1).data.join(" "));
        }
        """;

    [FactWith(Needs.Chromium)]
    public async Task An_SVG_has_the_titles_legend_and_notes_of_the_sliders_position_in_dark_ink()
    {
        var chart = Plot.Slider("n", [1, 2], n =>
                Plot.SideBySide(
                    Plot.Points([n, double.NaN], [1, 1]).Named($"series {n}").Titled($"N<sub>{n}</sub> <b>"),
                    Plot.Points([n], [1]).Titled("second")
                )
            )
            .Titled("Rabbits / foxes");
        await using var page = await browser.NewPageAsync(dark: true);
        await page.ShowAsync(FigureHtml.Library() + FigureHtml.Render(chart));
        await page.WaitForFiguresAsync();
        await page.SlideAsync(1);

        // From the slider, the keyboard reaches PNG and then SVG.
        await page.Page.Keyboard.PressAsync("Tab");
        await page.Page.Keyboard.PressAsync("Tab");
        var download = await page.Page.RunAndWaitForDownloadAsync(() => page.Page.Keyboard.PressAsync("Enter"));

        var svg = XDocument.Load(await download.PathAsync());
        var texts = svg.Descendants().Where(element => element.Name.LocalName == "text").ToArray();
        Assert.Equal("Rabbits-foxes-n-2.svg", download.SuggestedFilename);
        Assert.Superset(
            new HashSet<string> { "Rabbits / foxes", "N2 <b>", "second", "series 2", "n = 2" },
            texts.Select(text => text.Value).ToHashSet()
        );
        Assert.Contains(texts, text => text.Value.StartsWith("Not drawn: 1 value", StringComparison.Ordinal));
        Assert.Contains(
            "fill: rgb(31, 38, 48)",
            (string?)texts.Single(text => text.Value == "series 2").Attribute("style")
        );
        Assert.Empty(page.Errors);
    }

    [FactWith(Needs.Chromium)]
    public async Task A_PNG_from_a_dark_page_has_its_raster_in_light_colours_on_white()
    {
        var blue = Raster.Categories(new Extent(0, 1), new Extent(0, 1), 1, 1, (_, _) => 0, [("all", Palette.Blue)]);
        await using var page = await browser.NewPageAsync(dark: true);
        await page.ShowAsync(
            FigureHtml.Library() + FigureHtml.Render(new Sketch("r", "x", "").Picture(blue).ToChart())
        );
        await page.WaitForFiguresAsync();

        var button = page.Page.GetByRole(AriaRole.Button, new() { Name = "Download this figure as PNG" });
        var download = await page.Page.RunAndWaitForDownloadAsync(() => button.ClickAsync());

        var png = Convert.ToBase64String(await File.ReadAllBytesAsync(await download.PathAsync()));
        Assert.Equal("x-against-r.png", download.SuggestedFilename);
        Assert.Equal(["255 255 255 255", "0 114 178 255"], await page.Page.EvaluateAsync<string[]>(Pixels, png));
        Assert.Empty(page.Refused);
    }
}
