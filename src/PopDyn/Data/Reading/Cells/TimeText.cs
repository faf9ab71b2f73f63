using System.Globalization;
using System.Text.RegularExpressions;

namespace PopDyn.Data.Reading.Cells;

/// <summary>The ways to write a time other than as a number.</summary>
internal enum TimeForm
{
    None,
    Date,

    /// <summary>Years from one to another, as in 2006–2007.</summary>
    Season,
    Quarter,
    Week,

    /// <summary>A time of day, or a time since the start.</summary>
    Clock,

    /// <summary>A day and a month's name, with no year.</summary>
    DayOfMonth,

    /// <summary>A month's name alone.</summary>
    Month,
}

/// <summary>Times as people write them. <see cref="DateText"/> takes those that are dates.</summary>
internal static partial class TimeText
{
    // Whole numbers in this range may be years.
    public const int FirstYear = 1500;
    public const int LastYear = 2200;

    private const int Longest = 50;
    private const int LongestSeason = 10;
    private const RegexOptions Loosely =
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private const string Year = "(?<year>[12][0-9]{3})";
    private const string Gap = @"[-–/.,_\ ]{0,3}";
    private const string QuarterWord = "(?:q|t|k|qtr|kw?artaal|kvartal|quart(?:er|al)|trim(?:estre)?)";
    private const string WeekWord = "(?:w|wk|kw|week|woche|se|sem(?:ana|aine)|vecka|uge|uke)";
    private const string Quarter =
        $@"(?: {QuarterWord} \.?\ ? (?<part>[1-4]) | "
        + $@"(?<part>[1-4]) (?:st|nd|rd|th|er|e|[.º°]{{1,2}})? \ ? {QuarterWord} )";
    private const string Week = $@"{WeekWord} \.?\ ? (?<part>[0-9]{{1,2}})";

    public static bool IsYear(double value) => value is >= FirstYear and <= LastYear && double.IsInteger(value);

    public static bool IsYear(TableCell cell) =>
        cell.IsNumber
        && int.TryParse(NumberText.WithoutFootnote(cell.Text), CultureInfo.InvariantCulture, out var year)
        && IsYear(year);

    /// <summary>Whether the text can only be a time. "May" and "2 h" could be a label and a measurement.</summary>
    public static bool IsTime(string text) =>
        text.AsSpan().ContainsAnyInRange('0', '9')
        && FormOf(text) switch
        {
            TimeForm.None or TimeForm.Month => false,
            TimeForm.Clock => text.Contains(':') || text.Count(char.IsLetter) > 1 && HasSeveralUnits(text),
            _ => true,
        };

    public static TimeForm FormOf(string text) =>
        text.Length > Longest ? TimeForm.None
        : DateText.IsDate(text) ? TimeForm.Date
        : StartOfSeason(text) is not null ? TimeForm.Season
        : YearAndQuarter(text) is not null ? TimeForm.Quarter
        : YearAndWeek(text) is not null ? TimeForm.Week
        : Seconds(text) is not null ? TimeForm.Clock
        : DayAndMonth(text) is not null ? TimeForm.DayOfMonth
        : MonthNames.IsOne(text) ? TimeForm.Month
        : TimeForm.None;

    public static int? StartOfSeason(string text)
    {
        if (SeasonPattern().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var start = Whole(match, "year");
        var end = Whole(match, "end");
        var isSeason = match.Groups["end"].Length switch
        {
            1 => (start + 1) % 10 == end,
            2 => (start + 1) % 100 == end,
            _ => end > start && end <= start + LongestSeason,
        };
        return isSeason && IsYear(start) ? start : null;
    }

    public static (int Year, int Part)? YearAndQuarter(string text) => YearAndPart(QuarterPattern().Match(text));

    public static (int Year, int Part)? YearAndWeek(string text) => YearAndPart(WeekPattern().Match(text));

    /// <summary>The number in "Q3" or "3rd quarter".</summary>
    public static int? QuarterAlone(string text) => YearAndQuarter($"2000 {text}")?.Part;

    /// <summary>The number in "W50" or "week 50".</summary>
    public static int? WeekAlone(string text) => YearAndWeek($"2000 {text}")?.Part;

    public static (int Day, string Month)? DayAndMonth(string text) =>
        DayPattern().Match(text) is { Success: true } match && MonthNames.IsOne(match.Groups["name"].Value)
            ? (Whole(match, "day"), match.Groups["name"].Value)
            : null;

    /// <summary>
    /// The seconds in 31:07:30, 7:30 pm, 1.07:07:30 or "2 h 30 min". Two parts are hours and minutes.
    /// </summary>
    public static double? Seconds(string text)
    {
        if (text is not [>= '0' and <= '9', ..] || ClockPattern().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var hours = match.Groups["half"].Value is [var half]
            ? (Whole(match, "h") % 12) + (half is 'p' or 'P' ? 12 : 0)
            : Whole(match, "h");
        var seconds = match.Groups["s"].Success
            ? double.Parse(match.Groups["s"].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;
        return new TimeSpan(Whole(match, "d"), hours, Whole(match, "min"), 0).TotalSeconds + seconds;
    }

    /// <summary>A span of time in the form that <see cref="Seconds"/> reads.</summary>
    public static string Clock(TimeSpan span)
    {
        var rounded = TimeSpan.FromMilliseconds(Math.Round(span.TotalMilliseconds));
        var seconds = rounded.Seconds + (rounded.Milliseconds / 1000m);
        return FormattableString.Invariant($"{(long)rounded.TotalHours}:{rounded.Minutes:00}:{seconds:00.###}");
    }

    private static bool HasSeveralUnits(string text) => text.SkipWhile(c => !char.IsLetter(c)).Any(char.IsAsciiDigit);

    private static (int Year, int Part)? YearAndPart(Match match) =>
        match.Success ? (Whole(match, "year"), Whole(match, "part")) : null;

    private static int Whole(Match match, string name) =>
        match.Groups[name] is { Success: true } part ? int.Parse(part.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex($@"^(?:\p{{L}}+\ )? {Year} \ ?[-/–—‐‑−]\ ? (?<end>[0-9]{{4}}|[0-9]{{1,2}})$", Loosely)]
    private static partial Regex SeasonPattern();

    [GeneratedRegex($@"^(?: {Year} {Gap} {Quarter} | {Quarter} {Gap} (?:de\ )? {Year} )$", Loosely)]
    private static partial Regex QuarterPattern();

    [GeneratedRegex($"^(?: {Year} {Gap} {Week} | {Week} {Gap} {Year} )$", Loosely)]
    private static partial Regex WeekPattern();

    [GeneratedRegex(
        """
            ^(?: (?<day>[0-3]?[0-9]) (?:st|nd|rd|th|\.)? [-/\ ] (?:de\ )? (?<name>\p{L}[\p{L}\p{M}]{2,}) \.?
               | (?<name>\p{L}[\p{L}\p{M}]{2,}) \.? \ (?<day>[0-3]?[0-9]) (?:st|nd|rd|th)? )$
            """,
        Loosely
    )]
    private static partial Regex DayPattern();

    [GeneratedRegex(
        """
            ^(?: (?: (?<d>[0-9]{1,4}) (?: \.(?=.*:.*:) | \ ?d(?:ays?)?,?\ ) )?
                 (?<h>[0-9]{1,5}) : (?<min>[0-5][0-9]) (?: : (?<s>[0-5][0-9](?:[.,][0-9]+)?) )?
                 (?: \ ? (?<half>[ap])m )?
               | (?<h>[0-9]{1,2}) h (?<min>[0-5][0-9])
               | (?: (?<d>[0-9]{1,4}) \ ?d\ ? )? (?: (?<h>[0-9]{1,5}) \ ?h\ ? )?
                 (?: (?<min>[0-9]{1,5}) \ ?(?:min|(?<=h.*)m)\ ? )? (?: (?<s>[0-9]{1,6}) \ ?s )? )$
            """,
        Loosely
    )]
    private static partial Regex ClockPattern();
}
