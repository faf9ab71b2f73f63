using System.Runtime.CompilerServices;
using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis;

/// <summary>
/// The values that a variable visits in the long run, at each of many values of a parameter. For a flow they are its
/// maxima.
/// </summary>
public sealed class OrbitDiagram : IReportable
{
    private readonly double[] points;
    private readonly int stride;
    private readonly Func<int, (int First, int Count)> columns;

    internal OrbitDiagram(
        SweepSetup setup,
        SymbolRange range,
        Variable variable,
        double[] values,
        double[] points,
        int stride,
        Func<int, (int, int)> columns,
        double discard,
        double until
    )
    {
        (Setup, Range, Variable, Values, Discard, Until) = (
            setup,
            range,
            variable,
            values.AsReadOnly(),
            discard,
            until
        );
        (this.points, this.stride, this.columns) = (points, stride, columns);
    }

    /// <summary>The values of the parameter, evenly spaced, with both ends included.</summary>
    public IReadOnlyList<double> Values { get; }

    internal SweepSetup Setup { get; }

    internal SymbolRange Range { get; }

    internal Variable Variable { get; }

    internal double Discard { get; }

    internal double Until { get; }

    internal string? Warning =>
        Enumerable.Range(0, Values.Count).Where(i => columns(i).Count == 0).ToArray() is [var first, ..] lost
            ? $"The orbit escapes to infinity or becomes undefined at {Words.Whole(lost.Length)} of the values, "
                + $"the first at {OutcomeWords.Label(Range.Symbol)} = {Words.Number(Values[first])}. "
                + "They have no points."
            : null;

    /// <summary>
    /// The points kept at <c>Values[index]</c>, in the order of the orbit. There are none where the orbit escapes.
    /// </summary>
    public IReadOnlyList<double> this[int index] => Column(Require.InRange(index, 0, Values.Count - 1, "The index"));

    /// <summary>The points kept at the value of the parameter that is nearest to this one.</summary>
    public IReadOnlyList<double> At(double value) => Column(SweepGrid.Nearest(Range, value, Values.Count));

    /// <inheritdoc/>
    public Report ToReport()
    {
        string[] Row(int index)
        {
            var column = Column(index).Order().ToArray();
            var distinct =
                1
                + column
                    .Zip(column.Skip(1))
                    .Count(pair =>
                        pair.Second - pair.First > 1e-6 * Math.Max(Math.Abs(column[0]), Math.Abs(column[^1])) + 1e-12
                    );
            return column.Length == 0
                ? [Words.Number(Values[index]), "none", "", ""]
                :
                [
                    Words.Number(Values[index]),
                    distinct > 16 && distinct > column.Length / 2 ? "many" : Words.Whole(distinct),
                    Words.Number(column[0]),
                    Words.Number(column[^1]),
                ];
        }

        var (shown, swept) = (OutcomeWords.Label(Variable), OutcomeWords.Label(Range.Symbol));
        var what =
            Setup.Model is Map
                ? $"{shown} at steps {Words.Whole((long)Discard + 1)} to {Words.Whole((long)Until)}"
                : $"The maxima of {shown} from t = {Words.Number(Discard)} to {Words.Number(Until)}";
        return Report
            .Empty.Text(
                $"{what}, for {Words.Count(Values.Count, "value")} of {swept}. Draw them with Plot.OrbitDiagram."
            )
            .Table([swept, "different values", "least", "greatest"], SweepGrid.Sample(Values.Count).Select(Row))
            .Caution(Warning);
    }

    /// <summary>A few of the diagram's columns as plain text.</summary>
    public override string ToString() => ToReport().ToString();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal double[] Column(int index)
    {
        var (first, count) = columns(index);
        var column = new double[count];
        for (var i = 0; i < count; i++)
        {
            column[i] = points[first + i * stride];
        }

        return column;
    }
}
