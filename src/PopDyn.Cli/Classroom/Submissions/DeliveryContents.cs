using System.IO.Compression;
using System.Text.Json.Nodes;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Classroom.Submissions;

/// <summary>A notebook as it was handed in, without its outputs.</summary>
/// <param name="File">Where it was.</param>
/// <param name="Cells">Their text and ids.</param>
/// <param name="IsCSharp">Whether it was saved with a C# kernel. An editor may put its own default there.</param>
/// <param name="ShownRight">The cells, counted from 1, whose saved output is a check's "Right".</param>
internal sealed record HandedNotebook(
    HandedFile File,
    IReadOnlyList<Cell> Cells,
    bool IsCSharp,
    IReadOnlyList<int> ShownRight
)
{
    public string Fingerprint =>
        StoredFormat.Fingerprint(Cells.SelectMany(cell => new object?[] { cell.Kind, cell.Source, cell.Attachments }));
}

/// <summary>The notebooks and other files of one attempt, with its zips opened.</summary>
internal sealed class DeliveryContents : IDisposable
{
    private const int MostFilesTried = 20;
    private const int MostCells = 2000;
    private const int MostCharacters = 300_000;
    private const int MostOtherFiles = 5000;

    /// <summary>A zip stays in memory for as long as its files may be wanted.</summary>
    private const int MostMegabytesOfZips = 2 * HandedFile.MostMegabytes;

    private readonly List<ZipArchive> zips = [];
    private long zipBytes;
    private int tried;

    public DeliveryContents(IEnumerable<HandedFile> files) => Look(files, depth: 0);

    public List<HandedNotebook> Notebooks { get; } = [];

    /// <summary>Every file, notebooks and zips too.</summary>
    public List<HandedFile> Files { get; } = [];

    public List<string> Problems { get; } = [];

    public void Dispose() => zips.ForEach(zip => zip.Dispose());

    private static HandedNotebook NotebookIn(HandedFile file)
    {
        using var reader = new StreamReader(new MemoryStream(file.Read()));
        var notebook = NotebookFile.Parse(reader.ReadToEnd(), file.Path);
        var characters = notebook.Cells.Where(cell => cell.IsCode).Sum(cell => (long)cell.Source.Length);
        if (notebook.Cells.Count > MostCells || characters > MostCharacters)
        {
            throw new InvalidDataException(
                $"{file.Path} is over the limit of {MostCells} cells and {MostCharacters} characters of code."
            );
        }

        static bool ShowsRight(Output output) =>
            output["text/html"]?.Contains("data-verdict=\"Right\"", StringComparison.Ordinal) == true;
        var shownRight = notebook.Cells.Index().Where(cell => cell.Item.Outputs.Any(ShowsRight));
        return new(
            file,
            [.. notebook.Cells.Select(BareCopy)],
            notebook.IsCSharp,
            [.. shownRight.Select(cell => cell.Index + 1)]
        );
    }

    /// <summary>A fresh cell, as the old one's metadata would keep every output of the whole class in memory.</summary>
    private static Cell BareCopy(Cell cell)
    {
        var gradeId = NotebookJson.Text((cell.Metadata["nbgrader"] as JsonObject)?["grade_id"]);
        return new(cell.Kind, cell.Source)
        {
            Id = string.IsNullOrEmpty(gradeId) ? cell.Id : gradeId,
            Attachments = JsonNode.Parse(cell.Attachments?.ToJsonString() ?? "null")?.AsObject(),
        };
    }

    private void Look(IEnumerable<HandedFile> files, int depth)
    {
        foreach (
            var file in files.OrderByDescending(file => file.Is(".ipynb")).ThenByDescending(file => file.IsLikelyWork)
        )
        {
            if (Files.Count < MostOtherFiles)
            {
                Files.Add(file);
            }

            // A notebook may have lost its ending.
            var isPossible =
                Notebooks.Count == 0 && (file.Is(".json") || file.Is(".txt") || !Path.HasExtension(file.Path));
            if (file.IsLikelyWork || isPossible)
            {
                TryOpen(file, depth);
            }
        }
    }

    private void TryOpen(HandedFile file, int depth)
    {
        tried++;
        if (tried > MostFilesTried)
        {
            if (file.IsLikelyWork && tried == MostFilesTried + 1)
            {
                Problems.Add($"Only the first {MostFilesTried} notebooks and zips were opened.");
            }

            return;
        }

        try
        {
            if (file.Is(".zip"))
            {
                Look(FilesInZip(file, depth), depth + 1);
            }
            else
            {
                Notebooks.Add(NotebookIn(file));
            }
        }
        catch (Exception problem) when (HandedFile.IsUnreadable(problem))
        {
            if (file.IsLikelyWork)
            {
                var namesFile = problem.Message.StartsWith(file.Path, StringComparison.Ordinal);
                Problems.Add(namesFile ? problem.Message : $"{file.Path}: {problem.Message}");
            }
        }
    }

    private IEnumerable<HandedFile> FilesInZip(HandedFile file, int depth)
    {
        if (depth >= 2)
        {
            throw new InvalidDataException("It is a zip inside two others.");
        }

        var content = file.Read();
        zipBytes += content.Length;
        if (zipBytes > MostMegabytesOfZips << 20)
        {
            throw new InvalidDataException($"The zips are over the limit of {MostMegabytesOfZips} MB in all.");
        }

        var zip = new ZipArchive(new MemoryStream(content));
        zips.Add(zip);
        var folder = file.Name[..(file.Name.LastIndexOf('/') + 1)];
        return Download
            .FilesOf(zip, withDates: true)
            .Select(entry =>
                entry with
                {
                    Path = $"{file.Path}/{entry.Path}",
                    Name = folder + entry.Path,
                    Upload = null,
                }
            );
    }
}
