using System.Numerics;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Typesetting;

namespace PopDyn.Analysis;

/// <summary>The closed orbit that a flow reaches from a start, or the reason why it reaches none.</summary>
public sealed class LimitCycle : IReportable
{
    private readonly (Trajectory Turn, Complex[] Multipliers, Stability Stability)? orbit;

    internal LimitCycle(CycleOutcome outcome, string verdict, (Trajectory, Complex[], Stability)? orbit = null) =>
        (Outcome, Verdict, this.orbit) = (outcome, verdict, orbit);

    /// <summary>What was found. Only a limit cycle or a closed orbit has a period and an extent.</summary>
    public CycleOutcome Outcome { get; }

    /// <summary>Whether a limit cycle was found.</summary>
    public bool Found => Outcome == CycleOutcome.LimitCycle;

    /// <summary>The outcome and its reason, in words.</summary>
    public string Verdict { get; }

    /// <summary>The time that one turn takes.</summary>
    public double Period => Turn.EndTime;

    /// <summary>One turn, from time 0 to the period, to plot or to average over.</summary>
    public Trajectory Turn => Orbit.Turn;

    /// <summary>
    /// The Floquet multipliers, largest first: the factors by which one turn multiplies a small step off the orbit.
    /// A step along the orbit always has the factor 1, which is left out, so a cycle in the plane has one multiplier.
    /// </summary>
    public IReadOnlyList<Complex> Multipliers => Array.AsReadOnly(Orbit.Multipliers);

    /// <summary>Stable or unstable for a limit cycle; neutral for one of a family of closed orbits.</summary>
    public Stability Stability => Orbit.Stability;

    private (Trajectory Turn, Complex[] Multipliers, Stability Stability) Orbit =>
        orbit ?? throw new InvalidOperationException($"There is no cycle to measure. {Verdict}");

    /// <summary>The least value of a variable around the cycle.</summary>
    public double Minimum(Variable variable) => Turn.Trough(variable).Value;

    /// <summary>The greatest value of a variable around the cycle.</summary>
    public double Maximum(Variable variable) => Turn.Peak(variable).Value;

    /// <inheritdoc/>
    public Report ToReport() =>
        orbit is null
            ? Outcome == CycleOutcome.Undecided
                ? Report.Empty.Caution(Verdict)
                : Report.Empty.Text(Verdict)
            : Report
                .Empty.Text(Verdict)
                .Table(
                    ["variable", "least", "greatest", "mean"],
                    Turn.Model.Variables.Select(x =>
                        new[] { Minimum(x), Maximum(x), Turn.Average(x) }
                            .Select(value => Words.Number(Math.Abs(value) < 1e-9 * -Minimum(x) ? 0 : value))
                            .Prepend(SymbolName.Of(x.Name).ToString())
                    )
                );

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();
}
