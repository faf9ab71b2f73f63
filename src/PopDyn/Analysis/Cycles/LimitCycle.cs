using System.Numerics;
using PopDyn.Analysis.Cycles.Shooting;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Typesetting;

namespace PopDyn.Analysis;

/// <summary>The closed orbit that a flow reaches from a start, or the reason why it reaches none.</summary>
public sealed class LimitCycle : IReportable
{
    // For a variable that swings through 0, a mean below this share of the swing is the solver's error.
    private const double SolverError = 1e-9;

    private readonly ClosedOrbit? orbit;
    private readonly Stability stability;

    internal LimitCycle(
        CycleOutcome outcome,
        string verdict,
        ClosedOrbit? orbit = null,
        Stability stability = Stability.Undecided
    )
    {
        Outcome = outcome;
        Verdict = verdict;
        this.orbit = orbit;
        this.stability = stability;
    }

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
    public Stability Stability => orbit is null ? throw NoCycle() : stability;

    private ClosedOrbit Orbit => orbit ?? throw NoCycle();

    /// <summary>The least value of a variable around the cycle.</summary>
    public double Minimum(Variable variable) => Turn.Trough(variable).Value;

    /// <summary>The greatest value of a variable around the cycle.</summary>
    public double Maximum(Variable variable) => Turn.Peak(variable).Value;

    /// <inheritdoc/>
    public Report ToReport()
    {
        if (orbit is null)
        {
            return Outcome == CycleOutcome.Undecided ? Report.Empty.Caution(Verdict) : Report.Empty.Text(Verdict);
        }

        return Report
            .Empty.Text(Verdict)
            .Table(["variable", "least", "greatest", "mean"], Turn.Model.Variables.Select(Row));
    }

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    private InvalidOperationException NoCycle() => new($"There is no cycle to measure. {Verdict}");

    private string[] Row(Variable variable)
    {
        var least = Minimum(variable);
        string Shown(double value) => Words.Number(Math.Abs(value) < SolverError * -least ? 0 : value);

        var name = SymbolName.Of(variable.Name).ToString();
        return [name, Shown(least), Shown(Maximum(variable)), Shown(Turn.Average(variable))];
    }
}
