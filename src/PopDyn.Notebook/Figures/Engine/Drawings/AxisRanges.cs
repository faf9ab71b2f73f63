using System.Collections;
using System.Globalization;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Stopping;

namespace PopDyn.Notebook.Figures.Engine.Drawings;

/// <summary>
/// Reads and sets the ranges of axes. As in plotly.js, the range of a logarithmic axis is in powers of ten.
/// </summary>
internal static class AxisRanges
{
    // A run that goes to infinity is followed up to this many times the size of its smaller values.
    private const double RunawayFactor = 8;

    public static string[] Letters { get; } = ["x", "y"];

    public static string[] SceneLetters { get; } = ["x", "y", "z"];

    public static bool HasScene(Props layout) => layout.Get("scene") is Props;

    public static string[] LettersOf(Props layout) => HasScene(layout) ? SceneLetters : Letters;

    /// <summary>Where a layout keeps an axis: "xaxis", or in three dimensions "scene.xaxis".</summary>
    public static string PathOf(Props layout, string letter) => (HasScene(layout) ? "scene." : "") + letter + "axis";

    public static bool IsLog(Props layout, string letter) => layout.Get(PathOf(layout, letter) + ".type") is "log";

    /// <summary>Whether the axis has no range yet, of numbers or of anything else.</summary>
    public static bool IsOpen(Props layout, string letter) => layout.Get(PathOf(layout, letter) + ".range") is null;

    public static Extent? Stated(Props layout, string letter) =>
        layout.Get(PathOf(layout, letter) + ".range") is IEnumerable range
        && range.Cast<object>().ToArray() is [IConvertible low and not (string or DateTime), IConvertible high]
            ? new Extent(low.ToDouble(CultureInfo.InvariantCulture), high.ToDouble(CultureInfo.InvariantCulture))
            : null;

    public static void State(Props layout, string letter, Extent? range) =>
        layout
            .Set(PathOf(layout, letter) + ".range", range?.ToArray())
            .Set(PathOf(layout, letter) + ".autorange", null);

    /// <summary>How far the traces and reference lines reach along an axis.</summary>
    public static Extent? Reach(IEnumerable<FigureItem> items, Props layout, string letter)
    {
        var isLog = IsLog(layout, letter);
        Extent? reach = null;
        foreach (var item in items)
        {
            Interruption.ThrowIfRequested();
            reach = Extent.Union(reach, ReachOf(item, letter, isLog));
        }

        var includesZero = !isLog && layout.Get(PathOf(layout, letter) + ".rangemode") is "tozero";
        return reach is not null && includesZero ? Extent.Union(reach, new Extent(0, 0)) : reach;
    }

    private static Extent? ReachOf(FigureItem item, string letter, bool isLog)
    {
        var props = item.Props;
        if (item.Kind == ItemKind.Shape && letter.Equals(props.Get(letter + "ref")))
        {
            return props.Get(letter + "0") is double at ? Extent.Of([isLog ? Math.Log10(at) : at]) : null;
        }

        if (item.Kind != ItemKind.Trace || props.Get(letter) is not double[] values)
        {
            return null;
        }

        if (isLog)
        {
            return Extent.Of(values.Select(value => Math.Log10(value)));
        }

        var reach = Extent.Of(item.RunsAway ? BeforeRunaway(values) : values);
        var barsStandAlong = props.Get("orientation") is "h" ? "y" : "x";
        return props.Get("type") is "bar" && letter == barsStandAlong
            ? Extent.Union(reach, OuterEdgesOfBars(values, props.Get("width") as double?))
            : reach;
    }

    private static Extent? OuterEdgesOfBars(double[] centres, double? width)
    {
        if (Extent.Of(centres) is not { } bars)
        {
            return null;
        }

        var spacing = centres.Length > 1 ? bars.Length / (centres.Length - 1) : 1;
        var half = (width ?? spacing) / 2;
        return new Extent(bars.Low - half, bars.High + half);
    }

    private static IEnumerable<double> BeforeRunaway(double[] values)
    {
        var sizes = values.Select(Math.Abs).Where(size => size > 0).Order().ToArray();
        var limit = sizes.Length == 0 ? 0 : RunawayFactor * sizes[(sizes.Length - 1) / 3];
        return values.Where(value => Math.Abs(value) <= limit);
    }
}
