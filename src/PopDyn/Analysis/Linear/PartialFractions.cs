using System.Numerics;
using PopDyn.Numerics.Exact;

namespace PopDyn.Analysis.Linear;

/// <summary>Solves a linear recurrence by the partial fractions of its z-transform.</summary>
internal static class PartialFractions
{
    // A coefficient below this share of the terms that cancelled in it is rounding.
    private const double Cancellation = 2e-15;

    /// <summary>The terms of the sequence that a polynomial annihilates, and that begins with these values.</summary>
    public static SolutionTerm[] Terms(
        CharacteristicPolynomial polynomial,
        IReadOnlyList<Fraction> firstValues,
        int firstStep
    )
    {
        var denominator = polynomial.Exact;
        Fraction Coefficient(int power) => Fraction.Sum(firstValues.Select((x, k) => x * denominator[power + k + 1]));

        var numerator = new ExactPolynomial(Enumerable.Range(0, denominator.Degree).Select(Coefficient));

        // Cancelling exactly removes the roots that this start does not excite, however fast they would grow.
        var common = denominator.CommonFactor(numerator);
        var roots =
            common.Degree == 0 ? polynomial.Roots : CharacteristicRoot.AllOf(denominator.DivideBy(common).Quotient);
        var reduced = numerator.DivideBy(common).Quotient;

        // The upper root of a complex pair stands for both.
        var terms = roots
            .Where(root => root.Value.Imaginary >= 0)
            .SelectMany(root => RealTerms(root.Value, Residues(reduced, root, roots), firstStep));
        return [.. terms.Where(term => term.Coefficient != 0)];
    }

    // Entry k multiplies 1/(λ − root)^(k + 1). Dividing by differences of the computed roots keeps the error small when
    // two are close.
    private static Complex[] Residues(
        ExactPolynomial numerator,
        CharacteristicRoot root,
        IReadOnlyList<CharacteristicRoot> roots
    )
    {
        var series = TaylorSeries(numerator, root.Value, root.Multiplicity);
        foreach (var other in roots.Where(other => other != root))
        {
            for (var repeat = 0; repeat < other.Multiplicity; repeat++)
            {
                DivideByLinear(series, root.Value - other.Value);
            }
        }

        Array.Reverse(series);
        return series;
    }

    private static Complex[] TaylorSeries(ExactPolynomial polynomial, Complex point, int length)
    {
        var series = new Complex[length];
        var factorial = 1.0;
        for (var k = 0; k < length; k++)
        {
            series[k] = polynomial.At(point) / factorial;
            polynomial = polynomial.Derivative();
            factorial *= k + 1;
        }

        return series;
    }

    /// <summary>Divides a power series in t by (constant + t), in place.</summary>
    private static void DivideByLinear(Complex[] series, Complex constant)
    {
        for (var k = 0; k < series.Length; k++)
        {
            series[k] = (series[k] - (k == 0 ? 0 : series[k - 1])) / constant;
        }
    }

    // Residue k contributes C(m, k)·root^(m − k), where m = n − firstStep. This collects the powers of n.
    private static List<SolutionTerm> RealTerms(Complex root, Complex[] residues, int firstStep)
    {
        if (root == 0)
        {
            return [.. residues.Select((residue, k) => new SolutionTerm(residue.Real, 0, k + firstStep))];
        }

        var isReal = root.Imaginary == 0;
        var sums = new Complex[residues.Length];
        var sizes = new double[residues.Length];
        double[] binomial = [1];
        for (var k = 0; k < residues.Length; k++)
        {
            var exponent = -firstStep - k;
            var weight = residues[k] * (isReal ? Math.Pow(root.Real, exponent) : 2 * Complex.Pow(root, exponent));
            for (var power = 0; power <= k; power++)
            {
                sums[power] += weight * binomial[power];
                sizes[power] += (weight * binomial[power]).Magnitude;
            }

            binomial = NextBinomial(binomial, k, firstStep);
        }

        List<SolutionTerm> terms = [];
        for (var power = 0; power < sums.Length; power++)
        {
            terms.Add(new(Tidy(sums[power].Real, sizes[power]), root, power));
            if (!isReal)
            {
                terms.Add(new(Tidy(-sums[power].Imaginary, sizes[power]), root, power, IsSine: true));
            }
        }

        return terms;
    }

    /// <summary>C(m, k + 1) = C(m, k)·(m − k)/(k + 1), as a polynomial in n with its lowest power first.</summary>
    private static double[] NextBinomial(double[] binomial, int k, int firstStep) =>
        [.. binomial.Prepend(0).Zip(binomial.Append(0), (lower, same) => (lower - (firstStep + k) * same) / (k + 1))];

    private static double Tidy(double part, double sizeOfTerms) =>
        double.IsFinite(part) && Math.Abs(part) < Cancellation * sizeOfTerms ? 0 : part;
}
