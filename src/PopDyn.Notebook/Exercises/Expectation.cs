using PopDyn.Dynamics;
using PopDyn.Notebook.Exercises.Marking;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Exercises;

/// <summary>
/// A right answer, with hints for the mistakes that students make. Start one with <see cref="Expect"/>.
/// </summary>
/// <remarks>Hints are plain text; what stands between backticks is shown as code.</remarks>
public sealed class Expectation
{
    private readonly Comparison comparison;
    private readonly object expected;
    private readonly IReadOnlyList<(Func<object, bool> Fits, string Hint)> mistakes;
    private readonly string? otherwise;
    private readonly string? praise;

    internal Expectation(Comparison comparison, object expected)
        : this(comparison, expected, [], null, null) { }

    private Expectation(
        Comparison comparison,
        object expected,
        IReadOnlyList<(Func<object, bool>, string)> mistakes,
        string? otherwise,
        string? praise
    ) =>
        (this.comparison, this.expected, this.mistakes, this.otherwise, this.praise) = (
            comparison,
            expected,
            mistakes,
            otherwise,
            praise
        );

    /// <summary>
    /// Gives a hint to students who arrive at this wrong answer. It is compared in the same way as the right one.
    /// </summary>
    public Expectation Mistake(double wrong, string hint) => Known(wrong, hint);

    /// <inheritdoc cref="Mistake(double, string)"/>
    public Expectation Mistake(IReadOnlyList<double> wrong, string hint) => Known(wrong, hint);

    /// <inheritdoc cref="Mistake(double, string)"/>
    public Expectation Mistake(double[,] wrong, string hint) => Known(wrong, hint);

    /// <inheritdoc cref="Mistake(double, string)"/>
    public Expectation Mistake(string wrong, string hint) => Known(wrong, hint);

    /// <inheritdoc cref="Mistake(double, string)"/>
    public Expectation Mistake(IReadOnlyList<string> wrong, string hint) => Known(wrong, hint);

    /// <inheritdoc cref="Mistake(double, string)"/>
    public Expectation Mistake(Expr wrong, string hint) => Known(wrong, hint);

    /// <inheritdoc cref="Mistake(double, string)"/>
    public Expectation Mistake(Model wrong, string hint) => Known(wrong, hint);

    /// <summary>
    /// Gives a hint for a whole kind of wrong answer, as in <c>.MistakeWhen&lt;double&gt;(n =&gt; n &lt; 0, "…")</c>.
    /// </summary>
    /// <typeparam name="T">double, double[], double[,], string, string[], Expr, Map or Flow.</typeparam>
    public Expectation MistakeWhen<T>(Func<T, bool> fits, string hint) =>
        With(answer => Answers.As<T>(answer) is T typed && fits(typed), hint);

    /// <summary>The hint for a wrong answer that is none of the known mistakes.</summary>
    public Expectation Otherwise(string hint) => new(comparison, expected, mistakes, hint, praise);

    /// <summary>A sentence that follows "Right.", to say what the answer means.</summary>
    public Expectation WhenRight(string remark) => new(comparison, expected, mistakes, otherwise, remark);

    internal Feedback Judge(object answer)
    {
        var (read, problem) = comparison.Read(answer, expected);
        if (problem is null && comparison.Agree(read, expected))
        {
            return new(Verdict.Right, praise ?? "");
        }

        if (mistakes.FirstOrDefault(mistake => mistake.Fits(read)).Hint is { } hint)
        {
            return new(Verdict.Wrong, hint) { IsKnownMistake = true };
        }

        return new(
            Verdict.Wrong,
            problem
                ?? $"{comparison.Diagnose(read, expected)} {otherwise ?? "Read the question again, and check each step."}".Trim()
        );
    }

    private Expectation Known(object wrong, string hint)
    {
        var known = Answers.Normalise(wrong);
        return With(
            answer => comparison.Read(answer, known) is (var read, null) && comparison.Agree(read, known),
            hint
        );
    }

    private Expectation With(Func<object, bool> fits, string hint) =>
        new(comparison, expected, [.. mistakes, (fits, hint)], otherwise, praise);
}
