using System.Runtime.InteropServices;

namespace PopDyn.Cli.Platform;

/// <summary>
/// Where Jupyter and VS Code keep things on Windows, macOS and Linux. The folders are those of jupyter_core.paths.
/// </summary>
internal sealed record Computer(OSPlatform Platform, string Home, Func<string, string?> Variable)
{
    public static Computer This { get; } =
        new(
            OperatingSystem.IsWindows() ? OSPlatform.Windows
                : OperatingSystem.IsMacOS() ? OSPlatform.OSX
                : OSPlatform.Linux,
            Environment.GetFolderPath(
                Environment.SpecialFolder.UserProfile,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            Environment.GetEnvironmentVariable
        );

    /// <summary>The user's own data folder, which both Jupyter and VS Code search for kernels.</summary>
    public string JupyterData =>
        Setting("JUPYTER_DATA_DIR")
        ?? (
            IsWindows
                ? Setting("APPDATA") is { } roaming
                    ? Path.Combine(roaming, "jupyter")
                    : Path.Combine(Home, ".jupyter", "data")
                : Platform == OSPlatform.OSX
                    ? Path.Combine(Home, "Library", "Jupyter")
                    : Path.Combine(Setting("XDG_DATA_HOME") ?? Path.Combine(Home, ".local", "share"), "jupyter")
        );

    /// <summary>The data folders that every Jupyter of this user searches, in order.</summary>
    public IReadOnlyList<string> JupyterPath =>
        [
            .. Folders("JUPYTER_PATH"),
            JupyterData,
            .. IsWindows ? Under("PROGRAMDATA", "jupyter") : ["/usr/local/share/jupyter", "/usr/share/jupyter"],
        ];

    /// <summary>The file that holds the user's own settings of VS Code.</summary>
    public string VSCodeSettings
    {
        get
        {
            var settings =
                IsWindows ? Setting("APPDATA") ?? Path.Combine(Home, "AppData", "Roaming")
                : Platform == OSPlatform.OSX ? Path.Combine(Home, "Library", "Application Support")
                : Setting("XDG_CONFIG_HOME") ?? Path.Combine(Home, ".config");
            return Path.Combine(settings, "Code", "User", "settings.json");
        }
    }

    private bool IsWindows => Platform == OSPlatform.Windows;

    /// <summary>Where pipx and VS Code's installers put their commands, which is often not on the PATH.</summary>
    private string[] UsualFolders =>
        [
            Path.Combine(Home, ".local", "bin"),
            .. IsWindows ? Under("LOCALAPPDATA", "Programs", "Microsoft VS Code", "bin") : [],
            .. Platform == OSPlatform.OSX
                ? ["/Applications/Visual Studio Code.app/Contents/Resources/app/bin"]
                : Array.Empty<string>(),
        ];

    /// <summary>An environment variable, or null if it is unset or empty.</summary>
    public string? Setting(string name) => Variable(name) is { Length: > 0 } value ? value : null;

    public string? FindOnPath(string name) => FindIn(Folders("PATH").Where(Path.IsPathRooted), name);

    public string? FindProgram(string name) => FindOnPath(name) ?? FindIn(UsualFolders, name);

    /// <summary>
    /// On Windows, VS Code has a shell script named `code` beside code.cmd, and only the second can be started.
    /// </summary>
    public string? ProgramIn(string folder, string name) =>
        (IsWindows ? [name + ".exe", name + ".cmd"] : new[] { name })
            .Select(file => Path.Combine(folder, file))
            .FirstOrDefault(File.Exists);

    private string? FindIn(IEnumerable<string> folders, string name) =>
        folders.Select(folder => ProgramIn(folder, name)).FirstOrDefault(path => path is not null);

    private IEnumerable<string> Folders(string variable) =>
        (Setting(variable) ?? "")
            .Split(IsWindows ? ';' : ':', StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => folder.Trim('"'));

    private string[] Under(string variable, params string[] names) =>
        Setting(variable) is { } folder ? [Path.Combine([folder, .. names])] : [];
}
