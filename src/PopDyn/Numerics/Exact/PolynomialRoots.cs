using System.Numerics;
using PopDyn.Analysis;

namespace PopDyn.Numerics.Exact;

/// <summary>
/// Finds roots to full precision. Multiplicities come from exact factorisation, never from roots lying close together.
/// </summary>
internal static class PolynomialRoots
{
    private const int MostSweeps = 1000;
    private const double Precision = 1e-15;

    public static IReadOnlyList<CharacteristicRoot> Of(ExactPolynomial polynomial)
    {
        var roots = polynomial
            .WithoutZeroRoots()
            .SquareFreeFactors()
            .SelectMany(part => Simple(part.Factor).Select(root => new CharacteristicRoot(root, part.Multiplicity)))
            .Concat(polynomial.ZeroRoots > 0 ? [new CharacteristicRoot(0, polynomial.ZeroRoots)] : []);
        return LeadingFirst(roots, root => root.Value).AsReadOnly();
    }

    /// <summary>Largest modulus first; among equals, the one nearest the positive axis.</summary>
    public static List<T> LeadingFirst<T>(IEnumerable<T> items, Func<T, Complex> value)
    {
        List<T> sorted = [],
            rest = [.. items.OrderByDescending(item => value(item).Magnitude)];
        while (rest.Count > 0)
        {
            var tied = rest.TakeWhile(
                    (item, i) => i == 0 || value(item).Magnitude >= value(rest[0]).Magnitude * (1 - 1e-13)
                )
                .ToList();
            sorted.AddRange(
                tied.OrderByDescending(item => value(item).Real).ThenByDescending(item => value(item).Imaginary)
            );
            rest.RemoveRange(0, tied.Count);
        }

        return sorted;
    }

    // The Aberth–Ehrlich iteration. Exact values of the polynomial let it separate roots that an eigenvalue routine
    // would blur.
    private static Complex[] Simple(ExactPolynomial polynomial)
    {
        if (polynomial.Degree < 2)
        {
            return polynomial.Degree == 1 ? [(-polynomial[0]).ToDouble()] : [];
        }

        var slope = polynomial.Derivative();
        var roots = FirstGuesses(polynomial);
        var settled = new bool[roots.Length];
        for (var sweep = 0; sweep < MostSweeps && settled.Contains(false) && roots.All(Complex.IsFinite); sweep++)
        {
            foreach (var i in Enumerable.Range(0, roots.Length).Where(i => !settled[i]))
            {
                var value = polynomial.At(roots[i]);
                var repulsion = roots
                    .Where(other => other != roots[i])
                    .Aggregate(Complex.Zero, (sum, other) => sum + 1 / (roots[i] - other));
                var step = value == Complex.Zero ? 0 : value / (slope.At(roots[i]) - value * repulsion);
                roots[i] -= step;
                settled[i] = step.Magnitude <= Precision * roots[i].Magnitude;
            }
        }

        var tidy = roots.Select(z => new Complex(Tidy(z.Real, z), Tidy(z.Imaginary, z))).ToArray();
        Complex[] paired =
        [
            .. tidy.Where(z => z.Imaginary >= 0),
            .. tidy.Where(z => z.Imaginary > 0).Select(Complex.Conjugate),
        ];
        return
            !settled.Contains(false)
            && paired.Length == roots.Length
            && paired.Distinct().Count() == roots.Length
            && roots.All(Complex.IsFinite)
            ? paired
            : throw new InvalidOperationException(
                "The roots could not be found: the coefficients differ too much in size. "
                    + "Choose units that bring them nearer to 1."
            );
    }

    private static double Tidy(double part, Complex root) => Math.Abs(part) <= Precision * root.Magnitude ? 0 : part;

    // The upper hull of log |coefficient| against power tells how many roots lie near each radius (Bini 1996).
    private static Complex[] FirstGuesses(ExactPolynomial polynomial)
    {
        double LogSize(int power) =>
            BigInteger.Log(BigInteger.Abs(polynomial[power].Numerator)) - BigInteger.Log(polynomial[power].Denominator);
        List<Complex> guesses = [];
        while (guesses.Count < polynomial.Degree)
        {
            var from = guesses.Count;
            double Slope(int count) => (LogSize(from + count) - LogSize(from)) / count;
            var count = Enumerable.Range(1, polynomial.Degree - from).MaxBy(Slope);
            guesses.AddRange(
                Enumerable
                    .Range(0, count)
                    .Select(k =>
                        Complex.FromPolarCoordinates(Math.Exp(-Slope(count)), Math.Tau * k / count + 0.7 + from)
                    )
            );
        }

        return [.. guesses];
    }
}
