using PopDyn.Cli.Classroom.People;

namespace PopDyn.Cli.Classroom.Grades;

/// <summary>
/// One student's marks: those of the attempt that counts, under the instructor's own, less any penalty.
/// </summary>
internal sealed record StudentMarks(Person Person, AttemptHistory History, Assignment Assignment)
{
    public IReadOnlyList<ManualMark> Manual { get; init; } = [];

    /// <summary>Their own deadline.</summary>
    public DateTime? Extension { get; init; }

    public Lateness Lateness => LatenessOf(History.Counted);

    /// <summary>Whether a file that was not marked may be theirs.</summary>
    public bool IsInDoubt { get; init; }

    /// <summary>Null if nothing was handed in.</summary>
    public Attempt? Attempt => History.Counted?.Attempt;

    public bool HasHandMarks => Manual.Any(mark => mark.Points is not null);

    public bool HasMarks => Attempt is not null || HasHandMarks;

    /// <summary>The points that lateness costs. It takes no total below 0.</summary>
    public double Penalty => Math.Min(Earned, Assignment.Possible * Lateness.Percent / 100);

    public double Total => Earned - Penalty;

    public int Unmarked => Assignment.Questions.Count(question => Points(question) is null);

    public string FeedbackFile => $"feedback/{Names.FileName(Person.Id)}.html";

    /// <summary>What the student is told of the whole submission.</summary>
    public IEnumerable<string> Notices
    {
        get
        {
            var cost = Penalty > 0 ? $" The penalty is {StoredFormat.Number(Penalty)}." : "";
            return (Attempt?.Notes ?? []).Append(Lateness.Reason + cost).Where(notice => notice != "");
        }
    }

    /// <summary>All that the instructor should look at.</summary>
    public IEnumerable<string> Notes => Notices.Concat(new StudentFlags(this).All);

    private double Earned => Assignment.Questions.Sum(question => Points(question) ?? 0);

    public ManualMark? ManualFor(Question question) => Manual.FirstOrDefault(mark => mark.Question == question.Id);

    public Judgement Judgement(Question exercise) =>
        Attempt?.Exercises.GetValueOrDefault(exercise.Id) ?? new(AnswerStatus.NotAnswered, "");

    /// <summary>
    /// Whether there is something for the instructor to read. A task's work may be anywhere in the notebook.
    /// </summary>
    public bool HasWritten(Question question) =>
        Attempt is { File: not null }
        && (question.Cell is null || Attempt.Written.GetValueOrDefault(question.Id) is { IsBlank: false });

    /// <summary>Null while a written answer waits to be marked.</summary>
    public double? Points(Question question)
    {
        if (ManualFor(question)?.Points is { } given)
        {
            return given;
        }

        if (question.IsWritten)
        {
            return HasWritten(question) ? null : 0;
        }

        return Judgement(question).Outcome == AnswerStatus.Right ? question.Points : 0;
    }

    public Lateness LatenessOf(DatedAttempt? attempt) =>
        Lateness.Of(attempt, Assignment.Deadline ?? Deadline.None, Extension);
}
