using System.Collections;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Formatting;

/// <summary>
/// Plain values on one line. The minus sign is the keyboard's, so that a number can be copied into a cell.
/// </summary>
internal static class ValueText
{
    private const int MostItems = 20;
    private const int MostDepth = 4;

    /// <summary>
    /// A value that is a cell's whole result: ten digits, which hides rounding error and little else.
    /// </summary>
    public static string Alone(object? value) => Write(value, digits: 10, depth: 0);

    /// <summary>A value among others.</summary>
    public static string Item(object? value) => Write(value, digits: 7, depth: 0);

    public static IEnumerable<object?> Parts(ITuple tuple) =>
        Enumerable.Range(0, tuple.Length).Select(index => tuple[index]);

    private static string Write(object? value, int digits, int depth) =>
        value switch
        {
            null => "null",
            string text => text,
            bool truth => truth ? "true" : "false",
            double.NaN => "NaN",
            double number => Words.Number(number, digits).Replace('−', '-'),
            Complex number => Words.Number(number, digits).Replace('−', '-'),
            IReportable => value.ToString() ?? "",
            ITuple or IEnumerable when depth == MostDepth => "…",
            ITuple tuple => $"({Join(Parts(tuple), digits, depth)})",
            IEnumerable items => $"[{Join(items.Cast<object?>(), digits, depth)}]",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static string Join(IEnumerable<object?> items, int digits, int depth) =>
        string.Join(
            ", ",
            items.Take(MostItems + 1).Select((item, index) => index == MostItems ? "…" : Write(item, digits, depth + 1))
        );
}
