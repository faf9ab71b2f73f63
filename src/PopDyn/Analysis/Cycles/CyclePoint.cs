using System.Collections;
using PopDyn.Analysis.Equilibria;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Analysis;

/// <summary>
/// One state that a cycle visits. It is a list in the order of the equations, so it can start a simulation.
/// </summary>
public sealed class CyclePoint : IReadOnlyList<double>, IReportable
{
    private readonly Variable[] variables;
    private readonly double[] values;

    internal CyclePoint(Variable[] variables, double[] values)
    {
        this.variables = variables;
        this.values = values;
    }

    /// <summary>The number of variables.</summary>
    public int Count => values.Length;

    /// <summary>The value of one variable.</summary>
    public double this[Variable variable] => values[Model.Position(variables, variable)];

    /// <summary>The value of the variable at a position, counted from 0.</summary>
    public double this[int index] => values[Positions.Check(index, Count, "variable")];

    /// <inheritdoc/>
    public IEnumerator<double> GetEnumerator() => ((IEnumerable<double>)values).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public Report ToReport() => Report.Empty.Text(StatePhrases.State(variables, values));

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();
}
