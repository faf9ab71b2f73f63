using System.Diagnostics;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Tests.Setup;

/// <summary>
/// One clone, build and pack, shared by the tests of every way to install. Each command runs as a user who is not root,
/// with an empty home, in a sandbox that can write only to this folder and cannot see the checkout. Whatever a command
/// started ends with it.
/// </summary>
public sealed class FreshInstall : IDisposable
{
    public const Needs Requires = Needs.Slow | Needs.Linux | Needs.Bubblewrap;

    private const string User = "54321";

    /// <summary>
    /// What mcr.microsoft.com/dotnet/sdk sets. Binder's image and the dev container both start from it.
    /// </summary>
    private static readonly Dictionary<string, string> SdkImageSettings = new()
    {
        ["NUGET_XMLDOC_MODE"] = "skip",
        ["DOTNET_RUNNING_IN_CONTAINER"] = "true",
        ["ASPNETCORE_HTTP_PORTS"] = "8080",
        ["DOTNET_USE_POLLING_FILE_WATCHER"] = "true",
        ["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "false",
        ["DOTNET_NOLOGO"] = "true",
    };

    private readonly Lazy<Task> ready;

    public FreshInstall() => ready = new(InstallAsync);

    public Task Ready => ready.Value;

    internal TempFolder Folder { get; } = new();

    /// <summary>The clone, which on Binder is also the home folder.</summary>
    internal string Clone => Folder["clone"];

    internal string Prefix => Folder["opt"];

    /// <summary>The tool, installed from the package into an empty folder.</summary>
    internal string Popdyn => Folder["tool/popdyn"];

    public void Dispose() => Folder.Dispose();

    /// <summary>
    /// Runs a command that must succeed. Unless it says otherwise, it has no network but its own loopback, and the
    /// clone is gone.
    /// </summary>
    internal async Task<string> RunAsync(string home, string[] command, bool online = false, bool onBinder = false)
    {
        Directory.CreateDirectory(Folder[home]);
        if (Environment.IsPrivilegedProcess)
        {
            await SucceedAsync(new("chown", ["--recursive", "--no-dereference", $"{User}:{User}", Folder.Path]));
        }

        var start = new ProcessStartInfo(
            "bwrap",
            [
                "--ro-bind",
                "/",
                "/",
                "--dev",
                "/dev",
                "--perms",
                "1777",
                "--tmpfs",
                "/dev/shm",
                "--unshare-pid",
                "--as-pid-1",
                "--proc",
                "/proc",
                "--tmpfs",
                Machine.Checkout,
                "--perms",
                "1777",
                "--tmpfs",
                "/tmp",
                "--dir",
                Folder.Path,
                "--bind",
                Folder.Path,
                Folder.Path,
                "--chdir",
                Folder[home],
                .. online ? Array.Empty<string>() : ["--unshare-net"],
                .. home == "clone" ? Array.Empty<string>() : ["--tmpfs", Clone],
                .. AsUser(command),
            ]
        );
        foreach (var name in start.Environment.Keys.Where(name => !IsNetworkSetting(name)).ToArray())
        {
            start.Environment.Remove(name);
        }

        (start.Environment["HOME"], start.Environment["USER"], start.Environment["LANG"]) = (
            Folder[home],
            "student",
            "C.UTF-8"
        );
        (start.Environment["DOTNET_ROOT"], start.Environment["DOTNET_CLI_TELEMETRY_OPTOUT"]) = (DotnetHost.Root, "1");
        start.Environment["PATH"] =
            $"{(onBinder ? Prefix + "/bin:" : "")}{DotnetHost.Root}:"
            + $"{Path.GetDirectoryName(Machine.JupyterPython) ?? "/bin"}:/usr/bin:/bin";
        foreach (var (name, value) in SdkImageSettings)
        {
            start.Environment[name] = value;
        }

        if (onBinder)
        {
            (start.Environment["JUPYTER_PATH"], start.Environment["JUPYTER_CONFIG_PATH"]) = (
                Prefix + "/share/jupyter",
                Prefix + "/etc/jupyter"
            );
        }

        return await SucceedAsync(start);
    }

    /// <summary>For a command that makes a sandbox of its own, which is the one under test.</summary>
    internal Task<string> RunOutsideSandboxAsync(string home, string[] command) =>
        SucceedAsync(
            new("env", [$"HOME={Folder[home]}", $"DOTNET_ROOT={DotnetHost.Root}", .. AsUser(command)])
            {
                WorkingDirectory = Folder[home],
            }
        );

    private static string[] AsUser(string[] command) =>
        Environment.IsPrivilegedProcess
            ? ["setpriv", "--reuid", User, "--regid", User, "--clear-groups", .. command]
            : command;

    private static bool IsNetworkSetting(string name) =>
        name is "SSL_CERT_FILE" or "SSL_CERT_DIR" or "NUGET_CERT_REVOCATION_MODE"
        || name.EndsWith("_PROXY", StringComparison.OrdinalIgnoreCase);

    private static async Task<string> SucceedAsync(ProcessStartInfo start)
    {
        var finished = await Programs.RunAsync(start);
        var command = string.Join(' ', start.ArgumentList.TakeLast(6));
        Assert.True(
            finished.ExitCode == 0,
            $"{command} ended with {finished.ExitCode}:\n{finished.Output}\n{finished.Error}"
        );
        return finished.Output;
    }

    private async Task InstallAsync()
    {
        // The origin is a commit of the files as they are now, so work that is not yet committed is tested too.
        string[] git =
        [
            "--git-dir",
            Folder["origin.git"],
            "--work-tree",
            Machine.Checkout,
            "-c",
            "user.name=Test",
            "-c",
            "user.email=test@example.invalid",
        ];
        await SucceedAsync(new("git", ["init", "--quiet", "--bare", Folder["origin.git"]]));
        await SucceedAsync(new("git", [.. git, "add", "--all"]) { WorkingDirectory = Machine.Checkout });
        await SucceedAsync(
            new("git", [.. git, "commit", "--quiet", "--no-gpg-sign", "--no-verify", "--message", "Snapshot"])
        );
        await SucceedAsync(new("git", ["clone", "--quiet", new Uri(Folder["origin.git"]).AbsoluteUri, Clone]));

        await RunAsync("clone", ["bash", "binder/install.sh", Prefix], online: true);
        await RunAsync("clone", ["dotnet", "pack", "src/PopDyn", "--no-build", "--disable-build-servers"]);
        await RunAsync(
            "clone",
            [
                "dotnet",
                "run",
                "--project",
                "src/PopDyn.Cli",
                "-c",
                "Release",
                "--no-build",
                "--",
                "new",
                Folder["from-clone"],
            ]
        );

        // As the Dockerfile does, and more: only the packages are kept.
        Directory.Move(Path.Combine(Clone, "artifacts", "packages"), Folder["packages"]);
        Array.ForEach(["artifacts", "src", ".nuget", ".local"], name =>
            Directory.Delete(Path.Combine(Clone, name), recursive: true)
        );
        await RunAsync(
            "home",
            ["dotnet", "tool", "install", "PopDyn.Cli", "--tool-path", Folder["tool"], "--source", Folder["packages"]]
        );
    }
}
