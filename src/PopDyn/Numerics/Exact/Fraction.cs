using System.Globalization;
using System.Numerics;
using PopDyn.Stopping;

namespace PopDyn.Numerics.Exact;

/// <summary>A rational number in lowest terms, so that "is this zero?" has an answer free of rounding.</summary>
internal sealed record Fraction
{
    // A few operations on the numbers that a user wrote round their result by up to this share.
    private const double Rounding = 2e-15;
    private const long LargestGuessedDenominator = 100_000;

    // More bits than a double holds, and few enough for an Int128.
    private const int QuotientBits = 96;

    // About 150 digits.
    private const int ShortenedBits = 512;

    public Fraction(BigInteger numerator, BigInteger denominator)
    {
        // Every exact operation ends here, so this one check stops any long calculation with fractions.
        Interruption.ThrowIfRequested();
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = numerator / common;
        Denominator = denominator / common;
    }

    public BigInteger Numerator { get; }

    public BigInteger Denominator { get; }

    public bool IsZero => Numerator.IsZero;

    public long Bits => Math.Max(Numerator.GetBitLength(), Denominator.GetBitLength());

    public static implicit operator Fraction(int value) => new(value, 1);

    public static Fraction operator -(Fraction a) => new(-a.Numerator, a.Denominator);

    public static Fraction operator +(Fraction a, Fraction b) =>
        new(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator);

    public static Fraction operator -(Fraction a, Fraction b) =>
        new(a.Numerator * b.Denominator - b.Numerator * a.Denominator, a.Denominator * b.Denominator);

    public static Fraction operator *(Fraction a, Fraction b) =>
        new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Fraction operator /(Fraction a, Fraction b) =>
        new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    /// <summary>
    /// The number that the writer meant: 0.7 * 0.7 is 49/100, and 1.0 / 3 is a third. It differs by rounding error at
    /// most.
    /// </summary>
    public static Fraction Meant(double value)
    {
        var brief = value.ToString("E12", CultureInfo.InvariantCulture);
        return IsRoundingOf(double.Parse(brief, CultureInfo.InvariantCulture), value)
            ? Parse(brief)
            : WithSmallDenominator(value) ?? Parse(value.ToString("E16", CultureInfo.InvariantCulture));
    }

    public static BigInteger CommonDenominator(IEnumerable<Fraction> values) =>
        values.Aggregate(BigInteger.One, (common, value) =>
            common / BigInteger.GreatestCommonDivisor(common, value.Denominator) * value.Denominator
        );

    public static Fraction Sum(IEnumerable<Fraction> values) =>
        values.Aggregate((Fraction)0, (sum, value) => sum + value);

    /// <summary>A quotient whose two parts may each be too large for a double.</summary>
    public static double Quotient(BigInteger numerator, BigInteger denominator)
    {
        var shift = (int)(QuotientBits - numerator.GetBitLength() + denominator.GetBitLength());
        var scaled = shift >= 0 ? (numerator << shift) / denominator : numerator / (denominator << -shift);
        return Math.ScaleB((double)(Int128)scaled, -shift);
    }

    /// <summary>The same number to about 150 digits, which keeps a long calculation short.</summary>
    public Fraction Shortened()
    {
        var excess = (int)Math.Min(Numerator.GetBitLength(), Denominator.GetBitLength()) - ShortenedBits;
        return excess > 0 ? new(Numerator >> excess, Denominator >> excess) : this;
    }

    public double ToDouble() => Quotient(Numerator, Denominator);

    private static bool IsRoundingOf(double candidate, double value) =>
        Math.Abs(candidate - value) <= Rounding * Math.Abs(value);

    private static Fraction Parse(string scientific)
    {
        var parts = scientific.Split('E');
        var digits = BigInteger.Parse(
            parts[0].Replace(".", "", StringComparison.Ordinal),
            CultureInfo.InvariantCulture
        );
        var exponent = int.Parse(parts[1], CultureInfo.InvariantCulture) - parts[0].Split('.')[1].Length;
        return exponent >= 0
            ? new(digits * BigInteger.Pow(10, exponent), 1)
            : new(digits, BigInteger.Pow(10, -exponent));
    }

    // Tries the convergents of the continued fraction; their denominators grow at least as fast as Fibonacci's numbers.
    private static Fraction? WithSmallDenominator(double value)
    {
        var rest = Math.Abs(value) % 1;
        var previous = 0.0;
        var denominator = 1.0;
        while (denominator <= LargestGuessedDenominator)
        {
            var numerator = Math.Round(value * denominator);
            if (IsRoundingOf(numerator / denominator, value))
            {
                return new(new BigInteger(numerator), new BigInteger(denominator));
            }

            var next = Math.Floor(1 / rest) * denominator + previous;
            previous = denominator;
            denominator = next;
            rest = 1 / rest % 1;
        }

        return null;
    }
}
