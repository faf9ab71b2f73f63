using System.Globalization;
using System.Numerics;

namespace PopDyn.Reporting;

/// <summary>Numbers and lists as a reader expects them, the same in every culture.</summary>
internal static class Words
{
    // Outside these, a number is shown with an exponent.
    private const double SmallestPlain = 1e-4;
    private const double LargestPlain = 1e12;

    private const int SmallestGrouped = 10_000;

    /// <summary>Rounds to significant digits, but never rounds the whole part of a number below 10¹².</summary>
    public static string Number(double value, int digits = 6)
    {
        if (double.IsNaN(value))
        {
            return "undefined";
        }

        var size = Math.Abs(value);
        var text = size switch
        {
            0 => "0",
            double.PositiveInfinity => "∞",
            < SmallestPlain or >= LargestPlain => Format(decimals: digits - 1, "e0"),
            _ => Format(decimals: Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size))), ""),
        };
        return (value < 0 ? "−" : "") + text.Replace('-', '−');

        string Format(int decimals, string exponent) =>
            size.ToString("0." + new string('#', decimals) + exponent, CultureInfo.InvariantCulture);
    }

    public static string Number(Complex value, int digits = 6)
    {
        if (value.Imaginary == 0)
        {
            return Number(value.Real, digits);
        }

        return value.Real == 0
            ? $"{Number(value.Imaginary, digits)}i"
            : $"{Number(value.Real, digits)} {(value.Imaginary < 0 ? '−' : '+')} "
                + $"{Number(Math.Abs(value.Imaginary), digits)}i";
    }

    /// <summary>A whole number with its digits in groups: 1 000 000.</summary>
    public static string Whole(long value) =>
        Math.Abs((double)value) < SmallestGrouped
            ? value.ToString(CultureInfo.InvariantCulture)
            : value.ToString("N0", CultureInfo.InvariantCulture).Replace(',', ' ');

    /// <summary>"1 step", "2 steps".</summary>
    public static string Count(long count, string singular, string? plural = null) =>
        $"{Whole(count)} {(count == 1 ? singular : plural ?? singular + "s")}";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List(IEnumerable<object> items, string conjunction = "and")
    {
        var all = items.Select(item => item.ToString()).ToArray();
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }
}
