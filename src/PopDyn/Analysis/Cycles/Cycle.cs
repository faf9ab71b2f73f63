using System.Numerics;
using PopDyn.Analysis.Equilibria;
using PopDyn.Analysis.Equilibria.LocalStability;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Analysis;

/// <summary>States that a map visits in turn for ever, with their stability.</summary>
public sealed class Cycle : IReportable
{
    private readonly Variable[] variables;

    internal Cycle(Variable[] variables, IEnumerable<double[]> points, StabilityVerdict verdict)
    {
        this.variables = variables;
        Verdict = verdict;
        Points = [.. points.Select(point => new CyclePoint(variables, point))];
    }

    /// <summary>The number of steps in one turn.</summary>
    public int Period => Points.Count;

    /// <summary>The states in the order of their visits, from the one whose first variable is smallest.</summary>
    public IReadOnlyList<CyclePoint> Points { get; }

    /// <summary>
    /// The multipliers: the eigenvalues of the product of the Jacobians around the cycle, the largest modulus first.
    /// </summary>
    public IReadOnlyList<Complex> Eigenvalues => Verdict.Eigenvalues;

    /// <summary>
    /// The factor by which one turn multiplies a small disturbance; in one variable, the product of the slopes at the
    /// points. With more variables it is the leading eigenvalue, or its modulus if that is complex. It is NaN where
    /// there is no slope.
    /// </summary>
    public double Multiplier =>
        Eigenvalues switch
        {
            [{ Imaginary: 0 } leading, ..] => leading.Real,
            [var leading, ..] => leading.Magnitude,
            _ => double.NaN,
        };

    /// <summary>Whether small disturbances fade or grow.</summary>
    public Stability Stability => Verdict.Stability;

    /// <summary>The stability and its cause in words.</summary>
    public string Reason => Verdict.Reason;

    /// <summary>The shape of the motion near the cycle, seen once a turn.</summary>
    public EquilibriumType Type => Verdict.Type;

    internal StabilityVerdict Verdict { get; }

    /// <inheritdoc/>
    public Report ToReport()
    {
        var label = Eigenvalues.Count == 1 ? "Multiplier" : "Multipliers";
        var multipliers = StatePhrases.Eigenvalues(Eigenvalues);
        return Report
            .Empty.Text($"This cycle of period {Period} is {Reason}. {label}: {multipliers}.")
            .LongTable(["step", .. variables.Select(variable => variable.Name)], Period, k =>
                [Words.Whole(k), .. Points[k].Select(value => Words.Number(value))]
            );
    }

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();
}
