using PopDyn.Dynamics;
using static PopDyn.Models.Glossary;

namespace PopDyn.Models;

/// <summary>Two species, or two strategies, that compete (chapters 19 and 21).</summary>
public static class Competition
{
    /// <summary>Each species is held back only by the other. Their shared equilibrium is always unstable.</summary>
    public static Map WithoutSelfLimitation =>
        field ??= Define("Competition without self-limitation", TeachingExample, s =>
        {
            var u = s.Variable("u", "the first species (scaled, no unit)");
            var v = s.Variable("v", "the second species (scaled, no unit)");
            var r1 = s.Parameter("r1", 1.1, "growth factor of the first species when rare (per step)");
            var r2 = s.Parameter("r2", 1.2, "growth factor of the second species when rare (per step)");
            return new Map { [u] = r1 * u * (1 - v), [v] = r2 * v * (1 - u) };
        });

    /// <summary>Only the second species also limits itself.</summary>
    public static Map WithOneSelfLimited =>
        field ??= Define("Competition with one species self-limited", TeachingExample, s =>
        {
            var u = s.Variable("u", "the first species (scaled, no unit)");
            var v = s.Variable("v", "the second species (scaled, no unit)");
            var r1 = s.Parameter("r1", 1.2, "growth factor of the first species when rare (per step)");
            var r2 = s.Parameter("r2", 1.5, "growth factor of the second species when rare (per step)");
            var a1 = s.Parameter("a1", 1, "harm to the first species from the second (no unit)");
            var a2 = s.Parameter("a2", 0.5, "harm to the second species from the first (no unit)");
            return new Map { [u] = r1 * u * (1 - a1 * v), [v] = r2 * v * (1 - v - a2 * u) };
        });

    /// <summary>Two logistic maps that hold each other back. With these values they coexist.</summary>
    public static Map WithSelfLimitation => field ??= Define("Competition with self-limitation", TeachingExample, s =>
        {
            var u = s.Variable("u", "the first species (scaled, no unit)");
            var v = s.Variable("v", "the second species (scaled, no unit)");
            var r1 = s.Parameter("r1", 2, "growth factor of the first species when rare (per step)");
            var r2 = s.Parameter("r2", 1.5, "growth factor of the second species when rare (per step)");
            var a1 = s.Parameter("a1", 0.4, "harm to the first species from the second (no unit)");
            var a2 = s.Parameter("a2", 0.3, "harm to the second species from the first (no unit)");
            return new Map { [u] = r1 * u * (1 - u - a1 * v), [v] = r2 * v * (1 - v - a2 * u) };
        });

    /// <summary>
    /// Competition in continuous time, with equal growth rates. The species coexist when a₁ and a₂ are both below 1.
    /// </summary>
    public static Flow LotkaVolterra =>
        field ??= Define(
            "Lotka–Volterra competition",
            "Gause 1934, The Struggle for Existence, after Lotka and Volterra.",
            s =>
            {
                var u = s.Variable("u", "the first species, as a share of its capacity when alone (no unit)");
                var v = s.Variable("v", "the second species, as a share of its capacity when alone (no unit)");
                var a1 = s.Parameter("a1", 0.5, "harm to the first species from the second (no unit)");
                var a2 = s.Parameter("a2", 0.6, "harm to the second species from the first (no unit)");
                return new Flow { [u] = u * (1 - u - a1 * v), [v] = v * (1 - v - a2 * u) };
            }
        );

    /// <summary>Two strategies, each of which spreads in proportion to its mean payoff (replicator dynamics).</summary>
    public static Map Game =>
        field ??= Define("A game between two strategies", "Maynard Smith 1982, Evolution and the Theory of Games.", s =>
        {
            var u = s.Variable("u", "share of the population that plays A (no unit)");
            var a = s.Parameter("a", 1.1, "payoff to A when it meets A (offspring)");
            var b = s.Parameter("b", 0.7, "payoff to B when it meets B (offspring)");
            var c = s.Parameter("c", 1, "payoff to A when it meets B (offspring)");
            var d = s.Parameter("d", 1.2, "payoff to B when it meets A (offspring)");
            var payoffOfA = a * u + c * (1 - u);
            var payoffOfB = d * u + b * (1 - u);
            return new Map { [u] = u * payoffOfA / (u * payoffOfA + (1 - u) * payoffOfB) };
        });
}
