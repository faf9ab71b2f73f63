using System.Diagnostics;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Connection;
using Microsoft.DotNet.Interactive.Events;

namespace PopDyn.Notebook.Hosting.Magics;

/// <summary>The stock tool in a process of its own, which the first cell in another language starts.</summary>
internal sealed class StockToolConnection : IDisposable
{
    private const string VariablesLost = "Its variables are gone; those of C# are kept.";

    private readonly KernelOptions options;
    private Process? process;

    public StockToolConnection(KernelOptions options)
    {
        this.options = options;
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Dispose();
    }

    /// <summary>Passes on the command's events as they come, and returns why it failed, or null.</summary>
    public async Task<string?> SendAsync(KernelCommand command, Action<KernelEvent> pass)
    {
        if (options.StartStockTool is not { } start || !options.MayFetch)
        {
            return $"A {command.TargetKernelName} cell cannot run here: "
                + "it needs the stock tool, and nothing is fetched during grading.";
        }

        var cell = RunningCell.Current!;
        try
        {
            process ??= await Task.Run(() => start(cell.Note)).WaitAsync(cell.Stop);
            var token = command.GetOrCreateToken();
            await process.StandardInput.WriteLineAsync(KernelCommandEnvelope.Serialize(command));
            await process.StandardInput.FlushAsync();
            while (await process.StandardOutput.ReadLineAsync().WaitAsync(cell.Stop) is { } line)
            {
                switch (Read(line))
                {
                    case KernelCommandCompletionEvent end when end.Command.GetOrCreateToken() == token:
                        return (end as CommandFailed)?.Message;
                    case { } happened:
                        pass(happened);
                        break;
                }
            }
        }
        catch (OperationCanceledException)
        {
            Dispose();
            cell.Note($"The stock tool can be stopped only by ending it. {VariablesLost}");
            throw;
        }
        catch (IOException) when (process is not null)
        {
            // It has ended, as below.
        }

        Dispose();
        return $"The stock tool, which runs {command.TargetKernelName} cells, ended by itself. {VariablesLost}";
    }

    public void Dispose()
    {
        process?.Kill(entireProcessTree: true);
        process?.Dispose();
        process = null;
    }

    /// <summary>Null for a line that is no event, or is an event of a kind that only the stock tool knows.</summary>
    private static KernelEvent? Read(string line)
    {
        try
        {
            return KernelEventEnvelope.Deserialize(line.TrimStart('\uFEFF')).Event;
        }
        catch (Exception problem)
            when (problem is System.Text.Json.JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return null;
        }
    }
}
