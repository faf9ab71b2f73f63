using System.Numerics;

namespace PopDyn.Numerics.Exact;

/// <summary>A polynomial with rational coefficients, indexed by power. Zero has degree −1.</summary>
internal sealed class ExactPolynomial
{
    private const int MostBits = 30_000;
    private const long Prime = 2_147_483_647;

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

        var shift = Math.Max(0, 62 - Math.ILogB(z.Magnitude));
        BigInteger x = new(Math.ScaleB(z.Real, shift)),
            y = new(Math.ScaleB(z.Imaginary, shift)),
            real = 0,
            imaginary = 0;
        for (var power = Degree; power >= 0; power--)
        {
            (real, imaginary) = (
                real * x - imaginary * y + (Whole[power] << (shift * (Degree - power))),
                real * y + imaginary * x
            );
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

        var (a, b) = (this, other);
        while (b.Degree >= 0)
        {
            (a, b) =
                b.coefficients.Max(c => c.Bits) <= MostBits ? (b, a.DivideBy(b).Remainder.Monic()) : throw TooLong();
        }

        return a.Monic();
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
            (distinct, repeated) = (higher, repeated.DivideBy(higher).Quotient);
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
        List<long> a = [.. Whole.Select(c => (long)(c % Prime))],
            b = [.. other.Whole.Select(c => (long)(c % Prime))];
        if (a[^1] == 0 || b[^1] == 0)
        {
            return false;
        }

        while (b.Count > 0)
        {
            while (a.Count >= b.Count)
            {
                var (offset, lead) = (a.Count - b.Count, a[^1]);
                a =
                [
                    .. a.Select((c, k) => (c * b[^1] - (k < offset ? 0 : lead * b[k - offset])) % Prime)
                        .Reverse()
                        .SkipWhile(c => c == 0)
                        .Reverse(),
                ];
            }

            (a, b) = (b, a);
        }

        return a.Count == 1;
    }
}
