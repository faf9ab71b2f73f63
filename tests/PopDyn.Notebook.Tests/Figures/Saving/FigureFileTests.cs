using Plotly.NET;
using PopDyn.Notebook.Figures;
using static PopDyn.Notebook.Tests.Figures.Specimens;

namespace PopDyn.Notebook.Tests.Figures.Saving;

public sealed class FigureFileTests(OfflineBrowser browser) : IClassFixture<OfflineBrowser>, IDisposable
{
    private readonly TempFolder folder = new();

    private static GenericChart Dot => Plot.Points([1], [2]);

    [FactWith(Needs.Chromium)]
    public async Task A_saved_page_works_from_disk_with_its_slider_and_its_title_stays_text()
    {
        const string Title = "</title><b>Rabbits</b> & λ";
        var path = Plot.TimeSeries(Logistic, [0.1], 20, slider: R.In(2.5, 4)).Titled(Title).Save(folder["run.html"]);

        await using var page = await browser.NewPageAsync();
        await page.OpenAsync(path);
        Assert.Equal(1, await page.WaitForFiguresAsync());
        await page.SlideAsync(0);

        var last = await page.Page.EvaluateAsync<double>("document.querySelector('.popdyn-panel').data[0].y.at(-1)");
        Assert.Equal(1 - 1 / 2.5, last, 1e-5);
        Assert.Equal(Title, await page.Page.TitleAsync());
        Assert.Empty(page.Refused);
    }

    [Fact]
    public void A_page_from_an_earlier_day_is_replaced_unless_it_was_edited()
    {
        var earlier = File.ReadAllText(Dot.Titled("First draft").Save(folder["first.html"]));
        var untouched = folder.Write("untouched.html", earlier);
        var edited = folder.Write("edited.html", earlier.Replace("<main>", "<main><p>My discussion</p>"));

        Assert.DoesNotContain("First draft", File.ReadAllText(Dot.Save(untouched)));
        Assert.Contains("replace: true", Assert.Throws<IOException>(() => Dot.Save(edited)).Message);
        Assert.Contains("My discussion", File.ReadAllText(edited));
        Assert.DoesNotContain("My discussion", File.ReadAllText(Dot.Save(edited, replace: true)));
    }

    [Fact]
    public void The_name_of_a_picture_is_sent_to_the_buttons()
    {
        Assert.Contains(
            "PNG or SVG button",
            Assert.Throws<ArgumentException>(() => Dot.Save(folder["dot.png"])).Message
        );
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    public void Dispose() => folder.Dispose();
}
