using System.Diagnostics;
using PopDyn.Cli.Platform;
using PopDyn.Cli.Running;
using PopDyn.Notebook.Exercises;
using PopDyn.Notebook.Exercises.Marking;

namespace PopDyn.Cli.Classroom.Marking;

/// <summary>A cell that failed, with the answers' variables that it would have set.</summary>
internal sealed record CellFault(int Cell, string Reason, IReadOnlyList<string> Answers);

/// <summary>An answer as data, and the cell that gave it.</summary>
internal sealed record TakenAnswer(int Cell, string Data);

/// <summary>All that comes out of a student's process. What it printed is never kept.</summary>
internal sealed record Harvest(IReadOnlyDictionary<string, TakenAnswer> Answers, IReadOnlyList<CellFault> Faults)
{
    public static Harvest Nothing { get; } = new(new Dictionary<string, TakenAnswer>(), []);
}

/// <summary>
/// Runs one notebook's steps and takes each answer as soon as it is set. A step that ends the process is dropped, and
/// the rest run again.
/// </summary>
internal sealed class Replay(AssignmentFolder folder, GradingLimits limits, Sandbox? sandbox) : IDisposable
{
    private const int MostRestarts = 12;
    private static readonly TimeSpan PrepareLimit = TimeSpan.FromMinutes(3);
    private static readonly string[] NoAnswers =
    [
        AnswerJson.Write(Checks.Unanswered),
        AnswerJson.Write(NoAnswer.Missing),
    ];

    private readonly Stopwatch inCells = new();
    private Session? session;
    private ScratchFolder? scratch;

    public static bool IsAnswer(string data) => !NoAnswers.Contains(data);

    /// <summary>A second call goes on in the same process, which is for the instructor's own solutions only.</summary>
    public async Task<Harvest> RunAsync(IReadOnlyList<Step> plan, StudentId student, CancellationToken cancellation)
    {
        var (steps, answers) = (
            plan.Where(step => step.Refusal is null).ToList(),
            new Dictionary<string, TakenAnswer>()
        );
        var faults = plan.Where(step => step.Refusal is not null)
            .Select(step => new CellFault(step.Cell, step.Refusal!, step.Answers))
            .ToList();
        var live = new HashSet<string>();
        var (next, restarts) = (0, 0);
        inCells.Reset();
        await PrepareAsync(student, cancellation);
        while (next < steps.Count && steps.Skip(next).Any(step => step.Answers.Count > 0 || live.Count > 0))
        {
            if (restarts > MostRestarts || inCells.Elapsed.TotalSeconds > GradingLimits.CellsWorth * limits.Seconds)
            {
                var reason =
                    "The notebook passed its limit of "
                    + $"{StoredFormat.Number(GradingLimits.CellsWorth * limits.Seconds)} "
                    + $"s or {MostRestarts} restarts before this "
                    + "cell.";
                faults.AddRange(
                    steps
                        .Skip(next)
                        .Where(step => step.Answers.Any(answer => answers.GetValueOrDefault(answer)?.Cell != step.Cell))
                        .Select(step => new CellFault(step.Cell, reason, step.Answers))
                );
                break;
            }

            if (session is null)
            {
                await PrepareAsync(student, cancellation);
            }

            var step = steps[next];
            inCells.Start();
            var failure = await RunAsync(step, live, answers, cancellation);
            inCells.Stop();
            if (failure is null)
            {
                next++;
                continue;
            }

            // A variable that a failed cell declared holds a default such as 0, which is nobody's answer.
            live.ExceptWith(step.Answers);
            var isFatal = !session!.IsAlive || GradingLimits.IsOutOfMemory(failure);
            var onlyThrew =
                failure.Kind == FailureKind.Exception
                && !isFatal
                && !failure.Message.Contains(Prepare.WaitsForKeyboard, StringComparison.Ordinal);
            var maySplit = !step.IsPart && (step.Answers.Count > 1 || onlyThrew);
            steps.RemoveAt(next);
            if (maySplit && step.Parts() is { Count: > 1 } parts)
            {
                steps.InsertRange(next, parts);

                // Half of the cell has run, and must not run twice.
                isFatal |=
                    failure.Kind != FailureKind.CompileError
                    && step.Statements.Any(statement => statement.Changes.Count > 0);
            }
            else
            {
                faults.Add(new(step.Cell, limits.Explain(failure), step.Answers));
            }

            if (isFatal)
            {
                Dispose();
                live.Clear();
                (next, restarts) = (next < steps.Count ? 0 : next, restarts + 1);
            }
        }

        return new(answers, [.. faults.OrderBy(fault => fault.Cell)]);
    }

    public void Dispose()
    {
        session?.Dispose();
        scratch?.Dispose();
        (session, scratch) = (null, null);
    }

    private async Task<CellFailure?> RunAsync(
        Step step,
        HashSet<string> live,
        Dictionary<string, TakenAnswer> answers,
        CancellationToken cancellation
    )
    {
        if ((await session!.RunAsync(step.Code, cancellation: cancellation)).Failure is { } failure)
        {
            return failure;
        }

        // A call may fill in an earlier answer without naming it.
        foreach (
            var variable in step
                .Answers.Union(step.Statements.Any(statement => statement.Changes.Count > 0) ? live : [])
                .ToArray()
        )
        {
            var (data, problem) = await new Take(variable).SendAsync(session, null, cancellation);
            if (problem is not null)
            {
                return problem;
            }

            // A blank copy of an answer cell, left further down, does not undo the answer.
            if (IsAnswer(data) && (step.Answers.Contains(variable) || answers[variable].Data != data))
            {
                live.Add(variable);
                answers[variable] = new(step.Cell, data);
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
            var options = sandbox?.Around(limits.ForSession(), folder.Release, files) ?? limits.ForSession();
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
        };
        var failure = (await prepare.SendAsync(session, PrepareLimit, cancellation)).Failure
            ?? (await session.RunAsync("_ = Unanswered;", PrepareLimit, cancellation)).Failure;
        if (failure is not null)
        {
            throw new CommandException($"The course's library did not load in the grader's kernel. {failure.Message}");
        }
    }
}
