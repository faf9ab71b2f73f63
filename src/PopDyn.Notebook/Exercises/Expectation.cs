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
    private const int MostCauses = 3;

    private readonly Rubric rubric;

    internal Expectation(Comparison comparison, object expected)
        : this(new Rubric(comparison, expected)) { }

    private Expectation(Rubric rubric) => this.rubric = rubric;

    /// <summary>
    /// Gives a hint to students who arrive at this wrong answer. It is compared in the same way as the right one.
    /// </summary>
    public Expectation Mistake(double wrong, string hint) => Known(wrong, hint);

    /// <inheritdoc cref="Mistake(double, string)"/>
    public Expectation Mistake(IReadOnlyList<double> wrong, string hint) => Known(wrong, hint);

    /// <inheritdoc cref="Mistake(double, string)"/>
    public Expectation Mistake(double[,] wrong, string hint) => Known(wrong, hint);

    /// <inheritdoc cref="Mistake(double, string)"/>
    public Expectation Mistake(string wrong, string hint) => Understanding([wrong]).Known(wrong, hint);

    /// <inheritdoc cref="Mistake(double, string)"/>
    public Expectation Mistake(IReadOnlyList<string> wrong, string hint) => Understanding(wrong).Known(wrong, hint);

    /// <inheritdoc cref="Mistake(double, string)"/>
    public Expectation Mistake(Expr wrong, string hint) => Known(wrong, hint);

    /// <inheritdoc cref="Mistake(double, string)"/>
    public Expectation Mistake(Model wrong, string hint) => Known(wrong, hint);

    /// <summary>
    /// Gives a hint for a whole kind of wrong answer, as in <c>.MistakeWhen&lt;double&gt;(n =&gt; n &lt; 0, "…")</c>.
    /// </summary>
    /// <typeparam name="T">double, double[], double[,], string, string[], Expr, Map or Flow.</typeparam>
    public Expectation MistakeWhen<T>(Func<T, bool> fits, string hint) =>
        With(new KnownMistake((_, answer) => Answers.As<T>(answer) is T typed && fits(typed), hint));

    /// <summary>The hint for a wrong answer that is none of the known mistakes.</summary>
    public Expectation Otherwise(string hint) => new(rubric with { Otherwise = hint });

    /// <summary>A sentence that follows "Right.", to say what the answer means.</summary>
    public Expectation WhenRight(string remark) => new(rubric with { Praise = remark });

    /// <summary>
    /// Lists all the words that the question offers. A student who gives another is told which word was not understood,
    /// and is shown these.
    /// </summary>
    public Expectation Among(params string[] choices)
    {
        var offered = choices.Select(ChoiceWords.Key).ToHashSet();
        var words = Vocabulary(nameof(Among)).With(choices);
        var right = rubric.Expected as string[] ?? [(string)rubric.Expected];
        return right.FirstOrDefault(choice => !offered.Contains(ChoiceWords.Key(choice))) is { } missing
            ? throw new ArgumentException(
                $"The right answer \"{missing}\" is not among the choices. Add it to Among(…)."
            )
            : With(words with { Offered = [.. choices] });
    }

    /// <summary>
    /// Accepts other words for one choice, as in <c>.Synonyms("flip", "period doubling")</c>. They count as that choice
    /// in wrong answers too.
    /// </summary>
    public Expectation Synonyms(string choice, params string[] others)
    {
        var words = Vocabulary(nameof(Synonyms)).With([choice]);
        foreach (var other in others)
        {
            if (
                words.Meanings.GetValueOrDefault(ChoiceWords.Key(other)) is { } taken
                && ChoiceWords.Key(taken) != ChoiceWords.Key(choice)
            )
            {
                throw new ArgumentException($"\"{other}\" cannot mean \"{choice}\": it already means \"{taken}\".");
            }

            words = words.WithSynonym(other, choice);
        }

        return With(words);
    }

    /// <summary>
    /// A slip in the code comes first: a hint on the mathematics would send the student the wrong way.
    /// </summary>
    internal Feedback Judge(object answer, AnswerOrigin origin)
    {
        var feedback = JudgeValue(answer);
        var notOwn = rubric.Comparison is NumberComparison ? origin.NotOwnNumber : null;
        if (feedback.Verdict == Verdict.Right && (notOwn is null || !origin.RestsOnLesson))
        {
            return feedback;
        }

        var replaced = origin.Replaced.Where(symbol => rubric.Comparison.Needs(symbol.Name, rubric.Expected));
        string?[] all = [.. replaced.Select(symbol => symbol.Hint), notOwn, .. origin.Pitfalls];
        var causes = string.Join(' ', all.OfType<string>().Take(MostCauses));
        return causes == ""
            ? feedback
            : new(Verdict.Wrong, $"{causes} Mend the code first: your mathematics may be right.");
    }

    private Feedback JudgeValue(object answer)
    {
        var (comparison, expected) = rubric;
        var (read, problem) = comparison.Read(answer, expected);
        if (problem is null && comparison.Agree(read, expected))
        {
            return new(Verdict.Right, rubric.Praise);
        }

        // Words that were not understood, or that hedge, have made no mistake yet.
        var mayFit = problem is null || !comparison.Refuses(problem);
        if (mayFit && rubric.Mistakes.FirstOrDefault(mistake => mistake.Fits(comparison, read)) is { } known)
        {
            return new(Verdict.Wrong, known.Hint) { IsKnownMistake = true };
        }

        return new(Verdict.Wrong, problem ?? $"{comparison.Diagnose(read, expected)} {rubric.Otherwise}".Trim());
    }

    private Expectation Known(object wrong, string hint)
    {
        var known = Answers.Normalise(wrong);
        bool Fits(Comparison comparison, object answer) =>
            comparison.Read(answer, known) is (var read, null) && comparison.Agree(read, known);
        return With(new KnownMistake(Fits, hint));
    }

    private ChoiceWords Vocabulary(string caller) =>
        (rubric.Comparison as ChoiceComparison)?.Vocabulary
        ?? throw new InvalidOperationException($"{caller} is for words. Put it after Expect.Choice or Expect.Choices.");

    private Expectation Understanding(IEnumerable<string> choices) =>
        rubric.Comparison is ChoiceComparison comparison ? With(comparison.Vocabulary.With(choices)) : this;

    private Expectation With(ChoiceWords words) =>
        new(rubric with { Comparison = ((ChoiceComparison)rubric.Comparison).With(words) });

    private Expectation With(KnownMistake mistake) => new(rubric with { Mistakes = [.. rubric.Mistakes, mistake] });

    private sealed record KnownMistake(Func<Comparison, object, bool> Fits, string Hint);

    private sealed record Rubric(Comparison Comparison, object Expected)
    {
        public IReadOnlyList<KnownMistake> Mistakes { get; init; } = [];

        public string Otherwise { get; init; } = "Read the question again, and check each step.";

        public string Praise { get; init; } = "";
    }
}
