using PopDyn.Analysis.Bifurcations.Continuation;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Typesetting;

namespace PopDyn.Analysis;

/// <summary>
/// A value of a parameter at which an equilibrium or a cycle appears, vanishes or changes its stability.
/// </summary>
public sealed class Bifurcation : IReportable
{
    private readonly Parameter parameter;

    internal Bifurcation(LocatedBifurcation finding)
    {
        (parameter, Kind, Period) = (finding.Equations.Parameter, finding.Kind, finding.Equations.Period);
        var first = finding.ContinuationPoint.Orbit.MinBy(place => place[0])!;
        Point = new(finding.Equations, finding.ContinuationPoint with { Orbit = finding.Equations.Orbit(first) });
        Angle = Kind == BifurcationKind.NeimarkSacker ? Math.Abs(finding.Critical.Phase) : null;
        Frequency = Kind == BifurcationKind.Hopf ? Math.Abs(finding.Critical.Imaginary) : null;
        IsSupercritical = Kind == BifurcationKind.Hopf ? HopfCriticality.IsSupercritical(finding) : null;
    }

    /// <summary>The parameter's critical value.</summary>
    public double Value => Point.Value;

    /// <summary>Fold, Transcritical, Pitchfork, Flip, NeimarkSacker or Hopf; Unnamed if it is none of these.</summary>
    public BifurcationKind Kind { get; }

    /// <summary>
    /// The equilibrium at the critical value, or the point of the cycle whose first variable is least.
    /// </summary>
    public IReadOnlyList<double> State => Point.Orbit[0];

    /// <summary>The period of the cycle concerned, before any doubling; 1 for an equilibrium.</summary>
    public int Period { get; }

    /// <summary>
    /// At a Neimark–Sacker point, the angle in radians that nearby orbits turn in each period; otherwise null.
    /// </summary>
    public double? Angle { get; }

    /// <summary>
    /// At a Hopf point, the angular frequency ω of small oscillations, whose period is 2π/ω; otherwise null.
    /// </summary>
    public double? Frequency { get; }

    /// <summary>
    /// At a Hopf point where an equilibrium loses its stability: true if the limit cycle born there is stable, false if
    /// it is unstable. Null at any other bifurcation, and when the first Lyapunov coefficient is too near zero to tell.
    /// </summary>
    public bool? IsSupercritical { get; }

    /// <summary>What happens, in a sentence.</summary>
    public string Description =>
        $"At {SymbolName.Of(parameter.Name)} = {Words.Number(Value, 10)} there is "
        + $"{(Kind == BifurcationKind.Unnamed ? "an" : "a")} {Name} bifurcation: {Event}.";

    internal BranchPoint Point { get; }

    internal string Name =>
        Kind switch
        {
            BifurcationKind.NeimarkSacker => "Neimark–Sacker",
            BifurcationKind.Hopf => "Hopf",
            _ => Kind.ToString().ToLowerInvariant(),
        };

    internal string Event =>
        Kind switch
        {
            BifurcationKind.Fold => $"two {Several} meet, and exist on one side only",
            BifurcationKind.Transcritical => $"two {Several} pass through each other",
            BifurcationKind.Pitchfork => $"a pair of {Several} branches off a third",
            BifurcationKind.Flip => $"a multiplier passes −1, and a cycle of period {2 * Period} branches off",
            BifurcationKind.NeimarkSacker =>
                $"complex multipliers{(Period == 1 ? "" : $" of the {Period}-cycle")} cross the unit circle at "
                    + $"the angle {Words.Number(Angle!.Value)}, "
                    + $"so a turn takes about {Words.Number(2 * Math.PI * Period / Angle.Value, 4)} steps",
            BifurcationKind.Hopf => "complex eigenvalues cross the imaginary axis, with oscillations of period "
                + $"{Words.Number(2 * Math.PI / Frequency!.Value)}"
                + IsSupercritical switch
                {
                    true => "; a small stable limit cycle surrounds the unstable equilibrium (supercritical)",
                    false => "; a small unstable limit cycle surrounds the stable equilibrium (subcritical)",
                    null => "",
                },
            _ => $"the {Several} change in no standard way, as when several eigenvalues cross at once "
                + "or an equation has a kink",
        };

    internal string StateText =>
        string.Join(
            ", ",
            Point.Variables.Zip(State, (variable, value) => $"{SymbolName.Of(variable.Name)} = {Words.Number(value)}")
        );

    private string Several => Period == 1 ? "equilibria" : $"{Period}-cycles";

    /// <summary>One variable's value in <see cref="State"/>.</summary>
    public double this[Variable variable] => Point[variable];

    /// <inheritdoc/>
    public Report ToReport() => Report.Empty.Text($"{Description} It happens at {StateText}.");

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();
}
