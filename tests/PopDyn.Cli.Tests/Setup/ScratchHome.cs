using System.Diagnostics;
using System.Runtime.Versioning;
using PopDyn.Cli.Jupyter.Registration;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Tests.Setup;

/// <summary>An empty home folder, and a PATH that holds only the programs that a test puts there.</summary>
[SupportedOSPlatform("linux")]
internal sealed class ScratchHome : IDisposable
{
    private static readonly string RealCache = Path.GetFullPath(
        Path.Combine(StockTool.FolderOf(StockTool.UsualPath), "..", "..")
    );

    private readonly string cache;

    /// <summary>Without the stock tool, an empty file stands in its place in the home's own NuGet cache.</summary>
    public ScratchHome(bool withStockTool = false)
    {
        Assert.True(!withStockTool || File.Exists(StockTool.UsualPath), "Run `dotnet tool restore` first.");
        cache = withStockTool ? RealCache : Folder[".nuget/packages"];
        StockProgram = withStockTool
            ? StockTool.UsualPath
            : Folder.Write(Path.Combine(cache, Path.GetRelativePath(RealCache, StockTool.UsualPath)), "");
        Directory.CreateDirectory(Folder["bin"]);
        Directory.CreateDirectory(Folder["tmp"]);
    }

    public TempFolder Folder { get; } = new();

    public string StockProgram { get; }

    public string Spec => Folder[".local/share/jupyter/kernels/.net-popdyn/kernel.json"];

    /// <summary>Puts a shell script on the PATH. By default it prints its name, its folder and its arguments.</summary>
    public void StandIn(string name, string? script = null) =>
        File.SetUnixFileMode(
            Folder.Write($"bin/{name}", $"#!/bin/sh\n{script ?? $"printf '%s|' {name} \"$(pwd)\" \"$@\""}\n"),
            UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
        );

    /// <summary>Puts one of the real Jupyter's commands on the PATH.</summary>
    public void Install(string name) =>
        File.CreateSymbolicLink(
            Folder[$"bin/{name}"],
            Path.Combine(Path.GetDirectoryName(Machine.JupyterPython)!, name)
        );

    public ProcessStartInfo Popdyn(params string[] arguments)
    {
        var start = new ProcessStartInfo(DotnetHost.Executable, [typeof(Commands).Assembly.Location, .. arguments])
        {
            WorkingDirectory = Folder.Path,
        };
        start.Environment.Clear();
        start.Environment["HOME"] = Folder.Path;
        start.Environment["PATH"] = Folder["bin"];
        start.Environment["TMPDIR"] = Folder["tmp"];
        start.Environment["NUGET_PACKAGES"] = cache;
        start.Environment["LANG"] = "C.UTF-8";
        return start;
    }

    public Task<Finished> PopdynAsync(params string[] arguments) => Programs.RunAsync(Popdyn(arguments));

    public void Dispose() => Folder.Dispose();
}
