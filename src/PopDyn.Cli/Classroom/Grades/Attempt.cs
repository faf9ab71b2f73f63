using System.Text.Json.Serialization;
using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Classroom.Submissions;

namespace PopDyn.Cli.Classroom.Grades;

/// <summary>One piece of work that a student handed in, and what the grader found in it.</summary>
internal sealed record Attempt
{
    /// <summary>Stands for its content. It is empty for work that was marked in format 1.</summary>
    public string Key { get; init; } = "";

    /// <summary>Stands for the batch in which it was first seen.</summary>
    public string Batch { get; init; } = "";

    public Stamp Stamp { get; init; } = Stamp.None;

    /// <summary>The notebook that was marked; null if none could be read.</summary>
    public string? File { get; init; }

    /// <summary>Whether there is nothing in it to mark: it is unreadable, blank or of another assignment.</summary>
    public bool IsEmpty { get; init; }

    /// <summary>The student whose work it has turned out to be.</summary>
    public string? MovedTo { get; init; }

    /// <summary>The ids of all whose work it is, or none for a student's own.</summary>
    public IReadOnlyList<string> Group { get; init; } = [];

    /// <summary>What the student and the instructor are told.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The id in the notebook's Student cell.</summary>
    public string TypedId { get; init; } = "";

    /// <summary>The id whose numbers it was run and judged with.</summary>
    public string NumbersOf { get; init; } = "";

    /// <summary>The answers' variables that are set in a cell that is not code.</summary>
    public IReadOnlyList<string> NotCode { get; init; } = [];

    /// <summary>By exercise, the cell whose saved output says "Right". It can be forged, so it earns nothing.</summary>
    public IReadOnlyDictionary<string, int> ShownRight { get; init; } = new Dictionary<string, int>();

    /// <summary>By question, a sign of work that the instructor is shown if no answer is found.</summary>
    public IReadOnlyDictionary<string, string> Traces { get; init; } = new Dictionary<string, string>();

    /// <summary>Stands for all that <see cref="Harvest"/> depends on, other than the limits.</summary>
    public string RunKey { get; init; } = "";

    /// <summary>The limits of that run, which matter only if a cell failed.</summary>
    public string Limits { get; init; } = "";

    public Harvest Harvest { get; init; } = Harvest.Nothing;

    /// <summary>Stands for all that <see cref="Exercises"/> depend on.</summary>
    public string CheckKey { get; init; } = "";

    public IReadOnlyDictionary<string, Judgement> Exercises { get; init; } = new Dictionary<string, Judgement>();

    public IReadOnlyDictionary<string, WrittenAnswer> Written { get; init; } = new Dictionary<string, WrittenAnswer>();

    [JsonIgnore]
    public bool HasNoAnswers =>
        Harvest is { Answers.Count: 0, Faults.Count: 0 }
        && NotCode.Count == 0
        && Written.Values.All(answer => answer.IsBlank);

    /// <summary>What its exercises earn, before any hand mark or penalty.</summary>
    public double PointsIn(Assignment assignment) =>
        assignment
            .Exercises.Where(exercise => Exercises.GetValueOrDefault(exercise.Id)?.Outcome == AnswerStatus.Right)
            .Sum(exercise => exercise.Points);
}
