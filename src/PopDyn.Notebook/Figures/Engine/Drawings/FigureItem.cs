using PopDyn.Notebook.Figures.Engine.Rasters;

namespace PopDyn.Notebook.Figures.Engine.Drawings;

internal enum ItemKind
{
    Trace,
    Annotation,
    Shape,
    Image,
    Title,
    Note,

    /// <summary>The ranges "x" and "y" that a slider position asked for, where the positions differ.</summary>
    View,
}

/// <summary>What a trace is for, which decides what restyling and thinning may do to it.</summary>
internal enum Role
{
    /// <summary>What the figure is about.</summary>
    Data,

    /// <summary>Arrows and faint joining lines: they follow the data's colour, and take no name or dash.</summary>
    Ornament,

    /// <summary>Equilibria, diagonals and legend keys: their look has a meaning, so it never changes.</summary>
    Fixed,
}

/// <summary>One thing drawn in a figure.</summary>
internal sealed record FigureItem(ItemKind Kind, Props Props, Role Role = Role.Data)
{
    /// <summary>The <see cref="Panel"/> of a title that stands over all the panels.</summary>
    public const int WholeFigure = -1;

    public int Panel { get; init; }

    /// <summary>The slider position that shows it, or null for all of them.</summary>
    public int? Position { get; init; }

    public Raster? Raster { get; init; }

    /// <summary>Whether it is a run that overflowed or blew up, whose last values the axes should not follow.</summary>
    public bool RunsAway { get; init; }

    public static FigureItem Title(string markup) => new(ItemKind.Title, new Props { ["text"] = markup });

    public static FigureItem Note(string markup, int? position = null) =>
        new(ItemKind.Note, new Props { ["text"] = markup }) { Position = position };

    public bool ShowsAt(int position) => Position is null || Position == position;
}
