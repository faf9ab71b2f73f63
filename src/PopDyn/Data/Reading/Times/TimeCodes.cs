using System.Globalization;
using System.Text.RegularExpressions;
using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;

namespace PopDyn.Data.Reading.Times;

/// <summary>
/// Times packed into digits: the date 19780122, the week 201650, the month 201612, the quarter 20164.
/// </summary>
internal static partial class TimeCodes
{
    public static TimeForm FormOf(Table table, Column column)
    {
        var cells = table.CellsOf(column).Where(cell => cell.IsValue || cell.IsText);
        var isCalledTime = Vocabulary.TimeRank(column.Name) > 1;
        if (isCalledTime && cells.All(IsDate))
        {
            return TimeForm.Date;
        }

        if (column.Heading.Unit is { } unit && Vocabulary.IsTimeUnit(unit))
        {
            return TimeForm.None;
        }

        var codes = cells.Select(cell => Split(cell.Text)).OfType<(int Year, int Part)>();
        if (!cells.All(cell => Split(cell.Text) is not null))
        {
            return TimeForm.None;
        }

        var last = codes.Max(code => code.Part);
        var named = Vocabulary.PartCalled(column.Name);
        if (named == TimePart.Week || (named == TimePart.Quarter && last <= 4))
        {
            return named == TimePart.Week ? TimeForm.Week : TimeForm.Quarter;
        }

        if (named == TimePart.Month && last <= 12 && cells.All(cell => cell.Text is [_, _, _, _, '.', _, _]))
        {
            return TimeForm.Date;
        }

        // Within one year, a code rises by 1 in each period, so it serves as it stands.
        var areNumbers = cells.All(cell => cell is { IsNumber: true, Text.Length: 6 });
        var passesNewYear = codes.DistinctBy(code => code.Year).Skip(1).Any();
        var mayBeTime = isCalledTime || column.Index == table.Columns[0].Index;
        if (!areNumbers || !passesNewYear || !mayBeTime || Vocabulary.IsLabel(column.Name))
        {
            return !areNumbers && last > 12 && cells.Any(IsNoSeason) ? TimeForm.Week : TimeForm.None;
        }

        return last > 12 ? TimeForm.Week
            : last <= 4 && named != TimePart.Month ? TimeForm.Quarter
            : TimeForm.Date;
    }

    /// <summary>The year and the period in 201650, 2016-50, 2016.50 or 50/2016; or null.</summary>
    public static (int Year, int Part)? Split(string text) =>
        text.Length is >= 5 and <= 7 && Code().Match(text) is { Success: true } match
            ? (
                int.Parse(match.Groups["year"].ValueSpan, CultureInfo.InvariantCulture),
                int.Parse(match.Groups["part"].ValueSpan, CultureInfo.InvariantCulture)
            )
            : null;

    /// <summary>A cell of a column of dates as <see cref="DateText"/> takes it: 201612 becomes 2016-12.</summary>
    public static string AsDate(TableCell cell) =>
        cell is { IsNumber: true, Text.Length: 6 } ? cell.Text.Insert(4, "-") : cell.Text;

    private static bool IsNoSeason(TableCell cell) => !cell.IsNumber && TimeText.StartOfSeason(cell.Text) is null;

    private static bool IsDate(TableCell cell) =>
        cell.Text is ['1' or '2', _, _, _, _, _, _, _]
        && cell.Text.All(char.IsAsciiDigit)
        && DateText.Parse(cell.Text, DateOrder.DayFirst) is not null;

    [GeneratedRegex(
        "^(?:(?<year>(?:19|20)[0-9]{2})(?:[-/_]?|\\.(?=..))(?<part>0?[1-9]|[1-4][0-9]|5[0-3])"
            + "|(?<part>0?[1-9]|[1-4][0-9]|5[0-3])[-/](?<year>(?:19|20)[0-9]{2}))$"
    )]
    private static partial Regex Code();
}
