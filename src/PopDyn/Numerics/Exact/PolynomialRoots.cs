using System.Numerics;

namespace PopDyn.Numerics.Exact;

/// <summary>A root of a polynomial, and how many times it is repeated.</summary>
internal readonly record struct PolynomialRoot(Complex Value, int Multiplicity);

/// <summary>
/// Finds roots to full precision. Multiplicities come from exact factorisation, never from roots lying close together.
/// </summary>
internal static class PolynomialRoots
{
    // Moduli that differ by less than this share are equal but for rounding.
    private const double EqualModuli = 1e-13;

    /// <summary>The distinct roots, in the order of <see cref="LeadingFirst"/>.</summary>
    public static List<PolynomialRoot> Of(ExactPolynomial polynomial)
    {
        List<PolynomialRoot> roots = [];
        foreach (var (factor, multiplicity) in polynomial.WithoutZeroRoots().SquareFreeFactors())
        {
            roots.AddRange(AberthIteration.Roots(factor).Select(value => new PolynomialRoot(value, multiplicity)));
        }

        if (polynomial.ZeroRoots > 0)
        {
            roots.Add(new(0, polynomial.ZeroRoots));
        }

        return LeadingFirst(roots, root => root.Value);
    }

    /// <summary>Largest modulus first; among equals, the one nearest the positive axis.</summary>
    public static List<T> LeadingFirst<T>(IEnumerable<T> items, Func<T, Complex> value)
    {
        List<T> sorted = [];
        List<T> rest = [.. items.OrderByDescending(item => value(item).Magnitude)];
        while (rest.Count > 0)
        {
            var leastTied = value(rest[0]).Magnitude * (1 - EqualModuli);
            var tied = rest.TakeWhile((item, i) => i == 0 || value(item).Magnitude >= leastTied).ToList();
            sorted.AddRange(
                tied.OrderByDescending(item => value(item).Real).ThenByDescending(item => value(item).Imaginary)
            );
            rest.RemoveRange(0, tied.Count);
        }

        return sorted;
    }
}
