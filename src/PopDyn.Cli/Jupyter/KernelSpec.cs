using System.Text.Json;
using System.Text.Json.Nodes;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Jupyter;

/// <summary>
/// Tells Jupyter how to start the pinned .NET Interactive kernel: by absolute paths, on loopback only, with no
/// telemetry. It names no file of the course, so one serves every copy, wherever that is moved.
/// </summary>
/// <param name="DataFolder">The one of Jupyter's data folders that holds it.</param>
/// <param name="Arguments">The command that starts the kernel.</param>
/// <param name="Variables">What it adds to the kernel's environment.</param>
internal sealed record KernelSpec(
    string DataFolder,
    IReadOnlyList<string> Arguments,
    IReadOnlyDictionary<string, string> Variables
)
{
    public const string Name = ".net-popdyn";
    public const string DisplayName = "PopDyn (C#)";
    public const string ConnectionFile = "{connection_file}";

    private const string LoopbackOnly = "--http-local-only";
    private const string NoTelemetry = "DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT";

    public string Location => PathIn(DataFolder);

    public string? KernelAssembly => Arguments.ElementAtOrDefault(1);

    /// <summary>Why it cannot be used as it is, or null.</summary>
    public string? Fault =>
        Arguments.Count < 2 || !Arguments.Contains(ConnectionFile) ? $"{Location} is damaged."
        : Arguments.Take(2).FirstOrDefault(path => !File.Exists(path)) is { } gone
            ? $"{Location} starts {gone}, which is no longer there."
        : !KernelTool.IsPinned(KernelAssembly)
            ? $"{Location} starts another version of the kernel than {KernelTool.Version}."
        : !Arguments.Contains(LoopbackOnly) ? $"{Location} lets the kernel listen on the network."
        : Variables.GetValueOrDefault(NoTelemetry) != "1" ? $"{Location} lets the kernel send telemetry."
        : null;

    /// <summary>The first one in these data folders, which is the one that Jupyter would take.</summary>
    public static KernelSpec? Find(IEnumerable<string> jupyterDataFolders) =>
        jupyterDataFolders.FirstOrDefault(folder => File.Exists(PathIn(folder))) is { } found ? Read(found) : null;

    /// <summary>
    /// Writes kernels/.net-popdyn/kernel.json under one of Jupyter's data folders, and returns its path.
    /// </summary>
    public static string Write(string jupyterDataFolder, string kernelAssembly)
    {
        var path = PathIn(jupyterDataFolder);
        AtomicFile.Write(
            path,
            NotebookJson.Write(
                new()
                {
                    // Port 0 lets the system choose. By default, two kernels that start together both find port 2048 free, and
                    // one then fails.
                    ["argv"] = new JsonArray(
                        DotnetHost.Executable,
                        Path.GetFullPath(kernelAssembly),
                        "jupyter",
                        "--default-kernel",
                        "csharp",
                        LoopbackOnly,
                        "--http-port-range",
                        "0-0",
                        ConnectionFile
                    ),
                    ["display_name"] = DisplayName,
                    ["language"] = "C#",
                    ["env"] = new JsonObject
                    {
                        [NoTelemetry] = "1",
                        ["DOTNET_INTERACTIVE_SKIP_FIRST_TIME_EXPERIENCE"] = "1",

                        // Its web host would print a second address, and a second way to stop it, in Jupyter's terminal.
                        ["Logging__LogLevel__Default"] = "Warning",

                        // The kernel asks for the server collector, which takes memory for every core.
                        ["DOTNET_gcServer"] = "0",
                        ["DOTNET_TieredPGO"] = "0",
                    },
                }
            )
        );
        return path;
    }

    private static string PathIn(string jupyterDataFolder) =>
        Path.Combine(jupyterDataFolder, "kernels", Name, "kernel.json");

    private static KernelSpec Read(string folder)
    {
        try
        {
            var json =
                JsonNode.Parse(
                    File.ReadAllText(PathIn(folder)),
                    documentOptions: new() { AllowDuplicateProperties = false }
                ) as JsonObject;
            var variables = (json?["env"] as JsonObject ?? []).ToDictionary(
                pair => pair.Key,
                pair => NotebookJson.Text(pair.Value)
            );
            return new(folder, [.. (json?["argv"] as JsonArray ?? []).Select(NotebookJson.Text)], variables);
        }
        catch (JsonException)
        {
            return new(folder, [], new Dictionary<string, string>());
        }
    }
}
