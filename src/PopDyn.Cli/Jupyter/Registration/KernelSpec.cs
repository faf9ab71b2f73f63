using System.Text.Json;
using System.Text.Json.Nodes;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Jupyter.Registration;

/// <summary>
/// Tells Jupyter how to start the course's kernel, or the stock tool in its place. It names no file of the course, so
/// one serves every copy, wherever that is moved.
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
    public const string Command = "kernel";

    private const string LoopbackOnly = "--http-local-only";

    private static readonly Dictionary<string, string> OwnVariables = new()
    {
        // Write-protecting compiled code takes a fifth of the start, and guards nothing in a process that runs any code
        // it is given.
        ["DOTNET_EnableWriteXorExecute"] = "0",

        // No debugger attaches to a cell, and its pipes would outlive a kernel that is killed.
        ["DOTNET_EnableDiagnostics"] = "0",

        // The collector would size its nursery by the processor's cache, which on a server is hundreds of megabytes.
        // The number is 16 MB, in hexadecimal.
        ["DOTNET_GCgen0size"] = "1000000",
        ["DOTNET_GCConserveMemory"] = "5",

        // #r "nuget:" runs the SDK.
        ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
    };

    public string Location => PathIn(DataFolder);

    /// <summary>The assembly that it starts.</summary>
    public string Program => Arguments.ElementAtOrDefault(1) ?? "";

    public bool IsStock => Path.GetFileName(Program) != KernelCopy.Program;

    /// <summary>Why it cannot be used as it is, or null.</summary>
    public string? Fault
    {
        get
        {
            if (Arguments.Count < 2 || !Arguments.Contains(ConnectionFile) || !(IsStock || Arguments.Contains(Command)))
            {
                return $"{Location} is damaged.";
            }

            if (Arguments.Take(2).FirstOrDefault(path => !File.Exists(path)) is { } gone)
            {
                return $"{Location} starts {gone}, which is no longer there.";
            }

            return IsStock ? StockFault : null;
        }
    }

    private string? StockFault =>
        !StockTool.IsPinned(Program) ? $"{Location} starts another version of the stock tool than {StockTool.Version}."
        : !Arguments.Contains(LoopbackOnly) ? $"{Location} lets the kernel listen on the network."
        : Variables.GetValueOrDefault(StockTool.NoTelemetry) != "1" ? $"{Location} lets the kernel send telemetry."
        : null;

    /// <summary>The first one in these data folders, which is the one that Jupyter would take.</summary>
    public static KernelSpec? Find(IEnumerable<string> jupyterDataFolders) =>
        jupyterDataFolders.FirstOrDefault(folder => File.Exists(PathIn(folder))) is { } found ? Read(found) : null;

    public static string FolderIn(string jupyterDataFolder) => Path.Combine(jupyterDataFolder, "kernels", Name);

    /// <summary>Registers the course's kernel, given the path of popdyn's assembly.</summary>
    public static KernelSpec WriteOwn(string jupyterDataFolder, string program) =>
        Write(
            jupyterDataFolder,
            [Path.GetFullPath(program), Command, ConnectionFile],
            OwnVariables,
            interruptMode: "message"
        );

    /// <summary>Registers the stock tool: on loopback only, and with no telemetry.</summary>
    public static KernelSpec WriteStock(string jupyterDataFolder, string program)
    {
        // Port 0 lets the system choose. By default, two kernels that start together both find port 2048 free, and one
        // then fails.
        string[] arguments =
        [
            Path.GetFullPath(program),
            "jupyter",
            "--default-kernel",
            "csharp",
            LoopbackOnly,
            "--http-port-range",
            "0-0",
            ConnectionFile,
        ];
        return Write(jupyterDataFolder, arguments, StockTool.Variables, interruptMode: "signal");
    }

    private static KernelSpec Write(
        string dataFolder,
        string[] arguments,
        IReadOnlyDictionary<string, string> variables,
        string interruptMode
    )
    {
        var environment = new JsonObject();
        var addedByOwner = Find([dataFolder])
            ?.Variables.Where(pair =>
                !OwnVariables.ContainsKey(pair.Key) && !StockTool.Variables.ContainsKey(pair.Key)
            );
        foreach (var (name, value) in variables.Concat(addedByOwner ?? []))
        {
            environment[name] = value;
        }

        var json = new JsonObject
        {
            ["argv"] = new JsonArray([DotnetHost.Executable, .. arguments]),
            ["display_name"] = DisplayName,
            ["language"] = "C#",
            ["interrupt_mode"] = interruptMode,
            ["env"] = environment,
        };
        AtomicFile.Write(PathIn(dataFolder), NotebookJson.Write(json));
        return Read(dataFolder);
    }

    private static string PathIn(string jupyterDataFolder) => Path.Combine(FolderIn(jupyterDataFolder), "kernel.json");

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
