using Plotly.NET;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Rasters;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Stopping;

namespace PopDyn.Notebook.Figures.Engine.Sketching;

/// <summary>
/// Builds one panel in the house style. All text is escaped, but for sub and sup tags; values that are not finite leave
/// gaps.
/// </summary>
internal sealed partial class Sketch
{
    private readonly List<FigureItem> items = [];
    private readonly string description;
    private double aspect = Panel.Wide;
    private int coloursUsed;

    public Sketch(string xTitle, string yTitle, string description)
    {
        this.description = Markup.WithoutTags(description);
        Set("xaxis.title.text", Markup.Escape(xTitle));
        Set("yaxis.title.text", Markup.Escape(yTitle));
    }

    /// <summary>plotly.js's layout, for what the methods here do not cover.</summary>
    public Props Layout { get; } = [];

    /// <summary>The attributes of whatever was added last, for what the methods here do not cover.</summary>
    public Props Last => items[^1].Props;

    public string NextColour() => Palette.At(coloursUsed++);

    /// <summary>
    /// Adds any trace, annotation or shape. Its text must have been through <see cref="Markup.Escape"/>.
    /// </summary>
    public Sketch Add(Props props, ItemKind kind = ItemKind.Trace, Role role = Role.Data) =>
        Add(new FigureItem(kind, props, role));

    /// <summary>Lays a picture under the traces, with a legend for its categories, and fits the axes to it.</summary>
    public Sketch Picture(Raster raster)
    {
        var image = new Props
        {
            ["source"] = raster.DataUri(),
            ["xref"] = "x",
            ["yref"] = "y",
            ["sizing"] = "stretch",
            ["layer"] = "below",
            ["x"] = raster.X.Low,
            ["y"] = raster.Y.High,
            ["sizex"] = raster.X.Length,
            ["sizey"] = raster.Y.Length,
        };
        Add(new FigureItem(ItemKind.Image, image) { Raster = raster });
        foreach (var (name, colour) in raster.Legend)
        {
            Points([double.NaN], [double.NaN], name, colour, size: 13, symbol: "square", Role.Fixed);
        }

        return XRange(raster.X).YRange(raster.Y).WithoutGrid();
    }

    /// <summary>Says that the trace added last is this run, so that the axes do not follow it to infinity.</summary>
    public Sketch Shows(Trajectory run)
    {
        items[^1] = items[^1] with { RunsAway = run.Ending is Ending.Overflowed or Ending.BlewUp };
        return this;
    }

    public Sketch XRange(Extent? range) => Set("xaxis.range", range?.ToArray());

    public Sketch YRange(Extent? range) => Set("yaxis.range", range?.ToArray());

    /// <summary>Makes the vertical axis reach zero, as it should for a population.</summary>
    public Sketch FromZero() => Set("yaxis.rangemode", "tozero");

    /// <summary>Puts names at 0, 1, 2, … along the axis "x" or "y".</summary>
    public Sketch Ticks(string letter, IReadOnlyList<string> names) =>
        Set(letter + "axis.tickvals", names.Select((_, i) => (double)i).ToArray())
            .Set(letter + "axis.ticktext", names.Select(Markup.Escape).ToArray())
            .Set(letter + "axis.showgrid", false)
            .Set(letter + "axis.zeroline", false);

    /// <summary>Sets the height as a share of the width, which is <see cref="Panel.Wide"/> unless set.</summary>
    public Sketch Aspect(double heightOverWidth)
    {
        aspect = heightOverWidth;
        return this;
    }

    /// <summary>Gives both axes one scale, so that a circle is round.</summary>
    public Sketch EqualScales() =>
        Set("yaxis.scaleanchor", "x").Set("xaxis.constrain", "domain").Set("yaxis.constrain", "domain");

    public Sketch WithoutGrid() => Set("xaxis.showgrid", false).Set("yaxis.showgrid", false);

    public Sketch WithoutZeroLines() => Set("xaxis.zeroline", false).Set("yaxis.zeroline", false);

    public Sketch WithoutAxes() => Set("xaxis.visible", false).Set("yaxis.visible", false);

    /// <summary>Sets a layout attribute by its dotted path.</summary>
    public Sketch Set(string path, object? value)
    {
        Layout.Set(path, value);
        return this;
    }

    public Drawing ToDrawing() =>
        new()
        {
            Panels = [new Panel(Layout, aspect)],
            Items = [.. items],
            Description = description,
        };

    public GenericChart ToChart() => ToDrawing().ToChart();

    private Sketch Add(FigureItem item)
    {
        Interruption.ThrowIfRequested();
        items.Add(item);
        return this;
    }
}
