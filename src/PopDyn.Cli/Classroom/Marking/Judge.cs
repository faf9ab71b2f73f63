using System.Text.Json;
using PopDyn.Cli.Platform;
using PopDyn.Cli.Running;
using PopDyn.Notebook.Exercises.Marking;

namespace PopDyn.Cli.Classroom.Marking;

/// <summary>
/// The process that holds the checks. It never runs a student's code, and is replaced if an answer makes a check hang
/// or crash.
/// </summary>
internal sealed class Judge(string assignmentFolder, GradingLimits limits) : IDisposable
{
    private static readonly TimeSpan CompileLimit = TimeSpan.FromMinutes(3);

    private readonly SemaphoreSlim turn = new(1);
    private readonly HashSet<string> compiled = [];
    private Session? session;

    /// <summary>The exercises that a file of checks defines. Its path is from the assignment's folder.</summary>
    public async Task<IReadOnlyList<Outline>> DescribeAsync(string file, CancellationToken cancellation) =>
        JsonSerializer.Deserialize<Outline[]>((await AskAsync(file, null, cancellation)).Reply)!;

    /// <summary>The verdict, or null and why the check did not finish.</summary>
    public async Task<(Feedback? Feedback, string? Problem)> AssessAsync(
        Question question,
        StudentId student,
        string data,
        CancellationToken cancellation
    )
    {
        var request = new Assess(
            Path.Combine(assignmentFolder, question.ChecksFile),
            question.Id,
            student.Id,
            student.Assignment,
            data
        );
        var (reply, failure) = await AskAsync(question.ChecksFile, request, cancellation);
        return failure is null ? (JsonSerializer.Deserialize<Feedback>(reply), null) : (null, limits.Explain(failure));
    }

    public void Dispose()
    {
        session?.Dispose();
        turn.Dispose();
    }

    private async Task<(string Reply, CellFailure? Failure)> AskAsync(
        string file,
        Request? request,
        CancellationToken cancellation
    )
    {
        await turn.WaitAsync(cancellation);
        try
        {
            if (session is not { IsAlive: true })
            {
                session?.Dispose();
                session = null;
                compiled.Clear();
                var options = limits.ForSession() with { TotalOutputLimit = long.MaxValue };
                session = await Session.StartAsync(
                    Path.Combine(assignmentFolder, AssignmentFolder.ChecksName),
                    options,
                    cancellation
                );
            }

            if (request is not null && compiled.Contains(file))
            {
                return await request.SendAsync(session, null, cancellation);
            }

            var listed = await new Describe(Path.Combine(assignmentFolder, file)).SendAsync(
                session,
                CompileLimit,
                cancellation
            );
            if (listed.Failure is { } failure)
            {
                throw new CommandException($"{file} could not be loaded. {failure.Message}");
            }

            compiled.Add(file);
            return request is null ? listed : await request.SendAsync(session, null, cancellation);
        }
        finally
        {
            turn.Release();
        }
    }
}
