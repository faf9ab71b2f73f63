using PopDyn.Data.Reading.Cells;
using PopDyn.Reporting;
using PopDyn.Stopping;

namespace PopDyn.Data.Reading;

/// <summary>A file's rows of cells, and the notes that build up during one reading of it.</summary>
internal sealed class DataFile(string name, ReadOptions options)
{
    public const int MostRows = 2_000_000;
    public const int MostColumns = 2_000;
    public const int MostCells = 10_000_000;

    private readonly List<string> notes = [];
    private List<Row> rows = [];

    public ReadOptions Options => options;

    /// <summary>The rows that are not blank.</summary>
    public IReadOnlyList<Row> Rows => rows;

    /// <summary>The most cells in any row.</summary>
    public int Width { get; private set; }

    public IReadOnlyList<string> Notes => [.. notes];

    /// <summary>What stands between the columns, or null in a workbook.</summary>
    public char? Separator { get; set; }

    public static DataFile Open(string path, ReadOptions options) => FileContent.Load(path).Open(options);

    /// <summary>The same rows and notes, for a reading with other options.</summary>
    public DataFile With(ReadOptions others)
    {
        var copy = new DataFile(name, others) { Separator = Separator };
        copy.notes.AddRange(notes);
        copy.Replace(rows);
        return copy;
    }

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

    /// <summary>Goes on with other rows. A row itself never changes, because other readings share it.</summary>
    public void Replace(IEnumerable<Row> others)
    {
        rows = [.. others.Where(row => !row.First.IsEmpty)];
        Width = rows.Count == 0 ? 0 : rows.Max(row => row.Cells.Length);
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

    /// <summary>What the user would add to get these options.</summary>
    public string Spell(ReadOptions wanted) => OptionText.Added(options, wanted);

    /// <summary>The offer to leave out some rows, besides any that are left out already.</summary>
    public Offer Skipping(IReadOnlyCollection<Row> unwanted)
    {
        var list = ReadOptions.ListOf([.. ReadOptions.Items(options.Skip), .. CellRange.Runs(unwanted)]);
        var what = unwanted.Count == 1 ? "that row" : $"the {Words.Whole(unwanted.Count)} rows like it";
        return new(options with { Skip = list }, $"to leave out {what}");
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

    /// <summary>A refusal, to which <see cref="Adviser"/> adds those of the offers that read the file.</summary>
    public InvalidDataException Ask(string doubt, IEnumerable<Offer> offers, string? otherwise = null) =>
        new OpenQuestion([.. offers], otherwise).Raise(Error(doubt));

    public bool IsItsError(Exception error) =>
        error is InvalidDataException && error.Message.StartsWith($"{name}: ", StringComparison.Ordinal);

    public InvalidDataException TooLarge(string limit) =>
        Error($"the file is too large. The limit is {limit}. Save the part that you need as a file of its own.");
}
