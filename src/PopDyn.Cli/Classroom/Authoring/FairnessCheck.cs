using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Platform;
using PopDyn.Cli.Running;
using PopDyn.Notebook.Exercises.Marking;

namespace PopDyn.Cli.Classroom.Authoring;

/// <summary>Shows that an assignment is fair before anyone gets it.</summary>
internal sealed class FairnessCheck(AssignmentFolder folder, Judge judge, GradingLimits limits)
{
    // Every cell that a kernel has run makes the next one a little slower.
    private const int StudentsToAKernel = 50;

    /// <summary>The release, moved elsewhere, runs from top to bottom as it stands and earns nothing.</summary>
    public async Task BlankEarnsNothingAsync(CancellationToken cancellation)
    {
        using var copy = new ScratchFolder(folder.Release, AssignmentFolder.FilesIn(folder.Release));
        using var session = await Session.StartAsync(
            copy.Path,
            new() { CellTimeLimit = TimeSpan.FromSeconds(limits.Seconds) },
            cancellation
        );
        if ((await NotebookRunner.RunAsync(folder.Released, session, cancellation)).Failure is { } failure)
        {
            throw new CommandException(
                $"Run All would stop for a student who has not answered yet. {failure.Describe("In the release")}\n"
                    + "Put code that needs a solution between BEGIN SOLUTION and END SOLUTION, and keep data "
                    + "files beside the notebook."
            );
        }

        foreach (var exercise in folder.Assignment.Exercises)
        {
            var (data, problem) = await new Take(exercise.Answer!).SendAsync(session, null, cancellation);
            if (problem is not null || Replay.IsAnswer(data))
            {
                throw new CommandException(
                    $"The release already gives {exercise.Answer}, the answer of {exercise.Id}, a value. "
                        + "It must be left Unanswered."
                );
            }
        }
    }

    /// <summary>
    /// The solutions earn full marks from the grader itself, with the usual numbers and with every student's.
    /// </summary>
    public async Task SolutionsEarnEverythingAsync(
        NotebookFile solved,
        IReadOnlyList<Person> people,
        CancellationToken cancellation
    )
    {
        Question[] all = [.. folder.Assignment.Exercises];
        Question[] varied = [.. all.Where(exercise => exercise.Varies.Count > 0)];
        var again = ReplayPlan.For(solved.Cells, folder, [.. varied.Select(exercise => exercise.Answer!)]);
        using var replay = new Replay(folder, limits, sandbox: null);
        await RequireAsync(replay, ReplayPlan.For(solved.Cells, folder), all, StudentId.Nobody, cancellation);
        foreach (var batch in people.Where(_ => varied.Length > 0).Chunk(StudentsToAKernel))
        {
            foreach (var person in batch)
            {
                await RequireAsync(replay, again, varied, folder.Assignment.NumbersOf(person.Id), cancellation);
            }

            replay.Dispose();
        }
    }

    private string SharedVariable(Question exercise) =>
        folder.Assignment.Exercises.FirstOrDefault(other => other != exercise && other.Answer == exercise.Answer)
            is { } twin
            ? $"\n{exercise.Id} and {twin.Id} both keep their answers in {exercise.Answer}, and it can end "
                + "with only one value. Give each a variable of its own."
            : "";

    private async Task RequireAsync(
        Replay replay,
        IReadOnlyList<Step> plan,
        Question[] exercises,
        StudentId student,
        CancellationToken cancellation
    )
    {
        var whose = student.IsNobody ? "" : $" with the numbers for {student.Id}";
        var harvest = await replay.RunAsync(plan, student, cancellation);
        if (harvest.Faults is [var fault, ..])
        {
            throw new CommandException(
                $"The solutions do not run{whose}. "
                    + $"{fault.Reason}\nThe cell is:\n{plan.First(step => step.Cell == fault.Cell).Code}"
            );
        }

        foreach (var exercise in exercises)
        {
            var (feedback, problem) = harvest.Answers.TryGetValue(exercise.Answer!, out var answer)
                ? await judge.AssessAsync(exercise, student, answer.Data, cancellation)
                : (null, $"It leaves {exercise.Answer} unanswered.");
            if (feedback?.Verdict != Verdict.Right)
            {
                throw new CommandException(
                    $"The solution of {exercise.Id} does not earn its points{whose}.\n{feedback?.ToString() ?? problem}"
                        + SharedVariable(exercise)
                        + (
                            student.IsNobody
                                ? ""
                                : $"\nA solution must take its numbers from Given(\"{exercise.Id}\", …), and work "
                                    + "across the whole range of Vary."
                        )
                );
            }
        }
    }
}
