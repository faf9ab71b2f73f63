using System.Globalization;
using System.Text.RegularExpressions;

namespace PopDyn.Data.Reading.Cells;

/// <summary>
/// Dates as people write them: 1978-01-22, 22/01/1978, 22.01.78, 22 Jan 1978, January 22, 1978, 1978-01, 1978 janv.,
/// 1978M01, 1978年1月22日; with or without a time of day.
/// </summary>
internal static partial class DateText
{
    private const int FirstShortYear = 1950;
    private const int Longest = 50;

    public static bool IsDate(string text) =>
        text.Length <= Longest
        && Pattern().Match(text) is { Success: true } match
        && (!match.Groups["name"].Success || MonthNames.IsOne(match.Groups["name"].Value));

    /// <summary>The month's name in a date, or null if it has a number.</summary>
    public static string? MonthName(string text) =>
        text.Any(char.IsLetter) && Pattern().Match(text).Groups["name"] is { Success: true } name ? name.Value : null;

    /// <summary>The date, or null if there is no such day. A time with an offset is brought to UTC.</summary>
    public static DateTime? Parse(string text, DateOrder order, string language = "en")
    {
        var match = Pattern().Match(text);
        int Part(string name, int otherwise = 0) =>
            match.Groups[name] is { Success: true } part
                ? int.Parse(part.ValueSpan, CultureInfo.InvariantCulture)
                : otherwise;

        var year =
            match.Groups["y"].Length == 2
                ? FirstShortYear + ((Part("y") + 100 - (FirstShortYear % 100)) % 100)
                : Part("y");
        var (day, month) =
            match.Groups["name"].Success ? (Part("d", 1), MonthNames.Number(match.Groups["name"].Value, language))
            : !match.Groups["a"].Success ? (Part("d", 1), Part("m"))
            : order == DateOrder.DayFirst ? (Part("a"), Part("b"))
            : (Part("b"), Part("a"));
        var hour = match.Groups["half"].Value is [var half]
            ? (Part("h") % 12) + (half is 'p' or 'P' ? 12 : 0)
            : Part("h");
        if (
            year is < 2 or > 9998
            || month is < 1 or > 12
            || day < 1
            || day > DateTime.DaysInMonth(year, month)
            || hour > 24
            || Part("min") > 59
        )
        {
            return null;
        }

        var seconds = match.Groups["s"].Success
            ? double.Parse(match.Groups["s"].ValueSpan, CultureInfo.InvariantCulture)
            : 0;
        var offset = (match.Groups["sign"].Value == "-" ? -1 : 1) * ((60 * Part("oh")) + Part("om"));
        return new DateTime(year, month, day).AddMinutes((60 * hour) + Part("min") - offset).AddSeconds(seconds);
    }

    [GeneratedRegex(
        """
            ^(?: (?<y>[0-9]{4}) [-/.] (?<m>[0-9]{1,2}) (?: [-/.] (?<d>[0-9]{1,2}) )?
               | (?<y>[0-9]{4}) (?<m>[0-9]{2}) (?<d>[0-9]{2})
               | (?<a>[0-9]{1,2}) [-/.]\ ? (?<b>[0-9]{1,2}) [-/.]\ ? (?<y>[0-9]{4}|[0-9]{2})
               | (?<m>[0-9]{1,2}) [-/] (?<y>[0-9]{4})
               | (?<y>[0-9]{4}) [-\ ]? M (?<m>[0-9]{1,2})
               | (?<y>[0-9]{4}) [年년]\ ? (?<m>[0-9]{1,2}) [月월] (?: \ ? (?<d>[0-9]{1,2}) [日일] )?
               | (?<y>[0-9]{4}) \.? [-/\ ]? (?<name>[\p{L}\p{M}]{3,}) \.? (?: [-/\ ] (?<d>[0-9]{1,2}) \.? )?
               | (?: \p{L}{2,} \.?,\ )?
                 (?: (?<d>[0-9]{1,2}) (?:st|nd|rd|th|er|º|\.)? [-/\ ]? (?:de\ )? (?<name>[\p{L}\p{M}]{3,}) [.,]?
                     [-/\ ]? (?:de\ )? (?<y>[0-9]{4}|[0-9]{2})
                   | (?<name>[\p{L}\p{M}]{3,}) \.? [-/\ ]? (?: de\ | (?<d>[0-9]{1,2}) (?:st|nd|rd|th)? ,?\ )?
                     (?<y>[0-9]{4}) )
               | (?<name>[\p{L}\p{M}]{3,}) \.? [-/] (?<y>[0-9]{2}) )
            (?: (?:T|,?\ ) (?<h>[0-9]{1,2}) : (?<min>[0-9]{2}) (?: : (?<s>[0-5][0-9](?:\.[0-9]+)?) )?
                (?: \ ? (?<half>[ap])m )?
                \ ? (?: Z | UTC | (?<sign>[-+]) (?<oh>[0-9]{2}) :? (?<om>[0-9]{2})? )? )?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Pattern();
}
