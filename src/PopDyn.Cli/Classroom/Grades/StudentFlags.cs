namespace PopDyn.Cli.Classroom.Grades;

/// <summary>What the instructor may have to settle about one student's marks. The student is not shown it.</summary>
internal sealed class StudentFlags(StudentMarks student)
{
    private readonly AttemptHistory history = student.History;
    private readonly Assignment assignment = student.Assignment;

    public IEnumerable<string> All =>
        [
            .. new[] { student.Lateness.Flag, BetterAttempt() }.OfType<string>(),
            .. history.Flags,
            .. from question in assignment.Questions
            let mark = student.ManualFor(question)
            from flag in new[]
            {
                ChangedAnswer(question, mark),
                mark?.Points is { } given ? OfHandMark(question, given) : OfAnswer(question),
            }
            where flag is not null
            select $"{question.Id}: {flag}",
        ];

    private static string Show(double points) => StoredFormat.Number(points);

    private string? BetterAttempt()
    {
        double Worth(DatedAttempt each) =>
            each.Attempt.PointsIn(assignment) - (assignment.Possible * student.LatenessOf(each).Percent / 100);
        var best = history.All.Where(each => !each.Attempt.IsEmpty).MaxBy(Worth);
        return history is { IsChosen: false, Counted: { } counted } && best is not null && Worth(best) > Worth(counted)
            ? $"The latest, attempt {counted.Number}, earns less before hand marks than {best.Describe()}. "
                + $"To count that one, give --attempt \"{student.Person.Id}={best.Number}\"."
            : null;
    }

    private string? ChangedAnswer(Question question, ManualMark? mark) =>
        mark is { Version: not "" }
        && student.Attempt?.Written.GetValueOrDefault(question.Id) is { } now
        && now.Version != mark.Version
            ? "The answer has changed since you marked it. Your mark still stands."
            : null;

    private string? OfAnswer(Question question)
    {
        if (!question.IsWritten)
        {
            return student.Judgement(question).Flag;
        }

        var other = history.All.LastOrDefault(each =>
            each.Attempt.Written.GetValueOrDefault(question.Id) is { IsBlank: false }
        );
        return other is not null && !student.HasWritten(question)
            ? $"The attempt that counts has no answer, but {other.Describe()} has one."
            : student.Attempt?.Traces.GetValueOrDefault(question.Id);
    }

    private string? OfHandMark(Question question, double given)
    {
        if (student.Manual.Count(mark => mark.Question == question.Id) > 1)
        {
            return $"{ManualMarks.FileName} has two rows for this, under different ids. The first counts.";
        }

        if (history.Counted is not { } counted)
        {
            return given > 0 ? $"Your mark of {Show(given)} counts, though no work of theirs is on record." : null;
        }

        if (given > question.Points)
        {
            return $"Your mark of {Show(given)} out of {Show(question.Points)} counts as extra credit.";
        }

        return
            given < question.Points
            && history.All.Count > 1
            && student.Judgement(question).Outcome == AnswerStatus.Right
            ? $"Your mark of {Show(given)} still stands, though the answer in {counted.Describe()} is right."
            : null;
    }
}
