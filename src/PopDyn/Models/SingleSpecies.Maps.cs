using PopDyn.Dynamics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;
using static PopDyn.Models.Glossary;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Models;

/// <summary>One species by itself: maps (chapters 08 to 12, 15 and 22) and flows (chapters 13 and 14).</summary>
public static partial class SingleSpecies
{
    /// <summary>
    /// The logistic map, x′ = rx(1 − x): from a steady state, through doubling cycles, to chaos as r rises to 4.
    /// </summary>
    public static Map Logistic => field ??= Define("The logistic map", "May 1976, Nature 261: 459–467.", s =>
        {
            var x = s.Variable("x", "population, as a share of the size that leaves no offspring (no unit)");
            var r = s.Parameter("r", 3.2, "growth factor when rare (per generation)");
            return new Map { [x] = r * x * (1 - x) };
        });

    /// <summary>
    /// Ricker's map, x′ = x·exp(r(1 − x)): crowding overcompensates, but the population never turns negative.
    /// </summary>
    public static Map Ricker => field ??= Define("Ricker's model", "Ricker 1954, Stock and recruitment.", s =>
        {
            var x = s.Variable("x", "population, as a share of the carrying capacity (no unit)");
            var r = s.Parameter("r", 2.3, "growth rate when rare (per generation)");
            return new Map { [x] = x * Exp(r * (1 - x)) };
        });

    /// <summary>The Beverton–Holt map, x′ = Rx/(1 + x), which levels off and never oscillates.</summary>
    public static Map BevertonHolt =>
        field ??= Define(
            "The Beverton–Holt model",
            "Beverton and Holt 1957, On the Dynamics of Exploited Fish Populations.",
            s =>
            {
                var x = s.Variable("x", "population, in units of the size that halves the growth factor (no unit)");
                var R = s.Parameter("R", 2, "growth factor when rare (per generation)");
                return new Map { [x] = R * x / (1 + x) };
            }
        );

    /// <summary>Ricker's map with crowding felt a generation late. Its equilibrium loses stability at r = 1.</summary>
    public static Map DelayedRicker =>
        field ??= Define(
            "Ricker's model with a delay",
            "Levin and May 1976, A note on difference-delay equations.",
            s =>
            {
                var x = s.Variable("x", "population, as a share of the carrying capacity (no unit)");
                var r = s.Parameter("r", 1.1, "growth rate when rare (per generation)");
                return new Map { [x] = x * Exp(r * (1 - x.Delayed(1))) };
            }
        );

    /// <summary>
    /// Ricker's map with an Allee threshold, below which nobody breeds: a boom can end in extinction.
    /// </summary>
    public static Map RickerWithThreshold =>
        field ??= Define("Boom and bust", "Ricker 1954, Stock and recruitment, with a threshold added.", s =>
        {
            var x = s.Variable("x", "population, as a share of the carrying capacity (no unit)");
            var r = s.Parameter("r", 3, "growth rate when rare (per generation)");
            var A = s.Parameter("A", 0.05, "least population that can breed, as a share of the capacity (no unit)");
            return new Map { [x] = If(x < A, 0, x * Exp(r * (1 - x))) };
        });

    /// <summary>
    /// Pest control by releasing sterile insects. The pest dies out from any start once S exceeds M(R − 1)/4.
    /// </summary>
    public static Map SterileInsects =>
        field ??= Define("Sterile insect release", "after Knipling 1955, Journal of Economic Entomology 48.", s =>
        {
            var N = s.Variable("N", "fertile insects (millions)");
            var R = s.Parameter("R", 5, "growth factor when rare, with no release (per generation)");
            var M = s.Parameter("M", 2, "carrying capacity with no release (millions)");
            var S = s.Parameter("S", 1, "sterile insects kept in the population (millions)");
            return new Map { [N] = R * Pow(N, 2) / ((R - 1) * Pow(N, 2) / M + N + S) };
        });

    /// <summary>Euler's step for dN/dt = N(1 − N). It is the logistic map in disguise, and flips at a = 2.</summary>
    public static Map VerhulstByEuler => field ??= Define("Verhulst's model in Euler steps", TeachingExample, s =>
        {
            var N = s.Variable("N", "population, as a share of the carrying capacity (no unit)");
            var a = s.Parameter("a", 1, "length of a step, times the growth rate (no unit)");
            return new Map { [N] = N + a * N * (1 - N) };
        });

    /// <summary>
    /// The trapezoid step for dN/dt = N(1 − N), solved for its positive root. It needs N below (2 + a)/a.
    /// </summary>
    public static Map VerhulstByTrapezoid =>
        field ??= Define("Verhulst's model in trapezoid steps", TeachingExample, s =>
        {
            var N = s.Variable("N", "population, as a share of the carrying capacity (no unit)");
            var a = s.Parameter("a", 1, "length of a step, times the growth rate (no unit)");
            return new Map { [N] = (a - 2 + Sqrt(Pow(a - 2, 2) + 4 * a * N * (2 + a * (1 - N)))) / (2 * a) };
        });

    /// <summary>
    /// Periodical cicadas and their predators. Start it from [100, 10]: for a life of 10 years or more, one brood takes
    /// over.
    /// </summary>
    /// <param name="life">L, the years from egg to adult: from 2 to 50.</param>
    public static Map Cicadas(int life = 17) =>
        Define($"Periodical cicadas that live {life} years", "Hoppensteadt and Keller 1976, Science 194: 335–337.", s =>
        {
            Require.InRange(life, 2, 50, "The life of a cicada");
            var X = s.Variable("X", "nymphs that settle this year (number)");
            var P = s.Variable("P", "adults that the predators can take (number per year)");
            var alpha = s.Parameter("alpha", 0.95, "share of nymphs that survive (per year)");
            var beta = s.Parameter("beta", 10, "nymphs made (per adult that escapes)");
            var K = s.Parameter("K", 10_000, "nymphs that the ground can hold (number)");
            var R = s.Parameter("R", 0.95, "share of the predation that persists (per year)");
            var A = s.Parameter("A", 0.042, "predation gained (per adult that emerged the year before)");
            var taken = R * P + A * Pow(alpha, life) * X.Delayed(life);
            var room = Enumerable
                .Range(1, life - 1)
                .Aggregate((Expr)K, (left, age) => left - Pow(alpha, age) * X.Delayed(age - 1));
            return new Map
            {
                [X] = Min(beta * Max(Pow(alpha, life) * X.Delayed(life - 1) - taken, 0), Max(room, 0)),
                [P] = taken,
            };
        });
}
