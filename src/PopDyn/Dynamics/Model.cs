using System.Diagnostics.CodeAnalysis;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Dynamics;

/// <summary>
/// One equation for each variable, with values for the parameters: a <see cref="Map"/> or a <see cref="Flow"/>. A model
/// never changes.
/// </summary>
public abstract class Model : IReportable
{
    private readonly List<(Variable Variable, Expr Formula)> written = [];
    private ModelStructure? structure;
    private double[]? changedValues;

    private protected Model(IEnumerable<(Variable Variable, Expr Formula)> equations)
    {
        foreach (var (variable, formula) in equations)
        {
            Add(variable, formula);
        }
    }

    /// <summary>The variables, in the order of their equations. States are given in this order.</summary>
    public IReadOnlyList<Variable> Variables => [.. written.Select(equation => equation.Variable)];

    /// <summary>The parameters, with the values that they have in this model.</summary>
    public IReadOnlyList<Parameter> Parameters =>
        [.. Structure.Parameters.Select((parameter, i) => new Parameter(parameter.Name, Values[i]))];

    /// <summary>The title, source and meanings given by <c>About</c>, if any.</summary>
    public ModelNotes? Notes { get; private set; }

    /// <summary>
    /// The checked equations and their compiled code, shared by all models that differ only in parameter values.
    /// </summary>
    internal ModelStructure Structure => structure ??= new ModelStructure(written, this is Map);

    /// <summary>
    /// The parameters' values, in the order of <see cref="ModelStructure.Parameters"/>. Do not write to it.
    /// </summary>
    internal double[] Values => changedValues ?? Structure.WrittenValues;

    /// <summary>
    /// Each equation, with this model's values in its parameters. The equations need not be complete.
    /// </summary>
    internal IReadOnlyList<(Variable Variable, Expr Formula)> Equations =>
        changedValues is null
            ? written
            : [.. Variables.Zip(Tree.Substitute(Structure.Formulas, Revaluing(Parameters)))];

    /// <summary>
    /// The right side of a variable's equation: its next value in a map, its rate of change in a flow.
    /// </summary>
    [SuppressMessage("Design", "CA1065", Justification = "A wrong key is an error in any indexer.")]
    public Expr this[Variable variable]
    {
        get => Equations[Position(Variables, variable)].Formula;
        init => Add(variable, value);
    }

    /// <summary>The value of a parameter in this model.</summary>
    public double this[Parameter parameter] => Values[Structure.PositionOf(parameter)];

    /// <summary>A new model with another value for one parameter. This model stays as it was.</summary>
    public abstract Model With(Parameter parameter, double value);

    /// <summary>
    /// A new model in which <paramref name="variable"/> has this equation, in place of its old one or after the others.
    /// </summary>
    public abstract Model WithEquation(Variable variable, Expr formula);

    /// <summary>
    /// The same model with a title, a source and the meaning of its symbols, which show with its equations.
    /// </summary>
    public abstract Model About(string title, string source, params (Symbol Symbol, string Meaning)[] meanings);

    /// <summary>
    /// The right sides at one state: the next state of a map, or the rates of a flow. Delayed values equal the present
    /// ones.
    /// </summary>
    /// <param name="state">One value for each variable.</param>
    /// <param name="time">The time or step, for a model that uses it.</param>
    public double[] Evaluate(IReadOnlyList<double> state, double time = 0)
    {
        var results = new double[Structure.Dimension];
        Structure.RightSides(Inputs(CheckedState(state, "value"), Require.Finite(time, "The time")), results);
        return results;
    }

    /// <summary>
    /// The Jacobian matrix as formulas: row i, column j is the derivative of equation i by variable j.
    /// </summary>
    public FormulaMatrix Jacobian()
    {
        RequireNoDelays();
        return new([
            .. Equations.Select(equation =>
                Variables.Select(variable => equation.Formula.Derivative(variable)).ToArray()
            ),
        ]);
    }

    /// <summary>
    /// The Jacobian matrix at one state: row i, column j is the derivative of equation i by variable j.
    /// </summary>
    public double[,] Jacobian(IReadOnlyList<double> state, double time = 0)
    {
        RequireNoDelays();
        var n = Structure.Dimension;
        var entries = new double[n * n];
        Structure.Jacobian(Inputs(CheckedState(state, "value"), Require.Finite(time, "The time")), entries);
        var matrix = new double[n, n];
        Buffer.BlockCopy(entries, 0, matrix, 0, entries.Length * sizeof(double));
        return matrix;
    }

    /// <inheritdoc/>
    public Report ToReport() => ModelReport.Of(this);

    /// <summary>The equations and parameter values as plain text.</summary>
    public override string ToString() => ToReport().ToString();

    internal static int Position(IReadOnlyList<Variable> variables, Variable variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        for (var i = 0; i < variables.Count; i++)
        {
            if (variables[i].Equals(variable))
            {
                return i;
            }
        }

        throw new ArgumentException(
            $"This model has no variable named {variable}. "
                + $"It has {(variables.Count == 0 ? "none" : Words.List(variables))}."
        );
    }

    /// <summary>
    /// A fresh array for the compiled code, laid out as <see cref="ModelStructure.Inputs"/>, with every delayed value
    /// equal to the present one.
    /// </summary>
    internal double[] Inputs(IReadOnlyList<double> state, double time = 0) =>
        [.. state, .. Values, time, .. Structure.Delays.Select(delay => state[Structure.PositionOf(delay.Variable)])];

    /// <summary>Copies a user's state, refusing the wrong count and values that are not finite.</summary>
    internal double[] CheckedState(IReadOnlyList<double> state, string what = "starting value")
    {
        ArgumentNullException.ThrowIfNull(state);
        var variables = Structure.Variables;
        if (state.Count != variables.Length)
        {
            throw new ArgumentException(
                $"This model has {Words.Count(variables.Length, "variable")} ({Words.List(variables)}), but you "
                    + $"gave {Words.Count(state.Count, what)}. "
                    + "Give one for each variable, in the order of the equations: "
                    + $"[{string.Join<Variable>(", ", variables)}]."
            );
        }

        return
        [
            .. state.Select(
                (value, i) => double.IsFinite(value) ? value : Require.Finite(value, $"The {what} of {variables[i]}")
            ),
        ];
    }

    /// <summary>The same equations with all parameter values replaced. The array is kept, and not checked.</summary>
    internal Model WithValues(double[] values)
    {
        _ = Structure;
        var copy = (Model)MemberwiseClone();
        copy.changedValues = values;
        return copy;
    }

    private protected Model Changed(Parameter parameter, double value)
    {
        double[] values = [.. Values];
        values[Structure.PositionOf(parameter)] = Require.Finite(value, $"The new value of {parameter}");
        return WithValues(values);
    }

    private protected Model Annotated(string title, string source, (Symbol Symbol, string Meaning)[] meanings)
    {
        var copy = (Model)MemberwiseClone();
        copy.Notes = new(title, source, meanings.ToDictionary().AsReadOnly());
        return copy;
    }

    private protected IEnumerable<(Variable, Expr)> Rewritten(Variable variable, Expr formula)
    {
        // The usual new equation extends the old one, so a value set by With must reach its parameters too.
        if (changedValues is not null)
        {
            var changed = Parameters.Where((_, i) => changedValues[i] != Structure.WrittenValues[i]);
            formula = Tree.Substitute(formula, Revaluing(changed));
        }

        return Variables.Contains(variable)
            ? Equations.Select(old => old.Variable.Equals(variable) ? (variable, formula) : old)
            : [.. Equations, (variable, formula)];
    }

    /// <summary>
    /// Parameters of one name are equal, so replacing each by itself gives its value to all its namesakes.
    /// </summary>
    private static Dictionary<Expr, Expr> Revaluing(IEnumerable<Parameter> parameters) =>
        parameters.ToDictionary<Parameter, Expr, Expr>(parameter => parameter, parameter => parameter);

    private void RequireNoDelays()
    {
        if (Structure.Delays.Length > 0)
        {
            throw new InvalidOperationException(
                "This model has delays, so one Jacobian matrix does not describe it."
                    + (
                        this is Map
                            ? " Use WithoutDelays().Jacobian(…), which gives each earlier value a variable of its own."
                            : " Study it with Solve."
                    )
            );
        }
    }

    private void Add(Variable variable, Expr formula)
    {
        ArgumentNullException.ThrowIfNull(variable);
        ArgumentNullException.ThrowIfNull(formula);
        if (written.Count == ModelStructure.MostVariables)
        {
            throw new ArgumentException(
                $"A model may have up to {ModelStructure.MostVariables} variables. "
                    + "Group some together, or use a ProjectionMatrix."
            );
        }

        if (written.Exists(equation => equation.Variable.Equals(variable)))
        {
            throw new ArgumentException(
                $"{variable} has two equations. Give each variable one, and check that no two variables were made "
                    + $"with the name \"{variable}\"."
            );
        }

        written.Add((variable, formula));
    }
}
