using System.Text;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Running;

/// <summary>
/// Gathers a cell's outputs as Jupyter would: consecutive writes are joined, and an updated display replaces its first
/// form.
/// </summary>
internal sealed class OutputCollector
{
    private readonly List<Output> outputs = [];
    private readonly List<string> warnings = [];
    private readonly Dictionary<string, int> displays = [];
    private readonly StringBuilder written = new();
    private string stream = "";

    public void Add(WorkerMessage message)
    {
        switch (message.Kind)
        {
            case MessageKind.Stdout or MessageKind.Stderr:
                Write(message.Kind == MessageKind.Stdout ? "stdout" : "stderr", message.Text);
                break;
            case MessageKind.Warning:
                warnings.Add(message.Text ?? "");
                Write("stderr", message.Text + "\n");
                break;
            case MessageKind.Display
            or MessageKind.Result when message.Formats?.Values.All(text => text is not null) == true:
                Show(Output.Display(message.Formats, message.Kind == MessageKind.Result), message.Text);
                break;
        }
    }

    public CellResult Finish(CellFailure? failure)
    {
        EndStream();
        return new(
            failure is null ? outputs : [.. outputs, Output.Error(failure.Kind.ToString(), failure.Message)],
            warnings,
            failure
        );
    }

    private void Show(Output output, string? id)
    {
        EndStream();
        if (id is null || displays.TryAdd(id, outputs.Count))
        {
            outputs.Add(output);
        }
        else
        {
            outputs[displays[id]] = output;
        }
    }

    private void Write(string name, string? text)
    {
        if (name != stream)
        {
            EndStream();
        }

        stream = name;
        written.Append(text);
    }

    private void EndStream()
    {
        if (written.Length > 0)
        {
            outputs.Add(Output.Stream(stream, written.ToString()));
            written.Clear();
        }
    }
}
