using System.Numerics;
using Plotly.NET;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures;

/// <summary>
/// Makes figures. End a cell with one to see it. Each is a Plotly.NET chart, so Plotly.NET's own methods restyle it.
/// </summary>
public static partial class Plot
{
    private const int MostValues = 20_000_000;
    private const int MostSeparatePoints = 6_000;
    private const int MostBars = 2_000;
    private const int MostSeries = 100;

    /// <summary>
    /// A point for each pair of values. Many thousands are drawn as a picture that is darker where they crowd.
    /// </summary>
    public static GenericChart Points<TX, TY>(IEnumerable<TX> xs, IEnumerable<TY> ys)
        where TX : INumberBase<TX>
        where TY : INumberBase<TY>
    {
        double[] x = Numbers(xs),
            y = Numbers(ys);
        return Cloud(new Sketch("x", "y", $"A plot of {Words.Count(x.Length, "point")}."), x, y)
            .Note(GapNote(x, y))
            .ToChart();
    }

    /// <summary>A line through pairs of values, in their order. It breaks where a value is undefined.</summary>
    public static GenericChart Curve<TX, TY>(IEnumerable<TX> xs, IEnumerable<TY> ys)
        where TX : INumberBase<TX>
        where TY : INumberBase<TY>
    {
        double[] x = Numbers(xs),
            y = Numbers(ys);
        return new Sketch("x", "y", $"A curve through {Words.Count(x.Length, "point")}.")
            .Curve(x, y)
            .Note(GapNote(x, y))
            .ToChart();
    }

    /// <summary>A bar for each name, as in <c>Plot.Bars(["young", "adult"], [90, 10])</c>.</summary>
    public static GenericChart Bars<T>(IEnumerable<string> names, IEnumerable<T> heights)
        where T : INumberBase<T>
    {
        string[] labels = [.. names.Take(MostBars + 1)];
        return BarSketch([.. labels.Select((_, i) => (double)i)], Numbers(heights), "").Ticks("x", labels).ToChart();
    }

    /// <summary>A bar at each of some numbers, such as ages.</summary>
    public static GenericChart Bars<TX, TY>(IEnumerable<TX> xs, IEnumerable<TY> heights)
        where TX : INumberBase<TX>
        where TY : INumberBase<TY> => BarSketch(Numbers(xs), Numbers(heights), "x").ToChart();

    private static Sketch BarSketch(double[] x, double[] heights, string xTitle) =>
        x.Length > MostBars
            ? throw new ArgumentException(
                $"A figure holds at most {Words.Whole(MostBars)} bars. "
                    + "Use Plot.Histogram or Plot.Curve for more values."
            )
            : new Sketch(xTitle, "y", $"A chart of {Words.Count(x.Length, "bar")}.")
                .Bars(x, heights)
                .Note(GapNote(x, heights));

    private static double[] Numbers<T>(IEnumerable<T> values)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(values);
        var all = values.Take(MostValues + 1).ToArray();
        return all.Length > MostValues
            ? throw new ArgumentException(
                $"A figure takes at most {Words.Whole(MostValues)} values. Draw a part of them."
            )
            : all as double[] ?? Array.ConvertAll(all, double.CreateSaturating);
    }

    private static T[] AtMost<T>(int most, IEnumerable<T> items, string plural)
    {
        ArgumentNullException.ThrowIfNull(items);
        var all = items.Take(most + 1).ToArray();
        return all.Length > 0 && all.Length <= most
            ? all
            : throw new ArgumentException(
                $"This figure takes from 1 to {most} {plural}, but got {(all.Length == 0 ? "none" : "more")}."
            );
    }

    private static string? GapNote(double[] x, double[] y)
    {
        var gaps = 0;
        for (var i = 0; i < Math.Min(x.Length, y.Length); i++)
        {
            gaps += double.IsFinite(x[i]) && double.IsFinite(y[i]) ? 0 : 1;
        }

        return x.Length == 0 ? "There are no values to draw."
            : gaps == 0 ? null
            : $"Not drawn: {Words.Count(gaps, "value that is", "values that are")} undefined or infinite.";
    }

    private static Sketch Cloud(Sketch sketch, double[] x, double[] y)
    {
        if (
            x.Length <= 100
            || x.Length != y.Length
            || Extent.Of(x)?.Padded(0.02) is not { } across
            || Extent.Of(y)?.Padded(0.02) is not { } up
        )
        {
            return sketch.Points(x, y);
        }

        // Points that fall on one another are drawn once. So a long orbit that has settled on a cycle is a few large
        // dots.
        HashSet<long> seen = [];
        List<int> apart = [];
        for (var i = 0; i < x.Length && apart.Count <= MostSeparatePoints; i++)
        {
            if (
                seen.Add(
                    ((long)((x[i] - across.Low) / across.Length * 1e5) << 20)
                        + (long)((y[i] - up.Low) / up.Length * 1e5)
                )
            )
            {
                apart.Add(i);
            }
        }

        if (apart.Count <= MostSeparatePoints)
        {
            return sketch.Points(apart.Select(i => x[i]), apart.Select(i => y[i]));
        }

        var density = new Density(across, up, 900, 700);
        for (var i = 0; i < x.Length; i++)
        {
            density.Add(x[i], y[i]);
        }

        return sketch.Picture(density.ToRaster());
    }
}
