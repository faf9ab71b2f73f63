using System.Globalization;
using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;

namespace PopDyn.Data.Reading.Times;

/// <summary>Reads every cell of a column as one kind of time, or names the first that is not.</summary>
internal sealed class TimeCells(Table table, Column column)
{
    private const double SecondsInHour = 3600;

    public T[] Read<T>(string wanted, Func<TableCell, T?> parse)
        where T : struct => Read(wanted, (cell, _) => parse(cell));

    public T[] Read<T>(string wanted, Func<TableCell, int, T?> parse)
        where T : struct => Complete([.. table.CellsOf(column).Select(parse)], $", but {wanted} is needed there.");

    public int[] Numbers(TimePart part)
    {
        var wanted = part == TimePart.DayOfYear ? "a day of the year" : $"a {part}".ToLowerInvariant();
        return Read<int>(wanted, cell =>
            TimeParts.NumberIn(cell, part) is var number && TimeParts.IsInRange(number, part) ? (int)number : null
        );
    }

    /// <summary>A time of day, written as 7:30, as 7.5 hours or as 730.</summary>
    public double[] SecondsOfDay()
    {
        var isPacked = table.Numbers(column).Any(number => number > 24);
        double? Seconds(TableCell cell) =>
            !cell.IsNumber ? TimeText.Seconds(cell.Text)
            : isPacked ? TimeText.Seconds(cell.Text.PadLeft(4, '0').Insert(2, ":"))
            : cell.Rough * SecondsInHour;
        return Read("a time of day", cell =>
            Seconds(cell) is >= 0 and <= 24 * SecondsInHour and var time ? time : (double?)null
        );
    }

    public int[] Months()
    {
        var language = Language(table.CellsOf(column).Select(cell => cell.Text).Where(MonthNames.IsOne));
        double Number(TableCell cell) =>
            MonthNames.IsOne(cell.Text)
                ? MonthNames.Number(cell.Text, language)
                : TimeParts.NumberIn(cell, TimePart.Month);
        return Read<int>("a month", cell =>
            TimeParts.IsInRange(Number(cell), TimePart.Month) ? (int)Number(cell) : null
        );
    }

    public (int Day, int Month)[] DaysAndMonths()
    {
        var days = Read("a day and a month", cell => TimeText.DayAndMonth(cell.Text));
        var language = Language(days.Select(day => day.Month));
        return Read<(int, int)>("a day and a month", (_, i) =>
            MonthNames.Number(days[i].Month, language) is > 0 and var month ? (days[i].Day, month) : null
        );
    }

    public DateTime[] Dates()
    {
        var areCodes = table.CellsOf(column).All(cell => cell.IsNumber);
        var texts = table.CellsOf(column).Select(cell => areCodes ? TimeCodes.AsDate(cell) : cell.Text).ToArray();
        Read<bool>("a date", (cell, i) =>
            (cell.Kind == TableCellKind.Date || cell.IsNumber) && DateText.IsDate(texts[i]) ? true : null
        );
        var language = Language(texts.Select(DateText.MonthName).OfType<string>());

        // No country puts the month first between dots.
        var isSettled = texts.All(text => text is [_, '.', ..] or [_, _, '.', ..] or [_, _, _, _, '-', ..]);
        var order = table.File.Options.Dates ?? (isSettled ? DateOrder.DayFirst : null);
        var readings = (order is { } given ? [given] : Enum.GetValues<DateOrder>())
            .Select(way => Array.ConvertAll(texts, text => DateText.Parse(text, way, language)))
            .ToArray();
        if (
            readings is [var dayFirst, var monthFirst]
            && dayFirst.Select(date => date is null).SequenceEqual(monthFirst.Select(date => date is null))
            && dayFirst.AsSpan().CommonPrefixLength(monthFirst) is var differs
            && differs < texts.Length
        )
        {
            Offer Meaning(DateOrder way, DateTime? date) =>
                new(
                    table.File.Options with
                    {
                        Dates = way,
                    },
                    $"if it is {date!.Value.ToString("d MMMM", CultureInfo.InvariantCulture)}"
                );
            throw table.File.Ask(
                $"{table.Describe(table.Rows[differs], column)}, "
                    + "and no other date shows whether the day or the month comes first.",
                [Meaning(DateOrder.DayFirst, dayFirst[differs]), Meaning(DateOrder.MonthFirst, monthFirst[differs])]
            );
        }

        return Complete(
            readings.MinBy(dates => dates.Count(date => date is null))!,
            ", which is not a date when it is read like the others."
        );
    }

    private T[] Complete<T>(T?[] times, string problem)
        where T : struct
    {
        var bad = table.Rows.Where((_, i) => times[i] is null).ToArray();
        return bad.Length == 0
            ? Array.ConvertAll(times, time => time!.Value)
            : throw table.File.Ask(
                table.Describe(bad[0], column) + problem,
                table.Skipping(bad),
                "Write times in one way throughout, such as 2020-03-25."
            );
    }

    private string Language(IEnumerable<string> names)
    {
        var options = table.File.Options;
        var words = names.Distinct().ToArray();
        if (options.Language is { } given)
        {
            return MonthNames.Knows(given)
                ? given
                : throw new ArgumentException(
                    $"There is no language \"{given}\". Give its code, such as \"pl\" or \"hr\"."
                );
        }

        var languages = MonthNames.Languages(words);
        if (languages.Length < 2)
        {
            return languages is [var only]
                ? only
                : throw table.File.Error(
                    $"no one language has the months {Heading.List(words.Select(word => new Heading(word)))} "
                        + $"of {column}. Look for a slip among them."
                );
        }

        var doubtful = words.First(word =>
            MonthNames.Number(word, languages[0]) != MonthNames.Number(word, languages[1])
        );
        string Month(string language) =>
            CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(MonthNames.Number(doubtful, language));
        throw table.File.Ask(
            $"\"{doubtful}\" in {column} is not the same month in every language.",
            languages.Select(language => new Offer(options with { Language = language }, $"if it is {Month(language)}"))
        );
    }
}
