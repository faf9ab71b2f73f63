using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Tests.Setup;

/// <summary>An editor's server, running on loopback for one test.</summary>
internal sealed class LocalServer : IAsyncDisposable
{
    private static readonly TimeSpan StartLimit = TimeSpan.FromMinutes(3);

    private readonly StringBuilder log = new();
    private readonly TaskCompletionSource<Uri> address = new();
    private readonly Process process;

    /// <param name="start">The command.</param>
    /// <param name="addressPattern">Finds the address in what the server prints.</param>
    public LocalServer(ProcessStartInfo start, string addressPattern)
    {
        process = OtherProgram.StartPiped(start);
        process.OutputDataReceived += (_, line) => Read(line.Data, addressPattern);
        process.ErrorDataReceived += (_, line) => Read(line.Data, addressPattern);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public async Task<Uri> AddressAsync()
    {
        await Task.WhenAny(address.Task, process.WaitForExitAsync(), Task.Delay(StartLimit));
        Assert.True(address.Task.IsCompleted, $"The server did not start:\n{log}");
        return await address.Task;
    }

    public async ValueTask DisposeAsync()
    {
        process.Kill(entireProcessTree: true);
        await process.WaitForExitAsync();
        process.Dispose();
    }

    private void Read(string? line, string addressPattern)
    {
        lock (log)
        {
            log.AppendLine(line);
        }

        if (Regex.Match(line ?? "", addressPattern) is { Success: true } found)
        {
            address.TrySetResult(new(found.Value));
        }
    }
}
