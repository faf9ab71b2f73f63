using Plotly.NET;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Notebook.Figures.Styling;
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
        return Change(chart, figure =>
        {
            figure.Description = description;
            figure.HasOwnDescription = true;
        });
    }

    /// <summary>Puts a title above the figure.</summary>
    public static GenericChart Titled(this GenericChart chart, string title) =>
        Change(chart, figure => figure.SetTitle(Markup.Escape(title)));

    /// <summary>Names the axes, as in <c>.Axes("time (h)", "amount")</c>. Null leaves a name as it is.</summary>
    public static GenericChart Axes(this GenericChart chart, string? x = null, string? y = null) =>
        Change(chart, figure =>
        {
            AxisEdits.SetTitle(figure, "x", x);
            AxisEdits.SetTitle(figure, "y", y);
        });

    /// <summary>Names the axes of a figure in three dimensions. Null leaves a name as it is.</summary>
    public static GenericChart Axes(this GenericChart chart, string? x, string? y, string? z) =>
        Change(chart.Axes(x, y), figure => AxisEdits.SetTitle(figure, "z", z));

    /// <summary>
    /// Names what is drawn, in the legend. With several series, give a name for each, or one name to add to those they
    /// have.
    /// </summary>
    public static GenericChart Named(this GenericChart chart, params string[] names) => Change(chart, figure =>
        {
            var data = figure.Traces.Where(trace => trace.Role == Role.Data);
            foreach (var shownTogether in data.GroupBy(trace => (trace.Panel, trace.Position), trace => trace.Props))
            {
                NameSeries([.. shownTogether], names);
            }
        });

    /// <summary>Shows the horizontal axis from one value to another.</summary>
    public static GenericChart XRange(this GenericChart chart, double from, double to) =>
        Change(chart, figure => AxisEdits.SetRange(figure, "x", new Extent(from, to)));

    /// <summary>Shows the vertical axis from one value to another.</summary>
    public static GenericChart YRange(this GenericChart chart, double from, double to) =>
        Change(chart, figure => AxisEdits.SetRange(figure, "y", new Extent(from, to)));

    /// <summary>Shows the vertical axis of a figure in three dimensions from one value to another.</summary>
    public static GenericChart ZRange(this GenericChart chart, double from, double to) =>
        Change(chart, figure => AxisEdits.SetRange(figure, "z", new Extent(from, to)));

    /// <summary>Makes the vertical axis of a figure in three dimensions logarithmic.</summary>
    public static GenericChart LogZ(this GenericChart chart) =>
        Change(chart, figure => AxisEdits.MakeLogarithmic(figure, "z"));

    /// <summary>Makes the horizontal axis logarithmic. Values of zero or less are left out.</summary>
    public static GenericChart LogX(this GenericChart chart) =>
        Change(chart, figure => AxisEdits.MakeLogarithmic(figure, "x"));

    /// <summary>
    /// Makes the vertical axis logarithmic, so that exponential growth is a straight line. Values of zero or less are
    /// left out.
    /// </summary>
    public static GenericChart LogY(this GenericChart chart) =>
        Change(chart, figure => AxisEdits.MakeLogarithmic(figure, "y"));

    /// <summary>Draws the curves dashed.</summary>
    public static GenericChart Dashed(this GenericChart chart) => Change(chart, figure =>
        {
            var data = figure.Traces.Where(trace => trace.Role == Role.Data);
            foreach (var trace in data.Where(trace => trace.Props.Get("type") is "scatter" or "scatter3d"))
            {
                // WebGL knows dashes by name only.
                trace.Props.Set("line.dash", trace.Props.Get("type") is "scatter" ? Dash.Dashed : "dash");
            }
        });

    /// <summary>Draws other figures on this one's axes, each in colours of its own.</summary>
    public static GenericChart Overlay(this GenericChart chart, params IEnumerable<GenericChart> others) =>
        Change(chart, figure =>
        {
            foreach (var other in others)
            {
                Overlays.Add(figure, other.ToDrawing());
            }
        });

    /// <summary>Adds a dotted line across the figure, such as a carrying capacity.</summary>
    public static GenericChart HorizontalLine(this GenericChart chart, double y, string? label = null) =>
        AddMarks(chart, "y", sketch => sketch.HorizontalLine(y, label));

    /// <summary>Adds a dotted line up the figure, such as a threshold.</summary>
    public static GenericChart VerticalLine(this GenericChart chart, double x, string? label = null) =>
        AddMarks(chart, "x", sketch => sketch.VerticalLine(x, label));

    /// <summary>Marks one point, with a label beside it.</summary>
    public static GenericChart MarkPoint(this GenericChart chart, double x, double y, string? label = null) =>
        AddMarks(chart, "y", sketch =>
        {
            // A filled or open circle would claim that the point is stable or unstable.
            sketch.Points([x], [y], colour: Palette.Ink, size: 10, symbol: "x", role: Role.Fixed);
            if (label is not null && double.IsFinite(x + y))
            {
                sketch.Label(x, y, label, "bottom");
                sketch.Last.Set("yshift", 7).Set("xanchor", "auto").Set("bgcolor", Sketch.LabelBackground);
            }
        });

    private static GenericChart Change(GenericChart chart, Action<Drawing> change)
    {
        var figure = chart.ToDrawing();
        change(figure);
        return figure.ToChart();
    }

    /// <summary>Draws on every panel that follows changes to the axis of this letter.</summary>
    private static GenericChart AddMarks(GenericChart chart, string letter, Action<Sketch> draw)
    {
        var figure = chart.ToDrawing();
        if (figure.Panels.TrueForAll(panel => panel.IsScene))
        {
            throw new ArgumentException(
                "Lines and marked points go on flat figures, and this one has three dimensions. "
                    + "Draw two of its quantities instead, or add another orbit with Overlay."
            );
        }

        var sketch = new Sketch("", "", "");
        draw(sketch);
        var marks = sketch.ToDrawing().Items;
        foreach (var (index, panel) in figure.Panels.Index())
        {
            if (panel.Follows(letter) && !panel.IsScene)
            {
                figure.Items.AddRange(marks.Select(item => item with { Panel = index }));
            }
        }

        return figure.ToChart();
    }

    private static void NameSeries(Props[] series, string[] names)
    {
        if (names.Length != 1 && names.Length != series.Length)
        {
            throw new ArgumentException(
                $"The figure has {Words.Count(series.Length, "series", "series")}, but got "
                    + $"{Words.Count(names.Length, "name")}. Give one for each."
            );
        }

        var addsToOldNames = names.Length == 1 && series.DistinctBy(trace => trace.Get("name")).Count() > 1;
        foreach (var (index, trace) in series.Index())
        {
            var name = Markup.Escape(names.Length == 1 ? names[0] : names[index]);
            if (addsToOldNames && trace.Get("name") is string { Length: > 0 } old)
            {
                name = $"{old}, {name}";
            }

            trace.Set("name", name).Set("showlegend", true);
        }
    }
}
