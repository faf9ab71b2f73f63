using System.Diagnostics;

namespace PopDyn.Cli.Tests;

internal sealed record Finished(int ExitCode, string Output, string Error);

/// <summary>Runs popdyn, and the programs that check its work.</summary>
internal static class Programs
{
    public static async Task<Finished> PopdynAsync(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        return new(await Commands.RunAsync(arguments, output, error), output.ToString(), error.ToString());
    }

    /// <summary>Runs a Python script, which must succeed, and returns what it printed.</summary>
    public static async Task<string> PythonAsync(string script, params string[] arguments)
    {
        var finished = await RunAsync(new(Machine.JupyterPython!, ["-c", script, .. arguments]));
        Assert.True(finished.ExitCode == 0, finished.Error);
        return finished.Output;
    }

    public static async Task<Finished> RunAsync(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        try
        {
            var texts = await Task.WhenAll(
                    process.StandardOutput.ReadToEndAsync(),
                    process.StandardError.ReadToEndAsync()
                )
                .WaitAsync(TimeSpan.FromMinutes(10));
            await process.WaitForExitAsync();
            return new(process.ExitCode, texts[0], texts[1]);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
