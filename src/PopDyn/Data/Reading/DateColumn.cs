using System.Globalization;

namespace PopDyn.Data.Reading;

/// <summary>Turns a column of dates into times.</summary>
internal static class DateColumn
{
    /// <summary>Whether the column holds dates, counting 19780122 under a name such as "date".</summary>
    public static bool IsOne(Table table, Column column) =>
        table.Rows.Count(row => row[column.Index].Kind == TableCellKind.Date) * 2 > column.Values
        || (
            Vocabulary.TimeRank(column.Name) > 1
            && table.Rows.All(row =>
                row[column.Index].Text is ['1' or '2', _, _, _, _, _, _, _] text
                && text.All(char.IsAsciiDigit)
                && DateText.Parse(text, DateOrder.DayFirst) is not null
            )
        );

    /// <summary>
    /// Yearly dates become calendar years, firsts of the month become months, and any others become days since the
    /// earliest.
    /// </summary>
    public static (Heading Heading, double[] Times) Read(Table table, Column column, DateOrder? order)
    {
        if (
            table.Rows.FirstOrDefault(row =>
                !DateText.IsDate(row[column.Index].Text)
                || (row[column.Index].IsNumber && row[column.Index].Text.Length != 8)
            ) is
            { } bad
        )
        {
            throw table.BadCell(
                bad,
                column,
                ", but a date is needed there. Write it as year-month-day, such as 2020-03-25."
            );
        }

        var texts = table.Rows.Select(row => row[column.Index].Text).ToArray();
        if (texts.All(IsSeason))
        {
            table.File.Note($"Read a season such as {texts[0]} as the year in which it starts.");
            return (new("year"), [.. texts.Select(text => double.Parse(text[..4], CultureInfo.InvariantCulture))]);
        }

        var dates = Dates(table, column, texts, order);
        var start = dates.Min();
        var since = start.ToString(
            start == start.Date ? "d MMMM yyyy" : "d MMMM yyyy HH:mm",
            CultureInfo.InvariantCulture
        );
        var wholeDays = dates.All(date => date == date.Date) && dates.Any(date => date != start);
        if (wholeDays && dates.All(date => (date.Month, date.Day) == (start.Month, start.Day)))
        {
            table.File.Note(
                $"The dates in {column} fall on the same day of each year, so the time is the calendar year."
            );
            return (new("year"), [.. dates.Select(date => (double)date.Year)]);
        }

        var monthly = wholeDays && dates.All(date => date.Day == 1);
        table.File.Note($"The dates in {column} became {(monthly ? "months" : "days")} since {since}.");
        return (
            new("time", $"{(monthly ? "months" : "days")} since {since}"),
            [
                .. dates.Select(date =>
                    monthly ? (12 * (date.Year - start.Year)) + date.Month - start.Month : (date - start).TotalDays
                ),
            ]
        );
    }

    // 2001-02 is February, unless every row names a year and the next.
    private static bool IsSeason(string text) =>
        text is [_, _, _, _, '-' or '/', _, _]
        && int.TryParse(text[..4], CultureInfo.InvariantCulture, out var year)
        && int.TryParse(text[5..], CultureInfo.InvariantCulture, out var next)
        && (year + 1) % 100 == next;

    private static DateTime[] Dates(Table table, Column column, string[] texts, DateOrder? order)
    {
        // No country puts the month first between dots.
        order ??= texts.All(text => text is [_, '.', ..] or [_, _, '.', ..]) ? DateOrder.DayFirst : null;
        var readings = (order is { } given ? [given] : Enum.GetValues<DateOrder>())
            .Select(way => Array.ConvertAll(texts, text => DateText.Parse(text, way)))
            .ToArray();
        var possible = Array.FindAll(readings, dates => dates.All(date => date is not null));
        if (possible.Length == 0)
        {
            var row = Array.IndexOf(readings.MinBy(dates => dates.Count(date => date is null))!, null);
            throw table.BadCell(
                table.Rows[row],
                column,
                ", which is not a date when it is read like the others. "
                    + "Write dates as year-month-day, such as 2020-03-25."
            );
        }

        if (
            possible is [var dayFirst, var monthFirst]
            && dayFirst.AsSpan().CommonPrefixLength(monthFirst) is var differs
            && differs < texts.Length
        )
        {
            static string Day(DateTime? date) => date!.Value.ToString("d MMMM", CultureInfo.InvariantCulture);
            throw table.BadCell(
                table.Rows[differs],
                column,
                ", and no other date shows whether the day or the month comes first. "
                    + $"Give {DataFile.Option("dates", "DateOrder.DayFirst", "day-first")} if it is "
                    + $"{Day(dayFirst[differs])}, "
                    + $"or {DataFile.Option("dates", "DateOrder.MonthFirst", "month-first")} if it is "
                    + $"{Day(monthFirst[differs])}."
            );
        }

        return Array.ConvertAll(possible[0], date => date!.Value);
    }
}
