using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PopDyn.Cli.Notebooks;

/// <summary>JSON as Jupyter writes it, so that saving a notebook there changes few lines.</summary>
internal static class NotebookJson
{
    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        IndentSize = 1,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Text is stored as a string or as a list of strings; anything else counts as none.</summary>
    public static string Text(JsonNode? node) =>
        node switch
        {
            JsonArray lines => string.Concat(lines.Select(Text)),
            JsonValue value when value.TryGetValue(out string? text) => text,
            _ => "",
        };

    public static JsonArray Lines(string text)
    {
        var lines = text.Split('\n');
        return new([
            .. lines
                .Select((line, index) => index < lines.Length - 1 ? line + "\n" : line)
                .Where(line => line != "")
                .Select(line => (JsonNode)line),
        ]);
    }

    public static string Write(JsonObject json) => Sorted(json)!.ToJsonString(Layout) + "\n";

    private static JsonNode? Sorted(JsonNode? node) =>
        node switch
        {
            JsonObject members => new JsonObject(
                members
                    .OrderBy(pair => pair.Key, StringComparer.Ordinal)
                    .Select(pair => KeyValuePair.Create(pair.Key, Sorted(pair.Value)))
            ),
            JsonArray items => new JsonArray([.. items.Select(Sorted)]),
            _ => node?.DeepClone(),
        };
}
