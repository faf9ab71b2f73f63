namespace PopDyn.Symbolic.Intervals;

/// <summary>
/// Arithmetic rounded down or up. The exact error of each operation is computed, so an exact result stays exact.
/// </summary>
internal static class Rounding
{
    // Below this the error of a product may itself underflow.
    private const double Tiny = 1e-290;

    public static double SumDown(double a, double b)
    {
        var sum = a + b;
        if (!double.IsFinite(sum))
        {
            return Math.Min(sum, double.MaxValue);
        }

        // Knuth's two-sum.
        var part = sum - a;
        var error = (a - (sum - part)) + (b - part);
        return error < 0 ? Math.BitDecrement(sum) : sum;
    }

    public static double SumUp(double a, double b) => -SumDown(-a, -b);

    public static double ProductDown(double a, double b)
    {
        if (a == 0 || b == 0)
        {
            return 0;
        }

        var product = a * b;
        if (Math.Abs(product) < Tiny)
        {
            return BelowTiny(product, positive: a > 0 == b > 0);
        }

        if (!double.IsFinite(product))
        {
            return Math.Min(product, double.MaxValue);
        }

        var error = Math.FusedMultiplyAdd(a, b, -product);
        return error < 0 ? Math.BitDecrement(product) : product;
    }

    public static double ProductUp(double a, double b) => -ProductDown(-a, b);

    /// <summary>The quotient by a divisor that is positive, or zero approached from above.</summary>
    public static double QuotientDown(double a, double b)
    {
        if (a == 0 || double.IsInfinity(b))
        {
            return 0;
        }

        var quotient = a / Math.Abs(b);
        if (!double.IsFinite(quotient))
        {
            return Math.Min(quotient, double.MaxValue);
        }

        if (Math.Abs(quotient) < Tiny || Math.Abs(a) < Tiny)
        {
            return BelowTiny(quotient, positive: a > 0);
        }

        var excess = Math.FusedMultiplyAdd(quotient, b, -a);
        return excess > 0 ? Math.BitDecrement(quotient) : quotient;
    }

    public static double QuotientUp(double a, double b) => -QuotientDown(-a, b);

    /// <summary>
    /// A bound below the result of a library function, which is taken to be within two units in the last place.
    /// </summary>
    public static double Below(double value) => Math.BitDecrement(Math.BitDecrement(value));

    public static double Above(double value) => -Below(-value);

    private static double BelowTiny(double value, bool positive) =>
        positive ? Math.Max(0, Math.BitDecrement(value)) : Math.BitDecrement(value);
}
