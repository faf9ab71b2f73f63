using PopDyn.Dynamics;
using static PopDyn.Models.Glossary;

namespace PopDyn.Models;

/// <summary>Two species that help each other (chapter 20).</summary>
public static class Mutualism
{
    /// <summary>Mutualism in increments. There is a shared equilibrium only while a₁a₂ is below 1.</summary>
    public static Map InSteps => field ??= Define("Mutualism in steps", TeachingExample, s =>
        {
            var u = s.Variable("u", "the first species, as a share of its capacity when alone (no unit)");
            var v = s.Variable("v", "the second species, as a share of its capacity when alone (no unit)");
            var r1 = s.Parameter("r1", 0.4, "growth rate of the first species when rare (per step)");
            var r2 = s.Parameter("r2", 0.6, "growth rate of the second species when rare (per step)");
            var a1 = s.Parameter("a1", 0.2, "benefit to the first species from the second (no unit)");
            var a2 = s.Parameter("a2", 0.4, "benefit to the second species from the first (no unit)");
            return new Map { [u] = u + r1 * u * (1 - u + a1 * v), [v] = v + r2 * v * (1 - v + a2 * u) };
        });

    /// <summary>The competitors' map with the sign of the interaction changed.</summary>
    public static Map Multiplicative => field ??= Define("Mutualism between two logistic maps", TeachingExample, s =>
        {
            var u = s.Variable("u", "the first species (scaled, no unit)");
            var v = s.Variable("v", "the second species (scaled, no unit)");
            var r1 = s.Parameter("r1", 1.4, "growth factor of the first species when rare (per step)");
            var r2 = s.Parameter("r2", 1.6, "growth factor of the second species when rare (per step)");
            var a1 = s.Parameter("a1", 0.2, "benefit to the first species from the second (no unit)");
            var a2 = s.Parameter("a2", 0.4, "benefit to the second species from the first (no unit)");
            return new Map { [u] = r1 * u * (1 - u + a1 * v), [v] = r2 * v * (1 - v + a2 * u) };
        });

    /// <summary>Mutualism in continuous time. It grows without bound once a₁a₂ reaches 1.</summary>
    public static Flow LotkaVolterra => field ??= Define("Lotka–Volterra mutualism", TeachingExample, s =>
        {
            var u = s.Variable("u", "the first species, as a share of its capacity when alone (no unit)");
            var v = s.Variable("v", "the second species, as a share of its capacity when alone (no unit)");
            var r1 = s.Parameter("r1", 0.4, "growth rate of the first species when rare (per unit of time)");
            var r2 = s.Parameter("r2", 0.6, "growth rate of the second species when rare (per unit of time)");
            var a1 = s.Parameter("a1", 0.2, "benefit to the first species from the second (no unit)");
            var a2 = s.Parameter("a2", 0.4, "benefit to the second species from the first (no unit)");
            return new Flow { [u] = r1 * u * (1 - u + a1 * v), [v] = r2 * v * (1 - v + a2 * u) };
        });

    /// <summary><see cref="InSteps"/> with a benefit that levels off, which bounds the growth.</summary>
    public static Map Saturating => field ??= Define("Mutualism with a saturating benefit", TeachingExample, s =>
        {
            var u = s.Variable("u", "the first species, as a share of its capacity when alone (no unit)");
            var v = s.Variable("v", "the second species, as a share of its capacity when alone (no unit)");
            var r1 = s.Parameter("r1", 0.2, "growth rate of the first species when rare (per step)");
            var r2 = s.Parameter("r2", 0.1, "growth rate of the second species when rare (per step)");
            var a1 = s.Parameter("a1", 1.1, "greatest benefit to the first species from the second (no unit)");
            var a2 = s.Parameter("a2", 1.2, "greatest benefit to the second species from the first (no unit)");
            return new Map
            {
                [u] = u + r1 * u * (1 - u + a1 * v / (1 + v)),
                [v] = v + r2 * v * (1 - v + a2 * u / (1 + u)),
            };
        });
}
