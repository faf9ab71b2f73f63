using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;
using static PopDyn.Models.Glossary;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Models;

public static partial class LinearModels
{
    /// <summary>
    /// <see cref="BeehiveWithFixedLife"/> with a variable for each day of age. Start each of 40 from 250; the hive is
    /// their sum.
    /// </summary>
    /// <param name="life">The days that a worker lives, from 1 to 200.</param>
    public static Map BeehiveByAge(int life = 40) => Define("A new beehive, by age", TeachingExample, s =>
        {
            Require.InRange(life, 1, 200, "The life of a worker");
            var y = Enumerable
                .Range(0, life)
                .Select(age => s.Variable($"y{age}", $"workers aged {Words.Count(age, "day")} (bees)"))
                .ToArray();
            var b = s.Parameter("b", 2000, "workers that hatch (bees per day)");
            var d = s.Parameter("d", 21, "the first day on which any hatch (day)");
            return new Map(y.Select((workers, age) => (workers, age == 0 ? If(Step + 1 >= d, b, 0) : y[age - 1])));
        });

    /// <summary>
    /// A bank of seeds by age, of which a share germinates each year. The plants are g times all the seeds.
    /// </summary>
    /// <param name="ages">The years that a seed can last, from 1 to 60.</param>
    public static Map SeedBank(int ages = 5) => Define("A seed bank", TeachingExample, s =>
        {
            Require.InRange(ages, 1, 60, "The number of ages");
            var seeds = Enumerable
                .Range(0, ages)
                .Select(age => s.Variable($"s{age}", $"seeds aged {Words.Count(age, "year")} (number)"))
                .ToArray();
            var g = s.Parameter("g", 0.1, "share of seeds that germinate (per year)");
            var gamma = s.Parameter("gamma", 2, "seeds left (per plant)");
            var sigma = s.Parameter("sigma", 0.5, "share of the other seeds that survive a winter (no unit)");
            var all = seeds.Aggregate<Expr>((sum, more) => sum + more);
            return new Map(
                seeds.Select((stock, age) => (stock, age == 0 ? g * gamma * all : sigma * (1 - g) * seeds[age - 1]))
            );
        });
}
