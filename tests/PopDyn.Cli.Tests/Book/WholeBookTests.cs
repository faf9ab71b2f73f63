using System.Text.RegularExpressions;
using Microsoft.Playwright;
using PopDyn.Cli.Course;

namespace PopDyn.Cli.Tests.Book;

/// <summary>The real course, built once and read from disk in a browser with no network.</summary>
public sealed class WholeBookTests(OfflineBrowser browser) : IClassFixture<OfflineBrowser>, IDisposable
{
    private const int PhoneWidth = 360;

    private readonly TempFolder book = new();

    public void Dispose() => book.Dispose();

    [FactWith(Needs.Slow | Needs.Chromium)]
    public async Task Every_page_works_on_a_phone_with_no_network()
    {
        var build = await Programs.PopdynAsync("book", "--out", book.Path);
        Assert.True(build.ExitCode == 0, build.Error);
        var faults = build
            .Error.Split('\n')
            .Where(line => line.StartsWith("Warning", StringComparison.Ordinal))
            .ToList();
        var targets = new HashSet<string>(
            Directory
                .GetFiles(book.Path, "*", SearchOption.AllDirectories)
                .Select(file => Address(new Uri(file).AbsoluteUri))
        );
        var links = new List<(string From, string To)>();
        var sliders = 0;
        await using var reader = await browser.NewPageAsync(PhoneWidth);

        foreach (var file in Directory.GetFiles(book.Path, "*.html").Order(StringComparer.Ordinal))
        {
            await reader.OpenAsync(file);
            faults.AddRange((await FaultsAsync(reader)).Select(fault => $"{Path.GetFileName(file)}: {fault}"));
            targets.UnionWith(
                (
                    await reader.Page.EvaluateAsync<string[]>(
                        "[...document.querySelectorAll('[id]')].map(e => `${location.href}#${e.id}`)"
                    )
                ).Select(Address)
            );
            var addresses = await reader.Page.EvaluateAsync<string[]>(
                "[...document.querySelectorAll('a[href], img[src]')].map(e => e.href ?? e.src)"
            );
            links.AddRange(
                addresses
                    .OfType<string>()
                    .Where(to => to.StartsWith("file:", StringComparison.Ordinal))
                    .Select(to => (Path.GetFileName(file), Address(to)))
            );
            if (await reader.Page.Locator(".popdyn-figure:has(input)").CountAsync() > 0)
            {
                sliders++;
                faults.AddRange(
                    await SliderChangesFigureAsync(reader)
                        ? []
                        : [$"{Path.GetFileName(file)}: its first slider changes nothing"]
                );
            }
        }

        faults.AddRange(
            links.Where(link => !targets.Contains(link.To)).Select(link => $"{link.From}: dead link to {link.To}")
        );
        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.NotEqual(0, sliders);
        await AssertSearchFindsAsync(reader, CourseFolder.Find().ReadChapters("08")[0], "cobweb");
        Assert.Empty(reader.Refused);
        Assert.Empty(reader.Errors);
    }

    private static string Address(string url) => Uri.UnescapeDataString(url);

    private static async Task<string[]> FaultsAsync(OfflinePage reader)
    {
        await reader.WaitForFiguresAsync();
        return await reader.Page.EvaluateAsync<string[]>(
            """
            async () => {
              const all = selector => [...document.querySelectorAll(selector)];
              all('details').forEach(folded => folded.open = true);
              await document.fonts.ready;
              const page = document.documentElement;
              return [
                ...all('.popdyn-figure:not([data-drawn])').map(figure => `not drawn: ${figure.textContent}`),
                ...all('.math')
                  .filter(math => !math.querySelector('.katex')
                    || math.querySelector('.katex-error, [style*="rgb(204, 0, 0)"], [style*="#cc0000"]'))
                  .map(math => `not typeset: ${math.textContent}`),
                ...(page.scrollWidth > page.clientWidth ? [`${page.scrollWidth} pixels wide`] : []),
              ];
            }
            """
        );
    }

    private static async Task<bool> SliderChangesFigureAsync(OfflinePage reader)
    {
        var figure = reader.Page.Locator(".popdyn-figure:has(input)").First;
        var drawing = figure.Locator(".js-plotly-plot").First;
        var last = await figure.Locator("input").EvaluateAsync<int>("slider => Number(slider.max)");
        await reader.SlideAsync(1);
        var before = await DrawnAsync();
        await reader.SlideAsync(last == 1 ? 0 : last);
        return before != await DrawnAsync();

        async Task<string> DrawnAsync() =>
            Regex.Replace(await drawing.InnerHTMLAsync(), @"\b(class|id)=""[^""]*""", "");
    }

    private async Task AssertSearchFindsAsync(OfflinePage reader, Chapter chapter, string word)
    {
        await reader.OpenAsync(book["index.html"]);
        await reader.Page.GetByRole(AriaRole.Button, new() { Name = "Search" }).ClickAsync();
        await reader.Page.GetByRole(AriaRole.Searchbox).FillAsync(word.ToUpperInvariant());
        await reader.Page.Locator($"dialog a[href^='{chapter.Name}.html']:has(mark:text('{word}'))").First.ClickAsync();
        await reader.Page.WaitForURLAsync(address => address.Contains(chapter.Name, StringComparison.Ordinal));
    }
}
