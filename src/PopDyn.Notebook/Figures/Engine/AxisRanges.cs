using System.Collections;
using System.Globalization;

namespace PopDyn.Notebook.Figures.Engine;

/// <summary>Chooses axis ranges. As in plotly.js, the range of a logarithmic axis is in powers of ten.</summary>
internal static class AxisRanges
{
    // A position that needs an axis this many times longer than a typical one would flatten all the others.
    private const double MostStretch = 6;

    public static string[] Letters { get; } = ["x", "y"];

    public static bool IsLog(Props layout, string letter) => layout.Get(letter + "axis.type") is "log";

    public static Extent? Stated(Props layout, string letter) =>
        layout.Get(letter + "axis.range") is IEnumerable range
        && range.Cast<object>().ToArray() is [IConvertible low and not (string or DateTime), IConvertible high]
            ? new Extent(low.ToDouble(CultureInfo.InvariantCulture), high.ToDouble(CultureInfo.InvariantCulture))
            : null;

    public static void State(Props layout, string letter, Extent? range) =>
        layout.Set(letter + "axis.range", range?.ToArray()).Set(letter + "axis.autorange", null);

    /// <summary>How far the traces and reference lines reach along an axis.</summary>
    public static Extent? Reach(IEnumerable<Item> items, Props layout, string letter)
    {
        var log = IsLog(layout, letter);
        Extent? reach = null;
        foreach (var item in items)
        {
            if (item.Kind == ItemKind.Trace && item.Props.Get(letter) is double[] values)
            {
                reach = Extent.Union(
                    reach,
                    Extent.Of(
                        log ? values.Select(value => Math.Log10(value))
                        : item.RunsAway ? BeforeRunaway(values)
                        : values
                    )
                );
                if (
                    item.Props.Get("type") is "bar"
                    && letter == (item.Props.Get("orientation") is "h" ? "y" : "x")
                    && !log
                    && Extent.Of(values) is { } bars
                )
                {
                    var half =
                        (
                            item.Props.Get("width") as double?
                            ?? (values.Length > 1 ? bars.Length / (values.Length - 1) : 1)
                        ) / 2;
                    reach = Extent.Union(reach, new Extent(bars.Low - half, bars.High + half));
                }
            }
            else if (
                item.Kind == ItemKind.Shape
                && letter.Equals(item.Props.Get(letter + "ref"))
                && item.Props.Get(letter + "0") is double at
            )
            {
                reach = Extent.Union(reach, Extent.Of([log ? Math.Log10(at) : at]));
            }
        }

        return reach is not null && !log && layout.Get(letter + "axis.rangemode") is "tozero"
            ? Extent.Union(reach, new Extent(0, 0))
            : reach;
    }

    /// <summary>One range for all positions of a slider: it holds every one of them but those that run away.</summary>
    private static Extent? Steady(Extent?[] positions, int start)
    {
        var drawn = positions.OfType<Extent>().OrderBy(extent => extent.Length).ToArray();
        if (drawn.Length == 0)
        {
            return null;
        }

        var typical = drawn.FirstOrDefault(extent =>
            extent.Length > 0 && extent.Length >= drawn[(drawn.Length - 1) / 2].Length
        );
        var limit = MostStretch * Math.Max(typical.Length, positions[start]?.Length ?? 0);
        return drawn
            .Where(extent => extent.Length <= limit)
            .Aggregate((Extent?)null, (all, extent) => Extent.Union(all, extent));
    }

    /// <summary>
    /// Keeps a run that overflowed from flattening the rest, and labels logarithmic axes with whole numbers.
    /// </summary>
    public static void Finish(Drawing figure)
    {
        foreach (var (index, (layout, _, _)) in figure.Panels.Index())
        {
            var items = figure.Items.FindAll(item => item.Panel == index);
            foreach (var letter in Letters)
            {
                if (
                    !IsLog(layout, letter)
                    && layout.Get(letter + "axis.range") is null
                    && items.Exists(item => item.RunsAway)
                )
                {
                    State(layout, letter, Reach(items, layout, letter)?.Padded());
                }

                // Between powers of ten plotly.js would write a bare "2" and "5".
                if (
                    IsLog(layout, letter)
                    && (Stated(layout, letter) ?? Reach(items, layout, letter)) is { } powers
                    && layout.Get(letter + "axis.dtick") is null
                )
                {
                    _ =
                        powers.Length > 2.5
                            ? layout.Set(letter + "axis.dtick", Math.Ceiling(powers.Length / 7))
                            : layout.Set(
                                letter + "axis.tickformat",
                                layout.Get(letter + "axis.tickformat")
                                    ?? (powers is { Low: > -5, High: < 6 } ? "~r" : "~e")
                            );

                    // Over a decade or two plotly.js would label every digit, and 7, 8 and 9 collide. "D2" labels 1, 2
                    // and 5.
                    if (powers.Length is > 0.8 and <= 2.5)
                    {
                        layout.Set(letter + "axis.dtick", "D2");
                    }
                }
            }
        }
    }

    /// <summary>Fixes every axis that a slider would otherwise move, and notes the positions that do not fit.</summary>
    public static void HoldSteady(Drawing figure, SliderTrack slider)
    {
        var cut = new SortedSet<int>();
        for (var panel = 0; panel < figure.Panels.Count; panel++)
        {
            var layout = figure.Panels[panel].Layout;
            var items = figure.Items.Where(item => item.Panel == panel).ToArray();
            foreach (var letter in Letters.Where(letter => layout.Get(letter + "axis.range") is null))
            {
                var shown = slider
                    .Labels.Select((_, position) => Array.FindAll(items, item => item.ShowsAt(position)))
                    .ToArray();
                var reaches = Array.ConvertAll(shown, all => all.Select(item =>
                            item.Kind == ItemKind.View ? item.Props.Get(letter) : null
                        )
                        .OfType<double[]>()
                        .FirstOrDefault()
                        is { } view
                        ? new Extent(view[0], view[1])
                    : Reach(all, layout, letter) is { } reach
                        ? (reach.Length > 0 ? reach.Padded(letter == "x" ? 0.02 : 0.05) : reach)
                    : (Extent?)null);
                var tame = reaches
                    .Select((reach, position) => Array.Exists(shown[position], item => item.RunsAway) ? null : reach)
                    .ToArray();
                if ((Steady(tame, slider.Start) ?? Steady(reaches, slider.Start)) is { } range)
                {
                    State(layout, letter, range.Padded(0));
                    cut.UnionWith(
                        Enumerable
                            .Range(0, reaches.Length)
                            .Where(position =>
                                Extent.Union(reaches[position], range.Padded(0.03)) != range.Padded(0.03)
                            )
                    );
                }
            }
        }

        figure.Items.AddRange(
            cut.Select(position =>
                Item.Text(ItemKind.Note, "Here the values run beyond the axes.") with
                {
                    Position = position,
                }
            )
        );
    }

    private static IEnumerable<double> BeforeRunaway(double[] values)
    {
        var sizes = values.Select(Math.Abs).Where(size => size > 0).Order().ToArray();
        var limit = sizes.Length == 0 ? 0 : 8 * sizes[(sizes.Length - 1) / 3];
        return values.Where(value => Math.Abs(value) <= limit);
    }
}
