using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace PopDyn.Cli.Running;

/// <summary>
/// Ends a process that holds too much memory. Unlike a limit on the heap it sees native memory too, and on Linux that
/// of child processes.
/// </summary>
internal sealed class MemoryWatch : IDisposable
{
    private const int MostProcesses = 64;
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly CancellationTokenSource stop = new();
    private volatile bool wasExceeded;

    public MemoryWatch(int processId, long limit) => _ = WatchAsync(processId, limit, stop.Token);

    public bool WasExceeded => wasExceeded;

    public void Dispose() => stop.Cancel();

    private static long HeldOnLinux(int processId)
    {
        var family = new List<string> { processId.ToString(CultureInfo.InvariantCulture) };
        var pages = 0L;
        for (var i = 0; i < family.Count && i < MostProcesses; i++)
        {
            try
            {
                pages += long.Parse(
                    File.ReadAllText($"/proc/{family[i]}/statm").Split(' ')[1],
                    CultureInfo.InvariantCulture
                );
                family.AddRange(
                    Directory
                        .GetDirectories($"/proc/{family[i]}/task")
                        .SelectMany(thread =>
                            File.ReadAllText($"{thread}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries)
                        )
                );
            }
            catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
            {
                // It ended while we looked.
            }
        }

        return family.Count > MostProcesses ? long.MaxValue : pages * Environment.SystemPageSize;
    }

    private async Task WatchAsync(int processId, long limit, CancellationToken stopped)
    {
        try
        {
            using var process = Process.GetProcessById(processId);
            while (!wasExceeded && !process.HasExited)
            {
                await Task.Delay(Interval, stopped);
                process.Refresh();
                wasExceeded = (OperatingSystem.IsLinux() ? HeldOnLinux(processId) : process.WorkingSet64) > limit;
            }

            process.Kill(entireProcessTree: true);
        }
        catch (Exception problem)
            when (problem
                    is OperationCanceledException
                        or InvalidOperationException
                        or ArgumentException
                        or Win32Exception
            )
        {
            // The session is over.
        }
    }
}
