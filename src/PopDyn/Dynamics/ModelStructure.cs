using System.Collections.Concurrent;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Dynamics;

/// <summary>A model's checked equations without its parameter values, and the code compiled from them.</summary>
internal sealed class ModelStructure
{
    public const int MostVariables = 500;
    public const int LongestLag = 100_000;

    private readonly ConcurrentDictionary<object, object> derived = new();
    private Evaluator? rightSides;
    private Evaluator? jacobian;

    public ModelStructure(IReadOnlyList<(Variable Variable, Expr Formula)> equations, bool isMap)
    {
        if (equations.Count == 0)
        {
            throw new InvalidOperationException(
                "This model has no equations. Write them in braces, as in new "
                    + $"{(isMap ? "Map" : "Flow")} {{ [x] = r * x }}."
            );
        }

        Variables = [.. equations.Select(equation => equation.Variable)];
        Formulas = [.. equations.Select(equation => equation.Formula)];
        Tree.RequireOneMeaningPerName([.. Variables, .. Formulas], settled: []);
        var used = Tree.Inputs(Formulas);
        if (used.OfType<Variable>().Except(Variables).FirstOrDefault() is { } orphan)
        {
            throw new InvalidOperationException(
                $"The variable {orphan} has no equation. Add one, [{orphan}] = …; "
                    + $"or, if {orphan} does not change, make it a parameter: new Parameter(\"{orphan}\", 1)."
                    + (
                        orphan.Name is "t" or "n" or "time"
                            ? $" For the {(isMap ? "number of the step, write Step" : "time itself, write Time")}."
                            : ""
                    )
            );
        }

        Parameters = [.. used.OfType<Parameter>()];
        WrittenValues = [.. Parameters.Select(parameter => parameter.Value)];
        Delays = [.. used.OfType<Delay>()];
        UsesClock = used.Contains(Clock.Instance);
        Inputs = [.. Variables, .. Parameters, Clock.Instance, .. Delays];
        static bool IsWholeSteps(Delay delay) =>
            delay.Lag is Constant { Value: <= LongestLag and var lag } && double.IsInteger(lag);
        if (isMap && Delays.FirstOrDefault(delay => !IsWholeSteps(delay)) is { } bad)
        {
            throw new InvalidOperationException(
                $"{bad.Variable} is delayed by {bad.Lag}, but a map moves in whole steps. Give a plain whole "
                    + $"number up to {Words.Whole(LongestLag)}, as in {bad.Variable}.Delayed(1)."
            );
        }
    }

    public Variable[] Variables { get; }

    /// <summary>
    /// The right sides. Ignore the values inside their parameters: <see cref="Model.Values"/> has the true ones.
    /// </summary>
    public Expr[] Formulas { get; }

    public Parameter[] Parameters { get; }

    public double[] WrittenValues { get; }

    public Delay[] Delays { get; }

    public bool UsesClock { get; }

    /// <summary>
    /// What compiled code reads, in order: the variables, the parameters, the time, the delayed values.
    /// </summary>
    public Expr[] Inputs { get; }

    public int Dimension => Variables.Length;

    public int ClockPosition => Variables.Length + Parameters.Length;

    public Evaluator RightSides => rightSides ??= Compile(Formulas);

    /// <summary>The derivatives by the present values of the variables, row by row.</summary>
    public Evaluator Jacobian => jacobian ??= Compile(Differentiation.Jacobian(Formulas, Variables));

    public Evaluator Compile(IReadOnlyList<Expr> formulas) => ScalarCompiler.Compile(new Tape(formulas, Inputs));

    /// <summary>
    /// Makes something from these equations and keeps it, however many parameter values it then serves. Nothing is kept
    /// of an attempt that fails or is stopped.
    /// </summary>
    public T Derived<T>(object key, Func<T> make)
        where T : notnull => (T)derived.GetOrAdd(key, _ => make());

    /// <summary>The length of each of the <see cref="Delays"/>, under some values of the parameters.</summary>
    public double[] Lags(double[] values) =>
        Derived(nameof(Lags), () => new Tape([.. Delays.Select(delay => delay.Lag)], Parameters)).Evaluate(values);

    public int PositionOf(Variable variable) => Model.Position(Variables, variable);

    public int PositionOf(Parameter parameter)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        var position = Array.IndexOf(Parameters, parameter);
        return position >= 0
            ? position
            : throw new ArgumentException(
                $"This model has no parameter named {parameter}. "
                    + (
                        Parameters.Length == 0
                            ? $"It has none: use {parameter} in an equation, in place of a plain number."
                            : $"It has {Words.List(Parameters)}."
                    )
            );
    }
}
