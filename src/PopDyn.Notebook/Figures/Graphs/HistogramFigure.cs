using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Reporting;
using PopDyn.Stopping;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Notebook.Figures.Graphs;

/// <summary>Draws how often each value occurs, as a density.</summary>
internal static class HistogramFigure
{
    // Values that differ by less than this share of their size differ by rounding alone.
    private const double LeastRelativeSpread = 1e-12;

    // More bars than this are too thin for an outline.
    private const int MostOutlined = 40;

    public static Sketch Of(double[] values, string name, Extent? range, int? bins)
    {
        var finite = Array.FindAll(values, double.IsFinite);
        var count = Require.InRange(bins ?? RicesRule(finite.Length), 1, FigureInput.MostBars, "The number of bins");
        var extent = range ?? Extent.Of(finite) ?? new Extent(0, 1);
        if (extent.Length <= LeastRelativeSpread * Math.Abs(extent.High))
        {
            extent = new Extent(extent.Low, extent.Low).Padded();
        }

        var width = extent.Length / count;
        var tally = new int[count];
        foreach (var value in finite)
        {
            Interruption.ThrowIfRequested();
            if (extent.Contains(value))
            {
                tally[Math.Min(count - 1, (int)((value - extent.Low) / width))]++;
            }
        }

        var centres = tally.Select((_, i) => extent.At((i + 0.5) / count));
        var densities = tally.Select(hits => hits / (width * Math.Max(1, finite.Length)));
        var sketch = new Sketch(name, "density", $"A histogram of {Words.Count(values.Length, "value")} of {name}.");
        sketch.Bars(centres, densities, width: width);
        sketch
            .Last.Set("marker.line.color", Palette.Paper)
            .Set("marker.line.width", count <= MostOutlined ? 0.8 : 0)
            .Set("marker.opacity", 0.8);

        var outside = values.Length - tally.Sum();
        return sketch.NoteIf(
            outside > 0,
            $"Not drawn: {Words.Count(outside, "value that is", "values that are")} outside the range or undefined."
        );
    }

    private static int RicesRule(int values) => Math.Clamp((int)(2 * Math.Cbrt(values)), 5, 100);
}
