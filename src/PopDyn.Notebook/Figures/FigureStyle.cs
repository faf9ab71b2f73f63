using Plotly.NET;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures;

/// <summary>
/// Finishing touches for any figure. Each gives a new figure, and reaches every panel and every position of a slider.
/// Only the residuals under a fit and the exponent under an orbit diagram keep their own vertical axis.
/// Text is shown as typed, except that &lt;sub&gt; and &lt;sup&gt; make subscripts and superscripts.
/// </summary>
public static class FigureStyle
{
    /// <summary>Says in a sentence what the figure shows, for readers who cannot see it.</summary>
    public static GenericChart Describe(this GenericChart chart, string description)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(description);
        return Change(chart, figure => (figure.Description, figure.HasOwnDescription) = (description, true));
    }

    /// <summary>Puts a title above the figure.</summary>
    public static GenericChart Titled(this GenericChart chart, string title) =>
        Change(chart, figure => figure.SetTitle(Markup.Escape(title)));

    /// <summary>Names the axes, as in <c>.Axes("time (h)", "amount")</c>. Null leaves a name as it is.</summary>
    public static GenericChart Axes(this GenericChart chart, string? x = null, string? y = null) =>
        Change(chart, figure =>
        {
            foreach (var (letter, title) in new[] { ("x", x), ("y", y) })
            {
                if (title is not null)
                {
                    Layouts(figure, letter)
                        .ForEach(layout => layout.Set(letter + "axis.title.text", Markup.Escape(title)));
                }
            }
        });

    /// <summary>
    /// Names what is drawn, in the legend. With several series, give a name for each, or one name to add to those they
    /// have.
    /// </summary>
    public static GenericChart Named(this GenericChart chart, params string[] names) => Change(chart, figure =>
        {
            foreach (
                var group in figure
                    .Traces.Where(trace => trace.Role == Role.Data)
                    .GroupBy(trace => (trace.Panel, trace.Position))
            )
            {
                var series = group.Select(trace => trace.Props).ToArray();
                if (names.Length != 1 && names.Length != series.Length)
                {
                    throw new ArgumentException(
                        $"The figure has {Words.Count(series.Length, "series", "series")}, but got "
                            + $"{Words.Count(names.Length, "name")}. Give one for each."
                    );
                }

                var differ = series.Select(trace => trace.Get("name")).Distinct().Count() > 1;
                for (var i = 0; i < series.Length; i++)
                {
                    var kept =
                        names.Length == 1 && differ && series[i].Get("name") is string { Length: > 0 } old
                            ? old + ", "
                            : "";
                    series[i]
                        .Set("name", kept + Markup.Escape(names[Math.Min(i, names.Length - 1)]))
                        .Set("showlegend", true);
                }
            }
        });

    /// <summary>Shows the horizontal axis from one value to another.</summary>
    public static GenericChart XRange(this GenericChart chart, double from, double to) =>
        ChangeRange(chart, "x", from, to);

    /// <summary>Shows the vertical axis from one value to another.</summary>
    public static GenericChart YRange(this GenericChart chart, double from, double to) =>
        ChangeRange(chart, "y", from, to);

    /// <summary>Makes the horizontal axis logarithmic. Values of zero or less are left out.</summary>
    public static GenericChart LogX(this GenericChart chart) => Change(chart, figure => SetLog(figure, "x"));

    /// <summary>
    /// Makes the vertical axis logarithmic, so that exponential growth is a straight line. Values of zero or less are
    /// left out.
    /// </summary>
    public static GenericChart LogY(this GenericChart chart) => Change(chart, figure => SetLog(figure, "y"));

    /// <summary>Draws the curves dashed.</summary>
    public static GenericChart Dashed(this GenericChart chart) => Change(chart, figure =>
        {
            foreach (
                var trace in figure.Traces.Where(trace =>
                    trace.Role == Role.Data && trace.Props.Get("type") is "scatter"
                )
            )
            {
                trace.Props.Set("line.dash", Dash.Dashed);
            }
        });

    /// <summary>Draws other figures on this one's axes, each in colours of its own.</summary>
    public static GenericChart Overlay(this GenericChart chart, params IEnumerable<GenericChart> others) =>
        Change(chart, figure =>
        {
            foreach (var layer in others.Select(other => other.ToDrawing()))
            {
                Overlays.Add(figure, layer);
                if (!figure.HasOwnDescription)
                {
                    figure.Description = layer.HasOwnDescription
                        ? layer.Description
                        : figure.Description
                            + (figure.Description.Contains(layer.Description) ? "" : " " + layer.Description);
                    figure.HasOwnDescription = layer.HasOwnDescription;
                }
            }
        });

    /// <summary>Adds a dotted line across the figure, such as a carrying capacity.</summary>
    public static GenericChart HorizontalLine(this GenericChart chart, double y, string? label = null) =>
        Mark(chart, "y", sketch => sketch.HorizontalLine(y, label));

    /// <summary>Adds a dotted line up the figure, such as a threshold.</summary>
    public static GenericChart VerticalLine(this GenericChart chart, double x, string? label = null) =>
        Mark(chart, "x", sketch => sketch.VerticalLine(x, label));

    /// <summary>Marks one point, with a label beside it.</summary>
    public static GenericChart MarkPoint(this GenericChart chart, double x, double y, string? label = null) =>
        Mark(chart, "y", sketch =>
        {
            // A filled or open circle would claim that the point is stable or unstable.
            sketch.Points([x], [y], colour: Palette.Ink, size: 10, symbol: "x", role: Role.Fixed);
            if (label is not null && double.IsFinite(x + y))
            {
                sketch
                    .Label(x, y, label, "bottom")
                    .Last.Set("yshift", 7)
                    .Set("xanchor", "auto")
                    .Set("bgcolor", Palette.Tint(Palette.Paper, 0.75));
            }
        });

    private static GenericChart Change(GenericChart chart, Action<Drawing> change)
    {
        var figure = chart.ToDrawing();
        change(figure);
        return figure.ToChart();
    }

    private static List<Props> Layouts(Drawing figure, string letter) =>
        [.. figure.Panels.Where(panel => panel.Follows(letter)).Select(panel => panel.Layout)];

    private static GenericChart ChangeRange(GenericChart chart, string letter, double from, double to) =>
        Change(chart, figure => Layouts(figure, letter).ForEach(layout => SetRange(layout, letter, from, to)));

    private static GenericChart Mark(GenericChart chart, string letter, Action<Sketch> draw) => Change(chart, figure =>
        {
            var sketch = new Sketch("", "", "");
            draw(sketch);
            figure.Items.AddRange(
                figure
                    .Panels.Index()
                    .Where(panel => panel.Item.Follows(letter))
                    .SelectMany(panel => sketch.ToDrawing().Items.Select(item => item with { Panel = panel.Index }))
            );
        });

    private static void SetRange(Props layout, string letter, double from, double to)
    {
        var log = AxisRanges.IsLog(layout, letter);
        if (!(from < to) || !double.IsFinite(to - from) || (log && from <= 0))
        {
            throw new ArgumentException(
                $"The {letter} axis cannot go from {Words.Number(from)} to {Words.Number(to)}. "
                    + "Give two finite numbers, the lower "
                    + $"first{(log ? ", and both above 0 on a logarithmic axis" : "")}."
            );
        }

        AxisRanges.State(layout, letter, log ? new Extent(Math.Log10(from), Math.Log10(to)) : new Extent(from, to));
    }

    private static void SetLog(Drawing figure, string letter)
    {
        if (figure.Items.Exists(item => item.Raster is not null))
        {
            throw new ArgumentException(
                "This figure is a picture made on even axes, so they cannot become logarithmic. "
                    + "Draw the logarithm of the values instead."
            );
        }

        figure.Items.RemoveAll(item =>
            item.Kind == ItemKind.View
            && item.Props.ContainsKey(letter)
            && figure.Panels[item.Panel].Follows(letter)
            && !AxisRanges.IsLog(figure.Panels[item.Panel].Layout, letter)
        );
        foreach (var layout in Layouts(figure, letter).Where(layout => !AxisRanges.IsLog(layout, letter)))
        {
            AxisRanges.State(
                layout,
                letter,
                AxisRanges.Stated(layout, letter) is { Low: > 0 } range
                    ? new Extent(Math.Log10(range.Low), Math.Log10(range.High))
                    : null
            );
            layout
                .Set(letter + "axis.type", "log")
                .Set(letter + "axis.dtick", null)
                .Set(letter + "axis.autorangeoptions", null);
        }
    }
}
