using System.Globalization;
using System.Text.RegularExpressions;

namespace PopDyn.Cli.Classroom.People;

/// <summary>
/// Reads a time as Moodle writes it in the site's language, such as "Montag, 5. Oktober 2026, 14:30". What could be two
/// times is none, since a wrong time would cost a student marks.
/// </summary>
internal static partial class MoodleTime
{
    private const int LongestText = 200;

    private static readonly Lazy<DateTimeFormatInfo[]> Languages = new(() =>
        [
            .. CultureInfo
                .GetCultures(CultureTypes.NeutralCultures)
                .Select(culture => culture.DateTimeFormat)
                .Where(format => format.Calendar is GregorianCalendar),
        ]
    );

    private static readonly Lazy<ILookup<string, (int Month, DateTimeFormatInfo Language)>> Months = new(() =>
        (
            from language in Languages.Value
            from month in Enumerable.Range(1, 12)
            from name in new[] { language.MonthNames[month - 1], language.MonthGenitiveNames[month - 1] }
            select (Word: Names.Parts(name).LastOrDefault(""), Month: month, Language: language)
        ).ToLookup(entry => entry.Word, entry => (entry.Month, entry.Language))
    );

    public static DateTime? Parse(string text)
    {
        if (text.Length > LongestText || Clock().Match(text) is not { Success: true } clock)
        {
            return null;
        }

        var rest = text.Remove(clock.Index, clock.Length).Insert(clock.Index, " ");
        var hour = Whole(clock.Groups["hour"].Value);
        if (HalfOfDay().Match(rest) is { Success: true } half)
        {
            hour = hour % 12 + (half.Groups["afternoon"].Success ? 12 : 0);
        }

        var minute = Whole(clock.Groups["minute"].Value);
        return hour < 24 && DatesIn(rest).Distinct().ToArray() is [var date]
            ? date.ToDateTime(new(hour, minute))
            : null;
    }

    private static IEnumerable<DateOnly> DatesIn(string text)
    {
        static bool IsYear(int number) => number is >= 2000 and < 2200;
        var numbers = Digits().Matches(text).Select(number => Whole(number.Value)).ToArray();
        if (numbers is [var first, var second, var third] && IsYear(first))
        {
            return Dates(first, second, third);
        }

        if (numbers.Length != 2 || !IsYear(numbers.Max()))
        {
            return [];
        }

        var words = Names.Parts(text);
        var readings = (
            from word in words
            where !char.IsDigit(word[0])
            from meaning in Months.Value[word]
            from date in Dates(numbers.Max(), meaning.Month, numbers.Min())
            let weekday = Names.Parts(meaning.Language.GetDayName(date.DayOfWeek))
            select (Date: date, FitsWeekday: weekday.All(words.Contains))
        ).ToArray();

        // Listopad is October in Croatian and November in Polish. The day of the week tells them apart.
        var anyFits = readings.Any(reading => reading.FitsWeekday);
        return readings.Where(reading => reading.FitsWeekday == anyFits).Select(reading => reading.Date);
    }

    private static DateOnly[] Dates(int year, int month, int day) =>
        month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month) ? [new(year, month, day)] : [];

    private static int Whole(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        "(?<![0-9:.])(?<hour>[0-9]{1,2})([:.]| ?h ?)(?<minute>[0-5][0-9])(:[0-5][0-9])?(?![0-9]|[:.][0-9])",
        RegexOptions.RightToLeft
    )]
    private static partial Regex Clock();

    [GeneratedRegex(
        @"(?<!\p{L})((?<afternoon>[pP]\.? ?[mM]|μ\.?μ)|[aA]\.? ?[mM]|π\.?μ)(?!\p{L})|(?<afternoon>下午|午後|오후)|上午|午前|오전"
    )]
    private static partial Regex HalfOfDay();

    [GeneratedRegex("[0-9]{1,6}")]
    private static partial Regex Digits();
}
