using PopDyn.Analysis.Bifurcations.Continuation;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Analysis;

/// <summary>An equilibrium or a cycle at one value of the parameter.</summary>
public sealed class BranchPoint : IReportable
{
    private readonly Parameter parameter;

    internal BranchPoint(OrbitEquations equations, ContinuationPoint point)
    {
        parameter = equations.Parameter;
        Variables = equations.Model.Structure.Variables;
        Value = equations.ParameterValue(point.Place);
        Orbit = [.. point.Orbit.Select(place => Array.AsReadOnly(equations.State(place)))];
    }

    /// <summary>The parameter's value.</summary>
    public double Value { get; }

    /// <summary>The states of the cycle, in the order visited. An equilibrium has one.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Orbit { get; }

    internal IReadOnlyList<Variable> Variables { get; }

    /// <summary>A variable's value at the equilibrium, or at the cycle's first state.</summary>
    public double this[Variable variable] => Orbit[0][Model.Position(Variables, variable)];

    /// <inheritdoc/>
    public Report ToReport() =>
        Report.Empty.LongTable([parameter.Name, .. Variables.Select(variable => variable.Name)], Orbit.Count, i =>
            Orbit[i].Prepend(Value).Select(value => Words.Number(value))
        );

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();
}
