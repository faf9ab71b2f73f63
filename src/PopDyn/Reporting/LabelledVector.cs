using System.Collections;

namespace PopDyn.Reporting;

/// <summary>
/// A list of numbers that reads like an array, cannot be changed, and shows itself as a table with a label on each row.
/// </summary>
public sealed class LabelledVector : IReadOnlyList<double>, IReportable
{
    private readonly double[] values;
    private readonly string kind;
    private readonly string title;
    private readonly string? caution;

    internal LabelledVector(
        string kind,
        IReadOnlyList<string> labels,
        string title,
        IEnumerable<double> values,
        string? caution = null
    )
    {
        this.kind = kind;
        this.title = title;
        this.caution = caution;
        this.values = [.. values];
        Labels = labels.Take(this.values.Length).ToList().AsReadOnly();
    }

    /// <summary>What each number belongs to: a stage, an age or a step.</summary>
    public IReadOnlyList<string> Labels { get; }

    /// <summary>How many numbers there are.</summary>
    public int Count => values.Length;

    /// <summary>How many numbers there are, as an array calls it.</summary>
    public int Length => values.Length;

    /// <summary>The number at a position, counted from 0.</summary>
    public double this[int index] => values[Positions.Check(index, Count, kind)];

    /// <summary>The number with this label.</summary>
    public double this[string label] => values[Positions.Of(label, Labels, kind)];

    /// <summary>A copy as a plain array.</summary>
    public static implicit operator double[](LabelledVector vector) => vector.ToArray();

    /// <summary>A copy as a plain array, which you may change.</summary>
    public double[] ToArray() => [.. values];

    /// <inheritdoc/>
    public IEnumerator<double> GetEnumerator() => ((IEnumerable<double>)values).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public Report ToReport() =>
        Report.Empty.LongTable([kind, title], Count, i => [Labels[i], Words.Number(values[i])]).Caution(caution);

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();
}
