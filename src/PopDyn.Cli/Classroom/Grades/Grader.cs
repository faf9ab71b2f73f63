using System.Text.Json;
using System.Text.RegularExpressions;
using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Classroom.Submissions;
using PopDyn.Notebook.Exercises.Marking;

namespace PopDyn.Cli.Classroom.Grades;

/// <summary>Marks one student at a time, doing again only what an earlier result does not already hold.</summary>
internal sealed partial class Grader(AssignmentFolder folder, Roster? roster, GradingLimits limits, Sandbox? sandbox)
    : IDisposable
{
    private readonly Judge judge = new(folder.Root, limits);
    private readonly Assignment assignment = folder.Assignment;
    private readonly string limitsKey =
        $"{StoredFormat.Number(limits.Seconds)} s, {limits.Megabytes} MB, "
        + (sandbox is null ? "no sandbox" : "sandbox");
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

    private int runs;

    /// <summary>How many notebooks have been run.</summary>
    public int Runs => runs;

    /// <summary>Runs the notebook, unless the earlier result is of the same code.</summary>
    public async Task<StudentResult> ReadAsync(
        ClassListEntry entry,
        Submission submission,
        StudentResult? earlier,
        CancellationToken cancellation
    )
    {
        var cells = submission.Cells;
        var student = assignment.NumbersOf(entry.Person.Id);
        var code = cells.Where(cell => cell.IsCode).Select(cell => cell.Source).ToArray();
        var runKey = StoredFormat.Fingerprint([
            setUpKey,
            student.Id,
            student.Assignment,
            .. cells.Select(cell => cell.IsCode ? cell.Source : ""),
        ]);
        var isCurrent = earlier?.RunKey == runKey && (earlier.Harvest.Faults.Count == 0 || earlier.Limits == limitsKey);
        var written = assignment
            .Questions.Where(question => question.IsWritten)
            .ToDictionary(each => each.Id, each => WrittenAnswer.Find(each, cells, folder));
        var released = folder.Released.Cells.Select(cell => ReplayPlan.Tidy(cell.Source)).ToHashSet();
        var prose = cells.Where(cell => !cell.IsCode && !released.Contains(ReplayPlan.Tidy(cell.Source))).ToArray();
        var variables = assignment.Exercises.Select(exercise => exercise.Answer!).ToArray();
        var isOther =
            submission.File is not null
            && written.Values.All(answer => answer.IsBlank)
            && variables.Length > 0
            && !variables.Any(variable => cells.Any(cell => cell.Source.Contains(variable, StringComparison.Ordinal)));
        var result = (earlier ?? new(entry.Person)) with
        {
            Student = entry.Person,
            File = submission.File,
            TypedId = code.SelectMany(text => StudentCall().Matches(text)).LastOrDefault()?.Groups[1].Value.Trim()
                ?? "",
            NotCode = [.. variables.Where(variable => prose.Any(cell => ReplayPlan.SeemsToSet(cell.Source, variable)))],
            RunKey = runKey,
            Limits = isCurrent ? earlier!.Limits : limitsKey,
            Harvest = isCurrent
                ? earlier!.Harvest
                : await RunAsync(ReplayPlan.For(cells, folder), student, cancellation),
            Written = written,
        };
        var isBlank =
            result is { Harvest: { Answers.Count: 0, Faults.Count: 0 }, NotCode: [] }
            && written.Values.All(answer => answer.IsBlank);
        var remark =
            submission.File is null ? null
            : isOther ? "The notebook has none of this assignment's answers. It may belong to another assignment."
            : isBlank ? "The notebook is blank: no question is answered. It may not have been saved."
            : IdRemark(result);
        return result with { Notes = [.. entry.Notes, .. submission.Notes, .. new[] { remark }.OfType<string>()] };
    }

    /// <summary>Judges the answers, unless they and the checks are as they were.</summary>
    public async Task<StudentResult> JudgeAsync(StudentResult result, CancellationToken cancellation)
    {
        var key = StoredFormat.Fingerprint([
            checksKey,
            limitsKey,
            setUpKey,
            JsonSerializer.Serialize(result.Harvest),
            result.RunKey,
            result.TypedId,
            .. result.NotCode,
        ]);
        var judgements = new Dictionary<string, Judgement>();
        foreach (var exercise in result.CheckKey == key ? [] : assignment.Exercises)
        {
            judgements[exercise.Id] = await JudgeAsync(exercise, result, cancellation);
        }

        return result.CheckKey == key ? result : result with { CheckKey = key, Exercises = judgements };
    }

    public void Dispose() => judge.Dispose();

    private async Task<Harvest> RunAsync(IReadOnlyList<Step> plan, StudentId student, CancellationToken cancellation)
    {
        if (!plan.Any(step => step.Answers.Count > 0))
        {
            return Harvest.Nothing;
        }

        Interlocked.Increment(ref runs);
        using var replay = new Replay(folder, limits, sandbox);
        return await replay.RunAsync(plan, student, cancellation);
    }

    private async Task<Judgement> JudgeAsync(Question exercise, StudentResult result, CancellationToken cancellation)
    {
        var fault = result.Harvest.Faults.LastOrDefault(each => each.Answers.Contains(exercise.Answer));
        var notCode = result.NotCode.Contains(exercise.Answer)
            ? "An answer is in a Markdown cell, so it was not run."
            : null;
        if (!result.Harvest.Answers.TryGetValue(exercise.Answer!, out var answer))
        {
            return (fault is null ? notCode : $"Cell {fault.Cell}: {fault.Reason}") is { } reason
                ? new(AnswerStatus.Failed, reason) { Flag = notCode }
                : new(
                    AnswerStatus.NotAnswered,
                    result.File is null ? "" : $"No code gives `{exercise.Answer}` a value."
                );
        }

        var student = assignment.NumbersOf(result.Student.Id);
        var (feedback, problem) = await judge.AssessAsync(exercise, student, answer.Data, cancellation);
        if (feedback is null)
        {
            return new(AnswerStatus.Failed, "This answer could not be checked. Your instructor has been told.")
            {
                Flag = $"The check did not finish. {problem}",
            };
        }

        var typed = assignment.NumbersOf(result.TypedId);
        var fitsTyped =
            feedback.Verdict == Verdict.Wrong
            && exercise.Varies.Count > 0
            && typed != student
            && (await judge.AssessAsync(exercise, typed, answer.Data, cancellation)).Feedback?.Verdict == Verdict.Right;
        var outcome = feedback.Verdict switch
        {
            Verdict.Right => AnswerStatus.Right,
            Verdict.Wrong => AnswerStatus.Wrong,
            _ => AnswerStatus.NotAnswered,
        };
        var later =
            fault?.Cell > answer.Cell
                ? $" This answer is from cell {answer.Cell}, since cell {fault.Cell} failed."
                : "";
        var whose = typed.IsNobody
            ? "the numbers that are given when no id is typed"
            : "the numbers of the id that was typed";
        return new(outcome, (fitsTyped ? $"This fits {whose}, but not your own." : feedback.Message) + later)
        {
            Answer = feedback.Answer,
            KnownMistake = feedback.IsKnownMistake || fitsTyped,
            Flag =
                fitsTyped ? $"The answer would be right for {whose}."
                : outcome == AnswerStatus.Right ? null
                : notCode,
        };
    }

    private string? IdRemark(StudentResult result)
    {
        var typed = assignment.NumbersOf(result.TypedId);
        if (
            typed == assignment.NumbersOf(result.Student.Id)
            || assignment.Exercises.All(exercise => exercise.Varies.Count == 0)
        )
        {
            return null;
        }

        return (
                typed.IsNobody ? "No id was typed."
                : roster?.People.Any(person => assignment.NumbersOf(person.Id) == typed) == true
                    ? $"Borrowed id: \"{result.TypedId}\" is another student's."
                : $"Mistyped id: \"{result.TypedId}\" is not on the roster."
            ) + $" The notebook was marked with the numbers for {result.Student.Id}.";
    }

    [GeneratedRegex("""^[ \t]*Student\(\s*(?:id:\s*)?"([^"\n\p{Cn}\p{Cs}]{0,200})["]""", RegexOptions.Multiline)]
    private static partial Regex StudentCall();
}
