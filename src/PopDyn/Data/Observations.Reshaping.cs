using PopDyn.Reporting;

namespace PopDyn.Data;

public sealed partial class Observations
{
    /// <summary>Keeps these columns, in this order.</summary>
    public Observations Select(params string[] columns)
    {
        var kept = Array.ConvertAll(columns, IndexOf);
        return new(time, times, [.. kept.Select(i => headings[i])], [.. kept.Select(i => values[i])], Notes, Source);
    }

    /// <summary>
    /// Gives a column another name, such as that of a model's variable. It keeps its unit, unless the new name has one
    /// in brackets.
    /// </summary>
    public Observations Rename(string column, string name)
    {
        var index = IndexOf(column);
        var heading = Heading.Parse(name);
        return Replace(index, heading with { Unit = heading.Unit ?? headings[index].Unit }, values[index]);
    }

    /// <summary>Adds a column, with one value for each of <see cref="Times"/>.</summary>
    public Observations With(string name, IEnumerable<double> column) =>
        new(time, times, [.. headings, Heading.Parse(name)], [.. values, [.. column]], Notes, Source);

    /// <summary>Keeps the rows at this time and later.</summary>
    public Observations From(double first) => Keep(row => times[row] >= first, $"at {Show(first)} or later");

    /// <summary>Keeps the rows at this time and earlier.</summary>
    public Observations Until(double last) => Keep(row => times[row] <= last, $"at {Show(last)} or earlier");

    /// <summary>Keeps the rows later than this time: just those that <see cref="Until"/> leaves out.</summary>
    public Observations After(double last) => Keep(row => times[row] > last, $"later than {Show(last)}");

    /// <summary>Keeps the rows in which no value is missing.</summary>
    public Observations WithoutMissing() => Keep(row => !values.Any(column => double.IsNaN(column[row])), "complete");

    /// <summary>Counts time from another origin: <c>Since(1900)</c> turns 1900, 1901, … into 0, 1, ….</summary>
    public Observations Since(double origin) =>
        new(
            origin == 0 ? time : time with { Name = $"{TimeName} since {Show(origin)}" },
            Array.ConvertAll(times, t => t - origin),
            headings,
            values,
            Notes,
            Source
        );

    /// <summary>
    /// Multiplies every time by a factor, and renames the time: <c>ScaleTime(1.0 / 24, "day")</c> turns hours into
    /// days.
    /// </summary>
    public Observations ScaleTime(double factor, string name) =>
        new(Heading.Parse(name), Array.ConvertAll(times, Multiplier(factor)), headings, values, Notes, Source);

    /// <summary>
    /// Multiplies a column by a factor, and gives it its new unit: <c>Scale("population", 1e-6, "millions")</c>.
    /// </summary>
    public Observations Scale(string column, double factor, string? unit = null)
    {
        var index = IndexOf(column);
        return Replace(
            index,
            headings[index] with
            {
                Unit = unit,
            },
            Array.ConvertAll(values[index], Multiplier(factor))
        );
    }

    /// <summary>
    /// Applies a function to a column: <c>Transform("amount", Math.Log, "ln amount")</c>. Missing values stay missing.
    /// A result that is not a finite number, such as the logarithm of 0, becomes missing, and a note says so.
    /// </summary>
    /// <param name="column">The column to replace.</param>
    /// <param name="function">What to do to each value.</param>
    /// <param name="name">
    /// The new name, with any unit in brackets. By default the column keeps its name and loses its unit.
    /// </param>
    public Observations Transform(string column, Func<double, double> function, string? name = null)
    {
        var index = IndexOf(column);
        var results = Array.ConvertAll(values[index], value =>
            !double.IsNaN(value) && function(value) is var y && double.IsFinite(y) ? y : double.NaN
        );
        var lost = results.Count(double.IsNaN) - values[index].Count(double.IsNaN);
        var heading = name is null ? new Heading(headings[index].Name) : Heading.Parse(name);
        string[] notes =
            lost == 0
                ? []
                : [$"{Words.Count(lost, "value")} of \"{heading.Name}\" had no finite result and became missing."];
        return Replace(index, heading, results, notes);
    }

    private static Converter<double, double> Multiplier(double factor)
    {
        if (!(factor > 0 && double.IsFinite(factor)))
        {
            throw new ArgumentException(
                $"The factor must be more than 0, but it is {Words.Number(factor)}. In C#, 1 / 24 is 0: write 1.0 / 24."
            );
        }

        // 30 × 0.1 is not quite 3 in binary, but 30 / 10 is, and a map's steps must be whole.
        var divisor = Math.Round(1 / factor);
        return 1 / divisor == factor ? value => value / divisor : value => value * factor;
    }

    private Observations Replace(int index, Heading heading, double[] column, params string[] notes) =>
        new(
            time,
            times,
            [.. headings[..index], heading, .. headings[(index + 1)..]],
            [.. values[..index], column, .. values[(index + 1)..]],
            [.. Notes, .. notes],
            Source
        );

    private Observations Keep(Func<int, bool> test, string wanted)
    {
        var rows = Enumerable.Range(0, Count).Where(test).ToArray();
        return rows.Length > 0
            ? new(time, Pick(times, rows), headings, [.. values.Select(column => Pick(column, rows))], Notes, Source)
            : throw new ArgumentException(
                $"No row is {wanted}. The times run from {Show(times[0])} to {Show(times[^1])}."
            );
    }
}
