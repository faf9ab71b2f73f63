using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Platform;
using PopDyn.Notebook.Exercises.Marking;

namespace PopDyn.Cli.Classroom;

/// <summary>A number that differs from student to student, as its exercise's Vary gave it.</summary>
internal sealed record VariedNumber(string Name, double Usual, double From, double To, double Step);

/// <summary>
/// Something that earns points: an exercise with a check, or a written answer for the instructor to mark.
/// </summary>
internal sealed record Question(string Id, string Title, double Points)
{
    /// <summary>The variable that holds the answer; null for a written answer.</summary>
    public string? Answer { get; init; }

    /// <summary>Whether students are without the check.</summary>
    public bool Hidden { get; init; }

    /// <summary>Whether its points are extra credit: they add to a total, but not to the points possible.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Extra { get; init; }

    public IReadOnlyList<VariedNumber> Varies { get; init; } = [];

    /// <summary>The question's words, in Markdown.</summary>
    public string Prompt { get; init; } = "";

    /// <summary>
    /// The id of the released cell that takes a written answer; null for a task, which has no cell of its own.
    /// </summary>
    public string? Cell { get; init; }

    public bool IsWritten => Answer is null;

    /// <summary>The file that <c>Check</c> looks in for this id.</summary>
    public string ChecksFile =>
        Path.Combine(AssignmentFolder.ChecksName, string.Concat(Id.TakeWhile(char.IsAsciiLetterOrDigit)) + ".csx");
}

/// <summary>The contents of assignment.json.</summary>
/// <param name="Name">Names the notebook and the gradebook's column, and seeds each student's numbers.</param>
/// <param name="Title">As the pages show it.</param>
/// <param name="Questions">In the notebook's order.</param>
internal sealed partial record Assignment(string Name, string Title, IReadOnlyList<Question> Questions)
{
    /// <summary>The roster's file in the assignment's folder. With one, each student has their own numbers.</summary>
    public string? Roster { get; init; }

    /// <summary>The heading of the roster's ids.</summary>
    public string? IdColumn { get; init; }

    /// <summary>The roster as it was when the assignment was made. These ids never change.</summary>
    public IReadOnlyList<Person> Students { get; init; } = [];

    public Deadline? Deadline { get; init; }

    public bool HasLatePenalty => Deadline?.LatePenalty > 0;

    public double Possible => Questions.Where(question => !question.Extra).Sum(question => question.Points);

    [JsonIgnore]
    public IEnumerable<Question> Exercises => Questions.Where(question => !question.IsWritten);

    /// <summary>Whose numbers a student is marked on.</summary>
    public StudentId NumbersOf(string id) => Roster is null ? StudentId.Nobody : new(id, Name);

    public static bool IsName(string name) => NamePattern().IsMatch(name);

    [GeneratedRegex(@"^\w[\w .()+-]{0,79}\z")]
    private static partial Regex NamePattern();
}

/// <summary>What popdyn assign wrote.</summary>
internal sealed partial record AssignmentFolder(string Root, Assignment Assignment, NotebookFile Released)
{
    public const string FileName = "assignment.json";
    public const string ReleaseName = "release";
    public const string ChecksName = "checks";

    /// <summary>A copy of the released notebook, safe from an instructor who tries the release out.</summary>
    public const string BlankName = "blank.ipynb";

    public string Release => Path.Combine(Root, ReleaseName);

    /// <summary>The heading of the roster's ids. Format 1 has it only where the notebook asks for the id.</summary>
    public string? IdColumn =>
        Assignment.IdColumn
        ?? Released
            .Cells.Select(cell => AsksForId().Match(cell.Source))
            .FirstOrDefault(asks => asks.Success)
            ?.Groups[1]
            .Value;

    /// <summary>
    /// The files that a student's code may read, by their paths in the release. The worker brings its own library and
    /// exercises.
    /// </summary>
    public IReadOnlyList<string> DataFiles =>
        [
            .. FilesIn(Release)
                .Where(name =>
                    name.Split('/')
                        is not (["lib" or ChecksName or ".ipynb_checkpoints", _, ..] or ["setup.csx" or "README.md"])
                )
                .Where(name => !name.EndsWith(".ipynb", StringComparison.OrdinalIgnoreCase)),
        ];

    public static AssignmentFolder Open(string path)
    {
        var file = Path.Combine(path, FileName);
        if (!File.Exists(file))
        {
            throw new UsageException(
                $"{path} is not an assignment: it has no {FileName}. "
                    + "Give the folder that popdyn assign wrote, not its release."
            );
        }

        var assignment = StoredFormat.Read<Assignment>(file);
        return
            assignment.Questions.Count == 0
            || assignment.Questions.DistinctBy(question => question.Id).Count() < assignment.Questions.Count
            ? throw new InvalidDataException($"{file} is damaged. It needs questions, each with an id of its own.")
            : new(Path.GetFullPath(path), assignment, NotebookFile.Read(Path.Combine(path, BlankName)));
    }

    /// <summary>Every file under a folder, by its relative path with forward slashes.</summary>
    public static IEnumerable<string> FilesIn(string folder) =>
        !Directory.Exists(folder)
            ? []
            : Directory
                .EnumerateFiles(folder, "*", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/'))
                .Order(StringComparer.Ordinal);

    public static string FingerprintOf(string folder, IEnumerable<string> names) =>
        StoredFormat.Fingerprint(
            names.Select(name => name + StoredFormat.Fingerprint(File.ReadAllBytes(Path.Combine(folder, name))))
        );

    [GeneratedRegex("^// Type your (.+) between the first two quotes")]
    private static partial Regex AsksForId();
}
