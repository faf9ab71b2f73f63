using PopDyn.Cli.Classroom.Marking;
using PopDyn.Notebook.Exercises.Marking;

namespace PopDyn.Cli.Classroom.Grades;

/// <summary>
/// Judges one exercise of one attempt. What was right at its check earns its marks, and a zero for anything but a wrong
/// or absent answer is flagged.
/// </summary>
internal sealed class Examiner(Judge judge, Assignment assignment, Question exercise, Attempt attempt)
{
    private const string InMarkdown = "An answer is in a Markdown cell, so it was not run.";

    private readonly StudentId numbers = assignment.NumbersOf(attempt.NumbersOf);
    private readonly CellFault? fault = attempt.Harvest.Faults.LastOrDefault(each =>
        each.Answers.Contains(exercise.Answer)
    );
    private readonly bool isInMarkdown = attempt.NotCode.Contains(exercise.Answer);

    public async Task<Judgement> JudgeAsync(CancellationToken cancellation)
    {
        var judgement = attempt.Harvest.Answers.TryGetValue(exercise.Answer!, out var final)
            ? await OfValuesAsync(final, cancellation)
            : WithoutValue();
        if (judgement.Outcome == AnswerStatus.Right)
        {
            return judgement;
        }

        return judgement
            .Flagged(isInMarkdown ? InMarkdown : null)
            .Flagged(
                attempt.ShownRight.TryGetValue(exercise.Id, out var cell)
                    ? $"Cell {cell} was saved showing \"Right\", but a run from the top does not agree."
                    : null
            );
    }

    private static bool IsOfKind(TakenAnswer answer, string kind) =>
        answer.Data.StartsWith($"[\"{kind}", StringComparison.Ordinal);

    private static string FirstLine(string reason) => reason.Split('\n')[0].Trim();

    private Judgement WithoutValue()
    {
        if (fault is not null)
        {
            return new Judgement(AnswerStatus.Failed, $"Cell {fault.Cell}: {fault.Reason}")
                .Flagged($"The answer did not run. Cell {fault.Cell}: {FirstLine(fault.Reason)}")
                .Flagged(Needed(fault.Cause));
        }

        return isInMarkdown
            ? new(AnswerStatus.Failed, InMarkdown)
            : new(AnswerStatus.NotAnswered, attempt.File is null ? "" : $"No code gives `{exercise.Answer}` a value.")
            {
                Flag = attempt.Traces.GetValueOrDefault(exercise.Id),
            };
    }

    private async Task<Judgement> OfValuesAsync(TakenAnswer final, CancellationToken cancellation)
    {
        var last = await AssessAsync(final, numbers, cancellation);
        var seen = attempt.Harvest.Checked.GetValueOrDefault(exercise.Id);
        var atCheck = seen is null ? last : await AssessAsync(seen, numbers, cancellation);
        if (fault?.Cell > final.Cell)
        {
            last = last.Adding($"This answer is from cell {final.Cell}, since cell {fault.Cell} failed.");
        }

        if (last.Outcome == AnswerStatus.Right)
        {
            return last.Flagged(
                    atCheck.Outcome == AnswerStatus.Right
                        ? null
                        : $"The mark is for the final value, from cell {final.Cell}. "
                            + $"The check in cell {seen!.Cell} saw another."
                )
                .Flagged(final.OutOfOrder ? $"Cell {final.Cell} needs a cell below it. The mark was given." : null);
        }

        if (atCheck.Outcome != AnswerStatus.Right)
        {
            return await WithDoubtsAsync(last, final, cancellation);
        }

        var change = $"Cell {final.Cell} changed it afterwards.";

        // Two tries at a hidden choice would double the chance of a guess.
        return exercise.Hidden && IsOfKind(seen!, "text")
            ? last.Flagged(
                $"The choice was right at its check, in cell {seen!.Cell}. {change} Only the final choice counts."
            )
            : atCheck
                .Adding($"This is the value at the check, in cell {seen!.Cell}. {change}")
                .Flagged($"The mark is for the value at the check, in cell {seen.Cell}. {change}");
    }

    /// <summary>Looks for a cause of a wrong answer other than the student's mathematics.</summary>
    private async Task<Judgement> WithDoubtsAsync(Judgement wrong, TakenAnswer final, CancellationToken cancellation)
    {
        foreach (var (others, whose) in OtherNumbers())
        {
            if (await IsRightAsync(final, others, cancellation))
            {
                wrong = wrong with { Message = $"This fits {whose}, but not your own.", KnownMistake = true };
                wrong = wrong.Flagged($"The answer in cell {final.Cell} would be right for {whose}.");
                break;
            }
        }

        foreach (var earlier in attempt.Harvest.Earlier.GetValueOrDefault(exercise.Answer!, []))
        {
            if (await IsRightAsync(earlier, numbers, cancellation))
            {
                wrong = wrong.Flagged(
                    $"The answer was right in cell {earlier.Cell}, but not at its check or at the end."
                );
                break;
            }
        }

        return wrong
            .Flagged(Needed(final.Cause))
            .Flagged(
                fault?.Cell > final.Cell
                    ? $"A later answer did not run. Cell {fault.Cell}: {FirstLine(fault.Reason)}"
                    : null
            )
            .Flagged(
                IsOfKind(final, "unusable")
                    ? $"The value from cell {final.Cell} is of no kind that a check reads."
                    : null
            );
    }

    /// <summary>The numbers that the student may have been shown in place of their own.</summary>
    private IEnumerable<(StudentId Numbers, string Whose)> OtherNumbers()
    {
        (StudentId Numbers, string Whose)[] others =
        [
            (StudentId.Nobody, "the numbers that are given when no id is typed"),
            (assignment.NumbersOf(attempt.TypedId), "the numbers of the id that was typed"),
            (new(attempt.TypedId), "the numbers that the id gets without the assignment's name"),
        ];
        return others
            .Where(other =>
                exercise.Varies.Count > 0 && other.Numbers != numbers && !(other.Numbers.IsNobody && numbers.IsNobody)
            )
            .DistinctBy(other => other.Numbers.IsNobody ? StudentId.Nobody : other.Numbers);
    }

    private string? Needed(int? cell) =>
        attempt.Harvest.Faults.FirstOrDefault(each => each.Cell == cell) is { } cause
            ? $"It needed cell {cause.Cell}, which failed: {FirstLine(cause.Reason)}"
            : null;

    private async Task<bool> IsRightAsync(TakenAnswer answer, StudentId student, CancellationToken cancellation) =>
        (await AssessAsync(answer, student, cancellation)).Outcome == AnswerStatus.Right;

    private async Task<Judgement> AssessAsync(TakenAnswer answer, StudentId student, CancellationToken cancellation)
    {
        var (feedback, problem) = await judge.AssessAsync(exercise, student, answer.Data, cancellation);
        if (feedback is null)
        {
            return new(AnswerStatus.Failed, "This answer could not be checked. Your instructor has been told.")
            {
                Flag = $"The check of the answer in cell {answer.Cell} did not finish. {problem}",
            };
        }

        var outcome = feedback.Verdict switch
        {
            Verdict.Right => AnswerStatus.Right,
            Verdict.Wrong => AnswerStatus.Wrong,
            _ => AnswerStatus.NotAnswered,
        };
        return new(outcome, feedback.Message) { Answer = feedback.Answer, KnownMistake = feedback.IsKnownMistake };
    }
}
