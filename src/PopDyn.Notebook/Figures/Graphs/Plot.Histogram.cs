using System.Numerics;
using Plotly.NET;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Graphs;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// How often each value occurs, as a density: the bars' areas add up to 1, so a theoretical curve can be laid over
    /// them.
    /// </summary>
    /// <param name="values">The values, such as <c>run[x]</c>.</param>
    /// <param name="range">The stretch to cover, such as <c>x.In(0, 1)</c>; if left out, that of the values.</param>
    /// <param name="bins">The number of bars; if left out, it suits the number of values.</param>
    public static GenericChart Histogram<T>(IEnumerable<T> values, SymbolRange? range = null, int? bins = null)
        where T : INumberBase<T>
    {
        var series = values as Series;
        var name = range is null ? series?.Name ?? "x" : Labels.Of(range.Symbol);
        var sketch = HistogramFigure.Of(FigureInput.Numbers(values), name, range?.ToExtent(), bins);
        return sketch.Note(series?.Run.EndingMessage).ToChart();
    }

    /// <summary>
    /// Where a map spends its time: the histogram of one variable over a long run, as in <c>Plot.Histogram(logistic,
    /// [0.1], x.In(0, 1))</c>.
    /// </summary>
    public static GenericChart Histogram(
        Map map,
        IReadOnlyList<double> start,
        SymbolRange range,
        int steps = 100_000,
        int bins = 100,
        SymbolRange? slider = null
    ) => WithSlider(map, slider, model => Histogram(MapRun.Of(model, start, steps)[range.Symbol], range, bins));
}
