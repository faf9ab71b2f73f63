using PopDyn.Analysis.Bifurcations;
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

    internal Bifurcation(LocatedBifurcation located)
    {
        var equations = located.Equations;
        parameter = equations.Parameter;
        Kind = located.Kind;
        Period = equations.Period;

        var leastPlace = located.Point.Orbit.MinBy(place => place[0])!;
        Point = new(equations, located.Point with { Orbit = equations.Orbit(leastPlace) });
        if (Kind == BifurcationKind.NeimarkSacker)
        {
            Angle = Math.Abs(located.Critical.Phase);
        }
        else if (Kind == BifurcationKind.Hopf)
        {
            Frequency = Math.Abs(located.Critical.Imaginary);
            IsSupercritical = HopfCriticality.IsSupercritical(located);
        }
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
            BifurcationKind.NeimarkSacker => NeimarkSackerEvent(Angle!.Value),
            BifurcationKind.Hopf => HopfEvent(Frequency!.Value),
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

    private string NeimarkSackerEvent(double angle)
    {
        var multipliers = Period == 1 ? "complex multipliers" : $"complex multipliers of the {Period}-cycle";
        var stepsInTurn = 2 * Math.PI * Period / angle;
        return $"{multipliers} cross the unit circle at the angle {Words.Number(angle)}, "
            + $"so a turn takes about {Words.Number(stepsInTurn, 4)} steps";
    }

    private string HopfEvent(double frequency)
    {
        var period = Words.Number(2 * Math.PI / frequency);
        var cycle = IsSupercritical switch
        {
            true => "; a small stable limit cycle surrounds the unstable equilibrium (supercritical)",
            false => "; a small unstable limit cycle surrounds the stable equilibrium (subcritical)",
            null => "",
        };
        return $"complex eigenvalues cross the imaginary axis, with oscillations of period {period}{cycle}";
    }
}
