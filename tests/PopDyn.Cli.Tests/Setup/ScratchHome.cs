using System.Diagnostics;
using System.Runtime.Versioning;
using PopDyn.Cli.Jupyter;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Tests.Setup;

/// <summary>An empty home folder, and a PATH that holds only the programs that a test puts there.</summary>
[SupportedOSPlatform("linux")]
internal sealed class ScratchHome : IDisposable
{
    private static readonly string RealCache = Path.GetFullPath(
        Path.Combine(KernelTool.FolderOf(KernelTool.UsualPath), "..", "..")
    );

    private readonly string cache;

    /// <summary>Without the real kernel, an empty file stands in its place in the home's own NuGet cache.</summary>
    public ScratchHome(bool realKernel = false)
    {
        Assert.True(!realKernel || File.Exists(KernelTool.UsualPath), "Run `dotnet tool restore` first.");
        cache = realKernel ? RealCache : Folder[".nuget/packages"];
        Kernel = realKernel
            ? KernelTool.UsualPath
            : Folder.Write(Path.Combine(cache, Path.GetRelativePath(RealCache, KernelTool.UsualPath)), "");
        Directory.CreateDirectory(Folder["bin"]);
        Directory.CreateDirectory(Folder["tmp"]);
    }

    public TempFolder Folder { get; } = new();

    public string Kernel { get; }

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
        (start.Environment["HOME"], start.Environment["PATH"], start.Environment["TMPDIR"]) = (
            Folder.Path,
            Folder["bin"],
            Folder["tmp"]
        );
        (start.Environment["NUGET_PACKAGES"], start.Environment["LANG"]) = (cache, "C.UTF-8");
        return start;
    }

    public Task<Finished> PopdynAsync(params string[] arguments) => Programs.RunAsync(Popdyn(arguments));

    public void Dispose() => Folder.Dispose();
}
