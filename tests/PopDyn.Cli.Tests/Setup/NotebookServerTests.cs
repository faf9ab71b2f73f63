using System.Diagnostics;
using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using PopDyn.Cli.Course;

namespace PopDyn.Cli.Tests.Setup;

/// <summary>
/// A student's first minutes, with nothing stood in for: popdyn lab, Notebook 6, the real kernel and a browser.
/// </summary>
[SupportedOSPlatform("linux")]
public sealed class NotebookServerTests(OfflineBrowser browser) : IClassFixture<OfflineBrowser>
{
    [FactWith(Needs.Slow | Needs.Jupyter | Needs.Chromium | Needs.Linux)]
    public async Task A_student_opens_a_moved_course_runs_chapter_00_sees_its_figures_and_has_an_answer_marked()
    {
        using var home = new ScratchHome();
        await home.PopdynAsync("new", "first place");
        await home.PopdynAsync("lab", "first place", "--setup-only");
        Directory.Move(home.Folder["first place"], home.Folder["course"]);
        var chapter = new CourseFolder(home.Folder["course/notebooks"]).ReadChapters("00")[0];

        home.Install("jupyter-notebook");
        home.StandIn("x-www-browser", "printf %s \"$1\" > \"$HOME/asked\"; /bin/mv \"$HOME/asked\" \"$HOME/opened\"");
        home.Folder.Write(
            ".jupyter/jupyter_notebook_config.json",
            """{ "NotebookApp": { "allow_root": true, "ip": "localhost", "log_level": "WARN" } }"""
        );
        var start = home.Popdyn("lab", "course");
        start.Environment["BROWSER"] = "x-www-browser";
        start.RedirectStandardError = true;
        using var lab = Process.Start(start)!;
        var log = lab.StandardError.ReadToEndAsync();
        try
        {
            for (var tries = 0; tries < 900 && !lab.HasExited && !File.Exists(home.Folder["opened"]); tries++)
            {
                await Task.Delay(200);
            }

            Assert.False(lab.HasExited, lab.HasExited ? await log : "");
            var server = JsonNode.Parse(
                File.ReadAllText(
                    Directory.GetFiles(home.Folder[".local/share/jupyter/runtime"], "nbserver-*.json").Single()
                )
            )!;
            await using var page = await browser.NewPageAsync(width: 1200, server: new((string)server["url"]!));
            page.Page.SetDefaultTimeout(300_000);
            await page.Page.GotoAsync(File.ReadAllText(home.Folder["opened"]));

            await RunAllAsync(page.Page, chapter);
            var figures = chapter.Notebook.Cells.Count(cell =>
                cell.IsCode && cell.Source.Contains("Plot.", StringComparison.Ordinal)
            );
            Assert.Equal(figures, await page.WaitForFiguresAsync());
            await page.SlideAsync(3);
            await page.Page.Locator(".output_area .MathJax").First.WaitForAsync();
            await page.Page.Locator(".output_area table").First.WaitForAsync();
            Assert.Equal(0, await page.Page.Locator(".output_error").CountAsync());

            var exercise = chapter.Exercises.Single(each => each.Id == "00-why");
            await AnswerAsync(page.Page, exercise, "var whyItFails = \"a\";", "Wrong");
            await AnswerAsync(page.Page, exercise, "var whyItFails = \"b\";", "Right");
            Assert.Empty(page.Refused);
            await AssertOnLoopbackAsync(home);
        }
        finally
        {
            lab.Kill(entireProcessTree: true);
            await lab.WaitForExitAsync();
        }
    }

    private static async Task RunAllAsync(IPage page, Chapter chapter)
    {
        await page.WaitForFunctionAsync("window.Jupyter?.notebook?.kernel?.info_reply?.status == 'ok'");
        await page.ClickAsync("#menus a:text-is('Cell')");
        await page.ClickAsync("#run_all_cells a");
        await page.Locator("[data-verdict=NotAnswered]").Nth(chapter.Exercises.Count - 1).WaitForAsync();
    }

    private static async Task AnswerAsync(IPage page, Exercise exercise, string code, string verdict)
    {
        var cells = page.Locator("#notebook-container > .cell");
        await cells.Nth(exercise.AnswerIndex).Locator(".CodeMirror").ClickAsync();
        await page.Keyboard.PressAsync("Control+A");
        await page.Keyboard.InsertTextAsync(code);
        await page.Keyboard.PressAsync("Shift+Enter");
        await page.Keyboard.PressAsync("Shift+Enter");
        await cells.Nth(exercise.CheckIndex).Locator($"[data-verdict={verdict}]").WaitForAsync();
    }

    /// <summary>The server has one port, and the kernel has Jupyter's five.</summary>
    private static async Task AssertOnLoopbackAsync(ScratchHome home)
    {
        // Both name the home folder in their arguments.
        var owners = (
            await Programs.RunAsync(new("pgrep", ["--full", "--delimiter=|", home.Folder.Path.Split(' ')[^1]]))
        ).Output.Trim();
        var sockets = await Programs.RunAsync(
            new("ss", ["--listening", "--tcp", "--numeric", "--processes", "--no-header"])
        );
        var addresses = Regex
            .Matches(sockets.Output, $@"^\S+ +\d+ +\d+ +(\S+):\d+ .*pid=({owners}),", RegexOptions.Multiline)
            .Select(match => match.Groups[1].Value)
            .ToArray();

        Assert.Equal(6, addresses.Length);
        Assert.All(addresses, address =>
            Assert.Contains(address, new[] { "127.0.0.1", "[::1]", "[::ffff:127.0.0.1]" })
        );
    }
}
