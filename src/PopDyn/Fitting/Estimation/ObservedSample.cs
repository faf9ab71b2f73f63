using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Reporting;

namespace PopDyn.Fitting.Estimation;

/// <summary>
/// The data as a model meets them: the values to match, in order of time, and the anchors from which runs go out to
/// them.
/// </summary>
internal sealed class ObservedSample
{
    public const int MostValues = 20_000;

    // Beyond these the squares of the values overflow or underflow.
    private const double LargestSize = 1e100;
    private const double SmallestSize = 1e-100;

    /// <summary>In a one-step-ahead fit, each anchor keeps this many earlier states at most.</summary>
    private const int LongestLag = 100;

    private readonly double[] anchorTimes;
    private readonly (double[] Times, double[] Means)[] outlines;

    public ObservedSample(Model model, Observations data, FitOptions options)
    {
        Data = data;
        LogErrors = options.LogErrors;
        OneStepAhead = options.OneStepAhead;
        Pairing = new(model, data, options.Columns);
        var all = Read(data);
        Timeline = new(options.From ?? all[0].Time, model is Map ? options.Step ?? 1 : null);
        if (!(Timeline.Origin <= all[0].Time && double.IsFinite(Timeline.Origin)))
        {
            throw new ArgumentException(
                $"from: is {Timeline.Show(Timeline.Origin)}, but the model must start no later than the first value, "
                    + $"at {Timeline.Show(all[0].Time)}. To leave out early rows, use data.From(…)."
            );
        }

        all = [.. all.Select(value => value with { Time = Timeline.ToModel(value.Time) })];
        outlines = [.. Pairing.Columns.Select((_, i) => Outline(all.Where(value => value.Variable == i)))];
        Anchors = OneStepAhead ? ObservedStates(model, all) : [new(Timeline.ToModel(Timeline.Origin))];
        anchorTimes = [.. Anchors.Select(anchor => anchor.Time)];
        Values = OneStepAhead ? [.. all.Where(value => value.Time > anchorTimes[0])] : all;
        if (LogErrors)
        {
            RequirePositiveValues();
        }

        Largest = all.Max(value => Math.Abs(value.Value));
        if (Largest is > LargestSize or (> 0 and < SmallestSize))
        {
            throw new ArgumentException(
                $"The values reach {Words.Number(Largest)}, and their squares would not fit in a computer's numbers. "
                    + "Change their unit with data.Scale(…)."
            );
        }

        Size = Math.Sqrt(LogErrors ? Values.Length : Values.Sum(value => value.Value * value.Value));
        Variation = Values
            .GroupBy(value => value.Variable, value => Scaled(value.Value))
            .Sum(group => SquaresAboutMean([.. group]));
    }

    public Observations Data { get; }

    public ColumnPairing Pairing { get; }

    public Timeline Timeline { get; }

    public bool LogErrors { get; }

    public bool OneStepAhead { get; }

    public Measurement[] Values { get; }

    public Anchor[] Anchors { get; }

    public double Largest { get; }

    /// <summary>The length of the vector of misfits if the model were wrong by the whole of each value.</summary>
    public double Size { get; }

    /// <summary>The sum of squares that a level line through each column leaves.</summary>
    public double Variation { get; }

    public double Scaled(double value) => LogErrors ? Math.Log(value) : value;

    /// <summary>The latest anchor before a time, or else the first.</summary>
    public Anchor AnchorFor(double time)
    {
        var found = Array.BinarySearch(anchorTimes, time);
        return Anchors[Math.Max(0, (found >= 0 ? found : ~found) - 1)];
    }

    /// <summary>An observed variable at any time, by straight lines between the data, and level beyond them.</summary>
    public double Interpolate(int variable, double time)
    {
        var (times, means) = outlines[variable];
        var found = Array.BinarySearch(times, Math.Clamp(time, times[0], times[^1]));
        if (found >= 0)
        {
            return means[found];
        }

        var after = ~found;
        var share = (time - times[after - 1]) / (times[after] - times[after - 1]);
        return double.Lerp(means[after - 1], means[after], share);
    }

    private static double SquaresAboutMean(double[] values)
    {
        var mean = values.Average();
        return values.Sum(value => (value - mean) * (value - mean));
    }

    private static (double[], double[]) Outline(IEnumerable<Measurement> values)
    {
        var groups = values.GroupBy(value => value.Time, value => value.Value).ToArray();
        return ([.. groups.Select(group => group.Key)], [.. groups.Select(group => group.Average())]);
    }

    private void RequirePositiveValues()
    {
        var position = Array.FindIndex(Values, value => value.Value <= 0);
        if (position < 0)
        {
            return;
        }

        var bad = Values[position];
        throw new ArgumentException(
            $"\"{Pairing.Columns[bad.Variable]}\" is {Words.Number(bad.Value)} at "
                + $"{Data.TimeName} {Timeline.Show(Data.Times[bad.Row])}, "
                + "which has no logarithm. Log errors need every value above 0: "
                + "use plain errors, or mark that value as missing."
        );
    }

    private Measurement[] Read(Observations data)
    {
        var times = data.Times;
        var all = new List<Measurement>();
        foreach (var i in Pairing.Observed)
        {
            var before = all.Count;
            var column = data[Pairing.Columns[i]!].Select((value, row) => new Measurement(row, times[row], i, value));
            all.AddRange(column.Where(value => !double.IsNaN(value.Value)));
            if (all.Count == before)
            {
                throw new ArgumentException(
                    $"Every value of \"{Pairing.Columns[i]}\" is missing. "
                        + "Leave it out, by naming the other columns with columns:."
                );
            }

            if (all.Count > MostValues)
            {
                throw new ArgumentException(
                    $"A fit takes up to {Words.Whole(MostValues)} values, and these data have more. "
                        + "Fit a part of them, with data.From(…) or data.Until(…)."
                );
            }
        }

        return [.. all.OrderBy(value => value.Row)];
    }

    /// <summary>The steps at which the data give all that the map needs. Replicates count by their mean.</summary>
    private Anchor[] ObservedStates(Model map, Measurement[] all)
    {
        var structure = map.Structure;
        var n = map.Structure.Dimension;
        if (Array.IndexOf(Pairing.Columns, null) is >= 0 and var hidden)
        {
            throw new ArgumentException(
                "oneStepAhead: starts each step from the data, so every variable needs a column, "
                    + $"and {structure.Variables[hidden]} has none. Leave out oneStepAhead:."
            );
        }

        var memory = structure.Delays.Select(MapRun.Steps).DefaultIfEmpty().Max();
        if (memory > LongestLag)
        {
            throw new ArgumentException(
                $"oneStepAhead: takes delays of up to {LongestLag} steps, and this map has one "
                    + $"of {Words.Whole(memory)}. "
                    + "Leave out oneStepAhead:."
            );
        }

        bool IsComplete(double time) => outlines.All(outline => Array.BinarySearch(outline.Times, time) >= 0);
        double[] StateAt(double time) => [.. Enumerable.Range(0, n).Select(i => Interpolate(i, time))];
        var completeTimes = all.Select(value => value.Time).Distinct().Where(IsComplete);
        var states = completeTimes.ToDictionary(time => time, StateAt);
        Anchor[] anchors =
        [
            .. from time in states.Keys.Order()
            where Enumerable.Range(1, memory).All(lag => states.ContainsKey(time - lag))
            select new Anchor(time, states[time], [.. Enumerable.Range(1, memory).Select(lag => states[time - lag])]),
        ];
        return anchors.Length > 0
            ? anchors
            : throw new ArgumentException(
                "oneStepAhead: needs every variable observed at "
                    + $"{(memory == 0 ? "one time" : $"{memory + 1} steps in a row")}, which these data never have. "
                    + "Check step:, or leave out oneStepAhead:."
            );
    }
}
