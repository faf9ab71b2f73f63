using System.Text.RegularExpressions;
using PopDyn.Notebook.Cells;
using PopDyn.Notebook.Exercises.Marking;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Exercises;

/// <summary>
/// An exercise as its author writes it: an id, the answer's variable, points, numbers that vary by student, and what is
/// expected.
/// </summary>
public sealed partial class ExerciseDefinition : IReportable
{
    private const double MostPoints = 1000;

    private readonly List<Variation> variations = [];
    private Func<GivenValues, Expectation>? expectation;

    internal ExerciseDefinition(string id, string answerName, double points)
    {
        if (id is null || !IdPattern().IsMatch(id))
        {
            throw new ArgumentException(
                $"\"{id}\" cannot be an exercise's id. Use 1 to 64 letters, digits, - and _, as in \"hw1-growth\"."
            );
        }

        if (answerName is null || !NamePattern().IsMatch(answerName))
        {
            throw new ArgumentException(
                $"The answer of {id} must be the name of a C# variable, as in answer: "
                    + $"\"growthRate\", not \"{answerName}\"."
            );
        }

        if (points is not (>= 0 and <= MostPoints))
        {
            throw new ArgumentException(
                $"The exercise {id} has {Words.Number(points)} points. Give it from 0 to 1000."
            );
        }

        Id = id;
        AnswerName = answerName;
        Points = points;
    }

    /// <summary>The name by which checks and grades know this exercise.</summary>
    public string Id { get; }

    /// <summary>The variable that holds the answer.</summary>
    public string AnswerName { get; }

    /// <summary>What a right answer earns.</summary>
    public double Points { get; }

    internal IReadOnlyList<Variation> Variations => variations;

    /// <summary>False for an exercise whose check the instructor keeps.</summary>
    internal bool HasCheck => expectation is not null;

    /// <summary>
    /// Adds a number that differs from student to student. Students read it with <c>Given(id, name)</c>.
    /// </summary>
    /// <param name="name">Its name in the question.</param>
    /// <param name="usual">Its value in the book, and for anyone who has not given an id.</param>
    /// <param name="from">The least value that a student may get.</param>
    /// <param name="to">The greatest.</param>
    /// <param name="step">The gap between neighbouring values.</param>
    public ExerciseDefinition Vary(string name, double usual, double from, double to, double step)
    {
        variations.RemoveAll(variation => variation.Name == name);
        variations.Add(new(name, usual, from, to, step));
        return this;
    }

    /// <summary>Says what the answer should be, as in <c>.Expects(Expect.Number(0.6, within: 0.001))</c>.</summary>
    public ExerciseDefinition Expects(Expectation expected)
    {
        ArgumentNullException.ThrowIfNull(expected);
        return Expects(_ => expected);
    }

    /// <summary>
    /// Says what the answer should be for each student, as in <c>.Expects(given =&gt; Expect.Number(2 - given["r"],
    /// within: 0.001))</c>.
    /// </summary>
    public ExerciseDefinition Expects(Func<GivenValues, Expectation> expected)
    {
        ArgumentNullException.ThrowIfNull(expected);
        expectation = expected;
        return this;
    }

    /// <inheritdoc/>
    public Report ToReport() =>
        Report.Empty.Text(
            $"Exercise {Id} is worth {Words.Number(Points)} {(Points == 1 ? "point" : "points")}. "
                + $"Its answer goes in {AnswerName}."
        );

    /// <summary>The id, the points and the answer's variable.</summary>
    public override string ToString() => ToReport().ToString();

    internal GivenValues ValuesFor(StudentId student) =>
        new(Id, variations.ToDictionary(variation => variation.Name, variation => variation.ValueFor(student, Id)));

    /// <summary>Judges whatever a student's variable holds. Only a fault in the author's own check can throw.</summary>
    internal Feedback Judge(object? value, StudentId student, AnswerOrigin? origin = null)
    {
        var answer = Answers.Normalise(value);
        if (answer is NoAnswer)
        {
            return new(
                Verdict.NotAnswered,
                answer == NoAnswer.Missing
                    ? $"There is no variable named `{AnswerName}` yet. "
                        + $"Run the cell that begins `var {AnswerName} =`, then this one."
                    : $"Put your answer in place of `Unanswered` in `var {AnswerName} = Unanswered;`. "
                        + "Run that cell, then this one."
            );
        }

        origin ??= AnswerOrigin.Unknown;
        var feedback = expectation?.Invoke(ValuesFor(student)).Judge(answer, origin) ?? Withheld(origin);
        return feedback with { Answer = Answers.Describe(answer) };
    }

    /// <summary>What the running notebook holds in this exercise's variable, and where that came from.</summary>
    internal (object? Value, AnswerOrigin Origin) AnswerInNotebook(StudentId student)
    {
        var value = NotebookHost.TryGetVariable(AnswerName, out var held) ? held : NoAnswer.Missing;
        return (value, AnswerOrigin.Of(AnswerName, value, Id, ValuesFor(student), NotebookHost.History));
    }

    private static Feedback Withheld(AnswerOrigin origin)
    {
        const string Later = "This exercise is marked after you hand it in.";
        return new(Verdict.Withheld, origin.RestsOnLesson ? $"{origin.NotOwnNumber} {Later}" : Later);
    }

    [GeneratedRegex(@"^[A-Za-z0-9_-]{1,64}\z")]
    private static partial Regex IdPattern();

    [GeneratedRegex(@"^[\p{L}_]\w{0,63}\z")]
    private static partial Regex NamePattern();
}
