using PopDyn.Cli.Classroom.Grades;
using PopDyn.Cli.Classroom.Pages;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Classroom;

/// <summary>The folder that popdyn grade writes, held by one run at a time.</summary>
internal sealed class GradesFolder : IDisposable
{
    private const string RecordName = "grading.json";
    private const int MostEditedCopies = 10_000;

    private readonly FileStream held;
    private GradingRecord record;

    public GradesFolder(string path, Assignment assignment)
    {
        if (path == "" || File.Exists(path))
        {
            throw new UsageException($"--out takes a folder, and \"{path}\" is not one.");
        }

        Root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var hasRecord = File.Exists(At(RecordName));
        if (!hasRecord && HasVisibleFiles(Root))
        {
            throw new UsageException(
                $"{path} holds other files. Give --out a new folder, or one that popdyn grade "
                    + "wrote for this assignment."
            );
        }

        record = hasRecord ? StoredFormat.Read<GradingRecord>(At(RecordName)) : new(assignment.Name, []);
        if (record.Assignment != assignment.Name)
        {
            throw new UsageException(
                $"{path} holds the grades of {record.Assignment}, not of {assignment.Name}. Give --out another folder."
            );
        }

        Directory.CreateDirectory(Root);
        held = Hold();
        StoredFormat.Write(At(RecordName), record);
    }

    public string Root { get; }

    public string At(string name) => Path.Combine(Root, name);

    /// <summary>The results of earlier runs, by student id.</summary>
    public Dictionary<string, StudentResult> ReadResults() =>
        AssignmentFolder
            .FilesIn(At("results"))
            .Where(name => name.EndsWith(".json", StringComparison.Ordinal))
            .Select(name => StoredFormat.Read<StudentResult>(At($"results/{name}")))
            .DistinctBy(result => result.Student.Id, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(result => result.Student.Id, StringComparer.OrdinalIgnoreCase);

    public void Save(StudentResult result) =>
        StoredFormat.Write(At($"results/{Names.FileName(result.Student.Id.ToLowerInvariant())}.json"), result);

    /// <summary>Writes the tables and pages, and returns the sheet with whatever more there is to say.</summary>
    public MarkSheet Publish(MarkSheet sheet, IReadOnlyList<Roster> gradebooks)
    {
        var canvas = gradebooks.LastOrDefault(each => each.IsCanvas);
        var moodle = gradebooks.LastOrDefault(each => each.IsMoodle);
        var remarks = sheet
            .Remarks.Concat(
                new[] { canvas, moodle }.OfType<Roster>().SelectMany(each => Gradebooks.Remarks(sheet, each))
            )
            .ToList();
        WriteTable("grades.csv", Gradebooks.Grades(sheet), remarks);
        WriteTable("canvas.csv", Gradebooks.Canvas(sheet, canvas), remarks);
        WriteTable("moodle.csv", Gradebooks.Moodle(sheet, moodle), remarks);
        sheet = sheet with { Remarks = remarks };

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
                    student.Result!.Written.GetValueOrDefault(question.Id)?.Version ?? ""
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

    /// <summary>
    /// A table that someone has edited holds marks that exist nowhere else, so it is moved aside first.
    /// </summary>
    private void WriteTable(string name, string text, List<string> remarks)
    {
        var old = File.Exists(At(name)) ? File.ReadAllText(At(name)) : text;
        if (old != text && StoredFormat.Fingerprint(old) != record.Tables.GetValueOrDefault(name))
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
        record = record with { Tables = new(record.Tables) { [name] = StoredFormat.Fingerprint(text) } };
        StoredFormat.Write(At(RecordName), record);
    }

    private sealed record GradingRecord(string Assignment, Dictionary<string, string> Tables);
}
