using System.Globalization;

namespace PopDyn.Data.Reading.Times;

/// <summary>Counts dates, weeks and quarters from the earliest, and notes how.</summary>
internal static class CalendarTimes
{
    /// <summary>
    /// Yearly dates become calendar years, firsts of the month become months, and any others become days since the
    /// earliest.
    /// </summary>
    public static RowTimes FromDates(DataFile file, string source, DateTime[] dates)
    {
        var start = dates.Min();
        var since = start.ToString(
            start == start.Date ? "d MMMM yyyy" : "d MMMM yyyy HH:mm",
            CultureInfo.InvariantCulture
        );
        var wholeDays = dates.All(date => date == date.Date) && dates.Any(date => date != start);
        if (wholeDays && dates.All(date => (date.Month, date.Day) == (start.Month, start.Day)))
        {
            file.Note($"The dates in {source} fall on the same day of each year, so the time is the calendar year.");
            return new(new("year"), [.. dates.Select(date => (double)date.Year)]);
        }

        return wholeDays && dates.All(date => date.Day == 1)
            ? Counted(file, source, $"months since {since}", dates.Select(date => (12.0 * date.Year) + date.Month))
            : Counted(file, source, $"days since {since}", dates.Select(date => (date - start).TotalDays));
    }

    public static RowTimes FromQuarters(DataFile file, string source, (int Year, int Part)[] quarters)
    {
        var (year, part) = quarters.Min();
        var numbers = quarters.Select(quarter => (4.0 * quarter.Year) + quarter.Part);
        return Counted(file, source, $"quarters since quarter {part} of {year}", numbers);
    }

    /// <summary>Years have as many weeks as ISO 8601 gives them, unless a week 53 shows another numbering.</summary>
    public static RowTimes FromWeeks(DataFile file, string source, (int Year, int Part)[] weeks)
    {
        var (first, part) = weeks.Min();
        var longYears = weeks.Where(week => week.Part == 53).Select(week => week.Year).ToHashSet();
        var isIso = longYears.All(year => ISOWeek.GetWeeksInYear(year) == 53);
        var before = new List<int> { 0 };
        foreach (var year in Enumerable.Range(first, weeks.Max().Year - first))
        {
            var length =
                isIso ? ISOWeek.GetWeeksInYear(year)
                : longYears.Contains(year) ? 53
                : 52;
            before.Add(before[^1] + length);
            if (length == 53 && !longYears.Contains(year) && weeks.Contains((year, 52)))
            {
                file.Note($"Left room for week 53 of {year}, which the ISO calendar has and the file has not.");
            }
        }

        var numbers = weeks.Select(week => (double)before[week.Year - first] + week.Part);
        return Counted(file, source, $"weeks since week {part} of {first}", numbers);
    }

    private static RowTimes Counted(DataFile file, string source, string unit, IEnumerable<double> numbers)
    {
        var times = numbers.ToArray();
        var start = times.Min();
        file.Note($"The dates in {source} became {unit}.");
        return new(new("time", unit), Array.ConvertAll(times, time => time - start));
    }
}
