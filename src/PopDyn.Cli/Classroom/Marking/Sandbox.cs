using PopDyn.Cli.Course;
using PopDyn.Cli.Platform;
using PopDyn.Cli.Running;

namespace PopDyn.Cli.Classroom.Marking;

/// <summary>
/// Runs a worker under bubblewrap: no network, an empty environment, and no files but the runtime's, this program's and
/// the data of the release and of the student.
/// </summary>
internal sealed class Sandbox
{
    /// <summary>Where a worker finds the student's own files.</summary>
    public const string OwnFiles = "/handed-in";

    private const string Home = "/notebook";
    private static readonly string[] SystemFiles = ["/usr/lib", "/usr/lib64", "/lib", "/lib64", "/etc/ld.so.cache"];

    private static readonly TimeSpan TrialLimit = TimeSpan.FromMinutes(1);

    private readonly string[] command;

    private Sandbox(string[] command) => this.command = command;

    public static string? FindProgram() => OperatingSystem.IsLinux() ? Computer.This.FindOnPath("bwrap") : null;

    /// <summary>
    /// Tries the sandbox once, so that one that cannot work is reported before any student is marked.
    /// </summary>
    /// <param name="program">The path of bwrap.</param>
    /// <param name="privateFolders">Folders to cover up, should they lie inside one that a worker needs.</param>
    /// <param name="cancellation">Stops the trial.</param>
    public static async Task<Sandbox> OpenAsync(
        string program,
        IEnumerable<string> privateFolders,
        CancellationToken cancellation
    )
    {
        string[] shown =
        [
            .. SystemFiles,
            .. new[] { DotnetHost.Root, AppContext.BaseDirectory }.Select(Path.TrimEndingDirectorySeparator),
        ];

        // The installed tool keeps the course, with its checks and solutions, beside the program.
        var covered = privateFolders
            .Append(CourseFolder.Packed?.Root)
            .OfType<string>()
            .Select(Path.GetFullPath)
            .Where(path =>
                Directory.Exists(path) && shown.Any(folder => path.StartsWith(folder + "/", StringComparison.Ordinal))
            )
            .ToArray();
        var problem = "";

        // Older releases of bubblewrap cannot limit the size of a folder.
        foreach (var size in new string[][] { ["--size", "67108864"], [] })
        {
            // As process 1, the worker takes every process that it started with it when it ends.
            var sandbox = new Sandbox([
                program,
                "--unshare-all",
                "--as-pid-1",
                "--new-session",
                "--cap-drop",
                "ALL",
                "--proc",
                "/proc",
                "--dev",
                "/dev",
                .. size,
                "--tmpfs",
                "/tmp",
                .. size,
                "--tmpfs",
                Home,
                .. shown.SelectMany(path => new[] { "--ro-bind-try", path, path }),
                .. covered.SelectMany(path => new[] { "--tmpfs", path }),
            ]);
            if ((problem = await sandbox.TryAsync(cancellation)) is null)
            {
                return sandbox;
            }
        }

        throw new CommandException(
            $"bubblewrap is installed, but cannot make a sandbox here: {problem}\n"
                + "It needs user namespaces, which containers and some systems switch off. Nothing was graded.\n"
                + "To run students' code with your own rights, as inside a throwaway container, add --no-sandbox."
        );
    }

    /// <param name="options">Those of a session with no sandbox.</param>
    /// <param name="release">The folder of the course's files.</param>
    /// <param name="files">Those of them that the worker may read.</param>
    /// <param name="ownFiles">The folder of the student's files, if they have any.</param>
    public SessionOptions Around(SessionOptions options, string release, IEnumerable<string> files, string? ownFiles)
    {
        var environment = Environment
            .GetEnvironmentVariables()
            .Keys.Cast<string>()
            .ToDictionary(name => name, string? (_) => null);
        foreach (var (name, value) in options.Environment.Append(new("HOME", Home)))
        {
            environment[name] = value;
        }

        // Each file is shown by itself, so that the folders around it can take the student's.
        var mounts = files.SelectMany(name => new[] { "--ro-bind", Path.Combine(release, name), $"{Home}/{name}" });
        return options with
        {
            Environment = environment,
            Wrapper = Sealed(ownFiles is null ? mounts : [.. mounts, "--ro-bind", ownFiles, OwnFiles]),
        };
    }

    private string[] Sealed(IEnumerable<string> mounts) =>
        [.. command, .. mounts, "--remount-ro", "/dev", "--remount-ro", "/", "--chdir", Home, "--"];

    /// <summary>Returns why the sandbox does not work, or null.</summary>
    private Task<string?> TryAsync(CancellationToken cancellation) =>
        Task.Run(
            () =>
            {
                string[] trial = [.. Sealed([]), DotnetHost.Executable, "--list-runtimes"];
                var result = OtherProgram.Run(new(trial[0], trial[1..]), TrialLimit, cancellation);
                return result.Succeeded ? null : result.Error.Trim();
            },
            cancellation
        );
}
