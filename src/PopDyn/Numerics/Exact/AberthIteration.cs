using System.Numerics;
using PopDyn.Stopping;

namespace PopDyn.Numerics.Exact;

/// <summary>
/// The Aberth–Ehrlich iteration, which moves all the roots at once, each repelled by the others. Exact values of the
/// polynomial let it separate roots that an eigenvalue routine would blur.
/// </summary>
internal static class AberthIteration
{
    private const int MostSweeps = 1000;

    // A few units of rounding, as a share of a root.
    private const double Precision = 1e-15;

    // In radians. Guesses that were symmetric about the real axis would stay so.
    private const double FirstAngle = 0.7;

    /// <summary>The roots of a polynomial with leading coefficient 1, whose roots are all simple and not 0.</summary>
    public static Complex[] Roots(ExactPolynomial polynomial)
    {
        if (polynomial.Degree < 2)
        {
            return polynomial.Degree == 1 ? [(-polynomial[0]).ToDouble()] : [];
        }

        var roots = FirstGuesses(polynomial);
        var hasConverged = Converge(polynomial, roots);
        var paired = InConjugatePairs(roots);
        if (!hasConverged || paired.Length != roots.Length || paired.Distinct().Count() != roots.Length)
        {
            throw new InvalidOperationException(
                "The roots could not be found: the coefficients differ too much in size. "
                    + "Choose units that bring them nearer to 1."
            );
        }

        return paired;
    }

    /// <summary>Improves the roots in place, and tells whether all of them settled.</summary>
    private static bool Converge(ExactPolynomial polynomial, Complex[] roots)
    {
        var derivative = polynomial.Derivative();
        var settled = new bool[roots.Length];
        for (var sweep = 0; sweep < MostSweeps && settled.Contains(false) && roots.All(Complex.IsFinite); sweep++)
        {
            foreach (var i in Enumerable.Range(0, roots.Length).Where(i => !settled[i]))
            {
                Interruption.ThrowIfRequested();
                var root = roots[i];
                var value = polynomial.At(root);
                var step = value == Complex.Zero ? 0 : value / (derivative.At(root) - value * Repulsion(root, roots));
                roots[i] -= step;
                settled[i] = step.Magnitude <= Precision * roots[i].Magnitude;
            }
        }

        return !settled.Contains(false) && roots.All(Complex.IsFinite);
    }

    private static Complex Repulsion(Complex root, Complex[] roots) =>
        roots.Where(other => other != root).Aggregate(Complex.Zero, (sum, other) => sum + 1 / (root - other));

    /// <summary>Makes real roots exactly real, and the two roots of a pair exact conjugates.</summary>
    private static Complex[] InConjugatePairs(Complex[] roots)
    {
        static double Tidy(double part, Complex root) => Math.Abs(part) <= Precision * root.Magnitude ? 0 : part;

        var tidy = Array.ConvertAll(roots, root => new Complex(Tidy(root.Real, root), Tidy(root.Imaginary, root)));
        var conjugates = tidy.Where(root => root.Imaginary > 0).Select(Complex.Conjugate);
        return [.. tidy.Where(root => root.Imaginary >= 0), .. conjugates];
    }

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

            var onCircle = Enumerable.Range(1, polynomial.Degree - from).MaxBy(Slope);
            var radius = Math.Exp(-Slope(onCircle));
            for (var k = 0; k < onCircle; k++)
            {
                guesses.Add(Complex.FromPolarCoordinates(radius, Math.Tau * k / onCircle + FirstAngle + from));
            }
        }

        return [.. guesses];
    }
}
