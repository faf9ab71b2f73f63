using PopDyn.Dynamics;
using static PopDyn.Models.Glossary;

namespace PopDyn.Models;

public static partial class SingleSpecies
{
    /// <summary>Exponential growth, dN/dt = rN.</summary>
    public static Flow Malthus =>
        field ??= Define("Malthus's model", "Malthus 1798, An Essay on the Principle of Population.", s =>
        {
            var N = s.Variable("N", "population (individuals, or any unit of amount)");
            var r = s.Parameter("r", 0.5, "births less deaths, for each individual (per unit of time)");
            return new Flow { [N] = r * N };
        });

    /// <summary>Logistic growth, dN/dt = rN(1 − N/K).</summary>
    public static Flow Verhulst =>
        field ??= Define(
            "Verhulst's model",
            "Verhulst 1838, Notice sur la loi que la population suit dans son accroissement.",
            s =>
            {
                var N = s.Variable("N", "population (individuals, or any unit of amount)");
                var r = s.Parameter("r", 0.5, "growth rate when rare (per unit of time)");
                var K = s.Parameter("K", 1, "carrying capacity (units of N)");
                return new Flow { [N] = r * N * (1 - N / K) };
            }
        );

    /// <summary>Growth with an Allee effect: a population below a dies out, and one above it rises to K.</summary>
    public static Flow Allee => field ??= Define("The Allee effect", "after Allee 1931, Animal Aggregations.", s =>
        {
            var N = s.Variable("N", "population (individuals, or any unit of amount)");
            var r = s.Parameter("r", 0.5, "strength of growth (per unit of N and of time)");
            var K = s.Parameter("K", 1, "carrying capacity (units of N)");
            var a = s.Parameter("a", 0.2, "threshold below which the population shrinks (units of N)");
            return new Flow { [N] = r / K * N * (N - a) * (K - N) };
        });

    /// <summary>Logistic growth with a fixed share harvested. The yield is greatest at H = r/2.</summary>
    public static Flow HarvestByEffort =>
        field ??= Define(
            "Harvest by effort",
            "Schaefer 1954, Bulletin of the Inter-American Tropical Tuna Commission 1.",
            s =>
            {
                var N = s.Variable("N", "population (individuals, or any unit of amount)");
                var r = s.Parameter("r", 0.5, "growth rate when rare (per unit of time)");
                var K = s.Parameter("K", 1, "carrying capacity (units of N)");
                var H = s.Parameter("H", 0.25, "share that is harvested (per unit of time)");
                return new Flow { [N] = r * N * (1 - N / K) - H * N };
            }
        );

    /// <summary>
    /// Logistic growth with a fixed amount harvested. It collapses once Q exceeds rK/4, and means nothing after N
    /// reaches 0.
    /// </summary>
    public static Flow HarvestByQuota => field ??= Define("Harvest by quota", TeachingExample, s =>
        {
            var N = s.Variable("N", "population (individuals, or any unit of amount)");
            var r = s.Parameter("r", 0.5, "growth rate when rare (per unit of time)");
            var K = s.Parameter("K", 1, "carrying capacity (units of N)");
            var Q = s.Parameter("Q", 0.1, "amount that is harvested (units of N per unit of time)");
            return new Flow { [N] = r * N * (1 - N / K) - Q };
        });
}
