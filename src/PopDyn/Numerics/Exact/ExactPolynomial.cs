using System.Numerics;

namespace PopDyn.Numerics.Exact;

/// <summary>A polynomial with rational coefficients, indexed by power. Zero has degree −1.</summary>
internal sealed class ExactPolynomial
{
    // Past coefficients of this length, Euclid's algorithm takes many seconds.
    private const int MostBits = 30_000;

    // 2³¹ − 1: a sum of two products of remainders still fits in a long.
    private const long Prime = 2_147_483_647;

    // A point is scaled to whole numbers of this many bits, which is more than a double holds.
    private const int PointBits = 62;

    private readonly Fraction[] coefficients;
    private BigInteger[]? whole;

    public ExactPolynomial(IEnumerable<Fraction> lowestFirst) =>
        coefficients = [.. lowestFirst.Reverse().SkipWhile(c => c.IsZero).Reverse()];

    public int Degree => coefficients.Length - 1;

    /// <summary>How many times 0 is a root.</summary>
    public int ZeroRoots => coefficients.TakeWhile(c => c.IsZero).Count();

    private BigInteger[] Whole => whole ??= ClearDenominators();

    public Fraction this[int power] => power >= 0 && power <= Degree ? coefficients[power] : 0;

    public static ExactPolynomial operator *(ExactPolynomial a, ExactPolynomial b) =>
        new(
            Enumerable
                .Range(0, Math.Max(0, a.Degree + b.Degree + 1))
                .Select(power => Fraction.Sum(b.coefficients.Select((c, k) => c * a[power - k])))
        );

    public ExactPolynomial WithoutZeroRoots() => new(coefficients.Skip(ZeroRoots));

    public ExactPolynomial Derivative() => new(coefficients.Select((c, power) => c * power).Skip(1));

    public Fraction At(Fraction x) => Enumerable.Reverse(coefficients).Aggregate((Fraction)0, (sum, c) => sum * x + c);

    /// <summary>
    /// The value at a complex point, rounded only at the end, so that it is accurate beside a root too.
    /// </summary>
    public Complex At(Complex z)
    {
        if (Degree < 1 || z == Complex.Zero)
        {
            return this[0].ToDouble();
        }

        var shift = Math.Max(0, PointBits - Math.ILogB(z.Magnitude));
        var x = new BigInteger(Math.ScaleB(z.Real, shift));
        var y = new BigInteger(Math.ScaleB(z.Imaginary, shift));

        // Horner's rule, in whole complex numbers.
        var real = BigInteger.Zero;
        var imaginary = BigInteger.Zero;
        for (var power = Degree; power >= 0; power--)
        {
            var nextReal = real * x - imaginary * y + (Whole[power] << (shift * (Degree - power)));
            imaginary = real * y + imaginary * x;
            real = nextReal;
        }

        var scale = (Whole[Degree] * this[Degree].Denominator / this[Degree].Numerator) << (shift * Degree);
        return new(Fraction.Quotient(real, scale), Fraction.Quotient(imaginary, scale));
    }

    public (ExactPolynomial Quotient, ExactPolynomial Remainder) DivideBy(ExactPolynomial divisor)
    {
        Fraction[] rest = [.. coefficients];
        var quotient = new Fraction[Math.Max(0, Degree - divisor.Degree + 1)];
        for (var power = quotient.Length - 1; power >= 0; power--)
        {
            quotient[power] = rest[power + divisor.Degree] / divisor[divisor.Degree];
            for (var k = 0; k <= divisor.Degree; k++)
            {
                rest[power + k] -= quotient[power] * divisor[k];
            }
        }

        return (new(quotient), new(rest));
    }

    /// <summary>The greatest common divisor, with leading coefficient 1 (Euclid's algorithm).</summary>
    public ExactPolynomial CommonFactor(ExactPolynomial other)
    {
        if (other.Degree < 0)
        {
            return Monic();
        }

        if (ZeroRoots + other.ZeroRoots > 0)
        {
            var common = WithoutZeroRoots().CommonFactor(other.WithoutZeroRoots());
            return new([
                .. Enumerable.Repeat((Fraction)0, Math.Min(ZeroRoots, other.ZeroRoots)),
                .. common.coefficients,
            ]);
        }

        if (IsCoprimeModuloPrime(other))
        {
            return new([1]);
        }

        var dividend = this;
        var divisor = other;
        while (divisor.Degree >= 0)
        {
            if (divisor.coefficients.Max(c => c.Bits) > MostBits)
            {
                throw TooLong();
            }

            var remainder = dividend.DivideBy(divisor).Remainder.Monic();
            dividend = divisor;
            divisor = remainder;
        }

        return dividend.Monic();
    }

    /// <summary>
    /// Factors with simple roots only: the k-th holds the roots of multiplicity k (Musser's square-free factorisation).
    /// </summary>
    public IEnumerable<(ExactPolynomial Factor, int Multiplicity)> SquareFreeFactors()
    {
        var repeated = CommonFactor(Derivative());
        var distinct = DivideBy(repeated).Quotient;
        for (var multiplicity = 1; distinct.Degree > 0; multiplicity++)
        {
            var higher = distinct.CommonFactor(repeated);
            yield return (distinct.DivideBy(higher).Quotient.Monic(), multiplicity);
            repeated = repeated.DivideBy(higher).Quotient;
            distinct = higher;
        }
    }

    public static InvalidOperationException TooLong() =>
        new(
            "This model has too many long numbers to be solved exactly in reasonable time. "
                + "Round its coefficients to fewer digits, or simulate it instead."
        );

    private ExactPolynomial Monic() => new(coefficients.Select(c => c / coefficients[^1]));

    private BigInteger[] ClearDenominators()
    {
        var common = Fraction.CommonDenominator(coefficients);
        return [.. coefficients.Select(c => c.Numerator * (common / c.Denominator))];
    }

    // A common factor would survive reduction modulo a prime, so this proves the usual case without Euclid's long
    // numbers.
    private bool IsCoprimeModuloPrime(ExactPolynomial other)
    {
        List<long> dividend = [.. Whole.Select(c => (long)(c % Prime))];
        List<long> divisor = [.. other.Whole.Select(c => (long)(c % Prime))];
        if (dividend[^1] == 0 || divisor[^1] == 0)
        {
            return false;
        }

        while (divisor.Count > 0)
        {
            while (dividend.Count >= divisor.Count)
            {
                CancelLeadingTerm(dividend, divisor);
            }

            (dividend, divisor) = (divisor, dividend);
        }

        return dividend.Count == 1;
    }

    /// <summary>One step of division modulo the prime. The dividend is scaled, so that no inverse is needed.</summary>
    private static void CancelLeadingTerm(List<long> dividend, List<long> divisor)
    {
        var offset = dividend.Count - divisor.Count;
        var leading = dividend[^1];
        for (var k = 0; k < dividend.Count; k++)
        {
            var subtracted = k < offset ? 0 : leading * divisor[k - offset];
            dividend[k] = (dividend[k] * divisor[^1] - subtracted) % Prime;
        }

        var length = dividend.FindLastIndex(c => c != 0) + 1;
        dividend.RemoveRange(length, dividend.Count - length);
    }
}
