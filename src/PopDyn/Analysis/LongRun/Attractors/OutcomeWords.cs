using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Typesetting;

namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>A verdict in words.</summary>
internal sealed class OutcomeWords(Model model, OrbitFate fate)
{
    private readonly bool isMap = model is Map;

    public Variable[] DiedOut => fate.IsBounded ? Among(fate.Dead) : [];

    /// <summary>A few words for a legend, such as "period 2" or "fixed point, v dies out".</summary>
    public string Name => Kind + Losses;

    public string Kind =>
        (fate is { IsNeutral: true, Kind: OutcomeKind.FixedPoint or OutcomeKind.Cycle } ? "neutral " : "")
        + fate.Kind switch
        {
            OutcomeKind.FixedPoint => Point,
            OutcomeKind.Cycle when isMap => $"period {fate.PointCount}",
            OutcomeKind.Cycle => (fate.IsNeutral ? "cycle" : "limit cycle")
                + (fate.PointCount > 1 ? $" with {fate.PointCount} peaks" : ""),
            OutcomeKind.QuasiPeriodic => "quasi-periodic",
            OutcomeKind.Chaotic => "chaotic",
            OutcomeKind.Extinct => "extinct",
            OutcomeKind.Unbounded => "unbounded",
            _ => "undecided",
        };

    public string Losses =>
        fate.Kind == OutcomeKind.Extinct || DiedOut.Length == 0
            ? ""
            : $", {Names(DiedOut)} {(DiedOut.Length == 1 ? "dies" : "die")} out";

    /// <summary>The name with enough numbers to tell it from another attractor of the same kind.</summary>
    public string Place
    {
        get
        {
            var variables = model.Structure.Variables;
            if (!fate.IsBounded || fate.IsNeutral || fate.Kind == OutcomeKind.Extinct)
            {
                return Name;
            }

            var state =
                string.Join(
                    ", ",
                    fate.Points.Take(Math.Min(variables.Length, 4)).Select(value => Words.Number(value, 4))
                ) + (variables.Length > 4 ? ", …" : "");
            var moving = Enumerable.Range(0, variables.Length).FirstOrDefault(i => fate.High[i] > fate.Low[i]);
            return fate.Kind == OutcomeKind.FixedPoint
                    ? $"{Kind} {(variables.Length == 1 ? state : $"({state})")}{Losses}"
                : isMap && fate.Kind == OutcomeKind.Cycle && variables.Length > 1 ? $"{Kind} through ({state}){Losses}"
                : $"{Kind}, {Label(variables[moving])} from {Words.Number(fate.Low[moving], 3)} to "
                    + $"{Words.Number(fate.High[moving], 3)}{Losses}";
        }
    }

    public string Reason =>
        (
            fate.Kind switch
            {
                OutcomeKind.FixedPoint or OutcomeKind.Cycle => $"{Arrival} {Pull}",
                OutcomeKind.QuasiPeriodic =>
                    $"{Until} the orbit keeps the same range without repeating, and nearby orbits do not move "
                        + "away from it. A very long cycle would look the same.",
                OutcomeKind.Chaotic =>
                    $"{Until} the orbit stays bounded without repeating, and nearby orbits move apart: "
                        + $"the largest Lyapunov exponent is {Rate(fate.Exponent)}.",
                OutcomeKind.Extinct => Among(fate.Absent).Length == model.Structure.Dimension
                    ? "Every variable is 0, and stays there."
                    : "Every variable tends to 0, and does not recover.",
                OutcomeKind.Unbounded =>
                    $"The orbit escapes to infinity: it overflows {When}. Look at its time series: "
                        + "a population that falls below 0 often runs off to −∞.",
                _ => Doubts,
            }
        ) + Absences;

    private string Point => isMap ? "fixed point" : "equilibrium";

    private string When =>
        isMap ? $"at step {Words.Whole((long)fate.Elapsed)}" : $"at t = {Words.Number(fate.Elapsed, 4)}";

    private string Until => "Up to" + When[2..] + ",";

    private string Arrival =>
        fate.Kind == OutcomeKind.FixedPoint
            ? "The orbit comes to rest."
            : "The orbit repeats every "
                + $"{(isMap ? Words.Count(fate.PointCount, "step") : Words.Number(fate.Period) + " units of time")}.";

    private string Pull =>
        fate.IsNeutral ? "Nothing shows that it attracts its neighbours, so another start may end somewhere else."
        : isMap
            ? "It is stable, because its largest multiplier has modulus "
                + $"{NearOne(Math.Exp(fate.Exponent.Value * fate.PointCount))} < 1."
        : double.IsNaN(fate.Exponent.Value) ? "The solution was seen to close in on this, and to stay."
        : "It is stable, because the largest real part of an eigenvalue is "
            + $"{Words.Number(fate.Exponent.Value, 4)} < 0.";

    private string Doubts =>
        fate.UndecidedReason switch
        {
            UndecidedReason.OnUnstableOrbit when double.IsNaN(fate.Exponent.Value) =>
                "The start is an equilibrium, which may or may not be stable. Move the start a little to find out.",
            UndecidedReason.OnUnstableOrbit => "The orbit sits on an unstable "
                + $"{(fate.PointCount == 1 ? Point : $"cycle of period {fate.PointCount}")}: "
                + "the least disturbance would carry it away. Move the start a little.",
            UndecidedReason.Underflowed => $"{Names(Among(fate.Dead & ~fate.Absent))} reached exactly 0, where any "
                + "survivor may multiply again. "
                + "That can be rounding: a computer cannot tell a very deep trough from 0. "
                + "Try another start, or put a threshold for extinction in the model.",
            UndecidedReason.Rounding =>
                "A variable falls so low that rounding swamps its equation, as in 1 − exp(−P) for a tiny P. "
                    + "What follows each trough cannot be trusted.",
            UndecidedReason.Undefined => fate.Detail
                ?? $"An equation became undefined (NaN) by{When[2..]}: "
                    + "look for 0/0, or the logarithm, root or power of a negative number.",
            UndecidedReason.Growing => $"The orbit is still growing {When}. It may be unbounded, or only slow.",
            UndecidedReason.Recovering =>
                $"A variable is tiny {When}, but rising: it is in a deep trough, and has not died out.",
            UndecidedReason.Irregular =>
                $"{Until} the orbit stays bounded without repeating. With delays, a flow has no Lyapunov exponent "
                    + "here to tell chaos from quasi-periodic motion.",
            UndecidedReason.TooMany =>
                $"There are more than {OutcomeGrid.MostAttractors} attractors, and the rest are not told apart.",
            _ => $"The orbit has not settled by{When[2..]}. Change is slow near a bifurcation, and a long cycle or "
                + $"weak chaos takes long to show.{(isMap ? " More steps may decide it." : "")}",
        };

    private string Absences =>
        fate.IsBounded && fate.Kind != OutcomeKind.Extinct && Among(fate.Absent) is { Length: > 0 } absent
            ? $" This holds while {Names(absent)} {(absent.Length == 1 ? "stays" : "stay")} at exactly 0."
            : "";

    public static string Label(Symbol symbol) => SymbolName.Of(symbol.Name).ToString();

    public static string Percent(double share) => Words.Number(100 * share, 3) + " %";

    public static string Rate(ExponentEstimate estimate) =>
        Words.Number(estimate.Value, 4) + (estimate.Error > 1e-9 ? " ± " + Words.Number(estimate.Error, 1) : "");

    private static string NearOne(double value) => Words.Number(value, value > 0.999 ? 10 : 4);

    private static string Names(Variable[] variables) => Words.List(variables.Select(Label));

    private Variable[] Among(ulong set) => [.. model.Structure.Variables.Where((_, i) => OrbitFate.Has(set, i))];
}
