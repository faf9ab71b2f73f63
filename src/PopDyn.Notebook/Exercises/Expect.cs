using PopDyn.Dynamics;
using PopDyn.Notebook.Exercises.Marking;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Notebook.Exercises;

/// <summary>The kinds of answer that an exercise can expect.</summary>
public static class Expect
{
    /// <summary>A number.</summary>
    /// <param name="value">The right answer.</param>
    /// <param name="within">How far off an answer may be. State it in the question too.</param>
    public static Expectation Number(double value, double within) => Numeric(value, [value], within, anyOrder: false);

    /// <summary>A list of numbers, each of which may be off by <paramref name="within"/>.</summary>
    public static Expectation Numbers(IReadOnlyList<double> values, double within, bool anyOrder = false) =>
        Numeric(values.ToArray(), values, within, anyOrder);

    /// <summary>
    /// A matrix, each entry of which may be off by <paramref name="within"/>. A <c>ProjectionMatrix</c> is accepted
    /// too.
    /// </summary>
    public static Expectation Matrix(double[,] entries, double within) =>
        Numeric(entries.Clone(), entries.Cast<double>(), within, anyOrder: false);

    /// <summary>
    /// A letter or word. Capitals, spaces and brackets do not matter, and <c>Stability.Stable</c> passes for "stable".
    /// </summary>
    public static Expectation Choice(string choice) =>
        new(new ChoiceComparison(anyOrder: false, ChoiceWords.None.With([choice])), choice);

    /// <summary>Several letters or words, as a list or as one text with commas, numbering or "and".</summary>
    public static Expectation Choices(IReadOnlyList<string> choices, bool anyOrder = false) =>
        new(new ChoiceComparison(anyOrder, ChoiceWords.None.With(choices)), choices.ToArray());

    /// <summary>
    /// A formula, judged by its values at 200 points, to six digits, so any way of writing it passes.
    /// </summary>
    /// <param name="formula">The right answer.</param>
    /// <param name="ranges">
    /// A range for each variable, and for each parameter that must appear as a symbol. Symbols are matched by name.
    /// </param>
    public static Expectation Formula(Expr formula, params SymbolRange[] ranges) =>
        new(new BehaviourComparison(formula, ranges), formula);

    /// <summary>
    /// A map or flow, judged by the values of its equations at 200 points, to six digits, so any way of writing it
    /// passes.
    /// </summary>
    /// <param name="model">The right answer.</param>
    /// <param name="ranges">
    /// A range for each variable, and for each parameter that must appear as a symbol. Other parameters keep their
    /// values.
    /// </param>
    public static Expectation Model(Model model, params SymbolRange[] ranges) =>
        new(new BehaviourComparison(model, ranges), model);

    /// <summary>
    /// Any answer that passes a test, for a question with many right answers: <c>Expect.That&lt;Map&gt;(map =&gt;
    /// …)</c>.
    /// </summary>
    /// <typeparam name="T">double, double[], double[,], string, string[], Expr, Map or Flow.</typeparam>
    public static Expectation That<T>(Func<T, bool> isRight) => new(new TestComparison<T>(), isRight);

    private static Expectation Numeric(object expected, IEnumerable<double> values, double within, bool anyOrder)
    {
        foreach (var value in values)
        {
            Require.Finite(value, "The expected answer");
        }

        return Require.Finite(within, "The tolerance (within)") >= 0
            ? new(new NumberComparison(within, anyOrder), expected)
            : throw new ArgumentException("The tolerance (within) cannot be negative. Give 0 for an exact answer.");
    }
}
