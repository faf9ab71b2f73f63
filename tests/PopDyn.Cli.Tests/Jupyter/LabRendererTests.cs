using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Running;

namespace PopDyn.Cli.Tests.Jupyter;

public sealed class LabRendererTests(OfflineBrowser browser) : IClassFixture<OfflineBrowser>
{
    [FactWith(Needs.Slow | Needs.Chromium | Needs.LabRenderer | Needs.Linux)]
    public async Task Figures_draw_through_JupyterLabs_renderer_and_leave_their_description_when_not_trusted()
    {
        using var scratch = new ScratchCourse();
        var bundle = await BundleAsync(scratch.Folder["renderer.js"]);
        var notebook = ScratchCourse.Notebook(
            Cell.Code(ScratchCourse.SetUp),
            Cell.Code("""Plot.Points([1, 2, 3], [2, 4, 8]).Describe("Doubling each day.")"""),
            Cell.Code("""Plot.Slider("slope", [1, 2, 3], slope => Plot.Curve([0, 1], [0, slope]))""")
        );
        var run = await NotebookRunner.RunAsync(notebook, scratch.Course.Notebooks, new());
        Assert.Null(run.Failure);

        foreach (var (trusted, attachFirst) in new[] { (true, true), (true, false), (false, true) })
        {
            await using var page = await browser.NewPageAsync();
            await page.ShowAsync("");
            await page.Page.AddScriptTagAsync(new() { Path = bundle });
            foreach (var output in run.Notebook.Cells.SelectMany(cell => cell.Outputs))
            {
                var data = new Dictionary<string, string?> { ["text/html"] = output["text/html"] };
                await page.Page.EvaluateAsync(
                    "showOutput",
                    new
                    {
                        data,
                        trusted,
                        attachFirst,
                    }
                );
            }

            if (trusted)
            {
                Assert.Equal(2, await page.WaitForFiguresAsync());
                Assert.Equal(
                    3,
                    await page
                        .Page.Locator(".jp-RenderedHTML .popdyn-figure")
                        .First.Locator(".scatterlayer .point")
                        .CountAsync()
                );
                await page.SlideAsync(2);
            }
            else
            {
                var text = await page.Page.InnerTextAsync("body");
                Assert.Contains(
                    "Figure: Doubling each day. To see it, run this notebook",
                    text,
                    StringComparison.Ordinal
                );
                Assert.InRange(text.Length, 0, 1000);
            }

            Assert.Empty(page.Errors);
            Assert.Empty(page.Refused);
        }
    }

    private static async Task<string> BundleAsync(string target)
    {
        var project = Path.Combine(Machine.Checkout, "tests", "jupyterlab");
        var esbuild = Path.Combine(project, "node_modules", ".bin", "esbuild");
        var bundled = await Programs.RunAsync(
            new(esbuild, ["renderer.js", "--bundle", "--loader:.svg=text", $"--outfile={target}"])
            {
                WorkingDirectory = project,
            }
        );
        Assert.True(bundled.ExitCode == 0, bundled.Error);
        return target;
    }
}
