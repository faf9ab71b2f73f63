using System.Numerics;
using PopDyn.Analysis;
using PopDyn.Reporting;

namespace PopDyn.Demography;

public sealed partial class ProjectionMatrix
{
    private CharacteristicPolynomial? polynomial;
    private LabelledMatrix? sensitivities;
    private LabelledMatrix? elasticities;

    /// <summary>
    /// The long-run factor λ by which the population is multiplied at each step: the largest real eigenvalue (the
    /// Perron root).
    /// </summary>
    public double GrowthRate => longRun.Value.Rate;

    /// <summary>All the eigenvalues, largest modulus first. The first is <see cref="GrowthRate"/>.</summary>
    public IReadOnlyList<Complex> Eigenvalues => longRun.Value.Eigenvalues;

    /// <summary>The polynomial det(λI − A), for up to 60 stages.</summary>
    public CharacteristicPolynomial CharacteristicPolynomial => polynomial ??= CharacteristicPolynomial.Of(ToArray());

    /// <summary>
    /// The shares w of the stages that stay the same from step to step: the right eigenvector of λ, with sum 1.
    /// </summary>
    /// <exception cref="InvalidOperationException">There is no single such structure; the message says why.</exception>
    public LabelledVector StableStructure =>
        new(
            "stage",
            Stages,
            "stable share",
            longRun.Value.Right ?? throw Undefined("The stable structure"),
            WhyNotApproached()
        );

    /// <summary>
    /// What one individual of each stage adds to the distant future: the left eigenvector v of λ.
    /// The first stage has value 1; if it has no value at all, the first stage that has some does.
    /// </summary>
    /// <exception cref="InvalidOperationException">There is no single set of values; the message says why.</exception>
    public LabelledVector ReproductiveValues
    {
        get
        {
            var left = longRun.Value.Left ?? throw Undefined("Reproductive value");
            var unit = left.First(value => value > 0);
            return new("stage", Stages, "reproductive value", left.Select(value => value / unit), WhyRescaled());
        }
    }

    /// <summary>
    /// λ divided by the modulus of the next eigenvalue. The larger it is, the sooner the start is forgotten; infinite
    /// if all the others are 0.
    /// </summary>
    /// <exception cref="InvalidOperationException">λ is 0.</exception>
    public double DampingRatio
    {
        get
        {
            if (GrowthRate == 0)
            {
                throw Undefined("The damping ratio");
            }

            if (longRun.Value.Leaders.Length > 1 || ImprimitivityIndex > 1)
            {
                return 1;
            }

            return Size == 1 ? double.PositiveInfinity : GrowthRate / Eigenvalues[1].Magnitude;
        }
    }

    /// <summary>
    /// How fast λ changes with each entry: sᵢⱼ = vᵢwⱼ/⟨v, w⟩ (Caswell 1978). Entries that are 0 have a sensitivity too.
    /// </summary>
    /// <exception cref="InvalidOperationException">λ is 0 or a repeated root.</exception>
    public LabelledMatrix Sensitivities => sensitivities ??= FindSensitivities();

    /// <summary>
    /// The percentage change in λ for each 1 % change in an entry: eᵢⱼ = aᵢⱼsᵢⱼ/λ. They sum to 1 (de Kroon and others
    /// 1986).
    /// </summary>
    /// <exception cref="InvalidOperationException">λ is 0 or a repeated root.</exception>
    public LabelledMatrix Elasticities =>
        elasticities ??= Labelled("Elasticity of λ to each entry", (i, j) =>
            entries[i, j] * Sensitivities[i, j] / GrowthRate
        );

    /// <summary>Whether every stage leads, sooner or later, to every stage.</summary>
    public bool IsIrreducible => longRun.Value.Graph.IsIrreducible;

    /// <summary>
    /// Whether some power of the matrix has no zero in it. Then every population approaches the stable structure.
    /// </summary>
    public bool IsPrimitive => IsIrreducible && ImprimitivityIndex == 1;

    /// <summary>
    /// The greatest common divisor of the lengths of the loops in the life cycle. Above 1, the shares of the stages
    /// cycle with this period for ever. In a reducible matrix, only the loops that set λ count.
    /// </summary>
    public int ImprimitivityIndex => longRun.Value.Period;

    /// <summary>
    /// The least power of the matrix that has no zero in it, or null when the matrix is not primitive.
    /// </summary>
    public int? PrimitivityIndex => IsPrimitive ? longRun.Value.Graph.FirstPositivePower() : null;

    internal bool HasStableStructure => longRun.Value.Right is not null;

    private LabelledMatrix FindSensitivities()
    {
        if (longRun.Value is not { Leaders.Length: 1, Left: { } v, Right: { } w })
        {
            throw Undefined("The sensitivity or elasticity of λ");
        }

        var product = v.Zip(w, (value, share) => value * share).Sum();
        return Labelled("Sensitivity of λ to each entry", (i, j) => v[i] * w[j] / product);
    }

    private InvalidOperationException Undefined(string what) =>
        new($"{what} is not defined for this matrix. {WhyNotApproached()}");
}
