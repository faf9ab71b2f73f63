using System.Collections.Concurrent;
using PopDyn.Cli.Classroom.Grades;
using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Classroom.Submissions;
using PopDyn.Cli.Platform;
using PopDyn.Reporting;

namespace PopDyn.Cli.Classroom;

/// <summary>One run of popdyn grade.</summary>
internal sealed record GradingRun(AssignmentFolder Folder, string Submissions, string Out, GradingLimits Limits)
{
    public string? RosterFile { get; init; }

    public string? GradebookFile { get; init; }

    /// <summary>The path of bwrap; null to run students' code with no sandbox.</summary>
    public string? Bubblewrap { get; init; }

    public int Jobs { get; init; } = 1;

    /// <summary>
    /// Returns the marks, and how many notebooks had to be run. Each result is saved as soon as it is known.
    /// </summary>
    public async Task<(MarkSheet Sheet, int Runs)> RunAsync(Action<int, int> progress, CancellationToken cancellation)
    {
        var assignment = Folder.Assignment;
        var roster = ReadRoster();
        var gradebook = ReadGradebook();

        using var download = new Download(
            Submissions,
            Folder.Root,
            Path.TrimEndingDirectorySeparator(Path.GetFullPath(Out == "" ? "." : Out))
        );
        var list = ClassList.Of(download.Files, roster);
        var sandbox = Bubblewrap is null
            ? null
            : await Sandbox.OpenAsync(Bubblewrap, [Folder.Root, Submissions, Out], cancellation);
        using var grades = new GradesFolder(Out, assignment);

        // Read now so that a slip in it stops the run at once, and again below for what was entered meanwhile.
        ManualMarks.Read(grades.At(ManualMarks.FileName), assignment);
        var earlier = grades.ReadResults();

        // A folder of late work alone must not wipe out everyone else's marks.
        ClassListEntry[] entries =
        [
            .. list.Entries,
            .. earlier
                .Values.Where(result => roster is null)
                .Select(result => new ClassListEntry(result.Student, [], []))
                .ExceptBy(
                    list.Entries.Select(entry => entry.Person.Id),
                    entry => entry.Person.Id,
                    StringComparer.OrdinalIgnoreCase
                ),
        ];
        if (entries.Length == 0)
        {
            throw new CommandException($"{Submissions} holds no submissions.");
        }

        var work = entries.Where(entry => entry.Files.Count > 0 || earlier.ContainsKey(entry.Person.Id)).ToArray();
        var results = new ConcurrentDictionary<string, StudentResult>();
        var reading = new Lock();
        using var grader = new Grader(Folder, roster, Limits, sandbox);
        progress(0, work.Length);
        await Parallel.ForEachAsync(
            work,
            new ParallelOptions { MaxDegreeOfParallelism = Jobs, CancellationToken = cancellation },
            async (entry, stop) =>
            {
                var before = earlier.GetValueOrDefault(entry.Person.Id);
                var read =
                    entry.Files.Count == 0 ? before! : await grader.ReadAsync(entry, Choose(entry), before, stop);
                var result = await grader.JudgeAsync(read, stop);

                // Ctrl+C reaches the workers too, and their deaths are not the students' doing.
                stop.ThrowIfCancellationRequested();
                grades.Save(result);
                lock (reading)
                {
                    results[entry.Person.Id] = result;
                    progress(results.Count, work.Length);
                }
            }
        );

        var kept = work.Count(entry => entry.Files.Count == 0);
        List<string> remarks = [.. list.Unmatched];
        if (kept > 0)
        {
            remarks.Add(
                $"Kept from an earlier run, as {Path.GetFileName(Submissions)} lacks them: "
                    + $"{Words.Count(kept, "submission")}."
            );
        }

        var sheet = MarkSheet.Of(
            assignment,
            [.. entries.Select(entry => WithAccounts(entry.Person, results.GetValueOrDefault(entry.Person.Id)))],
            ManualMarks.Read(grades.At(ManualMarks.FileName), assignment),
            remarks
        );
        return (grades.Publish(sheet, [.. new[] { roster, gradebook }.OfType<Roster>()]), grader.Runs);

        // A zip can be read by one thread at a time.
        Submission Choose(ClassListEntry entry)
        {
            lock (reading)
            {
                return Submission.Choose(entry.Files, assignment);
            }
        }
    }

    /// <summary>The student as listed now, with the account numbers that their submission showed.</summary>
    private static (Person, StudentResult?) WithAccounts(Person listed, StudentResult? result) =>
        (
            listed with
            {
                CanvasId = result is { Student.CanvasId: not "" } ? result.Student.CanvasId : listed.CanvasId,
                Participant = result is { Student.Participant: not "" }
                    ? result.Student.Participant
                    : listed.Participant,
            },
            result
        );

    private Roster? ReadRoster()
    {
        if (RosterFile is not null)
        {
            return Roster.Read(RosterFile);
        }

        return Folder.Assignment.Roster is { } name ? Roster.Read(Path.Combine(Folder.Root, name)) : null;
    }

    private Roster? ReadGradebook()
    {
        var gradebook = GradebookFile is null ? null : Roster.Read(GradebookFile);
        if (gradebook is { IsCanvas: false, IsMoodle: false })
        {
            throw new UsageException(
                $"{GradebookFile} is neither a Canvas gradebook export nor a Moodle grading worksheet."
            );
        }

        return gradebook;
    }
}
