using System.Diagnostics;
using System.Runtime.InteropServices;
using PopDyn.Cli.Course;
using PopDyn.Cli.Jupyter.Registration;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Setup;

/// <summary>The programs in which the course can be opened.</summary>
internal static class Editors
{
    public const string JupyterExtension = "ms-toolsai.jupyter";

    /// <summary>VS Code asks a kernel for completions only if the user's own settings say so.</summary>
    public const string CompletionSetting = """
        "jupyter.completionTriggerCharacters": { "csharp": ["."] }
        """;

    public const string HowToGetOne = $"""
        Install one of these:
          VS Code, from https://code.visualstudio.com, and then its Jupyter extension, {JupyterExtension}.
            This needs no Python.
          JupyterLab, with `pipx install jupyterlab` or `conda install jupyterlab`.
            On Debian or Ubuntu, `sudo apt install jupyter-notebook` will do.
        """;

    public static string? Jupyter =>
        Computer.This.FindProgram("jupyter-lab") ?? Computer.This.FindProgram("jupyter-notebook");

    public static string? VSCode => Computer.This.FindProgram("code");

    /// <summary>Runs the server until the user stops it, and says whether it ended well.</summary>
    public static bool OpenJupyter(string program, CourseFolder course, KernelSpec spec, IEnumerable<string> options)
    {
        string[] arguments = ["--ip=127.0.0.1", $"--notebook-dir={course.Root}", .. options, .. FirstChapter(course)];
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = course.Root };

        // A Jupyter in a Python environment of its own may search other folders first.
        start.Environment["JUPYTER_PATH"] = SearchPath("JUPYTER_PATH", spec.DataFolder);
        using var settings = new LabSettings();
        start.Environment["JUPYTER_CONFIG_PATH"] = SearchPath("JUPYTER_CONFIG_PATH", settings.Folder);

        // Ctrl+C reaches Jupyter too, which asks before it stops. Leaving at once would leave it running with no
        // terminal.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var server = OtherProgram.Start(start);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ =>
            server.Kill(entireProcessTree: true)
        );
        server.WaitForExit();
        return server.ExitCode == 0;
    }

    /// <summary>
    /// The paths are relative because on Windows they pass through cmd.exe, to which a folder's name could be a
    /// command.
    /// </summary>
    public static bool OpenVSCode(string program, CourseFolder course)
    {
        using var launcher = OtherProgram.Start(
            new(program, [".", .. FirstChapter(course)]) { WorkingDirectory = course.Root }
        );
        return !launcher.WaitForExit(TimeSpan.FromSeconds(30)) || launcher.ExitCode == 0;
    }

    private static string SearchPath(string variable, string first) =>
        Computer.This.Setting(variable) is { } rest ? first + Path.PathSeparator + rest : first;

    private static IEnumerable<string> FirstChapter(CourseFolder course) =>
        course.ChapterFiles.Take(1).Select(file => Path.GetRelativePath(course.Root, file));
}
