using System.Text;
using PopDyn.Reporting;
using PopDyn.Stopping;

namespace PopDyn.Data.Reading;

/// <summary>What the user has said about a file; null leaves the choice to the reader.</summary>
internal sealed record ReadOptions(
    char? DecimalMark = null,
    char? Separator = null,
    int? HeaderRow = null,
    string? Sheet = null,
    string? Encoding = null
);

/// <summary>A file's rows of cells, and the notes that build up while it is read.</summary>
internal sealed class DataFile
{
    public const int MostBytes = 50_000_000;
    public const int MostRows = 2_000_000;
    public const int MostColumns = 2_000;
    public const int MostCells = 10_000_000;

    private readonly string name;
    private readonly List<Row> rows = [];
    private readonly List<string> notes = [];

    private DataFile(string name, ReadOptions options)
    {
        this.name = name;
        Options = options;
    }

    public ReadOptions Options { get; }

    /// <summary>The rows that are not blank.</summary>
    public IReadOnlyList<Row> Rows => rows;

    /// <summary>The most cells in any row.</summary>
    public int Width { get; private set; }

    public IReadOnlyList<string> Notes => [.. notes];

    /// <summary>What stands between the columns, or null in a workbook.</summary>
    public char? Separator { get; set; }

    public static DataFile Open(string path, ReadOptions options)
    {
        if (!File.Exists(path))
        {
            throw new FileNotFoundException(
                Directory.Exists(path)
                    ? $"\"{path}\" is a folder. Name a file inside it."
                    : $"There is no file \"{path}\". Check its name, or give its whole path. "
                        + $"The current folder is {Environment.CurrentDirectory}.",
                path
            );
        }

        // Excel keeps a file open for writing for as long as it shows it.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return Open(Path.GetFileName(path), stream, options);
    }

    public static DataFile Open(string name, Stream stream, ReadOptions options)
    {
        if (options.DecimalMark is not (null or '.' or ','))
        {
            throw new ArgumentException($"The decimal mark must be '.' or ',', not '{options.DecimalMark}'.");
        }

        if (options.Separator is '"' or '\r' or '\n' or '\0' || options.HeaderRow < 0)
        {
            throw new ArgumentException(
                options.HeaderRow < 0
                    ? "The header row is counted from 1, or is 0 if there is none."
                    : "The separator cannot be a quotation mark or the end of a line."
            );
        }

        // Windows-1252, and the code pages of old workbooks.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var file = new DataFile(name, options);
        var bytes = file.ReadBytes(stream);
        if (Workbook.IsOne(bytes))
        {
            Workbook.Read(bytes, file);
        }
        else
        {
            DelimitedText.Read(TextDecoder.Decode(bytes, file), file);
        }

        return file;
    }

    /// <summary>An option as it is written in a cell and on the command line.</summary>
    public static string Option(string name, string inCell, string? onCommandLine = null) =>
        $"{name}: {inCell} "
        + $"(--{string.Concat(name.Select(c => char.IsUpper(c) ? $"-{char.ToLowerInvariant(c)}" : $"{c}"))} "
        + $"{onCommandLine ?? inCell})";

    public void Add(Row row)
    {
        Interruption.ThrowIfRequested();
        if (row.First.IsEmpty)
        {
            return;
        }

        Width = Math.Max(Width, row.Cells.Length);
        CheckSize(rows.Count + 1, Width);
        rows.Add(row);
    }

    public void CheckSize(long height, long width)
    {
        if (height > MostRows || width > MostColumns || height * width > MostCells)
        {
            throw TooLarge(
                $"{Words.Whole(MostRows)} rows, {Words.Whole(MostColumns)} columns and {Words.Whole(MostCells)} cells"
            );
        }
    }

    public void Note(string note) => notes.Add(note);

    /// <summary>Notes rows that were left out, quoting the first few.</summary>
    public void NoteSkipped(IReadOnlyCollection<Row> skipped, string where)
    {
        const int Quoted = 3;
        if (skipped.Count > 0)
        {
            var more = skipped.Count > Quoted ? $"; and {Words.Whole(skipped.Count - Quoted)} more" : "";
            Note(
                $"Skipped {where}: "
                    + $"{string.Join("; ", skipped.Take(Quoted).Select(row => $"row {row.Number}, {row}"))}{more}."
            );
        }
    }

    /// <summary>Builds something from the file's numbers; if they are refused, the error names the file.</summary>
    public T Checked<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (ArgumentException problem)
        {
            throw Error(problem.Message);
        }
    }

    public InvalidDataException Error(string message) => new($"{name}: {message}");

    public bool IsItsError(Exception error) =>
        error is InvalidDataException && error.Message.StartsWith($"{name}: ", StringComparison.Ordinal);

    public InvalidDataException TooLarge(string limit) =>
        Error($"the file is too large. The limit is {limit}. Save the part that you need as a file of its own.");

    private byte[] ReadBytes(Stream stream)
    {
        using var copy = new MemoryStream();
        var buffer = new byte[81920];
        for (int count; (count = stream.Read(buffer)) > 0; )
        {
            Interruption.ThrowIfRequested();
            // A pipe has no length to ask for.
            if ((stream.CanSeek && stream.Length > MostBytes) || copy.Length + count > MostBytes)
            {
                throw TooLarge($"{MostBytes / 1_000_000} MB");
            }

            copy.Write(buffer, 0, count);
        }

        return copy.ToArray();
    }
}
