using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace PopDyn.Cli.Running;

internal enum MessageKind
{
    Ready,
    Run,
    Ask,
    Stdout,
    Stderr,
    Display,
    Result,
    Warning,
    Succeeded,
    CompileError,
    Threw,
}

/// <summary>What a session and its worker say to each other, as one line of JSON each.</summary>
internal sealed record WorkerMessage(
    MessageKind Kind,
    string? Text = null,
    IReadOnlyDictionary<string, string>? Formats = null
)
{
    private static readonly WorkerJson Json = new(
        new JsonSerializerOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
    );

    /// <summary>
    /// Returns null for any other line: a cell can write to the process's output behind the kernel's back.
    /// </summary>
    public static WorkerMessage? Parse(string line)
    {
        try
        {
            return line.StartsWith("{\"Kind\":", StringComparison.Ordinal)
                ? JsonSerializer.Deserialize(line, Json.WorkerMessage)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public string ToLine() => JsonSerializer.Serialize(this, Json.WorkerMessage);
}

[JsonSerializable(typeof(WorkerMessage))]
internal sealed partial class WorkerJson : JsonSerializerContext;
