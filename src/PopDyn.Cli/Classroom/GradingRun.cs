using System.Collections.Concurrent;
using PopDyn.Cli.Classroom.Gradebooks;
using PopDyn.Cli.Classroom.Grades;
using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Classroom.Submissions;
using PopDyn.Cli.Platform;
using PopDyn.Reporting;

namespace PopDyn.Cli.Classroom;

/// <summary>What a run of popdyn grade came to.</summary>
/// <param name="Sheet">The marks.</param>
/// <param name="Runs">How many notebooks had to be run.</param>
/// <param name="Filled">The files that follow one of the instructor's own gradebooks.</param>
internal sealed record GradingOutcome(MarkSheet Sheet, int Runs, IReadOnlyList<string> Filled);

/// <summary>One run of popdyn grade. With no submissions, it writes the grades afresh from what is on record.</summary>
internal sealed record GradingRun(AssignmentFolder Folder, string? Submissions, string Out, GradingLimits Limits)
{
    public string? RosterFile { get; init; }

    public string? GradebookFile { get; init; }

    /// <summary>The path of bwrap; null to run students' code with no sandbox.</summary>
    public string? Bubblewrap { get; init; }

    public int Jobs { get; init; } = 1;

    public Rulings Rulings { get; init; } = new();

    /// <summary>When this batch came, for work whose time no system recorded.</summary>
    public DateTime? HandedIn { get; init; }

    /// <summary>Whether the gradebooks get 0 for missing work.</summary>
    public bool ZeroMissing { get; init; }

    /// <summary>Each result is saved as soon as it is known.</summary>
    public async Task<GradingOutcome> RunAsync(Action<int, int> progress, CancellationToken cancellation)
    {
        if (Submissions is null && GradingRecord.In(Out) is null)
        {
            throw new UsageException($"{Out} holds no grades yet. Give SUBMISSIONS: a folder of notebooks, or a zip.");
        }

        var lists = new ClassLists(Folder, Out, RosterFile, GradebookFile);
        var whole = Path.TrimEndingDirectorySeparator(Path.GetFullPath(Out == "" ? "." : Out));
        using var download = Submissions is null ? null : new Download(Submissions, Folder.Root, whole);
        var sandbox =
            Bubblewrap is null || Submissions is null
                ? null
                : await Sandbox.OpenAsync(Bubblewrap, [Folder.Root, Submissions, Out], cancellation);
        using var grades = new GradesFolder(Out, Folder.Assignment);

        // Read now so that a slip in it stops the run at once, and again below for what was entered meanwhile.
        grades.ReadManualMarks();
        var earlier = grades.ReadResults();
        var (ownership, enrolled) = lists.Enrol([.. earlier.Values.Select(result => result.Student)], download);
        var list = download is null ? ClassList.Of(ownership.People) : ClassList.Of(download, ownership);
        if (list.Entries.Count == 0)
        {
            throw new CommandException($"{Submissions ?? Out} holds no submissions.");
        }

        Person[] people = [.. list.Entries.Select(entry => entry.Person)];
        var record = Rulings.Before(grades.Record, Folder.Assignment, people, lists.Canvas);
        grades.Record = lists.KeepIn(record, people) with
        {
            Standings = record.Standings ?? grades.StandingsOfFormat1(SheetOf(grades, people, earlier, [])),
            Unclaimed = UnclaimedFile.AllAfter(record.Unclaimed, list, Folder),
        };

        using var grader = new Grader(Folder, people, Limits, sandbox);
        var intake = new Intake(grader, Folder, download?.Fingerprint ?? "")
        {
            HandedIn = HandedIn,
            IsOfOneStudent = list.Entries.Count(entry => entry.Deliveries.Count > 0) == 1,
            WorksheetTimes = lists.IsWorksheetNew ? lists.InWorksheet(people, (sheet, row) => sheet.HandedIn(row)) : [],
        };
        var results = await MarkAsync(list, earlier, intake, grades, progress, cancellation);
        grades.Record = Rulings.After(grades.Record, people, results);

        var marks = SheetOf(grades, people, results, [.. enrolled, .. Kept(list, earlier, download)]);
        grades.Record = grades.Record with
        {
            Column = CanvasImport.ColumnFor(marks, lists.Canvas, grades.Record.Column),
        };
        GradeTable[] tables =
        [
            GradeTable.Of(marks),
            CanvasImport.Of(marks, lists.Canvas, grades.Record.Column, ZeroMissing),
            MoodleImport.Of(marks, lists.Moodle, ZeroMissing),
        ];
        string?[] filled =
        [
            lists.Canvas is null ? null : CanvasImport.FileName,
            lists.Moodle is null ? null : MoodleImport.FileName,
        ];
        return new(grades.Publish(marks, tables), grader.Runs, [.. filled.OfType<string>()]);
    }

    private static string[] Kept(ClassList list, Dictionary<string, StudentResult> earlier, Download? download) =>
        download is not null
        && list.Entries.Count(entry => entry.Deliveries.Count == 0 && earlier.ContainsKey(entry.Person.Id))
            is > 0
                and var kept
            ? [$"Kept from an earlier run, as this batch lacks them: {Words.Count(kept, "submission")}."]
            : [];

    private async Task<Dictionary<string, StudentResult>> MarkAsync(
        ClassList list,
        Dictionary<string, StudentResult> earlier,
        Intake intake,
        GradesFolder grades,
        Action<int, int> progress,
        CancellationToken cancellation
    )
    {
        var work = list
            .Entries.Where(entry => entry.Deliveries.Count > 0 || earlier.ContainsKey(entry.Person.Id))
            .ToArray();
        var done = new ConcurrentQueue<StudentResult>();
        var counting = new Lock();
        progress(0, work.Length);
        await Parallel.ForEachAsync(
            work,
            new ParallelOptions { MaxDegreeOfParallelism = Jobs, CancellationToken = cancellation },
            async (entry, stop) =>
            {
                var result = await intake.AddAsync(entry, earlier.GetValueOrDefault(entry.Person.Id), stop);

                // Ctrl+C reaches the workers too, and their deaths are not the students' doing.
                stop.ThrowIfCancellationRequested();
                grades.Save(result);
                lock (counting)
                {
                    done.Enqueue(result);
                    progress(done.Count, work.Length);
                }
            }
        );

        var results = new Dictionary<string, StudentResult>();
        foreach (var result in done)
        {
            var settled = intake.WithoutMoved(result);
            if (!settled.Attempts.SequenceEqual(result.Attempts))
            {
                grades.Save(settled);
            }

            results[settled.Student.Id] = settled;
        }

        return results;
    }

    private MarkSheet SheetOf(
        GradesFolder grades,
        Person[] people,
        Dictionary<string, StudentResult> results,
        string[] remarks
    )
    {
        var record = grades.Record;
        var assignment = Folder.Assignment with { Deadline = record.Deadline ?? Folder.Assignment.Deadline };
        var extensions = record.Extensions.UnionBy(record.MoodleExtensions, each => each.Key).ToDictionary();
        StudentMarks MarksOf(Person person)
        {
            var history = results.TryGetValue(person.Id, out var result)
                ? AttemptHistory.Of(result, record.Chosen.GetValueOrDefault(person.Id))
                : AttemptHistory.None;
            return new(person, history, assignment)
            {
                Extension = extensions.TryGetValue(person.Id, out var due) ? due : null,
                IsInDoubt = record.Unclaimed.Any(file => file.Candidates.Contains(person.Id)),
            };
        }

        return MarkSheet.Of(
            assignment,
            [.. people.Select(MarksOf)],
            grades.ReadManualMarks(),
            [.. record.Unclaimed.Select(file => file.Question), .. remarks]
        );
    }
}
