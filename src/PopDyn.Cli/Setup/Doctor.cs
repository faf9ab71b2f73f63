using PopDyn.Cli.Course;
using PopDyn.Cli.Jupyter;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Setup;

internal enum Health
{
    Sound,
    Broken,
    Note,
    NotRun,
}

/// <summary>The state of one link in the chain from .NET to a figure on the page.</summary>
internal sealed record Finding(Health Health, string Link, string Text, string? Mend = null);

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

    private static readonly TimeSpan QuestionLimit = TimeSpan.FromMinutes(2);

    private string SetUp =>
        $"{CourseArgument.Popdyn} lab{(typedFolder is null ? "" : $" \"{typedFolder}\"")} --setup-only";

    /// <summary>Lazy, so that each finding is shown while the next is made.</summary>
    public IEnumerable<Finding> Examine()
    {
        var spec = KernelSpec.Find(Computer.This.JupyterPath);
        Finding[] links = [Runtime(), Chapters(), Library(), Registration(spec)];
        foreach (var link in links)
        {
            yield return link;
        }

        yield return links.All(link => link.Health == Health.Sound)
            ? Trial(spec!, course!)
            : new(Health.NotRun, "First cell", "It needs everything above.");

        var (jupyter, code) = (Editors.Jupyter, Editors.VSCode);
        Finding?[] asked =
        [
            jupyter is null ? null : Ask("Jupyter", () => Jupyter(jupyter, spec)),
            code is null ? null : Ask("VS Code", () => VSCode(code)),
        ];
        var editors = asked.OfType<Finding>().ToArray();
        var oneWorks = editors.Any(editor => editor.Health == Health.Sound);
        foreach (
            var editor in editors.DefaultIfEmpty(
                new(Health.Broken, "Editor", "Neither Jupyter nor VS Code was found.", Editors.HowToGetOne)
            )
        )
        {
            yield return oneWorks && editor.Health == Health.Broken ? editor with { Health = Health.Note } : editor;
        }
    }

    private static Finding Runtime()
    {
        var aspNet = Path.Combine(DotnetHost.Root, "shared", "Microsoft.AspNetCore.App");
        return Directory.Exists(aspNet) && Directory.EnumerateDirectories(aspNet, "10.*").Any()
            ? new(Health.Sound, ".NET", $"{Environment.Version} with ASP.NET Core, in {DotnetHost.Root}")
            : new(
                Health.Broken,
                ".NET",
                $"The kernel needs the ASP.NET Core 10 runtime, which is not in {DotnetHost.Root}.",
                "Install the .NET 10 SDK, from https://dotnet.microsoft.com/download. "
                    + "If your Linux packages it apart, install ASP.NET Core too."
            );
    }

    private static Finding Ask(string editor, Func<Finding> question)
    {
        try
        {
            return question();
        }
        catch (CommandException problem)
        {
            return new(Health.Broken, editor, problem.Message);
        }
    }

    private static Finding VSCode(string program) =>
        OtherProgram
            .Run(new(program, ["--list-extensions"]), QuestionLimit)
            .Output.Split('\n', StringSplitOptions.TrimEntries)
            .Contains(Editors.JupyterExtension)
            ? new(Health.Sound, "VS Code", $"{program}, with the Jupyter extension")
            : new(
                Health.Broken,
                "VS Code",
                $"{program} does not list the Jupyter extension.",
                $"\"{program}\" --install-extension {Editors.JupyterExtension}"
            );

    private static Finding Jupyter(string program, KernelSpec? spec)
    {
        // pipx links only the server into the PATH; Jupyter's other commands are beside the link's target.
        var folder = Path.GetDirectoryName(
            File.ResolveLinkTarget(program, returnFinalTarget: true)?.FullName ?? program
        )!;
        var lister = spec is null ? null : Computer.This.ProgramIn(folder, "jupyter-kernelspec");
        var answer = OtherProgram.Run(
            lister is null ? new(program, ["--version"]) : new(lister, ["list"]),
            QuestionLimit
        );
        return !answer.Succeeded
                ? new(
                    Health.Broken,
                    "Jupyter",
                    $"{program} does not run: {OtherProgram.Excerpt(answer.Error)}",
                    "Install Jupyter again."
                )
            : lister is null ? new(Health.Sound, "Jupyter", program)
            : answer.Output.Contains(KernelSpec.Name, StringComparison.Ordinal)
                ? new(Health.Sound, "Jupyter", $"{program}, which lists the kernel")
            : new(
                Health.Broken,
                "Jupyter",
                $"{program} does not list the kernel.",
                $"Start it with `{CourseArgument.Popdyn} lab`, or set JUPYTER_PATH to {spec!.DataFolder}."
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

    private Finding Registration(KernelSpec? spec) =>
        spec is { Fault: null }
            ? new(Health.Sound, "Kernel", $".NET Interactive {KernelTool.Version}, registered in {spec.Location}")
            : new(
                Health.Broken,
                "Kernel",
                spec?.Fault ?? $"{KernelSpec.DisplayName} is not registered in {Computer.This.JupyterData}.",
                SetUp
            );

    private Finding Trial(KernelSpec spec, CourseFolder copy)
    {
        try
        {
            using var kernel = new JupyterKernel(spec, copy.Notebooks);
            return (kernel.Run($"#!import {CourseFolder.SetupFile}") ?? kernel.Run(TrialCell)) is { } error
                ? new(
                    Health.Broken,
                    "First cell",
                    $"The kernel started, but the cell failed: {OtherProgram.Excerpt(error.Split('\n')[0])}",
                    $"Delete {LibraryOf(copy)}, then run: "
                        + $"{SetUp}\nIf you changed {CourseFolder.SetupFile}, put the original back."
                )
                : new(
                    Health.Sound,
                    "First cell",
                    "The kernel started, loaded the library, ran a model and made a figure."
                );
        }
        catch (CommandException problem)
        {
            return new(
                Health.Broken,
                "First cell",
                $"The kernel does not run. {problem.Message}",
                $"Delete {KernelTool.FolderOf(spec.KernelAssembly!)}, then run: "
                    + $"{SetUp}\nIf that does not help, see that no firewall blocks 127.0.0.1."
            );
        }
    }

    private static string LibraryOf(CourseFolder copy) => Path.Combine(copy.Notebooks, CourseLibrary.FolderName);
}
