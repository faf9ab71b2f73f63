using System.Text.RegularExpressions;
using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;

namespace PopDyn.Data.Reading.Series;

/// <summary>A column, and the time that stands at its head.</summary>
internal sealed record TimedColumn(Column Column, TableCell Time);

/// <summary>Columns whose heads are times written in one way, and what those times are called.</summary>
internal sealed partial record HeaderTimes(TimedColumn[] Columns, Heading? Words)
{
    private const int LongestHead = 60;

    public bool AreYears => Columns.All(column => TimeText.IsYear(column.Time));

    public bool AreDates => Columns.All(column => column.Time.Kind == TableCellKind.Date);

    /// <summary>Months or quarters, without their year.</summary>
    public bool ArePeriods => Columns.All(column => IsPeriod(column.Time));

    /// <summary>Whether words such as "day" or "h" stand beside the numbers.</summary>
    public bool AreWorded => Words is not null;

    public bool Rise => Steps().All(step => step > 0);

    public bool AreInOrder => Rise || Steps().All(step => step < 0);

    /// <summary>The largest set of heads that are written alike, if it has two or more.</summary>
    public static HeaderTimes? Among(IEnumerable<(Column Column, TableCell Head)> heads)
    {
        var all = heads.ToArray();
        var areSpans = CellUnits.AreMixedSpans(
            all.Select(head => head.Head).Where(head => head.Text.Any(char.IsAsciiDigit))
        );
        var family = all.Select(head =>
                (head.Column, Parsed: Parse(areSpans ? CellUnits.AsClock(head.Head) : head.Head))
            )
            .Where(head => !head.Parsed.Time.IsEmpty)
            .GroupBy(head => head.Parsed.Pattern)
            .MaxBy(group => group.Count());
        return family is not null && family.Count() > 1
            ? new(
                [.. family.Select(head => new TimedColumn(head.Column, head.Parsed.Time))],
                family.First().Parsed.Words
            )
            : null;
    }

    /// <summary>Makes one row of a row of years and the row of months or quarters under it.</summary>
    public static void JoinYearsAbove(DataFile file)
    {
        const int RowsSearched = 50;
        foreach (var (upper, lower) in file.Rows.Zip(file.Rows.Skip(1)).Take(RowsSearched))
        {
            var first = Array.FindIndex(lower.Cells, IsPeriod);
            if (
                lower.Values > 0
                || lower.Cells.Count(IsPeriod) < 2
                || !TimeText.IsYear(upper[first])
                || !upper.Cells.Where(cell => cell.IsValue).All(TimeText.IsYear)
            )
            {
                continue;
            }

            var year = upper[first];
            var joined = lower.Change(
                (cell, c) =>
                {
                    year = TimeText.IsYear(upper[c]) ? upper[c] : year;
                    return IsPeriod(cell) ? TableCell.From($"{year.Text} {cell.Text}")
                        : cell.IsEmpty && c < first ? upper[c]
                        : cell;
                }
            );
            file.Note($"Joined the years in row {upper.Number} to the row below.");
            file.Replace([.. file.Rows.Where(row => row != upper).Select(row => row == lower ? joined : row)]);
            return;
        }
    }

    // T1 and K1 are quarters in some languages, but more often treatments.
    public static bool IsPeriod(TableCell cell) =>
        cell.IsText
        && cell.Text.Length <= LongestHead
        && (
            MonthNames.IsOne(cell.Text)
            || (cell.Text is not ['T' or 'K' or 't' or 'k', _] && TimeText.QuarterAlone(cell.Text) > 0)
        );

    private static (string Pattern, TableCell Time, Heading? Words) Parse(TableCell head)
    {
        if (head.IsValue || IsPeriod(head))
        {
            return (head.IsNumber ? "" : $"{head.Kind}", head, null);
        }

        if (!head.IsText || head.Text.Length > LongestHead)
        {
            return default;
        }

        // The World Bank writes "1995 [YR1995]", and R "X1995" or "X2020.01.22".
        var name = Heading.Parse(head.Text).Name;
        var bare = TableCell.From(name is ['X', >= '0' and <= '9', ..] ? name[1..] : name);
        if (TimeText.IsYear(bare) || bare.Kind == TableCellKind.Date)
        {
            return Parse(bare);
        }

        if (NumberAmongWords().Match(name) is not { Success: true } match)
        {
            return default;
        }

        var number = TableCell.From(match.Groups["number"].Value);
        var before = match.Groups["before"].Value.Trim(' ', '_', '.', '-', '=');
        var after = match.Groups["after"].Value.Trim(' ', '_', '.', '-');
        var unit = Vocabulary.IsTimeUnit(after) ? after : null;
        var word = before.Split(' ', '_', '.')[^1];
        var isNamed = Vocabulary.TimeRank(word) > 1 || word is "d" or "D" or "J" or "h" or "H" or "W";
        return !number.IsNumber ? default
            : isNamed || unit is not null ? ($"{before}#{after}", number, new(isNamed ? word : "time", unit))
            : TimeText.IsYear(number) ? ($"{before}#{after}", number, null)
            : default;
    }

    private double[] Steps() => ColumnOrder.Steps(Columns.Select(column => column.Time.Rough));

    [GeneratedRegex("^(?<before>[^0-9]*)(?<number>[0-9]+(?:[.,][0-9]+)?)(?<after>[^0-9]*)$")]
    private static partial Regex NumberAmongWords();
}
