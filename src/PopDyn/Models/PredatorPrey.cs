using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using static PopDyn.Models.Glossary;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Models;

/// <summary>Predators and their prey, in continuous time (chapter 17) and in steps (chapter 18).</summary>
public static class PredatorPrey
{
    /// <summary>The Lotka–Volterra equations, whose orbits are closed curves around (c/d, a/b).</summary>
    public static Flow LotkaVolterra =>
        field ??= Define(
            "Lotka–Volterra predator and prey",
            "Lotka 1925, Elements of Physical Biology; Volterra 1926, Nature 118.",
            s =>
            {
                var x = s.Variable("x", "prey (number)");
                var y = s.Variable("y", "predators (number)");
                var a = s.Parameter("a", 1.1, "growth rate of the prey when alone and rare (per unit of time)");
                var b = s.Parameter("b", 0.4, "share of the prey eaten (per predator and unit of time)");
                var c = s.Parameter("c", 0.4, "death rate of the predators without prey (per unit of time)");
                var d = s.Parameter("d", 0.1, "growth rate that a predator gains (per prey and unit of time)");
                return new Flow { [x] = a * x - b * x * y, [y] = -c * y + d * x * y };
            }
        );

    /// <summary>
    /// Lotka–Volterra with both species harvested, which raises the mean of the prey and lowers that of the predators.
    /// </summary>
    public static Flow Harvested =>
        field ??= Define("Predator and prey, both harvested", "Volterra 1926, Nature 118.", s =>
        {
            var x = s.Variable("x", "prey (number)");
            var y = s.Variable("y", "predators (number)");
            var a = s.Parameter("a", 1.1, "growth rate of the prey when alone and rare (per unit of time)");
            var b = s.Parameter("b", 0.4, "share of the prey eaten (per predator and unit of time)");
            var c = s.Parameter("c", 0.4, "death rate of the predators without prey (per unit of time)");
            var d = s.Parameter("d", 0.1, "growth rate that a predator gains (per prey and unit of time)");
            var H = s.Parameter("H", 0.2, "share of each species that is harvested (per unit of time)");
            return new Flow { [x] = a * x - b * x * y - H * x, [y] = -c * y + d * x * y - H * y };
        });

    /// <summary>Lotka–Volterra with a capacity for the prey. The predators persist only if K exceeds c/d.</summary>
    public static Flow LogisticPrey => field ??= Define("Predator and logistic prey", TeachingExample, s =>
        {
            var x = s.Variable("x", "prey (number)");
            var y = s.Variable("y", "predators (number)");
            var a = s.Parameter("a", 1.1, "growth rate of the prey when alone and rare (per unit of time)");
            var b = s.Parameter("b", 0.4, "share of the prey eaten (per predator and unit of time)");
            var c = s.Parameter("c", 0.4, "death rate of the predators without prey (per unit of time)");
            var d = s.Parameter("d", 0.1, "growth rate that a predator gains (per prey and unit of time)");
            var K = s.Parameter("K", 20, "carrying capacity of the prey (number)");
            return new Flow { [x] = a * x * (1 - x / K) - b * x * y, [y] = -c * y + d * x * y };
        });

    /// <summary>
    /// Predators that get full, and whose capacity follows the prey. It has a limit cycle for s below 0.2625.
    /// </summary>
    public static Flow HollingTanner =>
        field ??= Define(
            "The Holling–Tanner model",
            "Holling 1959, The Canadian Entomologist 91; Tanner 1975, Ecology 56.",
            g =>
            {
                var x = g.Variable("x", "prey (number)");
                var y = g.Variable("y", "predators (number)");
                var a = g.Parameter("a", 1, "growth rate of the prey when rare (per unit of time)");
                var K = g.Parameter("K", 10, "carrying capacity of the prey (number)");
                var w = g.Parameter("w", 1, "most that a predator can eat (prey per unit of time)");
                var D = g.Parameter("D", 1, "prey at which a predator eats half as much as it can (number)");
                var s = g.Parameter("s", 0.2, "growth rate of the predators when rare (per unit of time)");
                var J = g.Parameter("J", 1, "prey needed to support a predator (prey per predator)");
                return new Flow { [x] = a * x * (1 - x / K) - w * x * y / (D + x), [y] = s * y * (1 - J * y / x) };
            }
        );

    /// <summary>Lotka–Volterra as a map. Unlike the flow, it always spirals away from its equilibrium.</summary>
    public static Map InSteps => field ??= Define("Predator and prey in steps", TeachingExample, s =>
        {
            var x = s.Variable("x", "prey (number)");
            var y = s.Variable("y", "predators (number)");
            var a = s.Parameter("a", 1.1, "growth factor of the prey when alone, above 1 (per step)");
            var b = s.Parameter("b", 0.04, "share of the prey eaten (per predator and step)");
            var c = s.Parameter("c", 0.9, "share of the predators that survive without prey (per step)");
            var d = s.Parameter("d", 0.025, "offspring of a predator (per prey and step)");
            return new Map { [x] = a * x - b * x * y, [y] = c * y + d * x * y };
        });

    /// <summary>Hosts and parasitoids that meet at random. The oscillations always grow.</summary>
    public static Map NicholsonBailey =>
        field ??= Define(
            "The Nicholson–Bailey model",
            "Nicholson and Bailey 1935, The balance of animal populations.",
            s =>
            {
                var N = s.Variable("N", "hosts (number)");
                var P = s.Variable("P", "parasitoids (number)");
                var R = s.Parameter("R", 1.1, "offspring of a host that escapes (per generation)");
                var a = s.Parameter("a", 0.1, "share of the habitat searched (per parasitoid and generation)");
                var c = s.Parameter("c", 1, "parasitoids that emerge (per host attacked)");
                return new Map { [N] = R * N * Exp(-a * P), [P] = c * N * (1 - Exp(-a * P)) };
            }
        );

    /// <summary>
    /// Nicholson–Bailey with a capacity for the hosts. See <see cref="BeddingtonAt"/> for other growth rates.
    /// </summary>
    public static Map Beddington =>
        field ??= Define("Hosts with a capacity, and parasitoids", "Beddington, Free and Lawton 1975.", s =>
        {
            var N = s.Variable("N", "hosts (number)");
            var P = s.Variable("P", "parasitoids (number)");
            var r = s.Parameter("r", 0.5, "growth rate of the hosts when rare (per generation)");
            var K = s.Parameter("K", 14.46861, "carrying capacity of the hosts (number)");
            var a = s.Parameter("a", 0.2, "share of the habitat searched (per parasitoid and generation)");
            return new Map { [N] = N * Exp(r * (1 - N / K) - a * P), [P] = N * (1 - Exp(-a * P)) };
        });

    /// <summary>
    /// <see cref="Beddington"/> with K chosen so that the parasitoids hold the hosts' equilibrium at a given share of
    /// it.
    /// </summary>
    /// <param name="r">The growth rate of the hosts, above 0.</param>
    /// <param name="share">N*/K, between 0 and 1.</param>
    public static Map BeddingtonAt(double r = 2, double share = 0.4)
    {
        if (!(r > 0 && share is > 0 and < 1))
        {
            throw new ArgumentException(
                $"r must be above 0 and the share between 0 and 1, but they are {Words.Number(r)} "
                    + $"and {Words.Number(share)}."
            );
        }

        var attacks = r * (1 - share);
        var hosts = attacks / Beddington[new Parameter("a", 0)] / (1 - Exp(-attacks));
        return Beddington.With(new("r", 0), r).With(new("K", 0), hosts / share);
    }

    /// <summary>
    /// Holling's functional responses: the prey that one predator eats in a unit of time, when there are x. Both w and
    /// D are 1.
    /// </summary>
    /// <param name="type">
    /// 1 for wx; 2 for wx/(D + x), which levels off at w; 3 for wx²/(D² + x²), which also spares rare prey.
    /// </param>
    public static Expr HollingResponse(int type)
    {
        var x = new Variable("x");
        var w = new Parameter("w", 1);
        var D = new Parameter("D", 1);
        return type switch
        {
            1 => w * x,
            2 => w * x / (D + x),
            3 => w * Pow(x, 2) / (Pow(D, 2) + Pow(x, 2)),
            _ => throw new ArgumentException($"Holling's responses are of type 1, 2 or 3, not {Words.Whole(type)}."),
        };
    }
}
