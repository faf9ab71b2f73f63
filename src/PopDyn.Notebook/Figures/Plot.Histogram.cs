using System.Numerics;
using Plotly.NET;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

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
        var all = Numbers(values);
        var finite = Array.FindAll(all, double.IsFinite);

        // Rice's rule.
        var count = Require.InRange(
            bins ?? Math.Clamp((int)(2 * Math.Cbrt(finite.Length)), 5, 100),
            1,
            MostBars,
            "The number of bins"
        );
        var extent = range?.ToExtent() ?? Extent.Of(finite) ?? new Extent(0, 1);
        extent = extent.Length > 1e-12 * Math.Abs(extent.High) ? extent : new Extent(extent.Low, extent.Low).Padded();
        var (width, tally, outside) = (extent.Length / count, new int[count], all.Length);
        foreach (var value in finite)
        {
            if (extent.Contains(value))
            {
                tally[Math.Min(count - 1, (int)((value - extent.Low) / width))]++;
                outside--;
            }
        }

        var name = range is not null ? Labels.Of(range.Symbol) : (values as Series)?.Name ?? "x";
        var sketch = new Sketch(name, "density", $"A histogram of {Words.Count(all.Length, "value")} of {name}.");
        sketch.Bars(
            tally.Select((_, i) => extent.At((i + 0.5) / count)),
            tally.Select(hits => hits / (width * Math.Max(1, finite.Length))),
            width: width
        );
        sketch
            .Last.Set("marker.line.color", Palette.Paper)
            .Set("marker.line.width", count <= 40 ? 0.8 : 0)
            .Set("marker.opacity", 0.8);
        return sketch
            .Note(
                outside == 0
                    ? null
                    : $"Not drawn: {Words.Count(outside, "value that is", "values that are")} "
                        + "outside the range or undefined."
            )
            .Note((values as Series)?.Run.EndingMessage)
            .ToChart();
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
