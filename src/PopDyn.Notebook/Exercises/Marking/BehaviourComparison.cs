using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>Compares formulas, or the equations of models, by their values at scattered points.</summary>
internal sealed class BehaviourComparison : Comparison
{
    private const double Tolerance = 1e-6;

    private readonly SamplePoints points;

    public BehaviourComparison(object expected, SymbolRange[] ranges)
    {
        points = new(ranges, wholeSteps: expected is Map);
        var formulas = expected is Model model ? model.Structure.Formulas : [(Expr)expected];
        if (points.Unranged([.. formulas, .. (expected as Model)?.Variables ?? []]) is { } unranged)
        {
            throw new ArgumentException(
                $"The expected answer needs a range for {unranged}, as in {unranged}.In(0, 1)."
            );
        }

        if (
            Equations(expected)
                .Any(equation => points.Values(equation.Formula).Count(double.IsFinite) < SamplePoints.Count / 10)
        )
        {
            throw new ArgumentException(
                "The expected answer is undefined almost everywhere in these ranges. "
                    + "Give ranges in which it has values."
            );
        }
    }

    public override (object Answer, string? Problem) Read(object answer, object target)
    {
        var (read, problem) = target switch
        {
            Map => ReadAs<Map>(answer),
            Flow => ReadAs<Flow>(answer),
            _ => ReadAs<Expr>(answer),
        };
        if (problem is null && read is Model model)
        {
            (read, problem) = ReadModel(model, (Model)target);
        }

        return (
            read,
            problem
                ?? (
                    points.Unranged(Equations(read).Select(equation => equation.Formula)) is { } stranger
                        ? $"Your answer uses the variable `{stranger}`, which this question does not have. "
                            + $"Write it with {Words.List(points.Symbols.Select(symbol => $"`{symbol}`"))}."
                        : null
                )
        );
    }

    public override bool Agree(object answer, object target) => !Disagreeing(answer, target).Any();

    public override string? Diagnose(object answer, object target)
    {
        IEnumerable<string> Keys(object value) =>
            Equations(value).SelectMany(equation => equation.Formula.Symbols).Select(symbol => symbol.Key);
        var unused = points.Symbols.IntersectBy(Keys(target).Except(Keys(answer)), symbol => symbol.Key).ToArray();
        var wrong = Disagreeing(answer, target).ToArray();
        return unused.Length > 0
                ? $"Your answer does not use {Words.List(unused.Select(name => $"`{name}`"), "or")}; "
                    + "write symbols, not their present values."
            : wrong.Length < Equations(target).Length
                ? $"Look again at the equation for {Words.List(wrong.Select(name => $"`{name}`"))}; the rest is right."
            : null;
    }

    private static (string Name, Expr Formula)[] Equations(object value) =>
        value is Model model
            ? [.. model.Equations.Select(equation => (equation.Variable.Key, equation.Formula))]
            : [("", (Expr)Answers.As<Expr>(value))];

    private static (object, string?) ReadModel(Model model, Model target)
    {
        try
        {
            _ = model.Structure;
        }
        catch (InvalidOperationException mistake)
        {
            return (model, mistake.Message);
        }

        // With one variable there is no doubt about which is meant, whatever it is called.
        if ((model.Variables, target.Variables) is ([var mine], [var theirs]) && !mine.Equals(theirs))
        {
            (Variable, Expr)[] renamed = [(theirs, model[mine].Substitute(mine, theirs))];
            return (model is Map ? new Map(renamed) : new Flow(renamed), null);
        }

        return (
            model,
            model.Variables.ToHashSet().SetEquals(target.Variables)
                ? null
                : $"Your model has equations for {Words.List(model.Variables)}, but it should have them for "
                    + $"{Words.List(target.Variables)}."
        );
    }

    private static bool Close(double[] mine, double[] theirs)
    {
        // Where the right value passes through zero, the yardstick is its size elsewhere.
        var sizes = theirs.Where(double.IsFinite).Select(Math.Abs).Order().ToArray();
        var floor =
            sizes.Length == 0 || sizes[^1] == 0
                ? 1e-3
                : 1e-3 * sizes.SkipWhile(size => size == 0).ElementAt(sizes.Count(size => size > 0) / 2);
        return sizes.Length > 0
            && mine.Zip(theirs)
                .All(pair =>
                    !double.IsFinite(pair.Second)
                    || Math.Abs(pair.First - pair.Second) <= Tolerance * Math.Max(Math.Abs(pair.Second), floor)
                );
    }

    private IEnumerable<string> Disagreeing(object answer, object target)
    {
        var mine = Equations(answer).ToDictionary();
        return Equations(target)
            .Where(theirs => !Close(points.Values(mine[theirs.Name]), points.Values(theirs.Formula)))
            .Select(theirs => theirs.Name);
    }
}
