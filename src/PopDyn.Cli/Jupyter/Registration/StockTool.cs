using System.Diagnostics;
using System.Text;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Jupyter.Registration;

/// <summary>
/// The pinned version of Microsoft's dotnet-interactive, which lives in NuGet's cache. It is fetched only for a cell in
/// another language, and for --stock-kernel.
/// </summary>
internal static class StockTool
{
    /// <summary>The version in .config/dotnet-tools.json.</summary>
    public const string Version = "1.0.712001";

    public const string NoTelemetry = "DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT";

    private const string Package = "microsoft.dotnet-interactive";

    private static readonly TimeSpan DownloadLimit = TimeSpan.FromMinutes(20);
    private static readonly string InCache = Path.Combine(
        Package,
        Version,
        "tools",
        "net10.0",
        "any",
        "Microsoft.DotNet.Interactive.App.dll"
    );

    /// <summary>What it needs in its environment.</summary>
    public static IReadOnlyDictionary<string, string> Variables { get; } =
        new Dictionary<string, string>
        {
            [NoTelemetry] = "1",
            ["DOTNET_INTERACTIVE_SKIP_FIRST_TIME_EXPERIENCE"] = "1",
            ["POWERSHELL_TELEMETRY_OPTOUT"] = "1",

            // Its web host would print a second address, and a second way to stop it, in Jupyter's terminal.
            ["Logging__LogLevel__Default"] = "Warning",

            // It asks for the server collector, which takes memory for every core.
            ["DOTNET_gcServer"] = "0",
            ["DOTNET_TieredPGO"] = "0",
        };

    /// <summary>Where `dotnet tool restore` puts it, unless NuGet's settings move its cache.</summary>
    public static string UsualPath =>
        Path.Combine(
            Computer.This.Setting("NUGET_PACKAGES") ?? Path.Combine(Computer.This.Home, ".nuget", "packages"),
            InCache
        );

    public static bool IsPinned(string? path) =>
        path is not null && path.EndsWith(InCache, StringComparison.OrdinalIgnoreCase) && File.Exists(path);

    /// <summary>The folder of the whole package, given the tool's assembly.</summary>
    public static string FolderOf(string path) => Path.Combine(path[..^InCache.Length], Package, Version);

    /// <summary>Returns the tool's path, and downloads it first if need be.</summary>
    public static string Fetch(Action<string> progress)
    {
        if (IsPinned(UsualPath))
        {
            return UsualPath;
        }

        progress($"Downloading the stock tool, .NET Interactive {Version} (49 MB). This happens once.");
        var folder = Directory.CreateTempSubdirectory("popdyn-");
        try
        {
            return Restore(folder);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>In this mode it talks through its standard input and output, and opens no port.</summary>
    public static Process StartForOtherLanguages(Action<string> progress)
    {
        var start = new ProcessStartInfo(
            DotnetHost.Executable,
            [Fetch(progress), "stdio", "--working-dir", Directory.GetCurrentDirectory()]
        );
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        var process = OtherProgram.StartTalking(start);

        // Unread, its log would fill the pipe and block it.
        process.BeginErrorReadLine();
        return process;
    }

    /// <summary>It brings its own manifest, so it needs no clone.</summary>
    private static string Restore(DirectoryInfo folder)
    {
        var manifest = Path.Combine(folder.FullName, "dotnet-tools.json");
        File.WriteAllText(
            manifest,
            $$"""
            { "version": 1, "isRoot": true,
              "tools": { "{{Package}}": { "version": "{{Version}}", "commands": ["dotnet-interactive"] } } }
            """
        );
        var restored = Dotnet(folder, "tool", "restore", "--tool-manifest", manifest);
        var cache = Dotnet(folder, "nuget", "locals", "global-packages", "--list")
            .Output.Split("global-packages:")[^1]
            .Trim();
        var path = Path.Combine(cache, InCache);
        if (restored.Succeeded && IsPinned(path))
        {
            return path;
        }

        throw new CommandException(
            $"""
            The stock tool, {Package} {Version}, could not be downloaded.
            This needs the .NET SDK and the internet, once. Connect, and try again.
            Behind a proxy, set HTTPS_PROXY first. The course's own kernel runs C# without it.
            dotnet said: {OtherProgram.Excerpt(restored.Error + "\n" + restored.Output)}
            """
        );
    }

    private static ProgramResult Dotnet(DirectoryInfo folder, params string[] arguments)
    {
        var start = new ProcessStartInfo(DotnetHost.Executable, arguments)
        {
            WorkingDirectory = folder.FullName,
            StandardOutputEncoding = Encoding.UTF8,
            Environment =
            {
                ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
                ["DOTNET_NOLOGO"] = "1",
                ["DOTNET_CLI_UI_LANGUAGE"] = "en",
                ["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "false",
            },
        };
        return OtherProgram.Run(start, DownloadLimit);
    }
}
