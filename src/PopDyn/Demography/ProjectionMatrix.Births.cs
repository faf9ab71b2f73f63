using MathNet.Numerics.LinearAlgebra;
using PopDyn.Demography.Matrices;
using PopDyn.Reporting;

namespace PopDyn.Demography;

public sealed partial class ProjectionMatrix
{
    /// <summary>Births that were worked out apart from their entry may pass it by this share.</summary>
    private const double RoundingOfBirths = 1e-12;

    /// <summary>
    /// The part F of the matrix that is births. Unless you state it with <see cref="WithBirths(double[,])"/>, births
    /// are: the top row (its first entry only in a Leslie matrix); any entry above 1; the whole column of a stage that
    /// sends more than 1 to a stage past the first and neither stays nor grows; and, from the top of a column down,
    /// whatever must be births for survival not to exceed 1. Other moves to an earlier stage are shrinking.
    /// </summary>
    public LabelledMatrix Births =>
        Labelled("Births", (i, j) => entries[i, j] * birthRule.Shares[i, j], WhyBirthsAreDoubtful());

    /// <summary>
    /// The part U of the matrix that is not <see cref="Births"/>: survivors that stay, grow or shrink.
    /// </summary>
    public LabelledMatrix Survival =>
        Labelled("Survival", (i, j) => entries[i, j] * (1 - birthRule.Shares[i, j]), WhyBirthsAreDoubtful());

    /// <summary>
    /// Whether the matrix has entries that could be either births or survival, and you have not stated which.
    /// </summary>
    public bool BirthsAreGuessed => birthRule.IsGuess;

    /// <summary>
    /// R₀, the factor by which the population grows in a generation: the leading eigenvalue of F(I − U)⁻¹, with F the
    /// <see cref="Births"/> and U the <see cref="Survival"/>. It is infinite when some breeders never die.
    /// </summary>
    public double NetReproductiveRate => generations.Value.NetReproductiveRate;

    /// <summary>
    /// The steps that it takes to grow by the factor R₀: ln R₀ / ln λ, or its limit at λ = 1. λ is that of the stages
    /// which replace themselves by birth.
    /// </summary>
    /// <exception cref="InvalidOperationException">R₀ is 0 or infinite.</exception>
    public double GenerationTime =>
        generations.Value.Time ?? throw new InvalidOperationException(WhyNoGenerationTime());

    /// <summary>
    /// The same matrix, with exactly these entries counted as births: <c>WithBirths((0, 5), (2, 5))</c>.
    /// </summary>
    public ProjectionMatrix WithBirths(params (int Row, int Column)[] births)
    {
        ArgumentNullException.ThrowIfNull(births);
        var shares = Matrix<double>.Build.Dense(Size, Size);
        foreach (var (row, column) in births)
        {
            shares[Positions.Check(row, Size, "row"), Positions.Check(column, Size, "column")] = 1;
        }

        return new(ToArray(), Stages, shares);
    }

    /// <summary>
    /// The same matrix, with the births in each entry stated. Use this when an entry is part births and part survival.
    /// </summary>
    public ProjectionMatrix WithBirths(double[,] births)
    {
        ArgumentNullException.ThrowIfNull(births);
        if (births.GetLength(0) != Size || births.GetLength(1) != Size)
        {
            throw new ArgumentException(
                $"The births need {Size} rows and {Size} columns, like the matrix, but have {births.GetLength(0)} "
                    + $"and {births.GetLength(1)}."
            );
        }

        var shares = Matrix<double>.Build.Dense(Size, Size, (i, j) => BirthShare(i, j, births[i, j]));
        return new(ToArray(), Stages, shares);
    }

    private double BirthShare(int row, int column, double births)
    {
        var entry = entries[row, column];
        if (!(births >= 0 && births <= entry * (1 + RoundingOfBirths)))
        {
            throw new ArgumentException(
                $"The births at {Place(row, column)} are {Words.Number(births)}. "
                    + $"They must lie between 0 and the whole entry, {Words.Number(entry)}."
            );
        }

        return births == 0 ? 0 : Math.Min(1, births / entry);
    }

    private string WhyNoGenerationTime() =>
        NetReproductiveRate == 0
            ? "R₀ is 0 and the generation time is not defined, because no newborn can go on to breed."
            : "R₀ is infinite and the generation time is not defined, because some breeders never die.";

    private string? WhyBirthsAreDoubtful()
    {
        const string Mend =
            "R₀ and the generation time depend on this; λ does not. "
            + "State the births with WithBirths((row, column), …).";
        var survival = entries.PointwiseMultiply(1 - birthRule.Shares).ColumnSums();
        if (survival.Maximum() > BirthRule.MostSurvival)
        {
            return $"Survival from {Stages[survival.MaximumIndex()]} adds up to "
                + $"{Words.Number(survival.Maximum())}, which is more than 1, "
                + $"so an entry is wrong or holds births that were not counted. {Mend}";
        }

        return BirthsAreGuessed
            ? "Which entries are births is a guess: a move to the same or an earlier stage may be a birth, or a "
                + $"survivor that stays or shrinks. {Mend}"
            : null;
    }
}
