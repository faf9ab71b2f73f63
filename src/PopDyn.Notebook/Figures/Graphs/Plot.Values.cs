using System.Numerics;
using Plotly.NET;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// A point for each pair of values. Many thousands are drawn as a picture that is darker where they crowd.
    /// </summary>
    public static GenericChart Points<TX, TY>(IEnumerable<TX> xs, IEnumerable<TY> ys)
        where TX : INumberBase<TX>
        where TY : INumberBase<TY>
    {
        var x = FigureInput.Numbers(xs);
        var y = FigureInput.Numbers(ys);
        var sketch = new Sketch("x", "y", $"A plot of {Words.Count(x.Length, "point")}.");
        return sketch.Cloud(x, y).Note(FigureInput.GapNote(x, y)).ToChart();
    }

    /// <summary>A line through pairs of values, in their order. It breaks where a value is undefined.</summary>
    public static GenericChart Curve<TX, TY>(IEnumerable<TX> xs, IEnumerable<TY> ys)
        where TX : INumberBase<TX>
        where TY : INumberBase<TY>
    {
        var x = FigureInput.Numbers(xs);
        var y = FigureInput.Numbers(ys);
        var sketch = new Sketch("x", "y", $"A curve through {Words.Count(x.Length, "point")}.");
        return sketch.Curve(x, y).Note(FigureInput.GapNote(x, y)).ToChart();
    }

    /// <summary>A bar for each name, as in <c>Plot.Bars(["young", "adult"], [90, 10])</c>.</summary>
    public static GenericChart Bars<T>(IEnumerable<string> names, IEnumerable<T> heights)
        where T : INumberBase<T>
    {
        string[] labels = [.. names.Take(FigureInput.MostBars + 1)];
        double[] places = [.. labels.Select((_, i) => (double)i)];
        return BarSketch(places, FigureInput.Numbers(heights), xTitle: "").Ticks("x", labels).ToChart();
    }

    /// <summary>A bar at each of some numbers, such as ages.</summary>
    public static GenericChart Bars<TX, TY>(IEnumerable<TX> xs, IEnumerable<TY> heights)
        where TX : INumberBase<TX>
        where TY : INumberBase<TY> => BarSketch(FigureInput.Numbers(xs), FigureInput.Numbers(heights), "x").ToChart();

    private static Sketch BarSketch(double[] x, double[] heights, string xTitle)
    {
        if (x.Length > FigureInput.MostBars)
        {
            throw new ArgumentException(
                $"A figure holds at most {Words.Whole(FigureInput.MostBars)} bars. "
                    + "Use Plot.Histogram or Plot.Curve for more values."
            );
        }

        var sketch = new Sketch(xTitle, "y", $"A chart of {Words.Count(x.Length, "bar")}.");
        return sketch.Bars(x, heights).Note(FigureInput.GapNote(x, heights));
    }
}
