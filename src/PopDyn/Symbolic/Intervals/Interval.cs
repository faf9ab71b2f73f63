using System.Globalization;
using static PopDyn.Symbolic.Intervals.Rounding;

namespace PopDyn.Symbolic.Intervals;

/// <summary>
/// All the numbers from Low to High. The result of an operation holds every result that members could give.
/// </summary>
internal readonly record struct Interval(double Low, double High)
{
    /// <summary>A double whose last 22 bits are 0 is taken to be exactly the number that was written.</summary>
    private const long LastBits = (1L << 22) - 1;

    // The least that an interval is inflated by: about two of its last digits, and enough for its square not to
    // underflow.
    private const double LeastRelativeMargin = 4e-16;
    private const double LeastMargin = 1e-140;

    public static Interval Empty => new(double.NaN, double.NaN);

    public static Interval Everything => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Interval NotNegative => new(0, double.PositiveInfinity);

    public bool IsEmpty => !(Low <= High);

    public bool IsBounded => double.IsFinite(Low) && double.IsFinite(High);

    public bool IsZero => Low == 0 && High == 0;

    public double Width => High - Low;

    public double Middle => Low == High ? Low : Low / 2 + High / 2;

    public double Magnitude => Math.Max(Math.Abs(Low), Math.Abs(High));

    /// <summary>1 or −1 when every member has that sign, and otherwise 0.</summary>
    public int Sign =>
        Low > 0 ? 1
        : High < 0 ? -1
        : 0;

    public static implicit operator Interval(double value) => new(value, value);

    public static Interval operator -(Interval a) => new(-a.High, -a.Low);

    public static Interval operator +(Interval a, Interval b) => new(SumDown(a.Low, b.Low), SumUp(a.High, b.High));

    public static Interval operator -(Interval a, Interval b) => new(SumDown(a.Low, -b.High), SumUp(a.High, -b.Low));

    public static Interval operator *(Interval a, Interval b)
    {
        if (a.IsEmpty || b.IsEmpty)
        {
            return Empty;
        }

        if (a.High <= 0)
        {
            a = -a;
            b = -b;
        }

        if (a.Low >= 0)
        {
            var low = ProductDown(b.Low >= 0 ? a.Low : a.High, b.Low);
            var high = ProductUp(b.High >= 0 ? a.High : a.Low, b.High);
            return new(low, high);
        }

        return new(
            Math.Min(ProductDown(a.Low, b.High), ProductDown(a.High, b.Low)),
            Math.Max(ProductUp(a.Low, b.Low), ProductUp(a.High, b.High))
        );
    }

    /// <summary>As in plain arithmetic, dividing by 0 gives infinity, so that 1/(1 + 1/x) is 0 at x = 0.</summary>
    public static Interval operator /(Interval a, Interval b)
    {
        if (a.IsEmpty || b.IsEmpty || (a.IsZero && b.IsZero))
        {
            return Empty;
        }

        if (b.Low < 0 && b.High <= 0)
        {
            a = -a;
            b = -b;
        }

        if (b.Low < 0)
        {
            return a.IsZero ? a : Everything;
        }

        var low = QuotientDown(a.Low, a.Low >= 0 ? b.High : b.Low);
        var high = QuotientUp(a.High, a.High >= 0 ? b.Low : b.High);
        return new(low, high);
    }

    /// <summary>
    /// The number that the writer meant: 3 and 0.25 are held exactly, but 0.1 lies between the neighbours of its
    /// double.
    /// </summary>
    public static Interval Meant(double value) =>
        (BitConverter.DoubleToInt64Bits(value) & LastBits) == 0
            ? value
            : new Interval(Math.BitDecrement(value), Math.BitIncrement(value));

    public static Interval Around(double centre, double radius) => new(SumDown(centre, -radius), SumUp(centre, radius));

    public bool Contains(double value) => Low <= value && value <= High;

    public bool Overlaps(Interval other) => Low <= other.High && other.Low <= High;

    public bool IsInside(Interval other) => other.Low < Low && High < other.High;

    public Interval Intersect(Interval other) =>
        Overlaps(other) ? new(Math.Max(Low, other.Low), Math.Min(High, other.High)) : Empty;

    public Interval Hull(Interval other) =>
        IsEmpty ? other
        : other.IsEmpty ? this
        : new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    /// <summary>Wider at each end by a share of the width, and always by a little.</summary>
    public Interval Inflated(double share = 0)
    {
        var margin = share * Width + LeastRelativeMargin * Magnitude + LeastMargin;
        return new(Low - margin, High + margin);
    }

    /// <summary>
    /// 0 if it is a member; otherwise the middle rounded to the fewest digits, within the given counts, that leave it a
    /// member.
    /// </summary>
    public double? Roundest(int fewestDigits = 1, int mostDigits = 12)
    {
        if (Contains(0))
        {
            return 0;
        }

        for (var digits = fewestDigits; digits <= mostDigits && IsBounded; digits++)
        {
            var rounded = double.Parse(
                Middle.ToString($"E{digits - 1}", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            );
            if (Contains(rounded))
            {
                return rounded;
            }
        }

        return null;
    }
}
