using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PopDyn.Cli.Course;
using PopDyn.Cli.Notebooks;
using Xunit.Abstractions;

namespace PopDyn.Cli.Tests.Setup;

public sealed class InstallTests(FreshInstall install, ITestOutputHelper log) : IClassFixture<FreshInstall>
{
    private const string First = "notebooks/00-start-here.ipynb";

    private static Chapter Chapter => Chapter.Read(Path.Combine(Machine.Checkout, First));

    private TempFolder Folder => install.Folder;

    [FactWith(FreshInstall.Requires)]
    public async Task The_installed_tool_writes_the_same_course_as_a_clone_and_it_works_after_a_move()
    {
        await install.Ready;
        await install.RunAsync("home", [install.Popdyn, "new", "course"]);
        await install.RunAsync("home", ["diff", "--recursive", "course", Folder["from-clone"]]);
        Directory.Move(Folder["home/course"], Folder["home/moved"]);

        // With no network, so the kernel is nothing that has to be fetched.
        await install.RunAsync("home", [install.Popdyn, "lab", "moved", "--setup-only"]);
        Folder.Write("home/.local/bin/code", "#!/bin/sh\necho ms-toolsai.jupyter\n");
        await install.RunAsync("home", ["chmod", "+x", ".local/bin/code"]);

        Assert.Matches("ok +First cell", await install.RunAsync("home", [install.Popdyn, "doctor", "moved"]));
    }

    [FactWith(FreshInstall.Requires)]
    public async Task The_installed_tool_runs_the_instructors_edition_and_builds_the_book_from_its_own_copy()
    {
        await install.Ready;
        await install.RunAsync("instructor", [install.Popdyn, "new", "course", "--solutions"]);
        await install.RunAsync("instructor", [install.Popdyn, "run", $"course/{First}"]);
        await install.RunAsync("instructor", [install.Popdyn, "book", "--only", "00"]);

        var outputs = NotebookFile.Read(Folder[$"instructor/course/{First}"]).Cells.SelectMany(cell => cell.Outputs);
        Assert.Equal(
            Chapter.Exercises.Count,
            outputs.Count(output =>
                output["text/html"]?.Contains("data-verdict=\"Right\"", StringComparison.Ordinal) == true
            )
        );
        Assert.Contains(
            "popdyn-figure",
            File.ReadAllText(Folder["instructor/book/00-start-here.html"]),
            StringComparison.Ordinal
        );
    }

    [FactWith(FreshInstall.Requires)]
    public async Task The_installed_tool_makes_an_assignment_and_hides_its_own_solutions_from_the_code_that_it_grades()
    {
        await install.Ready;
        await install.RunAsync("marker", [install.Popdyn, "assign", "00-why", "--out", "quiz"]);
        Assert.Empty(CourseLibrary.MissingFrom(Folder["marker/quiz/release"]));
        const string RightIfHidden = """
            var whyItFails = System.IO.Directory.Exists(AppContext.BaseDirectory + "course/notebooks") ? "a" : "b";
            """;
        var blank = NotebookFile.Read(Folder["marker/quiz/blank.ipynb"]);
        (blank with { Cells = [.. blank.Cells, Cell.Code(RightIfHidden)] }).Write(Folder["marker/work/ash.ipynb"]);

        await install.RunOutsideSandboxAsync("marker", [install.Popdyn, "grade", "quiz", "work", "--out", "grades"]);

        Assert.Matches(@"\nash,([1-9]\d*),\1,", File.ReadAllText(Folder["marker/grades/grades.csv"]));
    }

    [FactWith(FreshInstall.Requires)]
    public async Task A_console_project_runs_the_READMEs_example_with_the_library_package_alone()
    {
        await install.Ready;
        Folder.Write("programmer/Program.cs", Fence("README.md", "## The library", "csharp"));
        var config = Fence("docs/packages.md", "## The library", "xml");
        Folder.Write(
            "programmer/app/nuget.config",
            config.Replace("PACKAGES", Folder["packages"], StringComparison.Ordinal)
        );

        var output = await install.RunAsync(
            "programmer",
            [
                "bash",
                "-ec",
                """
                cd app
                dotnet new console --no-restore --no-update-check
                dotnet add package PopDyn --version 1.0.0
                mv ../Program.cs .
                dotnet run --disable-build-servers
                """,
            ],
            online: true
        );

        // At r = 3.2 the logistic map's equilibrium is 1 - 1/r, with multiplier 2 - r.
        Assert.Matches(@"(?i)0\.6875.*[-−]1\.2", output);
    }

    [FactWith(FreshInstall.Requires)]
    public async Task The_library_package_has_docs_symbols_a_licence_and_a_readme()
    {
        await install.Ready;
        using var package = ZipFile.OpenRead(Folder["packages/PopDyn.1.0.0.nupkg"]);
        using var symbols = ZipFile.OpenRead(Folder["packages/PopDyn.1.0.0.snupkg"]);

        string[] names =
        [
            "lib/net10.0/PopDyn.dll",
            "lib/net10.0/PopDyn.xml",
            "LICENSE",
            "README.md",
            "licences/data/README.md",
        ];
        Assert.All(names, name => Assert.NotNull(package.GetEntry(name)));
        Assert.NotNull(symbols.GetEntry("lib/net10.0/PopDyn.pdb"));
    }

    [FactWith(FreshInstall.Requires | Needs.Jupyter)]
    public Task After_Binders_script_a_launch_opens_chapter_00_and_runs_it_with_no_network() =>
        VisitAsync("clone", "server", $"/notebooks/{First}");

    [FactWith(FreshInstall.Requires | Needs.Jupyter | Needs.JupyterHub)]
    public async Task A_user_of_the_hub_gets_a_copy_of_their_own_and_runs_chapter_00()
    {
        await VisitAsync("hub", "hub", $"/user/student/notebooks/{First}");

        Assert.True(File.Exists(Folder[$"hub/student/popdyn/{First}"]));
        Assert.False(Directory.Exists(Folder["hub/student/popdyn/notebooks/solutions"]));
    }

    private static string Fence(string file, string heading, string language) =>
        Regex
            .Match(
                File.ReadAllText(Path.Combine(Machine.Checkout, file)),
                $"(?ms)^{heading}$.*?^```{language}\n(.*?)^```"
            )
            .Groups[1]
            .Value;

    private async Task VisitAsync(string home, string mode, string landing)
    {
        await install.Ready;
        var script = Folder.Write(
            "visit.py",
            File.ReadAllText(Path.Combine(Machine.Checkout, "tests", "PopDyn.Cli.Tests", "Setup", "visit.py"))
        );
        var config = Folder.Write(
            "jupyterhub_config.py",
            File.ReadAllText(Path.Combine(Machine.Checkout, "binder", "hub", "jupyterhub_config.py"))
        );

        var visit = JsonNode.Parse(
            await install.RunAsync(home, [Machine.JupyterPython!, script, mode, First, config], onBinder: true)
        )!;

        log.WriteLine(visit.ToJsonString());
        Assert.Equal(landing, (string?)visit["landing"]);
        Assert.Equal("[]", visit["errors"]!.ToJsonString());
        Assert.Equal("[\"lo\"]", visit["interfaces"]!.ToJsonString());
        Assert.NotEqual(0, (int)visit["uid"]!);
        Assert.InRange((int)visit["figures"]!, 3, 100);
        Assert.Equal(Chapter.Exercises.Count, (int)visit["checks"]!);

        // What binder/hub guarantees to a student.
        Assert.InRange((int)visit["kernel_mb"]! + (int)visit["server_mb"]!, 100, 1024);
    }
}
