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
    // Points count as one value when they are closer than a share of the column's size, or are both all but 0.
    private const double SameValueShare = 1e-6;
    private const double SameValueNearZero = 1e-12;

    // More values than this, with few repeats, are not the points of a cycle.
    private const int MostCountedValues = 16;

    private readonly DiagramPoints points;

    internal OrbitDiagram(
        SweepSetup setup,
        SymbolRange range,
        Variable variable,
        double[] values,
        DiagramPoints points,
        double discard,
        double until
    )
    {
        this.points = points;
        Setup = setup;
        Range = range;
        Variable = variable;
        Values = values.AsReadOnly();
        Discard = discard;
        Until = until;
    }

    /// <summary>The values of the parameter, evenly spaced, with both ends included.</summary>
    public IReadOnlyList<double> Values { get; }

    internal SweepSetup Setup { get; }

    internal SymbolRange Range { get; }

    internal Variable Variable { get; }

    internal double Discard { get; }

    internal double Until { get; }

    internal string? Warning
    {
        get
        {
            double[] lost = [.. Values.Where((_, i) => points.IsEmpty(i))];
            return lost.Length == 0
                ? null
                : $"The orbit escapes to infinity or becomes undefined at {Words.Whole(lost.Length)} of the values, "
                    + $"the first at {OutcomeWords.Label(Range.Symbol)} = {Words.Number(lost[0])}. "
                    + "They have no points.";
        }
    }

    /// <summary>
    /// The points kept at <c>Values[index]</c>, in the order of the orbit. There are none where the orbit escapes.
    /// </summary>
    public IReadOnlyList<double> this[int index] => Column(Require.InRange(index, 0, Values.Count - 1, "The index"));

    /// <summary>The points kept at the value of the parameter that is nearest to this one.</summary>
    public IReadOnlyList<double> At(double value) => Column(SweepGrid.Nearest(Range, value, Values.Count));

    /// <inheritdoc/>
    public Report ToReport()
    {
        var shown = OutcomeWords.Label(Variable);
        var swept = OutcomeWords.Label(Range.Symbol);
        var what =
            Setup.Model is Map
                ? $"{shown} at steps {Words.Whole((long)Discard + 1)} to {Words.Whole((long)Until)}"
                : $"The maxima of {shown} from t = {Words.Number(Discard)} to {Words.Number(Until)}";
        return Report
            .Empty.Text(
                $"{what}, for {Words.Count(Values.Count, "value")} of {swept}. Draw them with Plot.OrbitDiagram."
            )
            .Table([swept, "different values", "least", "greatest"], SweepGrid.TableRows(Values.Count).Select(Row))
            .Caution(Warning);
    }

    /// <summary>A few of the diagram's columns as plain text.</summary>
    public override string ToString() => ToReport().ToString();

    internal double[] Column(int index) => points.Column(index);

    private static int CountDifferent(double[] sorted)
    {
        var size = Math.Max(Math.Abs(sorted[0]), Math.Abs(sorted[^1]));
        var resolution = SameValueShare * size + SameValueNearZero;
        var gaps = sorted.Zip(sorted.Skip(1), (lower, higher) => higher - lower);
        return 1 + gaps.Count(gap => gap > resolution);
    }

    private string[] Row(int index)
    {
        var value = Words.Number(Values[index]);
        double[] sorted = [.. Column(index).Order()];
        if (sorted.Length == 0)
        {
            return [value, "none", "", ""];
        }

        var different = CountDifferent(sorted);
        var areMany = different > MostCountedValues && different > sorted.Length / 2;
        return [value, areMany ? "many" : Words.Whole(different), Words.Number(sorted[0]), Words.Number(sorted[^1])];
    }
}
