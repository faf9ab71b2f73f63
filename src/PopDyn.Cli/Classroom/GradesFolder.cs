using PopDyn.Cli.Classroom.Gradebooks;
using PopDyn.Cli.Classroom.Grades;
using PopDyn.Cli.Classroom.Pages;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Classroom;

/// <summary>The folder that popdyn grade writes, held by one run at a time.</summary>
internal sealed class GradesFolder : IDisposable
{
    public const string ChangesName = "changes.csv";

    private const int MostEditedCopies = 10_000;

    private readonly FileStream held;
    private readonly Assignment assignment;
    private GradingRecord record;

    public GradesFolder(string path, Assignment assignment)
    {
        if (path == "" || File.Exists(path))
        {
            throw new UsageException($"--out takes a folder, and \"{path}\" is not one.");
        }

        this.assignment = assignment;
        Root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var stored = GradingRecord.In(Root);
        if (stored is null && HasVisibleFiles(Root))
        {
            throw new UsageException(
                $"{path} holds other files. Give --out a new folder, or one that popdyn grade "
                    + "wrote for this assignment."
            );
        }

        record = stored ?? new(assignment.Name, []) { Standings = [] };
        if (record.Assignment != assignment.Name)
        {
            throw new UsageException(
                $"{path} holds the grades of {record.Assignment}, not of {assignment.Name}. Give --out another folder."
            );
        }

        Directory.CreateDirectory(Root);
        held = Hold();
        if (stored is null)
        {
            Record = record;
        }
    }

    public string Root { get; }

    /// <summary>It is saved whenever it is set.</summary>
    public GradingRecord Record
    {
        get => record;
        set
        {
            StoredFormat.Write(At(GradingRecord.FileName), value);
            record = value;
        }
    }

    public string At(string name) => Path.Combine(Root, name);

    /// <summary>The results of earlier runs, by student id.</summary>
    public Dictionary<string, StudentResult> ReadResults() =>
        AssignmentFolder
            .FilesIn(At("results"))
            .Where(name => name.EndsWith(".json", StringComparison.Ordinal))
            .Select(name => StudentResult.Read(At($"results/{name}")))
            .DistinctBy(result => result.Student.Id, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(result => result.Student.Id, StringComparer.OrdinalIgnoreCase);

    public void Save(StudentResult result) =>
        StoredFormat.Write(At($"results/{Names.FileName(result.Student.Id.ToLowerInvariant())}.json"), result);

    public IReadOnlyList<ManualMark> ReadManualMarks() => ManualMarks.Read(At(ManualMarks.FileName), assignment);

    /// <summary>
    /// The totals that format 1 last wrote; if that table was edited, those that its results come to.
    /// </summary>
    public Dictionary<string, Standing> StandingsOfFormat1(MarkSheet asStored)
    {
        var handedIn = asStored.HandedIn.Select(student => student.Person.Id).ToHashSet();
        return File.Exists(At(GradeTable.OwnName)) && !IsEdited(GradeTable.OwnName)
            ? Standing.InTable(TextTable.Read(At(GradeTable.OwnName)), handedIn.Contains)
            : Standing.AllOf(asStored);
    }

    /// <summary>Writes the tables and pages, and returns the sheet with whatever more there is to say.</summary>
    public MarkSheet Publish(MarkSheet sheet, IReadOnlyList<GradeTable> tables)
    {
        List<string> remarks = [.. sheet.Remarks, .. tables.SelectMany(table => table.Remarks)];
        foreach (var table in tables)
        {
            WriteTable(table.FileName, table.Text, remarks);
        }

        sheet = sheet with { Remarks = remarks, Changes = [.. Standing.Changes(record.Standings ?? [], sheet)] };
        if (!File.Exists(At(ManualMarks.FileName)))
        {
            var waiting =
                from question in sheet.Assignment.Questions
                from student in sheet.Students
                where student.Points(question) is null
                select new ManualMark(
                    student.Person.Id,
                    question.Id,
                    null,
                    "",
                    student.Attempt!.Written.GetValueOrDefault(question.Id)?.Version ?? ""
                ).Row;
            AtomicFile.Write(At(ManualMarks.FileName), TextTable.Write(ManualMarks.Headings, waiting));
        }

        foreach (var student in sheet.Students)
        {
            AtomicFile.Write(At(student.FeedbackFile), FeedbackPage.Write(student));
        }

        AtomicFile.Write(At("report.html"), ClassReport.Write(sheet));
        if (sheet.Assignment.Questions.Any(question => question.IsWritten))
        {
            AtomicFile.Write(At(MarkingPage.FileName), MarkingPage.Write(sheet));
        }

        Log(sheet.Changes);
        Record = record with { Standings = Standing.AllOf(sheet) };
        return sheet;
    }

    public void Dispose() => held.Dispose();

    private static bool HasVisibleFiles(string folder) =>
        Directory.Exists(folder)
        && Directory.EnumerateFileSystemEntries(folder).Any(entry => !Path.GetFileName(entry).StartsWith('.'));

    private FileStream Hold()
    {
        try
        {
            return new(At(".lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException problem)
        {
            throw new CommandException(
                $"Another popdyn grade seems to be writing to {Root}. Wait for it to end. {problem.Message}"
            );
        }
    }

    /// <summary>Adds to the list of changes, which is never cut.</summary>
    private void Log(IReadOnlyList<TotalChange> changes)
    {
        static string Cell(double? total) => total is { } points ? StoredFormat.Number(points) : "";
        var now = Deadline.Show(DateTime.Now);
        var table = TextTable.Write(
            ["graded", "student", "before", "after", "why"],
            changes.Select(change => new[] { now, change.Student, Cell(change.Before), Cell(change.After), change.Why })
        );
        var old = File.Exists(At(ChangesName)) ? File.ReadAllText(At(ChangesName)) : "";
        if (old == "" || changes.Count > 0)
        {
            AtomicFile.Write(
                At(ChangesName),
                old == "" ? table : old.TrimEnd() + table[table.IndexOfAny(['\r', '\n'])..]
            );
        }
    }

    private bool IsEdited(string name) =>
        StoredFormat.Fingerprint(File.ReadAllText(At(name))) != record.Tables.GetValueOrDefault(name);

    /// <summary>
    /// A table that someone has edited holds marks that exist nowhere else, so it is moved aside first.
    /// </summary>
    private void WriteTable(string name, string text, List<string> remarks)
    {
        if (File.Exists(At(name)) && File.ReadAllText(At(name)) != text && IsEdited(name))
        {
            var kept = Enumerable
                .Range(1, MostEditedCopies)
                .Select(copy => $"{Path.GetFileNameWithoutExtension(name)}-edited-{copy}.csv")
                .First(each => !Path.Exists(At(each)));
            File.Move(At(name), At(kept));
            remarks.Add(
                $"{name} had been edited, and is kept as {kept}. Only changes in {ManualMarks.FileName} are counted."
            );
        }

        AtomicFile.Write(At(name), text);
        Record = record with { Tables = new(record.Tables) { [name] = StoredFormat.Fingerprint(text) } };
    }
}
