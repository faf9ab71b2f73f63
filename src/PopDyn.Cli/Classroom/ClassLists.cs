using PopDyn.Cli.Classroom.Gradebooks;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Classroom.Submissions;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Classroom;

/// <summary>
/// The roster and the gradebooks of one run: those given now, else those remembered, else the assignment's.
/// </summary>
internal sealed class ClassLists
{
    private const string RosterKind = "roster";
    private const string CanvasKind = "canvas";
    private const string MoodleKind = "moodle";

    private readonly Assignment assignment;
    private readonly string grades;
    private readonly GradingRecord? record;

    /// <summary>By kind, the files that the grades folder is to keep a copy of.</summary>
    private readonly Dictionary<string, string> toKeep = [];

    public ClassLists(AssignmentFolder folder, string grades, string? rosterFile, string? gradebookFile)
    {
        assignment = folder.Assignment;
        this.grades = grades;
        record = GradingRecord.In(grades);
        var assigned = assignment.Roster is { } name ? Path.Combine(folder.Root, name) : null;
        if ((rosterFile ?? assigned ?? Remembered(RosterKind)) is { } path)
        {
            Roster = Roster.Read(path, folder.IdColumn ?? record?.IdColumn);
        }

        if (rosterFile is not null)
        {
            toKeep[RosterKind] = rosterFile;
            KeepIfGradebook(Roster!, rosterFile);
        }

        if (gradebookFile is not null && !KeepIfGradebook(Roster.Read(gradebookFile), gradebookFile))
        {
            throw new UsageException(
                $"{gradebookFile} is neither a Canvas gradebook export nor a Moodle grading worksheet."
            );
        }

        IsWorksheetNew = toKeep.ContainsKey(MoodleKind);
        if (!IsWorksheetNew && Roster?.Moodle is null && WorksheetOfFormat1() is { } written)
        {
            toKeep[MoodleKind] = written;
        }

        Canvas = Gradebook(CanvasKind) ?? (Roster?.Canvas is null ? null : Roster);
        Moodle = Gradebook(MoodleKind) ?? (Roster?.Moodle is null ? null : Roster);
    }

    public Roster? Roster { get; }

    public Roster? Canvas { get; }

    public Roster? Moodle { get; }

    /// <summary>Whether the worksheet was given in this run, so that its times are those of this batch.</summary>
    public bool IsWorksheetNew { get; }

    /// <summary>
    /// Copies the lists that were given into the grades folder, and returns a record that names them and holds the
    /// extensions that Moodle has granted. An older worksheet takes none back.
    /// </summary>
    public GradingRecord KeepIn(GradingRecord before, IReadOnlyList<Person> people)
    {
        var lists = new Dictionary<string, string>(before.Lists);
        foreach (var (kind, file) in toKeep)
        {
            lists[kind] = $"lists/{kind}{Path.GetExtension(file).ToLowerInvariant()}";
            AtomicFile.Write(Path.Combine(grades, lists[kind]), File.ReadAllBytes(file));
        }

        var granted = InWorksheet(people, (sheet, row) => sheet.Extension(row))
            .Concat(before.MoodleExtensions)
            .GroupBy(extension => extension.Key, extension => extension.Value)
            .ToDictionary(student => student.Key, student => student.Max());
        return before with
        {
            Lists = lists,
            IdColumn = before.IdColumn ?? Roster?.IdHeading,
            MoodleExtensions = granted,
        };
    }

    /// <summary>The class, and the means to tell whose each of this batch's files is.</summary>
    public (Ownership Ownership, IReadOnlyList<string> Remarks) Enrol(IReadOnlyList<Person> marked, Download? download)
    {
        // No name links an anonymous worksheet to a roster, so it stands in the roster's place from then on.
        var isAnonymous = Moodle is not null && (Moodle.IsAnonymous || marked.Any(person => person.IsAnonymous));
        var roster = isAnonymous ? Moodle : Roster;
        var enrolment = Enrolment.Of(roster, isAnonymous ? [] : assignment.Students, marked);
        var senders = (download?.Files ?? []).Select(file => FileLabel.Of(file.Path).Sender);
        var worksheet = Moodle is null || MoodleImport.IsOfAnotherAssignment(Moodle, senders) ? null : Moodle;
        foreach (var gradebook in new[] { Canvas, worksheet }.OfType<Roster>())
        {
            enrolment = enrolment.KnownTo(gradebook);
        }

        var ownership = new Ownership(enrolment.People)
        {
            IsOpen = roster is null,
            Participants = (worksheet?.People ?? []).Select(person => person.Participant).ToHashSet(),
        };
        if (worksheet?.People[0] is { } first)
        {
            ownership = ownership with { WordForAnyone = Names.Key(first.Row.Cells[0][..^first.Participant.Length]) };
        }

        return (ownership, enrolment.Remarks);
    }

    /// <summary>By student, a time that the worksheet has in their row.</summary>
    public Dictionary<string, DateTime> InWorksheet(
        IReadOnlyList<Person> people,
        Func<MoodleWorksheet, string[], DateTime?> read
    )
    {
        if (Moodle?.Moodle is not { } worksheet)
        {
            return [];
        }

        return (
            from pair in people.Zip(RecordLinkage.Link(people, Moodle.People))
            where pair.Second >= 0 && Moodle.People[pair.Second].Participant == pair.First.Participant
            let time = read(worksheet, Moodle.People[pair.Second].Row.Cells)
            where time is not null
            select KeyValuePair.Create(pair.First.Id, time.Value)
        ).ToDictionary();
    }

    private bool KeepIfGradebook(Roster list, string file)
    {
        if (list is { Canvas: null, Moodle: null })
        {
            return false;
        }

        toKeep[list.Canvas is null ? MoodleKind : CanvasKind] = file;
        return true;
    }

    private Roster? Gradebook(string kind) =>
        (toKeep.GetValueOrDefault(kind) ?? Remembered(kind)) is { } path ? Roster.Read(path) : null;

    private string? Remembered(string kind) =>
        record?.Lists.GetValueOrDefault(kind) is { } name && File.Exists(Path.Combine(grades, name))
            ? Path.Combine(grades, name)
            : null;

    /// <summary>Format 1 kept no copy of a worksheet, but the moodle.csv that it wrote is one.</summary>
    private string? WorksheetOfFormat1()
    {
        var path = Path.Combine(grades, MoodleImport.FileName);
        var wasWritten = record is { Standings: null } && File.Exists(path);
        return wasWritten && MoodleWorksheet.Of(TextTable.Read(path))?.Maximum is not null ? path : null;
    }
}
