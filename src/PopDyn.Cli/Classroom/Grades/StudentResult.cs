using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Classroom.Submissions;

namespace PopDyn.Cli.Classroom.Grades;

/// <summary>What became of one exercise. Only <see cref="Right"/> earns points.</summary>
internal enum AnswerStatus
{
    NotAnswered,
    Right,
    Wrong,

    /// <summary>The answer's cell failed or was not code, or its check did not finish.</summary>
    Failed,
}

/// <summary>One exercise's outcome, with a hint or a reason: plain text, with code between backticks.</summary>
internal sealed record Judgement(AnswerStatus Outcome, string Message)
{
    public string? Answer { get; init; }

    /// <summary>Whether the hint was written for this very mistake.</summary>
    public bool KnownMistake { get; init; }

    /// <summary>Something about it for the instructor to look at.</summary>
    public string? Flag { get; init; }
}

/// <summary>
/// What the grader found for one student: a file in results/. The instructor's own marks are never kept here.
/// </summary>
internal sealed record StudentResult(Person Student)
{
    /// <summary>The notebook that was marked; null if none could be read.</summary>
    public string? File { get; init; }

    /// <summary>What the instructor should know.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The id in the notebook's Student cell.</summary>
    public string TypedId { get; init; } = "";

    /// <summary>The answers' variables that are set in a cell that is not code.</summary>
    public IReadOnlyList<string> NotCode { get; init; } = [];

    /// <summary>Stands for all that <see cref="Harvest"/> depends on, other than the limits.</summary>
    public string RunKey { get; init; } = "";

    /// <summary>The limits of that run, which matter only if a cell failed.</summary>
    public string Limits { get; init; } = "";

    public Harvest Harvest { get; init; } = Harvest.Nothing;

    /// <summary>Stands for all that <see cref="Exercises"/> depend on.</summary>
    public string CheckKey { get; init; } = "";

    public IReadOnlyDictionary<string, Judgement> Exercises { get; init; } = new Dictionary<string, Judgement>();

    public IReadOnlyDictionary<string, WrittenAnswer> Written { get; init; } = new Dictionary<string, WrittenAnswer>();
}
