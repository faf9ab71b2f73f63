using MathNet.Numerics.LinearAlgebra;
using PopDyn.Numerics;
using PopDyn.Reporting;

namespace PopDyn.Demography;

public sealed partial class LifeTable
{
    /// <summary>An R₀ this near to 1 is 1 but for its last digits, and r is exactly 0.</summary>
    private const double RoundingOfR0 = 1e-15;

    /// <summary>An R₀ this near to 1 is described as 1.</summary>
    private const double UnnoticedGrowth = 1e-12;

    /// <summary>Whether the table has births. Without them it describes survival alone.</summary>
    public bool HasBirths => births is not null;

    /// <summary>bₓ: the offspring of one individual at each age.</summary>
    /// <exception cref="InvalidOperationException">The table has no births.</exception>
    public LabelledVector Births =>
        ByAge(
            "births bₓ",
            births
                ?? throw new InvalidOperationException(
                    "This life table has no births, so it says nothing about growth. Give them as a second list: "
                        + "new LifeTable(alive, births)."
                )
        );

    /// <summary>R₀ = Σ lₓbₓ: the offspring that a newborn can expect in its whole life.</summary>
    public double NetReproductiveRate => Offspring.Sum();

    /// <summary>G = Σ x·lₓbₓ / R₀: the mean age at which the cohort has its offspring.</summary>
    public double GenerationTime =>
        NetReproductiveRate > 0
            ? Offspring.Select((young, x) => x * AgeStep * young).Sum() / NetReproductiveRate
            : throw new InvalidOperationException(WhyNoRate());

    /// <summary>
    /// The estimate r ≈ ln R₀ / G, which treats all offspring as born at age G. It is never above
    /// <see cref="IntrinsicRate"/>.
    /// </summary>
    public double ApproximateIntrinsicRate =>
        WhyNoRate() is { } why
            ? throw new InvalidOperationException(why)
            : Math.Log(NetReproductiveRate) / GenerationTime;

    /// <summary>
    /// The exact rate of increase r, per unit of age: the root of the Euler–Lotka equation Σ exp(−rx)·lₓbₓ = 1.
    /// </summary>
    public double IntrinsicRate
    {
        get
        {
            var estimate = ApproximateIntrinsicRate * AgeStep;
            if (Math.Abs(NetReproductiveRate - 1) < RoundingOfR0)
            {
                return 0;
            }

            var terms = Offspring
                .Select((young, x) => (Log: Math.Log(young), Age: x))
                .Where(term => double.IsFinite(term.Log))
                .ToArray();

            // The root lies between the estimate and the rate at which a delay of one step alone would balance the
            // births.
            var bound = Math.Max(0, Math.Log(Offspring.Skip(1).Sum() / (1 - Offspring[0])));
            bool IsTooLow(double rate) => terms.Sum(term => Math.Exp(term.Log - rate * term.Age)) > 1;
            return Bisection.Change(IsTooLow, estimate - 1, bound + 1) / AgeStep;
        }
    }

    /// <summary>λ = eʳ: the factor by which the population grows in one unit of age.</summary>
    public double GrowthRate => NetReproductiveRate == 0 ? 0 : Math.Exp(IntrinsicRate);

    private double[] Offspring => [.. Survivorship.Zip(Births, (living, young) => living * young)];

    /// <summary>The Leslie matrix, which projects by one step of age. Both times of census give the same λ.</summary>
    public ProjectionMatrix ToLeslieMatrix(Census census = Census.AfterBreeding)
    {
        var b = Births;
        var p = Survival;
        var first = census switch
        {
            Census.AfterBreeding => 0,
            Census.BeforeBreeding => 1,
            _ => throw new ArgumentException("Choose Census.AfterBreeding or Census.BeforeBreeding."),
        };
        var size = Reached - first;
        if (b[0] > 0)
        {
            throw new InvalidOperationException(
                "A Leslie matrix cannot hold births at age 0, as no step passes between parent and offspring. "
                    + "Put them at the next age."
            );
        }

        if (size is 0 or > ProjectionMatrix.MostStages)
        {
            throw new InvalidOperationException(
                size == 0
                    ? "Nobody lives to the first count before breeding, so there is no matrix for that census."
                    : $"A matrix may have {ProjectionMatrix.MostStages} ages, and this table has {size}. "
                        + "Group them into wider steps."
            );
        }

        var entries = new double[size, size];
        for (var column = 0; column < size; column++)
        {
            // Counted after breeding, the parent must survive to breed; counted before, the newborn must.
            if (column + 1 < Reached)
            {
                entries[0, column] = b[column + 1] * p[census == Census.AfterBreeding ? column : 0];
            }

            if (column + 1 < size)
            {
                entries[column + 1, column] = p[column + first];
            }
        }

        var birthShares = Matrix<double>.Build.Dense(size, size, (row, _) => row == 0 ? 1 : 0);
        return new(entries, [.. ageLabels[first..Reached].Select(age => $"age {age}")], birthShares);
    }

    private string? WhyNoRate()
    {
        if (NetReproductiveRate == 0)
        {
            return "R₀ = 0: nobody breeds, so the cohort dies out, "
                + "and there is no generation time or rate of increase.";
        }

        return Offspring[0] >= 1 || Offspring[0] == NetReproductiveRate
            ? $"R₀ = {Words.Number(NetReproductiveRate)}, but births at age 0 take no time, and with these no "
                + "rate of increase fits. Put them at the next age."
            : null;
    }

    private string GrowthInWords()
    {
        if (WhyNoRate() is { } why)
        {
            return why;
        }

        var trend = NetReproductiveRate switch
        {
            _ when Math.Abs(NetReproductiveRate - 1) < UnnoticedGrowth => "just replaces itself",
            > 1 => "grows",
            _ => "shrinks",
        };
        return $"R₀ = {Words.Number(NetReproductiveRate)}, so the population {trend}. "
            + $"The generation time is G = {Words.Number(GenerationTime)}. "
            + $"The estimate ln R₀ / G is {Words.Number(ApproximateIntrinsicRate)}; "
            + $"the Euler–Lotka equation gives exactly r = {Words.Number(IntrinsicRate)}, "
            + $"or λ = {Words.Number(GrowthRate)}.";
    }
}
