using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PopDyn.Analysis.Equilibria;
using PopDyn.Analysis.Equilibria.LocalStability;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Analysis;

/// <summary>
/// A state that a model does not leave, with its stability. For a map it is also called a fixed point.
/// </summary>
public sealed class Equilibrium : IReportable
{
    private readonly Variable[] variables;

    internal Equilibrium(
        Variable[] variables,
        double[] state,
        StabilityVerdict verdict,
        Variable[] linearised,
        double[,] jacobian
    )
    {
        this.variables = variables;
        Verdict = verdict;
        State = new("variable", [.. variables.Select(variable => variable.Name)], "value", state);
        Jacobian = new("variable", [.. linearised.Select(variable => variable.Name)], "The Jacobian matrix", (i, j) =>
            jacobian[i, j]
        );
    }

    /// <summary>The value of each variable, in the order of the equations.</summary>
    public LabelledVector State { get; }

    /// <summary>
    /// The eigenvalues of the Jacobian, the leading one first: the largest modulus for a map, the largest real part for
    /// a flow. In one variable there is just the slope f′. The list is empty for a flow with delays.
    /// </summary>
    public IReadOnlyList<Complex> Eigenvalues => Verdict.Eigenvalues;

    /// <summary>Whether small disturbances fade or grow.</summary>
    public Stability Stability => Verdict.Stability;

    /// <summary>The stability and its cause in words, such as "stable, because |f′| = 0.5 &lt; 1".</summary>
    public string Reason => Verdict.Reason;

    /// <summary>Node, saddle, focus and so on; in one variable, monotone or oscillating.</summary>
    public EquilibriumType Type => Verdict.Type;

    /// <summary>
    /// Whether a nearby population swings from side to side in the long run: the leading eigenvalue is complex or, in a
    /// map, negative.
    /// </summary>
    public bool Oscillates => Verdict.Oscillates;

    /// <summary>
    /// The derivative of equation i (row) by variable j (column). A map's delays add rows and columns; a flow with
    /// delays has none at all.
    /// </summary>
    public LabelledMatrix Jacobian { get; }

    /// <summary>
    /// The sum of the Jacobian's diagonal, which is also the sum of the eigenvalues. It is NaN for a flow with delays.
    /// </summary>
    public double Trace =>
        Jacobian.Size == 0 ? double.NaN : Enumerable.Range(0, Jacobian.Size).Sum(i => Jacobian[i, i]);

    /// <summary>
    /// The Jacobian's determinant, which is also the product of the eigenvalues. It is NaN for a flow with delays.
    /// </summary>
    public double Determinant =>
        Jacobian.Size == 0 ? double.NaN : Matrix<double>.Build.DenseOfArray(Jacobian).Determinant() + 0.0;

    internal StabilityVerdict Verdict { get; }

    /// <summary>The value of one variable.</summary>
    public double this[Variable variable] => State[Model.Position(variables, variable)];

    /// <inheritdoc/>
    public Report ToReport()
    {
        var report = Report.Empty.Text($"The equilibrium {StatePhrases.State(variables, State)} is {Reason}.");
        return Eigenvalues.Count switch
        {
            0 => report,
            1 => report.Text($"Type: {Verdict.TypeName}. Slope: f′ = {StatePhrases.Eigenvalues(Eigenvalues)}."),
            _ => report
                .Text(
                    $"Type: {Verdict.TypeName}. Eigenvalues: {StatePhrases.Eigenvalues(Eigenvalues)}. Trace: "
                        + $"{Words.Number(Trace)}. Determinant: {Words.Number(Determinant)}."
                )
                .Append(Jacobian.ToReport()),
        };
    }

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();
}
