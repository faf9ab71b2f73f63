using System.Diagnostics;
using PopDyn.Cli.Platform;
using PopDyn.Cli.Running;
using PopDyn.Notebook.Exercises;
using PopDyn.Notebook.Exercises.Marking;

namespace PopDyn.Cli.Classroom.Marking;

/// <summary>
/// Runs one notebook's steps, and takes each answer as soon as it is set and again at its check. A step that ends the
/// process is dropped, and the rest run again.
/// </summary>
internal sealed class Replay(AssignmentFolder folder, GradingLimits limits, Sandbox? sandbox) : IDisposable
{
    private const int MostRestarts = 12;
    private static readonly TimeSpan PrepareLimit = TimeSpan.FromMinutes(3);
    private static readonly string[] NoAnswers =
    [
        "",
        AnswerJson.Write(Checks.Unanswered),
        AnswerJson.Write(NoAnswer.Missing),
    ];

    private Session? session;
    private ScratchFolder? scratch;

    /// <summary>A folder of files to put beside the notebook. None may have the name of one of the course's.</summary>
    public string? OwnFiles { get; init; }

    /// <summary>Whether a cell that needs one below it may be run after that one.</summary>
    public bool MayReorder { get; init; }

    public static bool IsAnswer(string data) => !NoAnswers.Contains(data);

    /// <summary>A second call goes on in the same process, which is for the instructor's own solutions only.</summary>
    public async Task<Harvest> RunAsync(IReadOnlyList<Step> plan, StudentId student, CancellationToken cancellation)
    {
        var log = new ReplayLog(folder.Assignment);
        foreach (var refused in plan.Where(step => step.Refusal is not null))
        {
            log.Failed(refused, refused.Refusal!);
        }

        var run = new Progress([.. plan.Where(step => step.Refusal is null)], log);
        await PrepareAsync(student, cancellation);
        await RunRestAsync(run, student, cancellation);
        if (MayReorder && run.Next == run.Steps.Count)
        {
            run.Steps.AddRange(log.Postponed(run.Steps));
            await RunRestAsync(run, student, cancellation);
        }

        return log.ToHarvest();
    }

    public void Dispose()
    {
        session?.Dispose();
        session = null;
        scratch?.Dispose();
        scratch = null;
    }

    private async Task RunRestAsync(Progress run, StudentId student, CancellationToken cancellation)
    {
        var mostSeconds = GradingLimits.CellsWorth * limits.Seconds;
        while (run.Next < run.Steps.Count)
        {
            if (run.Restarts > MostRestarts || run.InCells.Elapsed.TotalSeconds > mostSeconds)
            {
                run.GiveUp(
                    $"The notebook passed its limit of {StoredFormat.Number(mostSeconds)} s or {MostRestarts} restarts "
                        + "before this cell."
                );
                return;
            }

            if (session is null)
            {
                await PrepareAsync(student, cancellation);
            }

            run.InCells.Start();
            var failure = await RunAsync(run.Steps[run.Next], run.Log, cancellation);
            run.InCells.Stop();
            if (failure is null)
            {
                run.Next++;
            }
            else
            {
                Drop(run, failure);
            }
        }
    }

    /// <summary>Drops the step that failed, or puts its parts in its place, and starts afresh if need be.</summary>
    private void Drop(Progress run, CellFailure failure)
    {
        var step = run.Steps[run.Next];

        // A variable that a failed cell declared holds a default such as 0, which is nobody's answer.
        run.Log.Live.ExceptWith(step.Answers);
        var isFatal = !session!.IsAlive || GradingLimits.IsOutOfMemory(failure);
        var onlyThrew =
            failure.Kind == FailureKind.Exception
            && !isFatal
            && !failure.Message.Contains(Prepare.WaitsForKeyboard, StringComparison.Ordinal);
        var maySplit = !step.IsPart && (step.Answers.Count > 1 || onlyThrew);
        run.Steps.RemoveAt(run.Next);
        if (maySplit && step.Parts() is { Count: > 1 } parts)
        {
            run.Steps.InsertRange(run.Next, parts);

            // Half of the cell has run, and must not run twice.
            isFatal |= failure.Kind != FailureKind.CompileError && step.ChangesVariables;
        }
        else if (!step.IsPostponed)
        {
            run.Log.Failed(step, limits.Explain(failure));
        }

        if (isFatal)
        {
            Dispose();
            run.Restart();
        }
    }

    private async Task<CellFailure?> RunAsync(Step step, ReplayLog log, CancellationToken cancellation)
    {
        foreach (var exercise in step.Checks.Where(exercise => log.Live.Contains(exercise.Answer!)))
        {
            if (await TakeCheckedAsync(new Take(exercise.Answer!), exercise) is { } problem)
            {
                return problem;
            }
        }

        if (step.Code == "")
        {
            return null;
        }

        if ((await session!.RunAsync(step.Code, cancellation: cancellation)).Failure is { } failure)
        {
            return failure;
        }

        log.Ran(step);
        foreach (var exercise in step.Uses.Contains("Check") ? folder.Assignment.Exercises : [])
        {
            if (await TakeCheckedAsync(new TakeChecked(exercise.Id), exercise) is { } problem)
            {
                return problem;
            }
        }

        return await TakeAnswersAsync(step, log, cancellation);

        async Task<CellFailure?> TakeCheckedAsync(Request request, Question exercise)
        {
            var (data, problem) = await request.SendAsync(session!, null, cancellation);
            if (problem is null && IsAnswer(data) && log.Live.Contains(exercise.Answer!))
            {
                log.Checked(exercise, step.Cell, data);
            }

            return problem;
        }
    }

    private async Task<CellFailure?> TakeAnswersAsync(Step step, ReplayLog log, CancellationToken cancellation)
    {
        // A call may fill in an earlier answer without naming it.
        string[] variables =
        [
            .. step.Answers.Union(step is { ChangesVariables: true, IsPostponed: false } ? log.Live : []),
        ];
        foreach (var variable in variables)
        {
            var (data, problem) = await new Take(variable).SendAsync(session!, null, cancellation);
            if (problem is not null)
            {
                return problem;
            }

            // A blank copy of an answer cell, left further down, does not undo the answer.
            if (IsAnswer(data) && (step.Answers.Contains(variable) || log.Latest(variable)?.Data != data))
            {
                log.Took(variable, step, data);
            }
        }

        return null;
    }

    private async Task PrepareAsync(StudentId student, CancellationToken cancellation)
    {
        if (session is null)
        {
            var files = folder.DataFiles;
            scratch = new(folder.Release, sandbox is null ? files : []);
            var options = sandbox?.Around(limits.ForSession(), folder.Release, files, OwnFiles) ?? limits.ForSession();
            session = await Session.StartAsync(scratch.Path, options, cancellation);
        }

        Outline[] outlines =
        [
            .. folder.Assignment.Exercises.Select(exercise => new Outline(
                exercise.Id,
                exercise.Answer!,
                exercise.Points,
                exercise.Varies
            )),
        ];
        var prepare = new Prepare(student.Id, student.Assignment, outlines)
        {
            Lesson = [.. folder.Released.Cells.Where(cell => cell.IsCode).Select(cell => cell.Source)],
            OwnFiles = sandbox is null || OwnFiles is null ? OwnFiles : Sandbox.OwnFiles,
        };
        var failure = (await prepare.SendAsync(session, PrepareLimit, cancellation)).Failure
            ?? (await session.RunAsync("_ = Unanswered;", PrepareLimit, cancellation)).Failure;
        if (failure is not null)
        {
            throw new CommandException($"The course's library did not load in the grader's kernel. {failure.Message}");
        }
    }

    /// <summary>How far one notebook has got.</summary>
    private sealed record Progress(List<Step> Steps, ReplayLog Log)
    {
        public int Next { get; set; }

        public int Restarts { get; private set; }

        public Stopwatch InCells { get; } = new();

        public void Restart()
        {
            Log.Live.Clear();
            Restarts++;
            if (Steps.Skip(Next).Any(step => step.Code != ""))
            {
                Next = 0;
            }
        }

        public void GiveUp(string reason)
        {
            var lost = Steps
                .Skip(Next)
                .Where(step =>
                    !step.IsPostponed && step.Answers.Any(answer => !(Log.Latest(answer)?.Cell >= step.Cell))
                );
            foreach (var step in lost)
            {
                Log.Failed(step, reason);
            }
        }
    }
}
