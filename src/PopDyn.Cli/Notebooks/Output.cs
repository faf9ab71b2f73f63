using System.Text.Json.Nodes;

namespace PopDyn.Cli.Notebooks;

/// <summary>One output of a code cell, in nbformat's own shape.</summary>
internal sealed class Output(JsonObject json)
{
    /// <summary>stream, display_data, execute_result or error.</summary>
    public string Type => NotebookJson.Text(json["output_type"]);

    /// <summary>stdout or stderr for a stream, otherwise empty.</summary>
    public string StreamName => NotebookJson.Text(json["name"]);

    /// <summary>A stream's text, an error's message, or the plain form of a value.</summary>
    public string Text =>
        Type switch
        {
            "stream" => NotebookJson.Text(json["text"]),
            "error" => NotebookJson.Text(json["evalue"]),
            _ => this["text/plain"] ?? "",
        };

    /// <summary>A shown value in one format, such as text/html, or null if it has no such form.</summary>
    public string? this[string mimeType] =>
        (json["data"] as JsonObject)?[mimeType] is { } value ? NotebookJson.Text(value) : null;

    public static Output Stream(string name, string text) =>
        new(
            new()
            {
                ["output_type"] = "stream",
                ["name"] = name,
                ["text"] = NotebookJson.Lines(text),
            }
        );

    public static Output Error(string name, string message) =>
        new(
            new()
            {
                ["output_type"] = "error",
                ["ename"] = name,
                ["evalue"] = message,
                ["traceback"] = new JsonArray(message),
            }
        );

    public static Output Display(IReadOnlyDictionary<string, string> formats, bool isResult) =>
        new(
            new()
            {
                ["output_type"] = isResult ? "execute_result" : "display_data",
                ["data"] = new JsonObject(
                    formats.Select(format =>
                        KeyValuePair.Create(format.Key, (JsonNode?)NotebookJson.Lines(format.Value))
                    )
                ),
                ["metadata"] = new JsonObject(),
            }
        );

    public JsonObject ToJson(int? executionCount)
    {
        var copy = json.DeepClone().AsObject();
        if (Type == "execute_result")
        {
            copy["execution_count"] = executionCount;
        }

        return copy;
    }
}
