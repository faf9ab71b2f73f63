using System.Text.RegularExpressions;
using PopDyn.Cli.Jupyter.Registration;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Setup;

/// <summary>The doctor's questions to Jupyter and VS Code.</summary>
internal static partial class EditorChecks
{
    private const string Jupyter = "Jupyter";
    private const string VSCode = "VS Code";

    private static readonly TimeSpan QuestionLimit = TimeSpan.FromMinutes(2);

    public static IEnumerable<Finding> Examine(KernelSpec? spec)
    {
        var editors = new List<Finding>();
        if (Editors.Jupyter is { } jupyter)
        {
            editors.Add(Ask(Jupyter, () => AskJupyter(jupyter, spec)));
        }

        if (Editors.VSCode is { } code)
        {
            editors.Add(Ask(VSCode, () => AskVSCode(code)));
        }

        if (editors.Count == 0)
        {
            return [new(Health.Broken, "Editor", "Neither Jupyter nor VS Code was found.", Editors.HowToGetOne)];
        }

        // One editor that works is enough.
        if (editors.Exists(editor => editor.Health == Health.Sound))
        {
            editors = editors.ConvertAll(editor =>
                editor.Health == Health.Broken ? editor with { Health = Health.Note } : editor
            );
        }

        return Editors.VSCode is null ? editors : [.. editors, Completions()];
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

    private static Finding AskVSCode(string program)
    {
        const string Refuse =
            "If it offers .NET Interactive or Polyglot Notebooks, answer No: that extension is deprecated.";
        var listed = OtherProgram.Run(new(program, ["--list-extensions"]), QuestionLimit).Output;
        if (listed.Split('\n', StringSplitOptions.TrimEntries).Contains(Editors.JupyterExtension))
        {
            return new(Health.Sound, VSCode, $"{program}, with the Jupyter extension\n{Refuse}");
        }

        var install = $"\"{program}\" --install-extension {Editors.JupyterExtension}";
        return new(Health.Broken, VSCode, $"{program} does not list the Jupyter extension.", $"{install}\n{Refuse}");
    }

    private static Finding Completions()
    {
        const string Link = "Completion";
        var settings = Computer.This.VSCodeSettings;
        if (File.Exists(settings) && CompletionsForCSharp().IsMatch(File.ReadAllText(settings)))
        {
            return new(Health.Sound, Link, "VS Code asks the kernel for the names after a dot.");
        }

        var mend =
            "Run \"Preferences: Open User Settings (JSON)\" in VS Code, and add this "
            + $"line:\n{Editors.CompletionSetting}";
        return new(
            Health.Note,
            Link,
            $"VS Code will not offer the names after a dot: {settings} does not ask for them.",
            mend
        );
    }

    private static Finding AskJupyter(string program, KernelSpec? spec)
    {
        // pipx links only the server into the PATH; Jupyter's other commands are beside the link's target.
        var target = File.ResolveLinkTarget(program, returnFinalTarget: true)?.FullName ?? program;
        var lister = spec is null
            ? null
            : Computer.This.ProgramIn(Path.GetDirectoryName(target)!, "jupyter-kernelspec");
        var answer = OtherProgram.Run(
            lister is null ? new(program, ["--version"]) : new(lister, ["list"]),
            QuestionLimit
        );
        if (!answer.Succeeded)
        {
            return new(
                Health.Broken,
                Jupyter,
                $"{program} does not run: {OtherProgram.Excerpt(answer.Error)}",
                "Install Jupyter again."
            );
        }

        if (lister is null)
        {
            return new(Health.Sound, Jupyter, program);
        }

        if (answer.Output.Contains(KernelSpec.Name, StringComparison.Ordinal))
        {
            return new(Health.Sound, Jupyter, $"{program}, which lists the kernel");
        }

        var mend = $"Start it with `{CourseArgument.Popdyn} lab`, or set JUPYTER_PATH to {spec!.DataFolder}.";
        return new(Health.Broken, Jupyter, $"{program} does not list the kernel.", mend);
    }

    [GeneratedRegex("""(?m)^(?!\s*//).*"jupyter\.completionTriggerCharacters"\s*:\s*\{[^}]*"csharp"\s*:""")]
    private static partial Regex CompletionsForCSharp();
}
