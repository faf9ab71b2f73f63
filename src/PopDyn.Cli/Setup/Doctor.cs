using PopDyn.Cli.Course;
using PopDyn.Cli.Jupyter;
using PopDyn.Cli.Jupyter.Registration;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Setup;

/// <summary>Checks each link in turn, and changes nothing.</summary>
/// <param name="course">The copy to check, if there is one.</param>
/// <param name="typedFolder">Its folder if the user named it, to repeat in the mends.</param>
internal sealed class Doctor(CourseFolder? course, string? typedFolder)
{
    private const string TrialCell = """
        var x = new Variable("x");
        var run = new Map { [x] = 2 * x }.Simulate([1], steps: 3);
        if (run[x][3] != 8) throw new Exception("The trial model gave a wrong value.");
        Plot.TimeSeries(run)
        """;

    private string SetUp =>
        $"{CourseArgument.Popdyn} lab{(typedFolder is null ? "" : $" \"{typedFolder}\"")} --setup-only";

    /// <summary>Lazy, so that each finding is shown while the next is made.</summary>
    public IEnumerable<Finding> Examine()
    {
        var spec = KernelSpec.Find(Computer.This.JupyterPath);
        Finding[] links = [Runtime(spec), Chapters(), Library(), Registration(spec)];
        foreach (var link in links)
        {
            yield return link;
        }

        yield return links.All(link => link.Health is Health.Sound or Health.Note)
            ? Trial(spec!, course!)
            : new(Health.NotRun, "First cell", "It needs everything above.");

        foreach (var editor in EditorChecks.Examine(spec))
        {
            yield return editor;
        }
    }

    private static Finding Runtime(KernelSpec? spec)
    {
        var aspNet = Path.Combine(DotnetHost.Root, "shared", "Microsoft.AspNetCore.App");
        var hasAspNet = Directory.Exists(aspNet) && Directory.EnumerateDirectories(aspNet, "10.*").Any();
        if (hasAspNet || spec is not { IsStock: true })
        {
            return new(Health.Sound, ".NET", $"{Environment.Version}, in {DotnetHost.Root}");
        }

        return new(
            Health.Broken,
            ".NET",
            $"The stock tool needs the ASP.NET Core 10 runtime, which is not in {DotnetHost.Root}.",
            "Install it, from https://dotnet.microsoft.com/download, or register the course's own kernel: "
                + $"{CourseArgument.Popdyn} lab --setup-only"
        );
    }

    private Finding Chapters() =>
        course is null
            ? new(
                Health.Broken,
                "Course",
                $"There is none in {Directory.GetCurrentDirectory()}.",
                CourseArgument.HowToGetOne
            )
            : new(Health.Sound, "Course", course.Root);

    private Finding Library() =>
        course is null ? new(Health.NotRun, "Library", "It needs a course.")
        : CourseLibrary.MissingFrom(course.Notebooks) is [var first, ..] missing
            ? new(
                Health.Broken,
                "Library",
                $"{LibraryOf(course)} lacks {first}{(missing.Count > 1 ? $" and {missing.Count - 1} more" : "")}.",
                SetUp
            )
        : new(Health.Sound, "Library", LibraryOf(course));

    private Finding Registration(KernelSpec? spec)
    {
        const string Link = "Kernel";
        return spec switch
        {
            null => new(
                Health.Broken,
                Link,
                $"{KernelSpec.DisplayName} is not registered in {Computer.This.JupyterData}.",
                SetUp
            ),
            { Fault: { } fault } => new(Health.Broken, Link, fault, SetUp),
            { IsStock: true } => new(
                Health.Note,
                Link,
                $"{spec.Location} starts the stock tool, in which Tab, Shift+Tab and Stop do not work.",
                SetUp
            ),
            _ when !KernelCopy.IsCurrent(spec.Program) => new(
                Health.Note,
                Link,
                $"{spec.Location} starts another build of popdyn than this, or part of one.",
                SetUp
            ),
            _ => new(Health.Sound, Link, $"This build of popdyn, registered in {spec.Location}"),
        };
    }

    private Finding Trial(KernelSpec spec, CourseFolder copy)
    {
        const string Link = "First cell";
        string? error;
        try
        {
            using var kernel = new KernelClient(spec, copy.Notebooks);
            error = kernel.Run($"#!import {CourseFolder.SetupFile}") ?? kernel.Run(TrialCell);
        }
        catch (CommandException problem)
        {
            var folder = spec.IsStock ? StockTool.FolderOf(spec.Program) : Path.GetDirectoryName(spec.Program);
            var reinstall =
                $"Delete {folder}, then run: {SetUp}\nIf that does not help, see that no firewall blocks 127.0.0.1.";
            return new(Health.Broken, Link, $"The kernel does not run. {problem.Message}", reinstall);
        }

        if (error is null)
        {
            return new(Health.Sound, Link, "The kernel started, loaded the library, ran a model and made a figure.");
        }

        var mend =
            $"Delete {LibraryOf(copy)}, then run: "
            + $"{SetUp}\nIf you changed {CourseFolder.SetupFile}, put the original back.";
        return new(
            Health.Broken,
            Link,
            $"The kernel started, but the cell failed: {OtherProgram.Excerpt(error.Split('\n')[0])}",
            mend
        );
    }

    private static string LibraryOf(CourseFolder copy) => Path.Combine(copy.Notebooks, CourseLibrary.FolderName);
}
