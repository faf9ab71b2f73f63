using Plotly.NET;
using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures.TimeSeries;

/// <summary>Draws one quantity, lists of values, or observations against time.</summary>
internal static class TimeSeriesFigure
{
    /// <summary>With so few steps, plotly.js would put ticks between them.</summary>
    public const int FewSteps = 6;

    private const int LongestListOfNames = 30;

    public static GenericChart Of(Series values)
    {
        var sketch = new Sketch(values.Run.TimeName, values.Name, $"{values.Name} against time.");
        sketch.AddSeries(values, name: null, Palette.Blue, MarkerShape.At(0), Dash.Solid);
        return sketch.OverTime().Note(values.Run.EndingMessage).ToChart();
    }

    public static GenericChart Of(IReadOnlyList<(string? Name, double[] Values)> series)
    {
        var subject = series[0].Name is null ? "Values" : Words.List(series.Select(one => one.Name!));
        var sketch = new Sketch("step", "y", $"{subject} at each step.");
        foreach (var (index, (name, values)) in series.Index())
        {
            sketch.Steps(values.Select((_, step) => (double)step), values, name, symbol: MarkerShape.At(index));
            sketch.NoteIf(
                !Array.TrueForAll(values, double.IsFinite),
                "Values that are undefined or infinite are not drawn."
            );
        }

        if (series.All(one => one.Values.Length <= FewSteps))
        {
            sketch.Set("xaxis.dtick", 1);
        }

        return sketch.OverTime().ToChart();
    }

    public static GenericChart Of(Observations data)
    {
        var title = data.Columns is [var only] ? data.Label(only) : AxisTitle(data.Columns, data);
        var sketch = new Sketch(data.TimeLabel, title, $"Observed {Words.List(data.Columns)} against {data.TimeName}.");
        var hasReplicates = data.Times.Distinct().Count() < data.Count;
        foreach (var (index, column) in data.Columns.Index())
        {
            var name = LegendName(data, column);
            if (hasReplicates)
            {
                sketch.Points(data.Times, data[column], name, symbol: MarkerShape.At(index));
            }
            else
            {
                sketch.Steps(data.Times, data[column], name, symbol: MarkerShape.At(index));
            }
        }

        return sketch.OverTime().ToChart();
    }

    public static Sketch OverTime(this Sketch sketch) => sketch.FromZero().Set("xaxis.zeroline", false);

    /// <summary>Points for a map, and a curve for a flow.</summary>
    public static void AddSeries(
        this Sketch sketch,
        Series values,
        string? name,
        string colour,
        string symbol,
        string dash
    )
    {
        if (values.Run.Model is Map)
        {
            sketch.Steps(values.Run.Times, values, name, colour, symbol);
        }
        else
        {
            sketch.Curve(values.Run.Times, values, name, colour, dash);
        }

        sketch.Shows(values.Run);
    }

    /// <summary>The title of an axis that several quantities share.</summary>
    public static string AxisTitle(IReadOnlyList<string> names, Observations? data)
    {
        var length = names.Sum(name => Markup.WithoutTags(name).Length + ", ".Length);
        return SharedUnit(data) ?? (length <= LongestListOfNames ? string.Join(", ", names) : "value");
    }

    private static string? LegendName(Observations data, string column)
    {
        if (data.Columns.Count == 1)
        {
            return null;
        }

        return SharedUnit(data) is null ? data.Label(column) : column;
    }

    private static string? SharedUnit(Observations? data) =>
        data?.Columns.Select(data.Unit).Distinct().ToArray() is [var unit] ? unit : null;
}
