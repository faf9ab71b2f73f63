using System.Collections.Concurrent;
using System.Text.Json;
using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Classroom.Submissions;
using PopDyn.Notebook.Exercises.Marking;

namespace PopDyn.Cli.Classroom.Grades;

/// <summary>Marks one attempt at a time, doing again only what an earlier result does not already hold.</summary>
internal sealed class Grader(
    AssignmentFolder folder,
    IReadOnlyList<Person> people,
    GradingLimits limits,
    Sandbox? sandbox
) : IDisposable
{
    private readonly Judge judge = new(folder.Root, limits);
    private readonly Assignment assignment = folder.Assignment;

    /// <summary>By run key, so that a group's notebook runs once.</summary>
    private readonly ConcurrentDictionary<string, Lazy<Task<Harvest>>> harvests = new();
    private readonly string limitsKey = $"{StoredFormat.Number(limits.Seconds)} s, {limits.Megabytes} MB";
    private readonly string checksKey = AssignmentFolder.FingerprintOf(
        Path.Combine(folder.Root, AssignmentFolder.ChecksName),
        AssignmentFolder.FilesIn(Path.Combine(folder.Root, AssignmentFolder.ChecksName))
    );

    private readonly string setUpKey = StoredFormat.Fingerprint(
        typeof(Reporting.Report).Module.ModuleVersionId,
        typeof(Feedback).Module.ModuleVersionId,
        AssignmentFolder.FingerprintOf(folder.Release, folder.DataFiles),
        JsonSerializer.Serialize(
            folder.Assignment.Exercises.Select(exercise => new
            {
                exercise.Id,
                exercise.Answer,
                exercise.Varies,
            })
        )
    );

    /// <summary>How many notebooks have been run.</summary>
    public int Runs => harvests.Count;

    private string RunLimits => $"{limitsKey}, {(sandbox is null ? "no sandbox" : "sandbox")}";

    /// <summary>Runs the notebook and judges it, unless the earlier record of this work holds the result.</summary>
    public async Task<Attempt> MarkAsync(
        Person person,
        IReadOnlyList<string> group,
        Submission submission,
        Attempt? earlier,
        CancellationToken cancellation
    )
    {
        var survey = new Survey(submission, folder);
        var attempt = survey.ToAttempt();
        var numbersOf = WhoseNumbers(attempt.TypedId, person, group);
        var student = assignment.NumbersOf(numbersOf);
        var runKey = StoredFormat.Fingerprint([
            setUpKey,
            student.Id,
            student.Assignment,
            submission.Files.Fingerprint,
            .. submission.Cells.Select(cell => cell.IsCode ? cell.Runnable : ""),
        ]);
        var isCurrent = earlier?.RunKey == runKey && (earlier.Harvest.Faults.Count == 0 || earlier.Limits == RunLimits);
        attempt = attempt with
        {
            Group = group,
            NumbersOf = numbersOf,
            RunKey = runKey,
            Limits = isCurrent ? earlier!.Limits : RunLimits,
            Harvest = isCurrent ? earlier!.Harvest : await RunAsync(runKey, submission, student, cancellation),
            CheckKey = earlier?.CheckKey ?? "",
            Exercises = earlier?.Exercises ?? attempt.Exercises,
        };
        var taken = attempt.Harvest.Answers;
        var answered = assignment.Exercises.Where(each => taken.ContainsKey(each.Answer!)).Select(each => each.Id);
        var isBlank = attempt.HasNoAnswers && !survey.MayAnswerTask;
        var remark = attempt switch
        {
            { File: null } => null,
            _ when survey.IsOfAnotherAssignment =>
                "The notebook has none of this assignment's answers. It may belong to another assignment.",
            _ when isBlank => "The notebook is blank: no question is answered. It may not have been saved.",
            _ => IdRemark(attempt),
        };
        attempt = attempt with
        {
            Traces = attempt.Traces.ExceptBy(answered, trace => trace.Key).ToDictionary(),
            IsEmpty = isBlank || survey.IsOfAnotherAssignment,
            Notes = [.. attempt.Notes, .. new[] { remark }.OfType<string>()],
        };
        return await JudgeAsync(attempt, cancellation);
    }

    /// <summary>Judges the answers, unless they and the checks are as they were.</summary>
    public async Task<Attempt> JudgeAsync(Attempt attempt, CancellationToken cancellation)
    {
        var key = StoredFormat.Fingerprint(
            checksKey,
            limitsKey,
            setUpKey,
            attempt.RunKey,
            JsonSerializer.Serialize(
                new object[] { attempt.Harvest, attempt.TypedId, attempt.NotCode, attempt.ShownRight, attempt.Traces }
            )
        );
        if (attempt.CheckKey == key)
        {
            return attempt;
        }

        var judgements = new Dictionary<string, Judgement>();
        foreach (var exercise in assignment.Exercises)
        {
            judgements[exercise.Id] = await new Examiner(judge, assignment, exercise, attempt).JudgeAsync(cancellation);
        }

        return attempt with
        {
            CheckKey = key,
            Exercises = judgements,
        };
    }

    public void Dispose() => judge.Dispose();

    private Task<Harvest> RunAsync(
        string runKey,
        Submission submission,
        StudentId student,
        CancellationToken cancellation
    )
    {
        var plan = ReplayPlan.For(submission.Cells, folder);
        async Task<Harvest> ReplayAsync()
        {
            using var own = submission.Files.Contents.Count == 0 ? null : new ScratchFolder(submission.Files.Contents);
            using var replay = new Replay(folder, limits, sandbox) { OwnFiles = own?.Path, MayReorder = true };
            return await replay.RunAsync(plan, student, cancellation);
        }

        return plan.Any(step => step.Answers.Count > 0)
            ? harvests.GetOrAdd(runKey, new Lazy<Task<Harvest>>(ReplayAsync)).Value
            : Task.FromResult(Harvest.Nothing);
    }

    /// <summary>The numbers that the student saw, if the id that they typed is one that they may use.</summary>
    private string WhoseNumbers(string typed, Person person, IReadOnlyList<string> group)
    {
        var owners = people.Where(member => group.Contains(member.Id)).Append(person).ToArray();
        var isOthers = people
            .Except(owners)
            .Any(other => other.Id != person.Id && new StudentId(other.Id) == new StudentId(typed));
        if (person.IsAnonymous || (typed != "" && !isOthers && owners.Any(owner => owner.IsCalled(typed))))
        {
            return typed;
        }

        return group is [var first, ..] ? first : person.Id;
    }

    private string? IdRemark(Attempt attempt)
    {
        if (assignment.Roster is null || assignment.Exercises.All(exercise => exercise.Varies.Count == 0))
        {
            return null;
        }

        var typed = assignment.NumbersOf(attempt.TypedId);
        if (typed == assignment.NumbersOf(attempt.NumbersOf))
        {
            return typed.IsNobody ? "No id was typed. The notebook was marked with the usual numbers." : null;
        }

        var problem = typed switch
        {
            { IsNobody: true } => "No id was typed.",
            _ when people.Any(other => assignment.NumbersOf(other.Id) == typed) =>
                $"Borrowed id: \"{attempt.TypedId}\" is another student's.",
            _ => $"Mistyped id: \"{attempt.TypedId}\" is not on the roster.",
        };
        return $"{problem} The notebook was marked with the numbers for {attempt.NumbersOf}.";
    }
}
