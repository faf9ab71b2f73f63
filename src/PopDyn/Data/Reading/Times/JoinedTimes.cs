using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;

namespace PopDyn.Data.Reading.Times;

/// <summary>Finds the columns that make one time between them.</summary>
internal static class JoinedTimes
{
    private const double SecondsInDay = 86_400;

    /// <summary>The sets of columns that are one time: a year beside a month, or a date beside an hour.</summary>
    public static List<Column[]> Find(Table table, IReadOnlyList<Column> columns)
    {
        var byPart = columns.ToLookup(column => TimeParts.PartOf(table, column));
        Column? Only(TimePart part) => byPart[part].ToArray() is [var only] ? only : null;

        // A part belongs to the time if it tells rows apart. Otherwise it may be what was measured: a day of arrival.
        bool Repeats(Column[] coarse) =>
            LabelCells.Groups(table, coarse).And(LabelFinder.Series(table, byPart[TimePart.None])).Repeats > 0;

        Column[] WithClock(Column[] day)
        {
            var clock = Only(TimePart.Clock) ?? Only(TimePart.Hour);
            if (clock is null || !IsTimeOfDay(table, clock) || TimeParts.Sample(table, day[0]).Any(HasTimeOfDay))
            {
                return day;
            }

            var isCalledOne = !clock.IsNamed || Vocabulary.IsTimeOfDay(clock.Name);
            var isComplete = table.CellsOf(clock).All(cell => cell.IsValue);
            var isDayNumber = day.Length == 1 && TimeParts.FormOf(table, day[0]) == TimeForm.None;
            var belongs = (isCalledOne && isComplete && !isDayNumber) || Repeats(day);
            return !belongs ? day
                : byPart[TimePart.Hour].Contains(clock) && Only(TimePart.Minute) is { } minute ? [.. day, clock, minute]
                : [.. day, clock];
        }

        var month = Only(TimePart.Month);
        var day = Only(TimePart.Day);
        Column[]? dayOfYear =
            month is not null && day is not null ? [month, day]
            : (Only(TimePart.DayAndMonth) ?? Only(TimePart.DayOfYear)) is { } whole ? [whole]
            : null;
        var year = Only(TimePart.Year) ?? (month is null ? null : YearsBeside(table, columns, month));
        var period = Only(TimePart.Week) ?? month ?? Only(TimePart.Quarter);
        var joined = byPart[TimePart.Date].Select(date => WithClock([date])).ToList();
        if (year is not null && dayOfYear is not null && (dayOfYear.Length > 1 || Repeats([year])))
        {
            joined.Add(WithClock([year, .. dayOfYear]));
        }
        else if (year is not null && period is not null && (IsCalledItsPart(period) || Repeats([year])))
        {
            joined.Add([year, period]);
        }
        else if (year is null && (dayOfYear ?? (day is null ? null : [day])) is { } days)
        {
            joined.Add(WithClock(days).Where(column => days.Contains(column) || IsClockByName(column)).ToArray());
        }

        return joined.FindAll(set => set.Length > 1);
    }

    /// <summary>
    /// Asks about the column after a year or a month, if it counts up within each as months or days do, under a name
    /// that says nothing.
    /// </summary>
    public static void CheckForFinerPart(Table table, Column[] time, Column[] measured)
    {
        var last = TimeParts.PartOf(table, time[^1]);
        var areYears = time.Length == 1 && table.CellsOf(time[0]).All(TimeText.IsYear);
        var most =
            areYears ? 12
            : time.Length == 2 && last == TimePart.Month ? 31
            : 0;
        if (
            most == 0
            || measured is not [var next, _, ..]
            || next.Index != time[^1].Index + 1
            || Vocabulary.IsMeasure(next.Name)
        )
        {
            return;
        }

        var moments = LabelCells.Groups(table, time);
        var numbers = table.CellsOf(next).Select(cell => cell.Rough).ToArray();
        var isPart =
            numbers.All(number => double.IsInteger(number) && number >= 1 && number <= most) && numbers.Max() > 4;
        if (
            isPart
            && moments.Repeats > 0
            && moments.And(RowGroups.By(numbers)).Repeats == 0
            && table.RisesWithin(next, moments)
        )
        {
            var options = table.File.Options;
            throw table.File.Ask(
                $"the times are repeated, and {next} counts up within each.",
                [
                    new(
                        options with
                        {
                            Time = ReadOptions.ListOf([.. time.Select(column => column.Name), next.Name]),
                        },
                        $"if it is the {(areYears ? "month" : "day")}"
                    ),
                    new(options with { GroupBy = next.Name }, "if it says which series a row belongs to"),
                    new(options with { Stack = next.Name }, "if it numbers replicates"),
                ]
            );
        }
    }

    private static Column? YearsBeside(Table table, IReadOnlyList<Column> columns, Column month) =>
        columns.FirstOrDefault(column =>
            column.Index == month.Index - 1 && column.Values > 0 && TimeParts.Sample(table, column).All(TimeText.IsYear)
        );

    private static bool IsCalledItsPart(Column column) =>
        !column.IsNamed || (Vocabulary.TimeRank(column.Name) > 0 && Heading.WordsIn(column.Name).Length == 1);

    private static bool IsClockByName(Column column) => Vocabulary.TimeRank(column.Name) > 0;

    private static bool HasTimeOfDay(TableCell cell) => cell.Text.Contains(':');

    private static bool IsTimeOfDay(Table table, Column clock) =>
        !Vocabulary.IsElapsed(clock.Name)
        && !TimeParts.Sample(table, clock).Any(cell => TimeText.Seconds(cell.Text) > SecondsInDay);
}
