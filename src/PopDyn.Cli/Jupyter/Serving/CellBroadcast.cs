using System.Text;
using System.Text.Json.Nodes;
using PopDyn.Cli.Notebooks;
using PopDyn.Notebook.Hosting;

namespace PopDyn.Cli.Jupyter.Serving;

/// <summary>Turns what a cell does into Jupyter's broadcasts.</summary>
internal sealed class CellBroadcast : ICellListener, IDisposable
{
    // Jupyter's server throws output away past a thousand messages a second, so printing is sent in batches.
    private static readonly TimeSpan BatchInterval = TimeSpan.FromMilliseconds(50);

    private readonly Action<string, JsonObject> publish;
    private readonly Func<string, bool, CancellationToken, string?> ask;
    private readonly int executionCount;
    private readonly Lock gate = new();
    private readonly StringBuilder unsent = new();
    private readonly Timer timer;
    private bool isUnsentAnError;

    /// <param name="publish">Sends a message of some type.</param>
    /// <param name="ask">Asks the user for a line.</param>
    /// <param name="executionCount">The number beside the cell.</param>
    public CellBroadcast(
        Action<string, JsonObject> publish,
        Func<string, bool, CancellationToken, string?> ask,
        int executionCount
    )
    {
        this.publish = publish;
        this.ask = ask;
        this.executionCount = executionCount;
        timer = new(_ => Flush(), null, BatchInterval, BatchInterval);
    }

    public void Wrote(string text, bool isError)
    {
        lock (gate)
        {
            if (isError != isUnsentAnError)
            {
                Flush();
            }

            isUnsentAnError = isError;
            unsent.Append(text);
        }
    }

    public void Warned(string warning) => Wrote(warning + "\n", isError: true);

    public void Displayed(IReadOnlyDictionary<string, string> formats, DisplayKind kind, string? id)
    {
        var content = new JsonObject
        {
            ["data"] = Output.Bundle(formats, text => text),
            ["metadata"] = new JsonObject(),
        };
        if (kind == DisplayKind.Result)
        {
            content["execution_count"] = executionCount;
        }
        else
        {
            content["transient"] = id is null ? new JsonObject() : new JsonObject { ["display_id"] = id };
        }

        lock (gate)
        {
            Flush();
            publish(
                kind switch
                {
                    DisplayKind.Result => "execute_result",
                    DisplayKind.Update => "update_display_data",
                    _ => "display_data",
                },
                content
            );
        }
    }

    public string? Ask(string prompt, bool isSecret, CancellationToken stop)
    {
        Flush();
        return ask(prompt, isSecret, stop);
    }

    public void Dispose()
    {
        timer.Dispose();
        Flush();
    }

    private void Flush()
    {
        lock (gate)
        {
            if (unsent.Length > 0)
            {
                publish(
                    "stream",
                    new() { ["name"] = isUnsentAnError ? "stderr" : "stdout", ["text"] = unsent.ToString() }
                );
                unsent.Clear();
            }
        }
    }
}
