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
                ["data"] = Bundle(formats, NotebookJson.Lines),
                ["metadata"] = new JsonObject(),
            }
        );

    /// <summary>
    /// A value's formats. Notebooks and Jupyter's messages both hold JSON as itself, and the rest as text.
    /// </summary>
    public static JsonObject Bundle(IReadOnlyDictionary<string, string> formats, Func<string, JsonNode> asText)
    {
        var bundle = new JsonObject();
        foreach (var (mimeType, text) in formats)
        {
            var isJson = mimeType == "application/json" || mimeType.EndsWith("+json", StringComparison.Ordinal);
            bundle[mimeType] = (isJson ? TryParse(text) : null) ?? asText(text);
        }

        return bundle;
    }

    public JsonObject ToJson(int? executionCount)
    {
        var copy = json.DeepClone().AsObject();
        if (Type == "execute_result")
        {
            copy["execution_count"] = executionCount;
        }

        return copy;
    }

    private static JsonNode? TryParse(string text)
    {
        try
        {
            return JsonNode.Parse(text, documentOptions: new() { AllowDuplicateProperties = false });
        }
        catch (System.Text.Json.JsonException)
        {
            return null;
        }
    }
}
