using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;

namespace PopDyn.Data.Reading.Times;

/// <summary>Finds what kind of time a column holds.</summary>
internal static class TimeParts
{
    /// <summary>So many cells show what a column is meant to hold. Reading it checks the rest.</summary>
    private const int SampleCells = 400;

    /// <summary>This share of a column's months, say, may lie outside 1 to 12.</summary>
    private const double StrayShare = 0.1;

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

    public static TableCell[] Sample(Table table, Column column) =>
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
        var isFitting =
            fitting * 2 > cells.Length && numbers.Length - fitting <= Math.Max(1, StrayShare * numbers.Length);
        return isFitting ? part : TimePart.None;
    }
}
