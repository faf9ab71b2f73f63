using System.Diagnostics;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Jupyter;

/// <summary>The pinned version of .NET Interactive, which lives in NuGet's cache.</summary>
internal static class KernelTool
{
    /// <summary>The version in .config/dotnet-tools.json.</summary>
    public const string Version = "1.0.712001";

    private const string Package = "microsoft.dotnet-interactive";

    private static readonly string InCache = Path.Combine(
        Package,
        Version,
        "tools",
        "net10.0",
        "any",
        "Microsoft.DotNet.Interactive.App.dll"
    );

    /// <summary>Where `dotnet tool restore` puts the kernel, unless NuGet's settings move its cache.</summary>
    public static string UsualPath =>
        Path.Combine(
            Computer.This.Setting("NUGET_PACKAGES") ?? Path.Combine(Computer.This.Home, ".nuget", "packages"),
            InCache
        );

    public static bool IsPinned(string? path) =>
        path is not null && path.EndsWith(InCache, StringComparison.OrdinalIgnoreCase) && File.Exists(path);

    /// <summary>The folder of the whole package, given the kernel's assembly.</summary>
    public static string FolderOf(string path) => Path.Combine(path[..^InCache.Length], Package, Version);

    /// <summary>Downloads the kernel, and returns its path. It brings its own manifest, so it needs no clone.</summary>
    public static string Restore()
    {
        var folder = Directory.CreateTempSubdirectory("popdyn-");
        try
        {
            var manifest = Path.Combine(folder.FullName, "dotnet-tools.json");
            File.WriteAllText(
                manifest,
                $$"""
                { "version": 1, "isRoot": true, "tools": { "{{Package}}": { "version": "{{Version}}", "commands": ["dotnet-interactive"] } } }
                """
            );
            var restored = Dotnet(folder, "tool", "restore", "--tool-manifest", manifest);
            var cache = Dotnet(folder, "nuget", "locals", "global-packages", "--list")
                .Output.Split("global-packages:")[^1]
                .Trim();
            var path = Path.Combine(cache, InCache);
            return restored.Succeeded && IsPinned(path)
                ? path
                : throw new CommandException(
                    $"""
                    The kernel, {Package} {Version}, could not be downloaded.
                    This step needs the .NET SDK and the internet, once. Connect, and run the command again. Behind a proxy, set HTTPS_PROXY first.
                    Until then, `popdyn run` and `popdyn book` work without it.
                    dotnet said: {OtherProgram.Excerpt(restored.Error + "\n" + restored.Output)}
                    """
                );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static ProgramResult Dotnet(DirectoryInfo folder, params string[] arguments) =>
        OtherProgram.Run(
            new ProcessStartInfo(DotnetHost.Executable, arguments)
            {
                WorkingDirectory = folder.FullName,
                StandardOutputEncoding = System.Text.Encoding.UTF8,
                Environment =
                {
                    ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
                    ["DOTNET_NOLOGO"] = "1",
                    ["DOTNET_CLI_UI_LANGUAGE"] = "en",
                    ["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "false",
                },
            },
            TimeSpan.FromMinutes(20)
        );
}
