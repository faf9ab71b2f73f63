using System.Runtime.InteropServices;

namespace PopDyn.Cli.Platform;

/// <summary>The .NET installation that this program runs on, which need not be on the PATH.</summary>
internal static class DotnetHost
{
    public static string Root { get; } =
        Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));

    public static string Executable { get; } =
        Path.Combine(Root, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet");
}
