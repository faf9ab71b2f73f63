using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;

namespace PopDyn.Data.Reading.Times;

/// <summary>Finds what kind of time a column holds, and which columns make one time between them.</summary>
internal static class TimeParts
{
    /// <summary>So many cells show what a column is meant to hold. Reading it checks the rest.</summary>
    private const int SampleCells = 400;

    private const double SecondsInDay = 86_400;

    private static readonly string[] Roman = "I II III IV V VI VII VIII IX X XI XII".Split(' ');

    /// <summary>How most of the column's times are written; <see cref="TimeForm.None"/> for plain numbers.</summary>
    public static TimeForm FormOf(Table table, Column column)
    {
        var cells = Sample(table, column);
        if (cells.Length == 0)
        {
            return TimeForm.None;
        }

        if (TimeCodes.FormOf(table, column) is not TimeForm.None and var coded)
        {
            return coded;
        }

        // 2001-02 is February, unless every row names a year and the next.
        var dates = Array.FindAll(cells, cell => cell.Kind == TableCellKind.Date);
        if (dates.Length * 2 > cells.Length && dates.All(cell => TimeText.StartOfSeason(cell.Text) is not null))
        {
            return TimeForm.Season;
        }

        var (form, count) = cells
            .CountBy(cell => cell.IsNumber ? TimeForm.None : TimeText.FormOf(cell.Text))
            .MaxBy(group => group.Value);
        return count * 2 > cells.Length && (form != TimeForm.Month || AreMonths(column, cells)) ? form : TimeForm.None;
    }

    /// <summary>
    /// What the column could add to a time, by its cells or by its name and the range of its numbers.
    /// </summary>
    public static TimePart PartOf(Table table, Column column) =>
        FormOf(table, column) switch
        {
            TimeForm.Date => TimePart.Date,
            TimeForm.Clock => TimePart.Clock,
            TimeForm.Month => TimePart.Month,
            TimeForm.DayOfMonth => TimePart.DayAndMonth,
            TimeForm.None => NumberedPart(column, Sample(table, column)),
            _ => TimePart.None,
        };

    /// <summary>The sets of columns that are one time: a year beside a month, or a date beside an hour.</summary>
    public static List<Column[]> Joined(Table table, IReadOnlyList<Column> columns)
    {
        var byPart = columns.ToLookup(column => PartOf(table, column));
        Column? Only(TimePart part) => byPart[part].ToArray() is [var only] ? only : null;

        // A part belongs to the time if it tells rows apart. Otherwise it may be what was measured: a day of arrival.
        bool Repeats(Column[] coarse) =>
            LabelCells.Groups(table, coarse).And(LabelFinder.Series(table, byPart[TimePart.None])).Repeats > 0;

        Column[] WithClock(Column[] day)
        {
            var clock = Only(TimePart.Clock) ?? Only(TimePart.Hour);
            if (clock is null || !IsTimeOfDay(table, clock) || Sample(table, day[0]).Any(HasTimeOfDay))
            {
                return day;
            }

            var isCalledOne = !clock.IsNamed || Vocabulary.IsTimeOfDay(clock.Name);
            var isComplete = table.CellsOf(clock).All(cell => cell.IsValue);
            var belongs = (isCalledOne && isComplete) || ((isCalledOne || day[0].Values > 0) && Repeats(day));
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
        var last = PartOf(table, time[^1]);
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

    /// <summary>The number of a month, quarter, week or the like in a cell; NaN if it has none.</summary>
    public static double NumberIn(TableCell cell, TimePart part) =>
        cell.IsNumber ? cell.Rough
        : part is TimePart.Quarter or TimePart.Month && Array.IndexOf(Roman, cell.Text) is >= 0 and var place
            ? place + 1
        : part == TimePart.Quarter ? TimeText.QuarterAlone(cell.Text) ?? double.NaN
        : part == TimePart.Week ? TimeText.WeekAlone(cell.Text) ?? double.NaN
        : part == TimePart.Month && cell.Text is ['M', .. var digits] ? TableCell.From(digits).Rough
        : double.NaN;

    public static bool IsInRange(double number, TimePart part) =>
        part switch
        {
            TimePart.Hour => number is >= 0 and <= 24,
            _ when !double.IsInteger(number) => false,
            TimePart.Year => TimeText.IsYear(number),
            TimePart.Quarter => number is >= 1 and <= 4,
            TimePart.Month => number is >= 1 and <= 12,
            TimePart.Week => number is >= 1 and <= 53,
            TimePart.DayOfYear => number is >= 1 and <= 366,
            TimePart.Minute => number is >= 0 and <= 59,
            _ => number >= 0,
        };

    private static TableCell[] Sample(Table table, Column column) =>
        [.. table.CellsOf(column).Where(cell => cell.IsValue || cell.IsText).Take(SampleCells)];

    // Jan and May could also be the people who counted.
    private static bool AreMonths(Column column, TableCell[] cells)
    {
        var names = cells.Select(cell => cell.Text).Where(MonthNames.IsOne).Distinct().ToArray();
        var isCalledTime = !column.IsNamed || Vocabulary.TimeRank(column.Name) > 0;
        return MonthNames.Languages(names).Length > 0
            && (isCalledTime || (names.Length > 2 && !Vocabulary.IsLabel(column.Name)));
    }

    private static TimePart NumberedPart(Column column, TableCell[] cells)
    {
        var named = Vocabulary.PartCalled(column.Name);
        var part = named == TimePart.None && cells is [{ Text: ['Q', _] }, ..] ? TimePart.Quarter : named;
        var numbers = cells.Select(cell => NumberIn(cell, part)).Where(double.IsFinite).ToArray();

        // One code such as −9999 must not hide the part, or the rest of the time would be taken for the whole.
        var fitting = numbers.Count(number => IsInRange(number, part));
        var isFitting = fitting * 2 > cells.Length && (numbers.Length - fitting) * 10 <= numbers.Length + 6;
        return isFitting ? part : TimePart.None;
    }

    private static Column? YearsBeside(Table table, IReadOnlyList<Column> columns, Column month) =>
        columns.FirstOrDefault(column =>
            column.Index == month.Index - 1 && column.Values > 0 && Sample(table, column).All(TimeText.IsYear)
        );

    private static bool IsCalledItsPart(Column column) =>
        !column.IsNamed || (Vocabulary.TimeRank(column.Name) > 0 && Heading.WordsIn(column.Name).Length == 1);

    private static bool IsClockByName(Column column) => Vocabulary.TimeRank(column.Name) > 0;

    private static bool HasTimeOfDay(TableCell cell) => cell.Text.Contains(':');

    private static bool IsTimeOfDay(Table table, Column clock) =>
        !Vocabulary.IsElapsed(clock.Name)
        && !Sample(table, clock).Any(cell => TimeText.Seconds(cell.Text) > SecondsInDay);
}
