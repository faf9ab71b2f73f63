using PopDyn.Cli.Classroom;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Classroom.Submissions;
using PopDyn.Cli.Notebooks;
using static PopDyn.Cli.Tests.Classroom.Handing;

namespace PopDyn.Cli.Tests.Classroom;

/// <summary>
/// An instructor with an assignment of one essay, worth 10 points. Grading it starts no kernel, so these tests are
/// quick.
/// </summary>
internal sealed class Desk : IDisposable
{
    public const string ClassOfThree = "id,name\nash,Ash Example\nbirch,Birch Sample\ncedar,Cedar Placeholder\n";

    public const string WorksheetHeadings =
        "Identifier,Full name,Status,Grade,Maximum Grade,Grade can be changed,Last modified (submission),"
        + "Last modified (grade)";

    private const string Question = "Why did the colony of grey seals stop growing?";

    private readonly TempFolder folder = new();
    private int batches;

    public Desk(string? roster = ClassOfThree)
    {
        var listed = roster is null ? null : Roster.Read(Write("seals/roster.csv", roster));
        StoredFormat.Write(
            folder["seals/assignment.json"],
            new Assignment("seals", "Counting pups", [new("essay", "Essay", 10) { Cell = "essay" }])
            {
                Roster = listed?.FileName,
                IdColumn = listed?.IdHeading,
                Students = listed?.People ?? [],
            }
        );
        folder.Save("seals/blank.ipynb", Blank);
    }

    public static byte[] Blank => Essay("*Write here.*");

    public string Out { get; set; } = "out";

    /// <summary>The rows of grades.csv, from the total on.</summary>
    public Dictionary<string, string> Rows => GradesIn(folder[Out]);

    public string[] Totals => [.. Rows.Values.Select(row => row.Split(',')[0])];

    public string this[string relative] => folder[relative];

    public static byte[] Essay(string text) =>
        Bytes([
            Cell.Markdown(Question) with
            {
                Id = "question",
            },
            Cell.Markdown($"{WrittenAnswer.Heading("essay")}\n\n{text}") with
            {
                Id = "essay",
            },
        ]);

    public string Write(string name, string text) => folder.Write(name, text);

    public string[] Lines(string name) => File.ReadAllLines(folder[$"{Out}/{name}"]);

    /// <summary>Each file is an essay of its own text, unless its content is given.</summary>
    public string Batch(params (string Path, string Text)[] files) =>
        Batch([.. files.Select(file => (file.Path, Essay(file.Text)))]);

    public string Batch(params (string Path, byte[] Content)[] files) =>
        folder.Save($"batch-{++batches}.zip", Zip(files));

    public void Mark(params (string Student, double Points)[] marks) =>
        Write(
            $"{Out}/marks.csv",
            TextTable.Write(
                ["student", "question", "mark"],
                marks.Select(mark => new[] { mark.Student, "essay", StoredFormat.Number(mark.Points) })
            )
        );

    public Task<Finished> GradeAsync(params string[] arguments) => SucceedAsync(Command(arguments));

    public Task<Finished> TryAsync(params string[] arguments) => Programs.PopdynAsync(Command(arguments));

    /// <summary>The essay that a student's feedback shows.</summary>
    public string EssayOf(string id) =>
        File.ReadAllText(folder[$"{Out}/feedback/{Names.FileName(id)}.html"]).Split("class=\"written\"")
            is [_, var rest]
            ? rest.Split("<p>")[1].Split("</p>")[0]
            : "";

    public void Dispose() => folder.Dispose();

    private string[] Command(string[] arguments) =>
        ["grade", folder["seals"], .. arguments, "--out", folder[Out], "--no-sandbox"];
}
