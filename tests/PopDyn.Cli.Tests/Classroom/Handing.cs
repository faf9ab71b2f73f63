using System.IO.Compression;
using System.Text;
using PopDyn.Cli.Classroom;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Tests.Classroom;

/// <summary>Makes what students hand in, and reads what the grader wrote.</summary>
internal static class Handing
{
    public static string Example { get; } = Path.Combine(Machine.Checkout, "examples", "fishing-a-lake.ipynb");

    public static string ExampleRoster { get; } = Path.Combine(Machine.Checkout, "examples", "roster.csv");

    /// <summary>
    /// The example as release 1.0 assigned and graded it. Never write these files afresh: they stand for instructors'
    /// own.
    /// </summary>
    public static string Version1 { get; } =
        Path.Combine(Machine.Checkout, "tests", "PopDyn.Cli.Tests", "Classroom", "Version1");

    /// <summary>The same in format 2, with several attempts, a deadline, extra credit and a Canvas export.</summary>
    public static string Version2 { get; } = Path.Combine(Path.GetDirectoryName(Version1)!, "Version2");

    public static AssignmentFolder Lake => AssignmentFolder.Open(Path.Combine(Version1, "assignment"));

    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Bytes(IEnumerable<Cell> cells) => Bytes(ScratchCourse.Notebook(cells).ToJson());

    public static byte[] Zip(params IEnumerable<(string Name, byte[] Content)> files)
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(content);
            }
        }

        return stream.ToArray();
    }

    public static string Save(this TempFolder folder, string name, byte[] content)
    {
        AtomicFile.Write(folder[name], content);
        return folder[name];
    }

    public static int At(this List<Cell> cells, string text) =>
        cells.FindLastIndex(cell => cell.Source.Contains(text, StringComparison.Ordinal));

    /// <summary>Changes some text in the last cell that has it.</summary>
    public static List<Cell> Edit(this List<Cell> cells, string old, string text)
    {
        var index = cells.At(old);
        cells[index] = cells[index] with { Source = cells[index].Source.Replace(old, text, StringComparison.Ordinal) };
        return cells;
    }

    public static List<Cell> Answer(this List<Cell> cells, string variable, string value) =>
        cells.Edit($"var {variable} = Unanswered;", $"var {variable} = {value};");

    /// <summary>Each student's row of grades.csv, from the total on, as one text.</summary>
    public static Dictionary<string, string> GradesIn(string folder) =>
        TextTable
            .Read(Path.Combine(folder, "grades.csv"))
            .Rows.Skip(1)
            .ToDictionary(row => row.Cells[0], row => string.Join(',', row.Cells[1..]));

    public static async Task<Finished> SucceedAsync(params string[] arguments)
    {
        var finished = await Programs.PopdynAsync(arguments);
        Assert.True(finished.ExitCode == 0, finished.Error);
        return finished;
    }

    /// <summary>Searches every file, in both encodings that .NET stores text in.</summary>
    public static void AssertNowhereIn(string folder, params string[] secrets)
    {
        foreach (var file in AssignmentFolder.FilesIn(folder))
        {
            var path = Path.Combine(folder, file);
            var content = file.EndsWith(".ipynb", StringComparison.Ordinal)
                ? Bytes(
                    File.ReadAllText(path) + string.Concat(NotebookFile.Read(path).Cells.Select(cell => cell.Source))
                )
                : File.ReadAllBytes(path);
            Assert.All(secrets, secret =>
                Assert.True(
                    content.AsSpan().IndexOf(Bytes(secret)) < 0
                        && content.AsSpan().IndexOf(Encoding.Unicode.GetBytes(secret)) < 0,
                    $"{file} holds: {secret}"
                )
            );
        }
    }
}
