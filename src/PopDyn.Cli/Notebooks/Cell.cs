using System.Text.Json.Nodes;

namespace PopDyn.Cli.Notebooks;

internal enum CellKind
{
    Markdown,
    Code,
    Raw,
}

/// <summary>One cell of a notebook.</summary>
internal sealed record Cell(CellKind Kind, string Source)
{
    /// <summary>A cell with no valid id of its own is given one when the notebook is written.</summary>
    public string Id { get; init; } = "";

    /// <summary>Copies of a cell share this, so clone it before a change.</summary>
    public JsonObject Metadata { get; init; } = [];

    public JsonObject? Attachments { get; init; }

    public IReadOnlyList<Output> Outputs { get; init; } = [];

    public int? ExecutionCount { get; init; }

    public bool IsCode => Kind == CellKind.Code;

    /// <summary>What to give the kernel.</summary>
    public string Runnable => InItsLanguage(Source, Metadata);

    /// <summary>
    /// Polyglot Notebooks names a cell's language in its metadata. This turns that into a magic command.
    /// </summary>
    public static string InItsLanguage(string code, JsonObject metadata)
    {
        var language = NotebookJson.Text(
            (metadata["polyglot_notebook"] as JsonObject)?["kernelName"]
                ?? (metadata["dotnet_interactive"] as JsonObject)?["language"]
        );
        var namesItself = code.TrimStart().StartsWith($"#!{language}", StringComparison.Ordinal);
        return language is "" or "csharp" or "c#" or "C#" || namesItself ? code : $"#!{language}\n{code}";
    }

    public static Cell Markdown(string source) => new(CellKind.Markdown, source);

    /// <summary>Polyglot Notebooks replaces all the metadata of a code cell that does not name its kernel.</summary>
    public static Cell Code(string source) =>
        new(CellKind.Code, source)
        {
            Metadata = new()
            {
                ["dotnet_interactive"] = new JsonObject { ["language"] = "csharp" },
                ["polyglot_notebook"] = new JsonObject { ["kernelName"] = "csharp" },
            },
        };

    public static Cell FromJson(JsonNode? node)
    {
        var json = node as JsonObject ?? throw new InvalidDataException("one of its cells is not a cell");
        var kind = NotebookJson.Text(json["cell_type"]) switch
        {
            "code" => CellKind.Code,
            "markdown" => CellKind.Markdown,
            "raw" => CellKind.Raw,
            var other => throw new InvalidDataException($"it has a cell of the unknown type \"{other}\""),
        };
        return new(kind, NotebookJson.Text(json["source"]))
        {
            Id = NotebookJson.Text(json["id"]),
            Metadata = json["metadata"] as JsonObject ?? [],
            Attachments = json["attachments"] as JsonObject,
            Outputs =
            [
                .. (json["outputs"] as JsonArray ?? []).OfType<JsonObject>().Select(output => new Output(output)),
            ],
            ExecutionCount =
                json["execution_count"] is JsonValue value && value.TryGetValue(out int count) ? count : null,
        };
    }

    public bool HasTag(string tag) =>
        Metadata["tags"] is JsonArray tags && tags.Any(each => NotebookJson.Text(each) == tag);

    public Cell WithoutOutputs() => this with { Outputs = [], ExecutionCount = null };

    public JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["cell_type"] = Kind.ToString().ToLowerInvariant(),
            ["id"] = Id,
            ["metadata"] = Metadata.DeepClone(),
            ["source"] = NotebookJson.Lines(Source),
        };
        if (IsCode)
        {
            json["execution_count"] = ExecutionCount;
            json["outputs"] = new JsonArray([.. Outputs.Select(output => output.ToJson(ExecutionCount))]);
        }
        else if (Attachments is not null)
        {
            json["attachments"] = Attachments.DeepClone();
        }

        return json;
    }
}
