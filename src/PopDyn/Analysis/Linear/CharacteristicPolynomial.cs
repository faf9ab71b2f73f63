using System.Numerics;
using PopDyn.Analysis.Equilibria.LocalStability;
using PopDyn.Analysis.Linear;
using PopDyn.Numerics.Exact;
using PopDyn.Reporting;

namespace PopDyn.Analysis;

/// <summary>
/// The polynomial P(λ) = det(λI − A), whose roots are the eigenvalues: the factors by which the parts of a solution
/// grow at each step.
/// </summary>
public sealed class CharacteristicPolynomial : IReportable
{
    internal const int HighestDegree = 60;

    // A coefficient of more bits than this is no short decimal, so it may have been rounded, by about this share.
    private const int LongestUnroundedBits = 45;
    private const double CoefficientRounding = 1e-15;

    // Rounding splits a repeated root into roots that lie closer than this share of their size.
    private const double SplitRoots = 1e-3;

    private readonly Lazy<IReadOnlyList<CharacteristicRoot>> roots;

    /// <summary>
    /// A polynomial from its coefficients, highest power first: <c>[1, 0, -2, -0.375]</c> is λ³ − 2λ − 0.375. All are
    /// divided by the first.
    /// </summary>
    public CharacteristicPolynomial(IReadOnlyList<double> coefficients)
        : this(Checked(coefficients)) { }

    internal CharacteristicPolynomial(ExactPolynomial exact)
    {
        Exact = WithRootAtOneRestored(exact);
        var powers = Enumerable.Range(0, Degree + 1).Reverse().ToArray();
        Coefficients = new(
            "power of λ",
            [.. powers.Select(power => Words.Whole(power))],
            "coefficient",
            powers.Select(power => Exact[power].ToDouble())
        );
        roots = new(() => CharacteristicRoot.AllOf(Exact), LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The highest power of λ.</summary>
    public int Degree => Exact.Degree;

    /// <summary>The coefficients, highest power first; the first is 1.</summary>
    public LabelledVector Coefficients { get; }

    /// <summary>
    /// The distinct roots with their multiplicities, largest modulus first. Roots count as repeated only when exact
    /// arithmetic shows it.
    /// </summary>
    public IReadOnlyList<CharacteristicRoot> Roots => roots.Value;

    /// <summary>Jury's test of whether every root lies inside the unit circle, made from the coefficients.</summary>
    public JuryTest Jury => new(this);

    internal ExactPolynomial Exact { get; }

    internal bool HasRootAtOne => Exact.At((Fraction)1).IsZero;

    internal IReadOnlyList<Complex> Eigenvalues =>
        [.. Roots.SelectMany(root => Enumerable.Repeat(root.Value, root.Multiplicity))];

    /// <summary>The value P(λ).</summary>
    public double At(double lambda) =>
        double.IsFinite(lambda)
            ? Exact.At(Fraction.Meant(lambda)).ToDouble()
            : throw new ArgumentException($"λ must be a finite number, but it is {Words.Number(lambda)}.");

    /// <inheritdoc/>
    public Report ToReport() =>
        Formula()
            .Append(CharacteristicRoot.Table(Roots))
            .Caution(
                MayHideRepeatedRoot()
                    ? "Some roots are so close that rounding in the coefficients, as of √2, could have split one "
                        + "repeated root into them. They are treated as distinct."
                    : null
            );

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    internal static CharacteristicPolynomial Of(double[,] matrix) =>
        matrix.GetLength(0) <= HighestDegree
            ? new(new ExactMatrix(matrix).CharacteristicPolynomial())
            : throw new InvalidOperationException(
                $"The characteristic polynomial is found for up to {HighestDegree} rows, and this matrix "
                    + $"has {matrix.GetLength(0)}."
            );

    internal Report Formula()
    {
        var lambda = new MathText(@"\lambda", "λ");
        var terms = Coefficients.Select((coefficient, i) => (coefficient, lambda.Power(Degree - i)));
        return (new MathText(@"P(\lambda) = ", "P(λ) = ") + MathText.Sum(terms)).ToReport();
    }

    private bool MayHideRepeatedRoot()
    {
        var mayBeRounded = Enumerable.Range(0, Degree).Any(power => Exact[power].Bits > LongestUnroundedBits);
        return mayBeRounded && Roots.Where((root, i) => Roots.Take(i).Any(other => MayBeOneRoot(root, other))).Any();
    }

    // Midway between two such roots the polynomial is no larger than the rounding of its terms.
    private bool MayBeOneRoot(CharacteristicRoot a, CharacteristicRoot b)
    {
        var midway = (a.Value + b.Value) / 2;
        var sizeOfTerms = Coefficients.Aggregate(0.0, (sum, c) => sum * midway.Magnitude + Math.Abs(c));
        return (a.Value - b.Value).Magnitude < SplitRoots * a.Modulus
            && Exact.At(midway).Magnitude < CoefficientRounding * sizeOfTerms;
    }

    // A model that conserves a total has the root 1, which rounding in its coefficients must not move: the solution
    // changes its form there.
    private static ExactPolynomial WithRootAtOneRestored(ExactPolynomial exact)
    {
        var value = exact.At((Fraction)1);
        var slope = exact.Derivative().At((Fraction)1);
        if (slope.IsZero || Math.Abs((value / slope).ToDouble()) > StabilityJudge.ExactRootError)
        {
            return exact;
        }

        Fraction[] coefficients = [.. Enumerable.Range(0, exact.Degree + 1).Select(power => exact[power])];
        coefficients[exact.ZeroRoots] -= value;
        return new(coefficients);
    }

    private static ExactPolynomial Checked(IReadOnlyList<double> coefficients)
    {
        ArgumentNullException.ThrowIfNull(coefficients);
        if (
            coefficients.Count is < 2 or > HighestDegree + 1
            || coefficients[0] == 0
            || !coefficients.All(double.IsFinite)
        )
        {
            throw new ArgumentException(
                $"Give from 2 to {HighestDegree + 1} finite coefficients, highest power first. The first must not be 0."
            );
        }

        return new(coefficients.Reverse().Select(c => Fraction.Meant(c) / Fraction.Meant(coefficients[0])));
    }
}
