using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>Compares formulas, or the equations of models, by their values at scattered points.</summary>
internal sealed class BehaviourComparison : Comparison
{
    /// <summary>Six digits: rounding never reaches that, and a wrong formula never stays within it.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>Where the right value passes through zero, the yardstick is this share of its median size.</summary>
    private const double ShareOfUsualSize = 1e-3;

    private const int FewestDefinedPoints = SamplePoints.Count / 10;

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

        if (Formulas(expected).Any(formula => points.Values(formula).Count(double.IsFinite) < FewestDefinedPoints))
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

        if (problem is null && points.Unranged(Formulas(read)) is { } stranger)
        {
            problem =
                $"Your answer uses the variable `{stranger}`, which this question does not have. "
                + $"Write it with {Words.List(points.Symbols.Select(symbol => $"`{symbol}`"))}.";
        }

        return (read, problem);
    }

    public override bool Agree(object answer, object target) => !Disagreeing(answer, target).Any();

    public override bool Needs(string symbol, object target) => SymbolKeys(target).Contains(symbol);

    public override string? Diagnose(object answer, object target)
    {
        var missing = SymbolKeys(target).Except(SymbolKeys(answer));
        var unused = points.Symbols.IntersectBy(missing, symbol => symbol.Key).ToArray();
        if (unused.Length > 0)
        {
            return $"Your answer does not use {Words.List(unused.Select(name => $"`{name}`"), "or")}; "
                + "write symbols, not their present values.";
        }

        var wrong = Disagreeing(answer, target).ToArray();
        return wrong.Length < Equations(target).Length
            ? $"Look again at the equation for {Words.List(wrong.Select(name => $"`{name}`"))}; the rest is right."
            : null;
    }

    private static IEnumerable<Expr> Formulas(object value) => Equations(value).Select(equation => equation.Formula);

    private static IEnumerable<string> SymbolKeys(object value) =>
        Formulas(value).SelectMany(formula => formula.Symbols).Select(symbol => symbol.Key);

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
        var sizes = theirs.Where(value => double.IsFinite(value) && value != 0).Select(Math.Abs).Order().ToArray();
        var floor = ShareOfUsualSize * (sizes.Length == 0 ? 1 : sizes[sizes.Length / 2]);
        bool Agrees(double value, double right) =>
            !double.IsFinite(right) || Math.Abs(value - right) <= Tolerance * Math.Max(Math.Abs(right), floor);
        return theirs.Any(double.IsFinite) && mine.Zip(theirs, Agrees).All(agrees => agrees);
    }

    private IEnumerable<string> Disagreeing(object answer, object target)
    {
        var mine = Equations(answer).ToDictionary();
        return Equations(target)
            .Where(theirs => !Close(points.Values(mine[theirs.Name]), points.Values(theirs.Formula)))
            .Select(theirs => theirs.Name);
    }
}
