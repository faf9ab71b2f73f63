using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Notebooks;

/// <summary>
/// A Jupyter notebook. It reads any nbformat 4, keeps metadata that it does not know, and writes 4.5.
/// </summary>
internal sealed partial record NotebookFile(IReadOnlyList<Cell> Cells, JsonObject Metadata)
{
    private const int MostMegabytes = 256;

    public string Language => NotebookJson.Text((Metadata["kernelspec"] as JsonObject)?["language"]);

    /// <summary>A notebook that names no language is taken to be C#.</summary>
    public bool IsCSharp => Language.ToLowerInvariant() is "" or "c#" or "csharp" or "polyglot-notebook";

    /// <exception cref="InvalidDataException">
    /// The file is not a notebook; the message names it and says why.
    /// </exception>
    public static NotebookFile Read(string path) =>
        new FileInfo(path).Length > MostMegabytes << 20
            ? throw new InvalidDataException($"{path} is over {MostMegabytes} MB. Clear its outputs and save it again.")
            : Parse(File.ReadAllText(path), path);

    /// <inheritdoc cref="Read"/>
    public static NotebookFile Parse(string text, string name)
    {
        try
        {
            var json = JsonNode.Parse(text, documentOptions: new() { AllowDuplicateProperties = false }) as JsonObject;
            return json?["cells"] is JsonArray cells && json["nbformat"]?.ToJsonString() == "4"
                ? new([.. cells.Select(Cell.FromJson)], json["metadata"] as JsonObject ?? [])
                : throw new InvalidDataException("it is not in Jupyter's format, nbformat 4");
        }
        catch (Exception problem) when (problem is JsonException or InvalidDataException or InvalidOperationException)
        {
            var reason =
                problem is InvalidDataException
                    ? problem.Message
                    : $"its JSON is broken near line {((problem as JsonException)?.LineNumber ?? 0) + 1}";
            throw new InvalidDataException(
                $"{name} cannot be read as a notebook: {reason}. Save it again from Jupyter or VS Code.",
                problem
            );
        }
    }

    public NotebookFile WithCell(int index, Cell cell) =>
        this with
        {
            Cells = [.. Cells.Select((old, at) => at == index ? cell : old)],
        };

    public NotebookFile WithoutOutputs() => this with { Cells = [.. Cells.Select(cell => cell.WithoutOutputs())] };

    public void Write(string path) => AtomicFile.Write(path, ToJson());

    public string ToJson() =>
        NotebookJson.Write(
            new()
            {
                ["cells"] = new JsonArray([.. WithUniqueIds().Select(cell => cell.ToJson())]),
                ["metadata"] = Metadata.DeepClone(),
                ["nbformat"] = 4,
                ["nbformat_minor"] = 5,
            }
        );

    private IEnumerable<Cell> WithUniqueIds()
    {
        var reserved = Cells.Select(cell => cell.Id).ToHashSet();
        var used = new HashSet<string>();
        var next = 0;
        return Cells.Select(cell =>
            ValidId().IsMatch(cell.Id) && used.Add(cell.Id) ? cell : cell with { Id = Fresh() }
        );

        string Fresh() =>
            Enumerable.Range(0, Cells.Count + 1).Select(_ => $"cell-{++next}").First(id => !reserved.Contains(id));
    }

    [GeneratedRegex(@"^[a-zA-Z0-9_-]{1,64}\z")]
    private static partial Regex ValidId();
}
