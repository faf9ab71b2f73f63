using PopDyn.Dynamics;
using static PopDyn.Models.Glossary;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Models;

/// <summary>
/// Infections in a closed population (chapter 23). Those who have recovered are the total less S and I.
/// </summary>
public static class Epidemics
{
    /// <summary>An infection, or a rumour, from which nobody recovers.</summary>
    public static Map SI => field ??= Define("The SI model", TeachingExample, s =>
        {
            var I = s.Variable("I", "share of the population that is infected (no unit)");
            var beta = s.Parameter("beta", 0.5, "new cases from each case while all others are susceptible (per step)");
            return new Map { [I] = (1 + beta - beta * I) * I };
        });

    /// <summary>
    /// Kermack and McKendrick's epidemic, which spreads only while S exceeds γ/β. Start it from [990, 10].
    /// </summary>
    public static Flow SIR =>
        field ??= Define(
            "The SIR model",
            "Kermack and McKendrick 1927, A contribution to the mathematical theory of epidemics.",
            s =>
            {
                var S = s.Variable("S", "susceptible (people)");
                var I = s.Variable("I", "infectious (people)");
                var beta = s.Parameter(
                    "beta",
                    0.0005,
                    "share of the susceptible infected (per infectious person and day)"
                );
                var gamma = s.Parameter("gamma", 0.2, "rate of recovery (per day)");
                return new Flow { [S] = -beta * S * I, [I] = beta * S * I - gamma * I };
            }
        );

    /// <summary>Gani's form of the SIR model, in days: the new cases cannot exceed the susceptible.</summary>
    public static Map SIRInSteps =>
        field ??= Define("The SIR model in steps", "Gani's discrete form of Kermack and McKendrick 1927.", s =>
        {
            var S = s.Variable("S", "susceptible (people)");
            var I = s.Variable("I", "infectious (people)");
            var beta = s.Parameter("beta", 0.0005, "share of the susceptible infected (per infectious person and day)");
            var gamma = s.Parameter("gamma", 0.2, "rate of recovery (per day)");
            var cases = Min(S, beta * S * I);
            return new Map { [S] = S - cases, [I] = I + cases - gamma * I };
        });
}
