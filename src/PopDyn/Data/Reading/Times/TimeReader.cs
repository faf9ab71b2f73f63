using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;
using PopDyn.Reporting;

namespace PopDyn.Data.Reading.Times;

/// <summary>The time of each row, and what it is called.</summary>
internal sealed record RowTimes(Heading Heading, double[] Values);

/// <summary>Turns times that are not plain numbers into numbers, whether they fill one column or several.</summary>
internal static class TimeReader
{
    private const double SecondsInHour = 3600;
    private const double SecondsInDay = 86_400;

    /// <summary>A clock that stops before this is counted in seconds, and any other in hours.</summary>
    private const double ShortRun = 2 * SecondsInHour;

    // Days without a year are placed in one of these.
    private const int CommonYear = 2001;
    private const int LeapYear = 2004;

    public static bool IsPlainNumber(Table table, Column[] time) =>
        time is [var only] && TimeParts.FormOf(table, only) == TimeForm.None;

    public static RowTimes Read(Table table, Column[] time) =>
        time is [var only] ? ReadOne(table, only) : ReadParts(table, time);

    private static RowTimes ReadOne(Table table, Column column)
    {
        var cells = new TimeCells(table, column);
        switch (TimeParts.FormOf(table, column))
        {
            case TimeForm.Season:
                var starts = cells.Read("a season such as 2006–2007", cell => TimeText.StartOfSeason(cell.Text));
                table.File.Note(
                    $"Read a season such as {table.Rows[0][column.Index].Text} as the year in which it starts."
                );
                return new(new("year"), [.. starts.Select(year => (double)year)]);
            case TimeForm.Quarter:
                var quarters = cells.Read("a quarter such as 2011 Q2", cell =>
                    TimeText.YearAndQuarter(cell.Text) ?? TimeCodes.Split(cell.Text)
                );
                return CalendarTimes.FromQuarters(table.File, $"{column}", quarters);
            case TimeForm.Week:
                var weeks = cells.Read("a week such as 2016-W50", WeekIn);
                return CalendarTimes.FromWeeks(table.File, $"{column}", weeks);
            case TimeForm.Clock:
                return FromClock(table, column);
            case TimeForm.Month:
                var months = cells.Months().Select(month => (double)month).ToArray();
                table.File.Note($"Read the months in {column} by their numbers: January is 1.");
                return new(new("month"), Rollover.Undo(table, column, months, period: 12, "year"));
            case TimeForm.DayOfMonth:
                return WithoutYear(table, column, cells.DaysAndMonths(), clock: null);
            default:
                return CalendarTimes.FromDates(table.File, $"{column}", cells.Dates());
        }
    }

    private static (int Year, int Part)? WeekIn(TableCell cell) =>
        (TimeText.YearAndWeek(cell.Text) ?? TimeCodes.Split(cell.Text)) is { } week
        && TimeParts.IsInRange(week.Part, TimePart.Week)
            ? week
            : null;

    private static RowTimes FromClock(Table table, Column column)
    {
        var seconds = new TimeCells(table, column).Read("a time such as 7:30", cell => TimeText.Seconds(cell.Text));
        var hasTwoParts = table.CellsOf(column).All(cell => cell.Text.AsSpan().Count(':') == 1);
        var areMinutes =
            hasTwoParts && Heading.WordsIn($"{column.Heading}") is [.., "m" or "mm" or "min", "s" or "ss" or "sec"];
        seconds = areMinutes ? Array.ConvertAll(seconds, time => time / 60) : seconds;
        if (!areMinutes && seconds.Max() < SecondsInDay)
        {
            seconds = Rollover.Undo(table, column, seconds, SecondsInDay, "day");
        }

        var (unit, size) = seconds.Max() < ShortRun ? ("s", 1) : ("h", SecondsInHour);
        var times = Array.ConvertAll(seconds, time => time / size);
        table.File.Note(
            $"Read the clock in {column} as {(size == 1 ? "seconds" : "hours")}: "
                + $"{table.Rows[^1][column.Index].Text} is {Words.Number(times[^1])}."
        );
        return new(new("time", unit), times);
    }

    private static RowTimes ReadParts(Table table, Column[] time)
    {
        var parts = Assign(table, time);
        var source = Words.List(time);
        TimeCells? Cells(TimePart part) => parts.TryGetValue(part, out var column) ? new(table, column) : null;
        int[]? Numbers(TimePart part) => Cells(part)?.Numbers(part);

        var clock = (Cells(TimePart.Clock) ?? Cells(TimePart.Hour))?.SecondsOfDay();
        if (clock is not null && Numbers(TimePart.Minute) is { } minutes)
        {
            clock = [.. clock.Zip(minutes, (seconds, minute) => seconds + (60 * minute))];
        }

        RowTimes Dated(IEnumerable<DateTime> days) =>
            CalendarTimes.FromDates(table.File, source, [.. days.Select((day, i) => day.AddSeconds(clock?[i] ?? 0))]);

        if (Cells(TimePart.Date) is { } dates)
        {
            return Dated(dates.Dates());
        }

        var years = Numbers(TimePart.Year);
        var days = Numbers(TimePart.Day) ?? Numbers(TimePart.DayOfYear);
        var dayColumn = parts.GetValueOrDefault(TimePart.Day)
            ?? parts.GetValueOrDefault(TimePart.DayOfYear)
            ?? time[^1];
        var inYear = Cells(TimePart.DayAndMonth)?.DaysAndMonths()
            ?? Cells(TimePart.Month)?.Months().Select((month, i) => (Day: days?[i] ?? 1, Month: month)).ToArray();
        if (years is null)
        {
            if (inYear is not null)
            {
                return WithoutYear(table, dayColumn, inYear, clock);
            }

            table.File.Note($"Joined {source} into one time, with the time of day as a fraction.");
            return new(new("day"), [.. days!.Zip(clock!, (day, seconds) => day + (seconds / SecondsInDay))]);
        }

        if (inYear is not null)
        {
            return Dated(
                new TimeCells(table, dayColumn).Read("a day of that month", (_, i) => Day(years[i], inYear[i]))
            );
        }

        if (days is not null)
        {
            return Dated(
                new TimeCells(table, dayColumn).Read("a day of that year", (_, i) => DayOfYear(years[i], days[i]))
            );
        }

        return Numbers(TimePart.Week) is { } weeks
            ? CalendarTimes.FromWeeks(table.File, source, [.. years.Zip(weeks)])
            : CalendarTimes.FromQuarters(table.File, source, [.. years.Zip(Numbers(TimePart.Quarter)!)]);
    }

    /// <summary>The part that each column gives. One whose name says nothing gives the next after the last.</summary>
    private static Dictionary<TimePart, Column> Assign(Table table, Column[] time)
    {
        var parts = new Dictionary<TimePart, Column>();
        var last = TimePart.None;
        foreach (var column in time)
        {
            var found = TimeParts.PartOf(table, column);
            last = (found, last) switch
            {
                (not TimePart.None, _) => found,
                (_, TimePart.None) => table.Numbers(column).All(TimeText.IsYear) ? TimePart.Year : TimePart.Day,
                (_, TimePart.Year) => TimePart.Month,
                (_, TimePart.Month) => TimePart.Day,
                (_, TimePart.Hour) => TimePart.Minute,
                _ => TimePart.Hour,
            };
            parts.TryAdd(last, column);
        }

        TimePart[] order = [.. parts.Keys.Order()];
        var day = order switch
        {
            [.. var rest, TimePart.Hour, TimePart.Minute] => rest,
            [.. var rest, TimePart.Hour or TimePart.Clock] => rest,
            _ => order,
        };
        var isWhole =
            order is [TimePart.Year, TimePart.Quarter or TimePart.Month or TimePart.Week]
            || day is [TimePart.Date]
            || (day is [TimePart.Year, .. var withinYear] ? withinYear : day)
                is [TimePart.Month, TimePart.Day]
                    or [TimePart.Day or TimePart.DayOfYear or TimePart.DayAndMonth];
        return isWhole && parts.Count == time.Length
            ? parts
            : throw table.File.Error(
                $"{Words.List(time)} do not make one time. Name a year with its quarter, month, week or day, "
                    + "or a day with its hour."
            );
    }

    private static DateTime? Day(int year, (int Day, int Month) date) =>
        date.Day >= 1 && date.Day <= DateTime.DaysInMonth(year, date.Month) ? new(year, date.Month, date.Day) : null;

    private static DateTime? DayOfYear(int year, int day) =>
        day >= 1 && day <= new DateTime(year, 12, 31).DayOfYear ? new DateTime(year, 1, 1).AddDays(day - 1) : null;

    private static RowTimes WithoutYear(Table table, Column column, (int Day, int Month)[] days, double[]? clock)
    {
        var year = days.Contains((29, 2)) ? LeapYear : CommonYear;
        var dates = new TimeCells(table, column).Read("a day of that month", (_, i) => Day(year, days[i]));
        var numbers = dates.Select((date, i) => date.DayOfYear + ((clock?[i] ?? 0) / SecondsInDay)).ToArray();
        numbers = Rollover.Undo(table, column, numbers, new DateTime(year, 12, 31).DayOfYear, "year");
        var start = numbers.Min();
        var since = FormattableString.Invariant($"days since {dates[Array.IndexOf(numbers, start)]:d MMMM}");
        table.File.Note(
            $"The dates have no year. They became {since}, with {DateTime.DaysInMonth(year, 2)} days in February."
        );
        return new(new("time", since), Array.ConvertAll(numbers, number => number - start));
    }
}
