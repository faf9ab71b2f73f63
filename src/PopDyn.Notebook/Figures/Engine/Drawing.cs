namespace PopDyn.Notebook.Figures.Engine;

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
internal sealed record Item(ItemKind Kind, Props Props, Role Role = Role.Data)
{
    /// <summary>The <see cref="Panel"/> of a title that stands over all the panels.</summary>
    public const int WholeFigure = -1;

    public int Panel { get; init; }

    /// <summary>The slider position that shows it, or null for all of them.</summary>
    public int? Position { get; init; }

    public Raster? Raster { get; init; }

    /// <summary>Whether it is a run that overflowed or blew up, whose last values the axes should not follow.</summary>
    public bool RunsAway { get; init; }

    public static Item Text(ItemKind kind, string text) => new(kind, new Props { ["text"] = text });

    public bool ShowsAt(int position) => Position is null || Position == position;
}

/// <summary>
/// One pair of axes. <paramref name="Aspect"/> is its height over its width; <paramref name="Columns"/> of its kind
/// fill a row.
/// </summary>
internal sealed record Panel(Props Layout, double Aspect = Panel.Wide, int Columns = 1)
{
    public const double Wide = 0.56;
    public const double Square = 0.9;

    /// <summary>
    /// Whether it shows another quantity, such as residuals, under the main panel. Changes to the vertical axis pass it
    /// by.
    /// </summary>
    public bool IsCompanion { get; init; }

    public bool Follows(string letter) => letter == "x" || !IsCompanion;
}

/// <summary>A slider's name and the label of each position, as markup.</summary>
internal sealed record SliderTrack(string Name, string[] Labels, int Start);

/// <summary>
/// A chart taken apart into panels and slider positions. <see cref="ChartConversion"/> makes a fresh one each time, so
/// it may be altered.
/// </summary>
internal sealed class Drawing
{
    public List<Panel> Panels { get; init; } = [];

    public List<Item> Items { get; init; } = [];

    public Props Config { get; init; } = [];

    public SliderTrack? Slider { get; set; }

    public string Description { get; set; } = "A chart.";

    public bool HasOwnDescription { get; set; }

    public IEnumerable<Item> Traces => Items.Where(item => item.Kind == ItemKind.Trace);

    public void SetTitle(string markup)
    {
        var panel = Panels.Count == 1 ? 0 : Item.WholeFigure;
        Items.RemoveAll(item => item.Kind == ItemKind.Title && item.Panel == panel);
        Items.Add(Item.Text(ItemKind.Title, markup) with { Panel = panel });
    }

    /// <summary>The one slider that figures shown together share, if any of them has one.</summary>
    public static SliderTrack? SharedSlider(IEnumerable<Drawing> figures)
    {
        var sliders = figures.Select(figure => figure.Slider).OfType<SliderTrack>().ToArray();
        return sliders.All(slider => slider.Name == sliders[0].Name && slider.Labels.SequenceEqual(sliders[0].Labels))
            ? sliders.FirstOrDefault()
            : throw new ArgumentException(
                "These figures have different sliders, and a figure can have only one. "
                    + "Combine them inside one Plot.Slider(...)."
            );
    }
}
