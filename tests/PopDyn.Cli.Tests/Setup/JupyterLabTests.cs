using System.Runtime.Versioning;
using Microsoft.Playwright;
using PopDyn.Cli.Course;

namespace PopDyn.Cli.Tests.Setup;

/// <summary>
/// A student's first hour, with nothing stood in for: popdyn lab, JupyterLab, the kernel and a browser.
/// </summary>
[SupportedOSPlatform("linux")]
public sealed class JupyterLabTests(OfflineBrowser browser) : IClassFixture<OfflineBrowser>
{
    private const string NoNews = """
        { "ServerApp": { "allow_root": true },
          "LabApp": { "news_url": null, "extension_manager": "readonly", "expose_app_in_browser": true,
                      "check_for_updates_class": "jupyterlab.NeverCheckForUpdate" } }
        """;

    [FactWith(Needs.Slow | Needs.Editors | Needs.Chromium | Needs.Linux)]
    public async Task A_student_runs_a_chapter_completes_a_name_reads_help_stops_a_loop_and_opens_the_reference()
    {
        using var home = new ScratchHome();
        await home.PopdynAsync("new", "course");
        var chapter = new CourseFolder(home.Folder["course/notebooks"]).ReadChapters("00")[0];
        File.CreateSymbolicLink(home.Folder["bin/jupyter-lab"], Machine.Editor("jupyter-lab"));
        home.Folder.Write(".jupyter/jupyter_lab_config.json", NoNews);
        home.Folder.Write(
            ".jupyter/lab/user-settings/@jupyterlab/apputils-extension/notification.jupyterlab-settings",
            """{ "fetchNews": "false" }"""
        );
        await using var server = new LocalServer(
            home.Popdyn("lab", "course", "--no-browser"),
            @"http://127\.0\.0\.1:\d+/\S*token=\w+"
        );
        var address = await server.AddressAsync();
        await using var tab = await browser.NewPageAsync(width: 1300, server: new(address, "/"));
        var page = tab.Page;
        await page.GotoAsync(new Uri(address, $"/lab/tree/notebooks/{chapter.Name}.ipynb{address.Query}").AbsoluteUri);

        await RunAllAsync(page, chapter);
        await AssertFiguresWorkAsync(page, chapter);
        await AssertTabAndHelpWorkAsync(page);
        await AssertStopKeepsTheVariablesAsync(page);
        await AssertTheLookUpPagesOpenTypesetAsync(page);

        Assert.Empty(tab.Refused);
    }

    private static async Task CommandAsync(IPage page, string command) =>
        await page.EvaluateAsync("command => jupyterapp.commands.execute(command).then(() => {})", command);

    private static ILocator ActiveCell(IPage page) => page.Locator(".jp-Notebook .jp-Cell.jp-mod-active");

    /// <summary>A long notebook is windowed, so a cell is on the page only once it is scrolled to.</summary>
    private static async Task GoToCellAsync(IPage page, int index) =>
        await page.EvaluateAsync(
            """
            async index => {
              const notebook = jupyterapp.shell.currentWidget.content;
              notebook.activeCellIndex = index;
              await notebook.scrollToItem(index, 'center');
            }
            """,
            index
        );

    private static async Task TypeInNewCellAsync(IPage page, string code)
    {
        await CommandAsync(page, "notebook:insert-cell-below");
        await ActiveCell(page).Locator(".cm-content").ClickAsync();
        await page.Keyboard.InsertTextAsync(code);
    }

    private static async Task RunAllAsync(IPage page, Chapter chapter)
    {
        await page.WaitForFunctionAsync(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'"
        );
        await CommandAsync(page, "notebook:run-all-cells");
        var saved = await page.EvaluateAsync<string>("JSON.stringify(jupyterapp.shell.currentWidget.model.toJSON())");
        var outputs = PopDyn
            .Cli.Notebooks.NotebookFile.Parse(saved, chapter.Name)
            .Cells.SelectMany(cell => cell.Outputs)
            .ToArray();

        Assert.DoesNotContain(outputs, output => output.Type == "error" || output.StreamName == "stderr");
        Assert.Equal(chapter.Exercises.Select(_ => "NotAnswered"), Course.Lessons.Verdicts(outputs));
    }

    private static async Task AssertFiguresWorkAsync(IPage page, Chapter chapter)
    {
        var sliders = 0;
        foreach (var (index, cell) in chapter.Notebook.Cells.Index())
        {
            if (!cell.IsCode || !cell.Source.Contains("Plot.", StringComparison.Ordinal))
            {
                continue;
            }

            await GoToCellAsync(page, index);
            var figure = ActiveCell(page).Locator(".popdyn-figure[data-drawn]");
            await figure.WaitForAsync();
            if (await figure.Locator("input[type=range]").CountAsync() > 0)
            {
                await figure.Locator("input[type=range]").FillAsync("3");
                await figure.And(page.Locator("[data-position='3']")).WaitForAsync();
                await Screenshots.TakeAsync(page, "lab-slider");
                sliders++;
            }
        }

        Assert.NotEqual(0, sliders);
    }

    private static async Task AssertTabAndHelpWorkAsync(IPage page)
    {
        await GoToCellAsync(
            page,
            -1 + await page.EvaluateAsync<int>("jupyterapp.shell.currentWidget.content.widgets.length")
        );
        await TypeInNewCellAsync(page, "outbreak.S");
        await page.Keyboard.PressAsync("Tab");
        await page.Locator(".jp-Completer-item[data-value=Simulate]").WaitForAsync();
        await Screenshots.TakeAsync(page, "lab-tab");
        await page.Locator(".jp-Completer-item[data-value=Simulate]").ClickAsync();
        await Assertions.Expect(ActiveCell(page).Locator(".cm-content")).ToHaveTextAsync("outbreak.Simulate");

        await page.Keyboard.PressAsync("Shift+Tab");
        var help = await page.Locator(".jp-Tooltip pre").InnerTextAsync();
        await Screenshots.TakeAsync(page, "lab-help");
        Assert.Matches(@"^Trajectory Map\.Simulate\(.*int steps.*\n +\w", help);
        await page.Keyboard.PressAsync("Escape");
    }

    private static async Task AssertStopKeepsTheVariablesAsync(IPage page)
    {
        await TypeInNewCellAsync(page, "var laps = 0L; Console.Write(\"running\"); while (true) laps++;");
        await page.Keyboard.PressAsync("Control+Enter");
        await ActiveCell(page).Locator(".jp-OutputArea-output:has-text('running')").WaitForAsync();
        await page.Locator("[data-command='notebook:interrupt-kernel']").First.ClickAsync();
        await ActiveCell(page).Locator(".jp-OutputArea-output:has-text('Stopped.')").WaitForAsync();

        await TypeInNewCellAsync(page, "$\"{laps > 0} {outbreak.Variables.Count} {Console.ReadLine()}\"");
        await page.Keyboard.PressAsync("Control+Enter");
        await page.Locator(".jp-Stdin-input").FillAsync("typed");
        await page.Locator(".jp-Stdin-input").PressAsync("Enter");
        await ActiveCell(page).Locator(".jp-OutputArea-output:has-text('True 1 typed')").WaitForAsync();
        await Screenshots.TakeAsync(page, "lab-stop");
    }

    private static async Task AssertTheLookUpPagesOpenTypesetAsync(IPage page)
    {
        foreach (var name in new[] { "reference", "course-map", "glossary" })
        {
            await page.Locator(".lm-TabBar-tab:has-text('00-start-here')").ClickAsync();
            await GoToCellAsync(page, 0);
            await ActiveCell(page).Locator($"a[href*='{name}.md']").First.ClickAsync();
            await page.Locator($".lm-TabBar-tab.jp-mod-current:has-text('{name}.md')").WaitForAsync();
            await page.Locator(".jp-MarkdownViewer:visible h1").WaitForAsync();
        }

        await Screenshots.TakeAsync(page, "lab-glossary");
    }
}
