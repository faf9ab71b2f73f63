using PopDyn.Data.Reading.Tables;
using PopDyn.Data.Reading.Times;

namespace PopDyn.Data.Reading.Series;

/// <summary>A time and some values for each row, in the order of the file.</summary>
internal sealed record Measurements(RowTimes Time, Heading[] Headings, double[][] Values)
{
    /// <summary>Gives each label a column of its own. A time that is repeated under a label gets another row.</summary>
    public Measurements Spread(DataFile file, IReadOnlyList<string> labels)
    {
        var times = Time.Values;
        var groups = RowGroups.By(labels);
        var places = new OrderedDictionary<(double Time, int Repeat), int>();
        var repeats = new Dictionary<(double Time, int Group), int>();
        var targets = new int[times.Length];
        foreach (var (i, group) in groups.OfRow.Index())
        {
            var repeat = repeats.GetValueOrDefault((times[i], group)) + 1;
            repeats[(times[i], group)] = repeat;
            places.TryAdd((times[i], repeat), places.Count);
            targets[i] = places[(times[i], repeat)];
        }

        file.CheckSize(places.Count, (long)groups.Count * Values.Length);
        var spread = Enumerable
            .Range(0, groups.Count * Values.Length)
            .Select(_ => Enumerable.Repeat(double.NaN, places.Count).ToArray())
            .ToArray();
        foreach (var (i, row) in targets.Index())
        {
            for (var c = 0; c < Values.Length; c++)
            {
                spread[(groups.OfRow[i] * Values.Length) + c][row] = Values[c][i];
            }
        }

        var names = labels
            .Distinct()
            .SelectMany(label =>
                Headings.Select(heading =>
                    heading with
                    {
                        Name = Headings.Length == 1 ? label : $"{label} {heading.Name}",
                    }
                )
            );
        return new(Time with { Values = [.. places.Keys.Select(place => place.Time)] }, [.. names], spread);
    }
}
