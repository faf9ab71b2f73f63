using Plotly.NET;
using PopDyn.Dynamics;

namespace PopDyn.Notebook.Figures.Engine;

/// <summary>
/// Builds one panel in the house style. All text is escaped, but for sub and sup tags; values that are not finite leave
/// gaps.
/// </summary>
internal sealed partial class Sketch
{
    private readonly List<Item> items = [];
    private readonly string description;
    private double aspect = Panel.Wide;
    private int coloursUsed;

    public Sketch(string xTitle, string yTitle, string description)
    {
        this.description = Markup.WithoutTags(description);
        Layout.Set("xaxis.title.text", Markup.Escape(xTitle)).Set("yaxis.title.text", Markup.Escape(yTitle));
    }

    /// <summary>plotly.js's layout, for what the methods here do not cover.</summary>
    public Props Layout { get; } = [];

    /// <summary>The attributes of whatever was added last, for what the methods here do not cover.</summary>
    public Props Last => items[^1].Props;

    public string NextColour() => Palette.At(coloursUsed++);

    /// <summary>
    /// Adds any trace, annotation or shape. Its text must have been through <see cref="Markup.Escape"/>.
    /// </summary>
    public Sketch Add(Props props, ItemKind kind = ItemKind.Trace, Role role = Role.Data)
    {
        items.Add(new Item(kind, props, role));
        return this;
    }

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
        };
        image
            .Set("x", raster.X.Low)
            .Set("y", raster.Y.High)
            .Set("sizex", raster.X.Length)
            .Set("sizey", raster.Y.Length);
        items.Add(new Item(ItemKind.Image, image) { Raster = raster });
        foreach (var (name, colour) in raster.Legend)
        {
            Points([double.NaN], [double.NaN], name, colour, size: 13, symbol: "square", Role.Fixed);
        }

        return XRange(raster.X).YRange(raster.Y).WithoutGrid();
    }

    /// <summary>
    /// Words at a point. The anchor names the side of the words that touches it, such as "left", "bottom" or "top
    /// right".
    /// </summary>
    public Sketch Label(
        double x,
        double y,
        string text,
        string anchor = "",
        string colour = Palette.Ink,
        double size = 13
    )
    {
        if (!double.IsFinite(x) || !double.IsFinite(y))
        {
            return this;
        }

        var across =
            anchor.Contains("left") ? 1
            : anchor.Contains("right") ? -1
            : 0;
        var up =
            anchor.Contains("bottom") ? 1
            : anchor.Contains("top") ? -1
            : 0;
        var label = new Props
        {
            ["x"] = x,
            ["y"] = y,
            ["xref"] = "x",
            ["yref"] = "y",
            ["text"] = Markup.Escape(text),
            ["showarrow"] = false,
        };
        label
            .Set(
                "xanchor",
                across > 0 ? "left"
                    : across < 0 ? "right"
                    : "center"
            )
            .Set(
                "yanchor",
                up > 0 ? "bottom"
                    : up < 0 ? "top"
                    : "middle"
            );
        return Add(
            label.Set("xshift", 4 * across).Set("yshift", 3 * up).Set("font.color", colour).Set("font.size", size),
            ItemKind.Annotation,
            Role.Fixed
        );
    }

    public Sketch HorizontalLine(double y, string? label = null, string dash = Dash.Dotted) =>
        ReferenceLine("y", "x", y, label, dash);

    public Sketch VerticalLine(double x, string? label = null, string dash = Dash.Dotted) =>
        ReferenceLine("x", "y", x, label, dash);

    /// <summary>A sentence under the figure, such as why a run stopped. Null adds nothing.</summary>
    public Sketch Note(string? text) =>
        text is null ? this : Add(new Props { ["text"] = Markup.Escape(text) }, ItemKind.Note);

    /// <summary>Says that the trace added last is this run, so that the axes do not follow it to infinity.</summary>
    public Sketch Shows(Trajectory run)
    {
        items[^1] = items[^1] with { RunsAway = run.Ending is Ending.Overflowed or Ending.BlewUp };
        return this;
    }

    public Sketch Title(string text) => Add(new Props { ["text"] = Markup.Escape(text) }, ItemKind.Title);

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

    /// <summary>Sets the height as a share of the width: 0.56 unless set, and 0.9 for a plane.</summary>
    public Sketch Aspect(double heightOverWidth)
    {
        aspect = heightOverWidth;
        return this;
    }

    /// <summary>Gives both axes one scale, so that a circle is round.</summary>
    public Sketch EqualScales() =>
        Set("yaxis.scaleanchor", "x").Set("xaxis.constrain", "domain").Set("yaxis.constrain", "domain");

    public Sketch WithoutGrid() => Set("xaxis.showgrid", false).Set("yaxis.showgrid", false);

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

    private Sketch ReferenceLine(string letter, string other, double at, string? label, string dash)
    {
        if (!double.IsFinite(at))
        {
            return this;
        }

        var line = new Props
        {
            ["type"] = "line",
            [letter + "ref"] = letter,
            [letter + "0"] = at,
            [letter + "1"] = at,
        };
        line.Set(other + "ref", other + " domain").Set(other + "0", 0).Set(other + "1", 1);
        Add(line.Set("line.color", Palette.Grey).Set("line.width", 1.5).Set("line.dash", dash), ItemKind.Shape);
        if (label is not null)
        {
            Label(at, at, label, letter == "y" ? "bottom right" : "top left");
            Last.Set(other + "ref", other + " domain").Set(other, 1).Set("bgcolor", Palette.Tint(Palette.Paper, 0.75));
        }

        return this;
    }
}
