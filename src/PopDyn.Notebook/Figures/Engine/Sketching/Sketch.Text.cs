using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Style;

namespace PopDyn.Notebook.Figures.Engine.Sketching;

// Titles, notes, labels and the reference lines that carry them.
internal sealed partial class Sketch
{
    /// <summary>What a label lies on, so that it can be read over a curve.</summary>
    public static string LabelBackground { get; } = Palette.Tint(Palette.Paper, 0.75);

    public Sketch Title(string text) => Add(FigureItem.Title(Markup.Escape(text)));

    /// <summary>A sentence under the figure, such as why a run stopped. Null adds nothing.</summary>
    public Sketch Note(string? text) => text is null ? this : Add(FigureItem.Note(Markup.Escape(text)));

    public Sketch NoteIf(bool condition, string text) => condition ? Note(text) : this;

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

        var (xAnchor, xShift) = anchor switch
        {
            _ when anchor.Contains("left") => ("left", 4),
            _ when anchor.Contains("right") => ("right", -4),
            _ => ("center", 0),
        };
        var (yAnchor, yShift) = anchor switch
        {
            _ when anchor.Contains("bottom") => ("bottom", 3),
            _ when anchor.Contains("top") => ("top", -3),
            _ => ("middle", 0),
        };
        var label = new Props
        {
            ["x"] = x,
            ["y"] = y,
            ["xref"] = "x",
            ["yref"] = "y",
            ["text"] = Markup.Escape(text),
            ["showarrow"] = false,
            ["xanchor"] = xAnchor,
            ["yanchor"] = yAnchor,
            ["xshift"] = xShift,
            ["yshift"] = yShift,
            ["font"] = new Props { ["color"] = colour, ["size"] = size },
        };
        return Add(label, ItemKind.Annotation, Role.Fixed);
    }

    public Sketch HorizontalLine(double y, string? label = null, string dash = Dash.Dotted) =>
        ReferenceLine(on: "y", along: "x", y, label, dash);

    public Sketch VerticalLine(double x, string? label = null, string dash = Dash.Dotted) =>
        ReferenceLine(on: "x", along: "y", x, label, dash);

    private Sketch ReferenceLine(string on, string along, double at, string? label, string dash)
    {
        if (!double.IsFinite(at))
        {
            return this;
        }

        var line = new Props
        {
            ["type"] = "line",
            [on + "ref"] = on,
            [on + "0"] = at,
            [on + "1"] = at,
            [along + "ref"] = along + " domain",
            [along + "0"] = 0,
            [along + "1"] = 1,
        };
        line.Set("line.color", Palette.Grey).Set("line.width", 1.5).Set("line.dash", dash);
        Add(line, ItemKind.Shape);
        if (label is not null)
        {
            Label(at, at, label, on == "y" ? "bottom right" : "top left");
            Last.Set(along + "ref", along + " domain").Set(along, 1).Set("bgcolor", LabelBackground);
        }

        return this;
    }
}
