using PopDyn.Reporting;

namespace PopDyn.Data;

public sealed partial class Observations
{
    private const int MostStackedValues = 10_000_000;

    /// <summary>
    /// Puts replicate columns one below another in a single column: <c>Stack("cells", "A1", "A2", "A3")</c>. Each
    /// time then has a row for each replicate. The other columns keep their values in the first of those rows.
    /// </summary>
    /// <param name="name">The new column's name. It has the replicates' unit, unless you give one in brackets.</param>
    /// <param name="replicates">The columns that it replaces; by default, all.</param>
    public Observations Stack(string name, params string[] replicates)
    {
        int[] stacked =
            replicates.Length == 0
                ? [.. Enumerable.Range(0, headings.Length)]
                : [.. replicates.Select(IndexOf).Distinct()];
        if (stacked.Select(i => headings[i].Unit).Distinct().Count() > 1)
        {
            throw new ArgumentException(
                "Replicates must have one unit, but these are "
                    + $"{Words.List(stacked.Select(i => $"\"{headings[i]}\""))}. "
                    + "Convert them with Scale."
            );
        }

        int[] kept = [.. Enumerable.Range(0, headings.Length).Where(i => i == stacked[0] || !stacked.Contains(i))];
        if ((long)Count * stacked.Length * kept.Length > MostStackedValues)
        {
            throw new ArgumentException(
                $"The result would have more than {Words.Whole(MostStackedValues)} values. "
                    + "Keep fewer columns with Select."
            );
        }

        var heading = Heading.Parse(name);
        heading = heading with { Unit = heading.Unit ?? headings[stacked[0]].Unit };
        double Value(int column, int row, int replicate) =>
            column == stacked[0] ? values[replicate][row]
            : replicate == stacked[0] ? values[column][row]
            : double.NaN;
        double[] Lengthened(int column) =>
            [
                .. Enumerable
                    .Range(0, Count)
                    .SelectMany(row => stacked.Select(replicate => Value(column, row, replicate))),
            ];
        return new(
            time,
            [.. times.SelectMany(moment => Enumerable.Repeat(moment, stacked.Length))],
            Array.ConvertAll(kept, i => i == stacked[0] ? heading : headings[i]),
            Array.ConvertAll(kept, Lengthened),
            Notes,
            Source
        );
    }

    /// <summary>
    /// Replaces the rows that share a time by their mean. Missing values are left out of it. To average columns,
    /// <see cref="Stack"/> them first.
    /// </summary>
    public Observations Average() =>
        new(time, [.. times.Distinct()], headings, Array.ConvertAll(values, MeansByTime), Notes, Source);

    /// <summary>
    /// Takes a blank, such as a well without cells, from every other column, and drops it:
    /// <c>SubtractBlank("medium")</c>. The blank at a time is the mean of its readings then. One that was read at
    /// only one time serves for all.
    /// </summary>
    /// <param name="blanks">The column, or the columns, of the blank.</param>
    public Observations SubtractBlank(params string[] blanks)
    {
        int[] kept = [.. Enumerable.Range(0, headings.Length).Except(blanks.Select(IndexOf))];
        if (blanks.Length == 0 || kept.Length == 0)
        {
            throw new ArgumentException(
                $"Name the blank, and leave a column to take it from. The columns are {Heading.List(headings)}."
            );
        }

        var blank = Select([.. blanks.DistinctBy(IndexOf)]).Stack("blank").Average();
        var readings = blank.times.Zip(blank.values[0]).Where(reading => !double.IsNaN(reading.Second)).ToDictionary();
        if (readings.Count == 0)
        {
            throw new ArgumentException("The blank has no values, so there is nothing to subtract.");
        }

        var otherwise = readings.Count == 1 ? readings.Values.Single() : double.NaN;
        var levels = Array.ConvertAll(times, moment => readings.GetValueOrDefault(moment, otherwise));
        var gaps = blank.Count - readings.Count;
        var note =
            $"Subtracted {Words.List(blanks.Select(name => $"\"{name}\""))} from the other columns."
            + (
                gaps == 0 ? ""
                : readings.Count == 1 ? " It was read at one time, which served for all."
                : $" It was not read at {Words.Count(gaps, "time")}, so the values there are missing."
            );
        return new(
            time,
            times,
            Array.ConvertAll(kept, i => headings[i]),
            Array.ConvertAll(kept, i => values[i].Zip(levels, (value, level) => value - level).ToArray()),
            [.. Notes, note],
            Source
        );
    }

    private double[] MeansByTime(double[] column) =>
        [
            .. times
                .Zip(column)
                .GroupBy(row => row.First, row => row.Second)
                .Select(readings => readings.Where(value => !double.IsNaN(value)).DefaultIfEmpty(double.NaN).Average()),
        ];
}
