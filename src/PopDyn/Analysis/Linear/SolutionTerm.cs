using System.Numerics;
using PopDyn.Numerics.Exact;

namespace PopDyn.Analysis.Linear;

/// <summary>
/// One real term of a closed form: Coefficient · n^Power · |Root|ⁿ · cos or sin of n times the root's angle.
/// For the root 0 it is instead Coefficient at step Power, and nothing at any other.
/// </summary>
internal sealed record SolutionTerm(double Coefficient, Complex Root, int Power, bool IsSine = false)
{
    public double At(double n) =>
        Root == 0
            ? n == Power
                ? Coefficient
                : 0
            : Coefficient
                * Math.Pow(n, Power)
                * Math.Pow(Root.Magnitude, n)
                * (IsSine ? Math.Sin(Root.Phase * n) : Math.Cos(Root.Phase * n));

    /// <summary>
    /// The terms of the sequence that a polynomial annihilates, from the partial fractions of its z-transform.
    /// </summary>
    public static SolutionTerm[] Of(
        CharacteristicPolynomial polynomial,
        IReadOnlyList<Fraction> firstValues,
        int firstStep
    )
    {
        var whole = polynomial.Exact;
        var numerator = new ExactPolynomial(
            Enumerable
                .Range(1, whole.Degree)
                .Select(shift => Fraction.Sum(firstValues.Select((x, k) => x * whole[shift + k])))
        );

        // Cancelling exactly removes the roots that this start does not excite, however fast they would grow.
        var common = whole.CommonFactor(numerator);
        var roots = common.Degree == 0 ? polynomial.Roots : PolynomialRoots.Of(whole.DivideBy(common).Quotient);
        var reduced = numerator.DivideBy(common).Quotient;
        return
        [
            .. roots
                .Where(root => root.Value.Imaginary >= 0)
                .SelectMany(root => RealTerms(root.Value, Residues(reduced, root, roots), firstStep))
                .Where(term => term.Coefficient != 0),
        ];
    }

    public Typeset Factor(int digits)
    {
        if (Root == 0)
        {
            return "[n = " + Typeset.Number(Power) + "]";
        }

        var number = Typeset.Number(Root.Imaginary == 0 ? Root.Real : Root.Magnitude, digits);
        var growth =
            number.Plain == "1"
                ? Typeset.Nothing
                : (number.Plain.Contains('−') || number.Plain.Contains('e') ? "(" + number + ")" : number)
                    + new Typeset("^{n}", "ⁿ");
        var wave =
            Root.Imaginary == 0
                ? Typeset.Nothing
                : (IsSine ? new Typeset(@"\sin", "sin") : new(@"\cos", "cos")) + "(" + Angle(digits) + ")";
        return new[] { ((Typeset)"n").Power(Power), growth, wave }
            .Where(part => part != Typeset.Nothing)
            .DefaultIfEmpty(Typeset.Nothing)
            .Aggregate((left, right) => left + (right == wave ? " " : new Typeset(@" \cdot ", "·")) + right);
    }

    private Typeset Angle(int digits)
    {
        var turns = Root.Phase / Math.PI;
        var parts = Enumerable
            .Range(2, 23)
            .FirstOrDefault(parts =>
                Math.Abs(turns * parts - Math.Round(turns * parts)) < 1e-13 * turns && turns < 1 - 1e-9
            );
        return parts == 0
            ? Typeset.Sum([(Root.Phase, "n")], digits)
            : Typeset.Sum([(Math.Round(turns * parts), new(@"\pi n", "πn"))]) + $"/{parts}";
    }

    // Entry k multiplies 1/(λ − root)^(k + 1). Dividing by differences of the computed roots keeps the error small when
    // two are close.
    private static Complex[] Residues(
        ExactPolynomial numerator,
        CharacteristicRoot root,
        IReadOnlyList<CharacteristicRoot> roots
    )
    {
        var series = new Complex[root.Multiplicity];
        for (var (k, factorial) = (0, 1.0); k < series.Length; factorial *= ++k)
        {
            (series[k], numerator) = (numerator.At(root.Value) / factorial, numerator.Derivative());
        }

        foreach (
            var gap in roots
                .Where(other => other != root)
                .SelectMany(other => Enumerable.Repeat(root.Value - other.Value, other.Multiplicity))
        )
        {
            for (var k = 0; k < series.Length; k++)
            {
                series[k] = (series[k] - (k == 0 ? 0 : series[k - 1])) / gap;
            }
        }

        return [.. Enumerable.Reverse(series)];
    }

    // Residue k contributes C(m, k)·root^(m − k), where m = n − firstStep. This collects the powers of n.
    private static IEnumerable<SolutionTerm> RealTerms(Complex root, Complex[] residues, int firstStep)
    {
        if (root == 0)
        {
            return residues.Select((residue, k) => new SolutionTerm(residue.Real, 0, k + firstStep));
        }

        var (sums, sizes) = (new Complex[residues.Length], new double[residues.Length]);
        double[] binomial = [1];
        for (var k = 0; k < residues.Length; k++)
        {
            var weight =
                residues[k]
                * (root.Imaginary == 0 ? Math.Pow(root.Real, -firstStep - k) : 2 * Complex.Pow(root, -firstStep - k));
            for (var power = 0; power <= k; power++)
            {
                sums[power] += weight * binomial[power];
                sizes[power] += (weight * binomial[power]).Magnitude;
            }

            binomial =
            [
                .. binomial
                    .Prepend(0)
                    .Zip(binomial.Append(0), (lower, same) => (lower - (firstStep + k) * same) / (k + 1)),
            ];
        }

        double Tidy(double part, int power) =>
            double.IsFinite(part) && Math.Abs(part) < 2e-15 * sizes[power] ? 0 : part;
        return sums.SelectMany(
            (sum, power) =>
                new SolutionTerm[]
                {
                    new(Tidy(sum.Real, power), root, power),
                    new(root.Imaginary == 0 ? 0 : Tidy(-sum.Imaginary, power), root, power, IsSine: true),
                }
        );
    }
}
