using System.Collections;
using PopDyn.Reporting;

namespace PopDyn.Dynamics;

/// <summary>
/// The values of one quantity along a run. <c>[0]</c> is the first, <c>[^1]</c> the last, and <c>[^4..]</c> the last
/// four.
/// </summary>
public sealed class Series : IReadOnlyList<double>, IReportable
{
    private readonly string name;
    private readonly Trajectory run;
    private readonly double[] values;

    internal Series(string name, Trajectory run, double[] values)
    {
        this.name = name;
        this.run = run;
        this.values = values;
    }

    /// <summary>The number of values, the start included.</summary>
    public int Count => values.Length;

    internal string Name => name;

    internal Trajectory Run => run;

    /// <summary>
    /// The value at a position. In a map, the position is the step. In a flow it is not the time: use <c>At</c> for
    /// that.
    /// </summary>
    public double this[int index] => (uint)index < (uint)values.Length ? values[index] : throw Outside(index);

    /// <summary>A copy of some of the values. It is what <c>[5..10]</c> calls.</summary>
    public double[] Slice(int start, int length) =>
        start >= 0 && length >= 0 && start <= Count - length
            ? values.AsSpan(start, length).ToArray()
            : throw Outside(start < 0 ? start : start + length - 1);

    /// <inheritdoc/>
    public IEnumerator<double> GetEnumerator() => ((IEnumerable<double>)values).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public Report ToReport() =>
        Report
            .Empty.Caution(run.Warning)
            .LongTable([run.TimeName, name], Count, i => [Words.Number(run.Times[i]), Words.Number(values[i])]);

    /// <summary>The values as a table in plain text.</summary>
    public override string ToString() => ToReport().ToString();

    private ArgumentOutOfRangeException Outside(int index) =>
        new(
            null,
            $"There is no value at position {Words.Whole(index)}: this run has positions 0 to "
                + $"{Words.Whole(Count - 1)}. {run.EndingMessage ?? "Ask for a longer run."}"
        );
}
