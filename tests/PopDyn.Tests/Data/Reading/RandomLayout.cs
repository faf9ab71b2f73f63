using System.Globalization;
using PopDyn.Data.Reading;

namespace PopDyn.Tests.Data.Reading;

/// <summary>
/// Made-up series, a file that holds them in a layout drawn at random, and what its author could tell.
/// </summary>
internal sealed class RandomLayout
{
    private static readonly string[] GermanMonths = "Jan. Feb. März Apr. Mai Juni Juli Aug. Sept. Okt. Nov. Dez.".Split(
        ' '
    );

    private readonly Random random;
    private readonly char separator;
    private readonly bool hasDecimalCommas;
    private readonly List<Func<ReadOptions, ReadOptions>> answers = [];

    public RandomLayout(int seed)
    {
        random = new(seed);
        separator = Pick(',', ';', '\t');
        hasDecimalCommas = separator != ',' && Chance(2);
        var steps = new List<int> { 0 };
        for (var count = random.Next(3, 9); steps.Count <= count; )
        {
            steps.Add(steps[^1] + Pick(1, 1, 1, 2, 3));
        }

        Names = [.. new[] { "hare", "lynx", "vole" }.Take(random.Next(1, 4))];
        Values = Array.ConvertAll(Names, _ => Counts(steps.Count));
        var (heads, cells, unit) = TimeWriting();
        Times = [.. steps.Select(step => step * unit)];
        var times = steps.Select(cells).ToArray();
        var rows =
            heads.Length == 1 && Chance(3) ? Across(heads[0], times)
            : Names.Length > 1 && Chance(2) ? Long(heads, times)
            : Upright(heads, times);
        Text =
            Pick("", "", "Counts of 2021\n\n", "# made up\n", $"Site:{separator}12\n\n")
            + string.Concat(rows.Select(row => string.Join(separator, row) + "\n"))
            + Pick("", "", "\nSource: made up in 2021\n", "Notes:\n2 observers were ill for 3 days\n");
    }

    public string Text { get; }

    /// <summary>Counted from the first, in the unit in which the reader is documented to count them.</summary>
    public double[] Times { get; }

    public string[] Names { get; }

    public double[][] Values { get; }

    /// <summary>The true answers to questions that the reader may ask.</summary>
    public IReadOnlyList<Func<ReadOptions, ReadOptions>> Answers => answers;

    private static string Write(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private bool Chance(int oneIn) => random.Next(oneIn) == 0;

    /// <summary>Often rising, so that they could pass for times.</summary>
    private double[] Counts(int count)
    {
        var rises = Chance(2);
        var scale = Pick(1, 1, 4.0);
        var counts = Enumerable.Range(0, count).Select(_ => random.Next(20, 900) / scale);
        return [.. (rises ? counts.Order() : counts).Select((value, i) => i > 1 && Chance(12) ? double.NaN : value)];
    }

    private string Number(double value) =>
        double.IsNaN(value) ? Pick("", "NA") : Write($"{value}").Replace('.', hasDecimalCommas ? ',' : '.');

    private (string[] Heads, Func<int, string[]> Cells, double Unit) TimeWriting()
    {
        var year = random.Next(1960, 2020);
        var day = new DateTime(year, random.Next(1, 13), random.Next(2, 28));
        var month = new DateTime(year, day.Month, 1);
        var unknown = Pick("Aufnahme", "Rilievo", "Campagne");
        answers.Add(options => options with { Dates = PopDyn.Data.DateOrder.DayFirst });
        string Week(int step) =>
            Write($"{ISOWeek.GetYear(day.AddDays(7 * step))}-W{ISOWeek.GetWeekOfYear(day.AddDays(7 * step)):00}");
        string German(DateTime date) => Write($"{date.Day}. {GermanMonths[date.Month - 1]} {date.Year}");
        return Pick<(string[], Func<int, string[]>, double)>(
            ([Pick("year", "Ano", "SurveyYear", unknown)], step => [Write($"{year + step}")], 1),
            ([Pick("day", "Tag", "time (h)", "elapsed")], step => [Write($"{3 * step}")], 3),
            ([Pick("winter", unknown)], step => [Write($"{year + step}–{year + step + 1}")], 1),
            ([Pick("date", unknown)], step => [Write($"{day.AddDays(5 * step):yyyy-MM-dd}")], 5),
            ([Pick("Fecha", unknown)], step => [Write($"{day.AddDays(5 * step):dd/MM/yyyy}")], 5),
            ([Pick("Datum", unknown)], step => [German(day.AddDays(11 * step))], 11),
            ([Pick("month", unknown)], step => [Write($"{month.AddMonths(step):yyyy MMM}")], 1),
            ([Pick("quarter", unknown)], step => [Write($"Q{(step % 4) + 1} {year + (step / 4)}")], 1),
            ([Pick("week", unknown)], step => [Week(step)], 1),
            ([Pick("Time", unknown)], step => [Write($"{3 * step}:15:00")], 3),
            (["year", "month"], step => Write($"{month.AddMonths(step):yyyy M}").Split(' '), 1),
            (
                ["Jahr", "Monat"],
                step => [Write($"{month.AddMonths(step).Year}"), GermanMonths[month.AddMonths(step).Month - 1]],
                1
            ),
            (["Datum", "Uhrzeit"], step => Write($"{day.AddHours(6 + (12 * step)):dd.MM.yyyy HH:mm}").Split(' '), 0.5)
        );
    }

    private IEnumerable<string[]> Upright(string[] heads, string[][] times)
    {
        var timeIsFirst = !Chance(4);
        string[] Row(IEnumerable<string> time, IEnumerable<string> values) =>
            timeIsFirst ? [.. time, .. values] : [.. values, .. time];
        answers.Add(options => options with { Time = string.Join(", ", heads) });
        return Decorated(
            Row(heads, Names),
            [.. times.Select((time, i) => Row(time, Values.Select(series => Number(series[i]))))]
        );
    }

    private IEnumerable<string[]> Long(string[] heads, string[][] times)
    {
        var label = Pick("species", "Art", "kind");
        answers.Add(options => options with { Time = string.Join(", ", heads) });
        answers.Add(options => options with { GroupBy = label });
        var places = Enumerable
            .Range(0, times.Length)
            .SelectMany(i => Names.Select((_, series) => (Time: i, Series: series)));
        var rows = (Chance(2) ? places : places.OrderBy(place => place.Series)).Select(place =>
            (string[])[Names[place.Series], .. times[place.Time], Number(Values[place.Series][place.Time])]
        );
        return Decorated([label, .. heads, "count"], [.. rows]);
    }

    private IEnumerable<string[]> Across(string head, string[][] times)
    {
        var hasCodes = Chance(2);
        string[] Row(string code, string name, IEnumerable<string> cells) =>
            hasCodes ? [code, name, .. cells] : [name, .. cells];
        var arePlain = times[0][0] == "0";
        return Names
            .Select((name, series) => Row(Write($"{5120 + (7 * series)}"), name, Values[series].Select(Number)))
            .Prepend(
                Row(
                    "Code",
                    "species",
                    times.Select(time => arePlain ? $"{(head is "Tag" ? head : "Day")} {time[0]}" : time[0])
                )
            );
    }

    /// <summary>Adds a column that is neither time nor data, and may reverse the rows.</summary>
    private IEnumerable<string[]> Decorated(string[] header, string[][] rows)
    {
        var (name, cell) = Pick<(string?, Func<int, string>)>(
            (null, _ => ""),
            (Pick("", "No", "id"), row => Write($"{row + 1}")),
            ("PlotID", _ => "7"),
            ("remark", row => row == 1 ? "wet" : "")
        );
        var ordered = Chance(5) ? rows.AsEnumerable().Reverse() : rows;
        return name is null
            ? ordered.Prepend(header)
            : ordered.Select((row, i) => (string[])[cell(i), .. row]).Prepend([name, .. header]);
    }
}
