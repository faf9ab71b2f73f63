using PopDyn.Dynamics;
using static PopDyn.Models.Glossary;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Models;

/// <summary>Linear recurrences and systems (chapters 01 to 04). Analyse one with <c>AsLinear()</c>.</summary>
public static partial class LinearModels
{
    private const string EdelsteinKeshet = "Edelstein-Keshet 1988, Mathematical Models in Biology, chapter 1.";

    /// <summary>Geometric growth, x′ = αx.</summary>
    public static Map CellDivision => field ??= Define("Cell division", EdelsteinKeshet, s =>
        {
            var x = s.Variable("x", "cells (number)");
            var alpha = s.Parameter("alpha", 2, "daughters of each cell (per generation)");
            return new Map { [x] = alpha * x };
        });

    /// <summary>Poplar gall aphids: three rates collapse into one growth factor, fr(1 − μ).</summary>
    public static Map Aphids => field ??= Define("Poplar aphids", EdelsteinKeshet, s =>
        {
            var x = s.Variable("x", "adult females (number)");
            var f = s.Parameter("f", 20, "offspring of each female (per generation)");
            var r = s.Parameter("r", 0.5, "share of the offspring that are female (no unit)");
            var mu = s.Parameter("mu", 0.8, "share of the young that die (no unit)");
            return new Map { [x] = f * r * (1 - mu) * x };
        });

    /// <summary>A repeated dose, x′ = αx + β: the general first-order linear recurrence.</summary>
    public static Map Medication => field ??= Define("Repeated medication", TeachingExample, s =>
        {
            var x = s.Variable("x", "drug in the body just after a dose (mg)");
            var alpha = s.Parameter("alpha", 0.6, "share that is left at the next dose (no unit)");
            var beta = s.Parameter("beta", 10, "the dose (mg)");
            return new Map { [x] = alpha * x + beta };
        });

    /// <summary>
    /// A forest that loses a share of its trees each year and is replanted: the same equation as
    /// <see cref="Medication"/>.
    /// </summary>
    public static Map Reforestation => field ??= Define("Reforestation", TeachingExample, s =>
        {
            var x = s.Variable("x", "trees (thousands)");
            var alpha = s.Parameter("alpha", 0.6, "share left standing after a year (no unit)");
            var beta = s.Parameter("beta", 10, "trees planted (thousands per year)");
            return new Map { [x] = alpha * x + beta };
        });

    /// <summary>Each step closes a share of the gap to the carrying capacity, x′ = x + α(K − x).</summary>
    public static Map ApproachToCapacity => field ??= Define("Approach to a carrying capacity", TeachingExample, s =>
        {
            var x = s.Variable("x", "population (individuals)");
            var alpha = s.Parameter("alpha", 0.3, "share of the gap that closes (per step)");
            var K = s.Parameter("K", 100, "carrying capacity (individuals)");
            return new Map { [x] = x + alpha * (K - x) };
        });

    /// <summary>A population topped up from outside, n′ = rn + m.</summary>
    public static Map Immigration => field ??= Define("Immigration", TeachingExample, s =>
        {
            var n = s.Variable("n", "population (individuals)");
            var r = s.Parameter("r", 0.9, "growth factor of the residents (per step)");
            var m = s.Parameter("m", 2, "immigrants (individuals per step)");
            return new Map { [n] = r * n + m };
        });

    /// <summary>A new hive in which a fixed share of the workers dies each day. Start it from 10 000.</summary>
    public static Map Beehive => field ??= Define("A new beehive, with a daily risk of death", TeachingExample, s =>
        {
            var y = s.Variable("y", "workers in the hive (bees); each step is a day");
            var b = s.Parameter("b", 2000, "workers that hatch (bees per day)");
            var d = s.Parameter("d", 21, "the first day on which any hatch (day)");
            var L = s.Parameter("L", 40, "mean life of a worker (days)");
            return new Map { [y] = (1 - 1 / L) * y + If(Step + 1 >= d, b, 0) };
        });

    /// <summary>
    /// A new hive in which every worker lives exactly L days, and the swarm's ages are evenly spread. Start it from S.
    /// </summary>
    public static Map BeehiveWithFixedLife =>
        field ??= Define("A new beehive, with a life of fixed length", TeachingExample, s =>
        {
            var y = s.Variable("y", "workers in the hive (bees); each step is a day");
            var b = s.Parameter("b", 2000, "workers that hatch (bees per day)");
            var d = s.Parameter("d", 21, "the first day on which any hatch (day)");
            var L = s.Parameter("L", 40, "life of a worker (days)");
            var S = s.Parameter("S", 10_000, "workers in the swarm on day 0 (bees)");
            return new Map { [y] = y - If(Step < L, S / L, 0) + If(Step + 1 >= d, b, 0) - If(Step + 1 >= d + L, b, 0) };
        });

    /// <summary>Fibonacci's rabbits, Rₙ₊₁ = Rₙ + Rₙ₋₁. Start it from 1 with <c>past: [[0]]</c>.</summary>
    public static Map Fibonacci => field ??= Define("Fibonacci's rabbits", "Leonardo of Pisa 1202, Liber Abaci.", s =>
        {
            var R = s.Variable("R", "rabbits (pairs); each step is a month");
            return new Map { [R] = R + R.Delayed(1) };
        });

    /// <summary>
    /// The general second-order recurrence, xₙ₊₁ = axₙ + bxₙ₋₁ + c. Its values give the repeated root 2; a = 1 and b =
    /// −1 give period 6.
    /// </summary>
    public static Map SecondOrder => field ??= Define("A second-order recurrence", TeachingExample, s =>
        {
            var x = s.Variable("x", "the quantity (any unit)");
            var a = s.Parameter("a", 4, "weight of the present value (no unit)");
            var b = s.Parameter("b", -4, "weight of the value before (no unit)");
            var c = s.Parameter("c", 0, "what is added (units of x per step)");
            return new Map { [x] = a * x + b * x.Delayed(1) + c };
        });

    /// <summary>
    /// Annual plants whose seeds germinate after one winter or two. Start it from 1000 with <c>past: [[0]]</c>.
    /// </summary>
    public static Map AnnualPlants => field ??= Define("Annual plants", EdelsteinKeshet, s =>
        {
            var p = s.Variable("p", "plants (number); each step is a year");
            var alpha = s.Parameter("alpha", 0.6, "share of seeds that germinate after one winter (no unit)");
            var beta = s.Parameter("beta", 0.3, "share of the remaining seeds that germinate after two (no unit)");
            var sigma = s.Parameter("sigma", 0.8, "share of seeds that survive a winter (no unit)");
            var gamma = s.Parameter("gamma", 2, "seeds made (per plant)");
            return new Map
            {
                [p] = alpha * sigma * gamma * p + beta * Pow(sigma, 2) * (1 - alpha) * gamma * p.Delayed(1),
            };
        });

    /// <summary>Two patches, each approaching its own capacity, joined by migration.</summary>
    public static Map TwoPatches => field ??= Define("Two patches", TeachingExample, s =>
        {
            var x = s.Variable("x", "population of patch A (individuals)");
            var y = s.Variable("y", "population of patch B (individuals)");
            var alpha = s.Parameter("alpha", 0.3, "share of the gap to capacity that closes in A (per step)");
            var beta = s.Parameter("beta", 0.2, "share of the gap to capacity that closes in B (per step)");
            var KA = s.Parameter("K_A", 100, "capacity of A (individuals)");
            var KB = s.Parameter("K_B", 200, "capacity of B (individuals)");
            var mA = s.Parameter("m_A", 0.1, "share that leaves A for B (per step)");
            var mB = s.Parameter("m_B", 0.1, "share that leaves B for A (per step)");
            return new Map
            {
                [x] = x + alpha * (KA - x) + mB * y - mA * x,
                [y] = y + beta * (KB - y) + mA * x - mB * y,
            };
        });

    /// <summary>Voters who change party, or genes that mutate. The total never changes.</summary>
    public static Map Voters => field ??= Define("Voters, or mutation", TeachingExample, s =>
        {
            var x = s.Variable("x", "supporters of the first party (people)");
            var y = s.Variable("y", "supporters of the second party (people)");
            var alpha = s.Parameter("alpha", 0.9, "share that stays with the first party (per election)");
            var beta = s.Parameter("beta", 0.8, "share that stays with the second party (per election)");
            return new Map { [x] = alpha * x + (1 - beta) * y, [y] = (1 - alpha) * x + beta * y };
        });
}
