using PopDyn.Dynamics;
using PopDyn.Reporting;

namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>The evidence for an orbit's fate in sentences, or why there is not enough.</summary>
internal sealed class OutcomeEvidence(Model model, OrbitFate fate, OutcomeWords words)
{
    // A larger modulus needs more digits, or it would be shown as "1 < 1".
    private const double NearlyOne = 0.999;

    private readonly bool isMap = model is Map;

    public string Text => Evidence() + Proviso();

    /// <summary>The step or time at which the run ended.</summary>
    private string End => isMap ? $"step {Words.Whole((long)fate.Elapsed)}" : $"t = {Words.Number(fate.Elapsed, 4)}";

    private string Period =>
        isMap ? Words.Count(fate.PointCount, "step") : $"{Words.Number(fate.Period)} units of time";

    private string Evidence() =>
        fate.Kind switch
        {
            OutcomeKind.FixedPoint => $"The orbit comes to rest. {Attraction()}",
            OutcomeKind.Cycle => $"The orbit repeats every {Period}. {Attraction()}",
            OutcomeKind.QuasiPeriodic =>
                $"Up to {End}, the orbit keeps the same range without repeating, and nearby orbits do not move "
                    + "away from it. A very long cycle would look the same.",
            OutcomeKind.Chaotic =>
                $"Up to {End}, the orbit stays bounded without repeating, and nearby orbits move apart: "
                    + $"the largest Lyapunov exponent is {OutcomeWords.Rate(fate.Exponent)}.",
            OutcomeKind.Extinct when words.Among(fate.Absent).Length == model.Structure.Dimension =>
                "Every variable is 0, and stays there.",
            OutcomeKind.Extinct => "Every variable tends to 0, and does not recover.",
            OutcomeKind.Unbounded => $"The orbit escapes to infinity: it overflows at {End}. Look at its time series: "
                + "a population that falls below 0 often runs off to −∞.",
            _ => WhyUndecided(),
        };

    private string Attraction()
    {
        if (fate.IsNeutral)
        {
            return "Nothing shows that it attracts its neighbours, so another start may end somewhere else.";
        }

        if (isMap)
        {
            var modulus = Math.Exp(fate.Exponent.Value * fate.PointCount);
            var digits = modulus > NearlyOne ? 10 : 4;
            return $"It is stable, because its largest multiplier has modulus {Words.Number(modulus, digits)} < 1.";
        }

        if (double.IsNaN(fate.Exponent.Value))
        {
            return "The solution was seen to close in on this, and to stay.";
        }

        var rate = Words.Number(fate.Exponent.Value, 4);
        return $"It is stable, because the largest real part of an eigenvalue is {rate} < 0.";
    }

    private string WhyUndecided() =>
        fate.UndecidedReason switch
        {
            UndecidedReason.OnUnstableOrbit when double.IsNaN(fate.Exponent.Value) =>
                "The start is an equilibrium, which may or may not be stable. Move the start a little to find out.",
            UndecidedReason.OnUnstableOrbit => "The orbit sits on an unstable "
                + (fate.PointCount == 1 ? words.RestingState : $"cycle of period {fate.PointCount}")
                + ": the least disturbance would carry it away. Move the start a little.",
            UndecidedReason.Underflowed => OutcomeWords.Labels(words.Among(fate.Dead.Except(fate.Absent)))
                + " reached exactly 0, where any survivor may multiply again. "
                + "That can be rounding: a computer cannot tell a very deep trough from 0. "
                + "Try another start, or put a threshold for extinction in the model.",
            UndecidedReason.Rounding =>
                "A variable falls so low that rounding swamps its equation, as in 1 − exp(−P) for a tiny P. "
                    + "What follows each trough cannot be trusted.",
            UndecidedReason.Undefined => fate.SolverMessage
                ?? $"An equation became undefined (NaN) by {End}: "
                    + "look for 0/0, or the logarithm, root or power of a negative number.",
            UndecidedReason.Growing => $"The orbit is still growing at {End}. It may be unbounded, or only slow.",
            UndecidedReason.Recovering =>
                $"A variable is tiny at {End}, but rising: it is in a deep trough, and has not died out.",
            UndecidedReason.IrregularWithDelays =>
                $"Up to {End}, the orbit stays bounded without repeating. With delays, a flow has no Lyapunov "
                    + "exponent here to tell chaos from quasi-periodic motion.",
            UndecidedReason.TooManyAttractors =>
                $"There are more than {OutcomeGrid.MostAttractors} attractors, and the rest are not told apart.",
            _ => $"The orbit has not settled by {End}. Change is slow near a bifurcation, and a long cycle or "
                + $"weak chaos takes long to show.{(isMap ? " More steps may decide it." : "")}",
        };

    private string Proviso()
    {
        var absent = words.Among(fate.Absent);
        if (!fate.IsBounded || fate.Kind == OutcomeKind.Extinct || absent.Length == 0)
        {
            return "";
        }

        var stay = absent.Length == 1 ? "stays" : "stay";
        return $" This holds while {OutcomeWords.Labels(absent)} {stay} at exactly 0.";
    }
}
