using System.Diagnostics;
using System.Runtime.Versioning;
using Microsoft.Playwright;
using PopDyn.Cli.Course;

namespace PopDyn.Cli.Tests.Setup;

/// <summary>
/// Real VS Code, as code-server. It has no current Jupyter extension, so the chapter is run beforehand.
/// </summary>
[SupportedOSPlatform("linux")]
public sealed class VSCodeTests(OfflineBrowser browser) : IClassFixture<OfflineBrowser>
{
    private const int MostScrolls = 300;
    private const int MostTries = 30;

    [FactWith(Needs.Slow | Needs.Editors | Needs.Chromium | Needs.Linux)]
    public async Task An_executed_chapter_shows_its_figures_and_its_slider_works()
    {
        using var home = new ScratchHome();
        await home.PopdynAsync("new", "course");
        var chapter = new CourseFolder(home.Folder["course/notebooks"]).ReadChapters("00")[0];
        Assert.Equal(0, (await home.PopdynAsync("run", chapter.File)).ExitCode);
        var figures = Chapter
            .Read(chapter.File)
            .Notebook.Cells.SelectMany(cell => cell.Outputs)
            .Count(output =>
                output["text/html"]?.StartsWith("<div class=\"popdyn-figure", StringComparison.Ordinal) == true
            );

        await using var server = new LocalServer(CodeServer(home), @"http://127\.0\.0\.1:\d+/");
        var address = await server.AddressAsync();
        await using var tab = await browser.NewPageAsync(width: 1600, server: address);
        var page = tab.Page;
        await page.GotoAsync($"{address}?folder={Uri.EscapeDataString(home.Folder["course"])}");
        await OpenAsNotebookAsync(page, chapter);

        // Outputs live in a frame within a frame, and are drawn when they are scrolled to.
        var outputs = page.FrameLocator("iframe.webview").FrameLocator("#active-frame");
        await outputs.Locator("h1").First.WaitForAsync();
        var drawn = outputs.Locator(".popdyn-figure[data-drawn]");
        var slider = drawn.Locator("input[type=range]").First;
        var hasSlid = false;
        for (var scrolls = 0; scrolls < MostScrolls && !(hasSlid && await drawn.CountAsync() == figures); scrolls++)
        {
            await page.Mouse.MoveAsync(365, 400);
            await page.Mouse.WheelAsync(0, 400);
            await page.WaitForTimeoutAsync(150);
            if (
                !hasSlid
                && await slider.CountAsync() > 0
                && await slider.BoundingBoxAsync() is { Y: > 100 and < 720 } place
            )
            {
                await page.Mouse.ClickAsync(place.X + place.Width - 2, place.Y + (place.Height / 2));
                await outputs
                    .Locator($".popdyn-figure[data-position='{await slider.GetAttributeAsync("max")}']")
                    .WaitForAsync();
                await Screenshots.TakeAsync(page, "vscode-slider");
                hasSlid = true;
            }
        }

        await Screenshots.TakeAsync(page, "vscode-end");
        Assert.True(hasSlid);
        Assert.InRange(figures, 4, 100);
        Assert.Equal(figures, await drawn.CountAsync());
    }

    /// <summary>Until its built-in extensions have started, VS Code opens a notebook as JSON.</summary>
    private static async Task OpenAsNotebookAsync(IPage page, Chapter chapter)
    {
        await page.Locator(".explorer-item:has(:text-is('notebooks'))").ClickAsync();
        var editor = page.Locator(".notebookOverlay .monaco-list-row").First;
        for (var tries = 0; tries < MostTries && !await editor.IsVisibleAsync(); tries++)
        {
            if (await page.Locator(".editor-instance[data-mode-id]").IsVisibleAsync())
            {
                await page.Locator(".tab .codicon-close").ClickAsync();
            }

            await page.Locator($".explorer-item:has-text('{chapter.Name}')").ClickAsync();
            await page.WaitForTimeoutAsync(3000);
        }

        await Screenshots.TakeAsync(page, "vscode-start");
    }

    private static ProcessStartInfo CodeServer(ScratchHome home)
    {
        home.Folder.Write(
            "code/User/settings.json",
            """
            { "workbench.startupEditor": "none", "workbench.secondarySideBar.defaultVisibility": "hidden",
              "chat.disableAIFeatures": true, "extensions.ignoreRecommendations": true }
            """
        );
        string[] arguments =
        [
            "--bind-addr",
            "127.0.0.1:0",
            "--auth",
            "none",
            "--disable-telemetry",
            "--disable-update-check",
            "--disable-workspace-trust",
            "--user-data-dir",
            home.Folder["code"],
        ];
        var start = new ProcessStartInfo(Machine.Editor("code-server"), arguments);
        start.Environment.Clear();
        start.Environment["HOME"] = home.Folder.Path;
        start.Environment["PATH"] = $"{Path.GetDirectoryName(start.FileName)}:/usr/bin:/bin";
        start.Environment["EXTENSIONS_GALLERY"] = "{}";
        return start;
    }
}
