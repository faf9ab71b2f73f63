namespace PopDyn.Notebook.Figures.Engine.Drawings;

/// <summary>
/// A chart taken apart into panels and slider positions. Reading a chart makes a fresh one each time, so it may be
/// altered.
/// </summary>
internal sealed class Drawing
{
    public List<Panel> Panels { get; init; } = [];

    public List<FigureItem> Items { get; init; } = [];

    public Props Config { get; init; } = [];

    public SliderTrack? Slider { get; set; }

    public string Description { get; set; } = "A chart.";

    public bool HasOwnDescription { get; set; }

    /// <summary>The slider position that shows first.</summary>
    public int OpeningPosition => Slider?.Start ?? 0;

    public bool HasRaster => Items.Exists(item => item.Raster is not null);

    public IEnumerable<FigureItem> Traces => Items.Where(item => item.Kind == ItemKind.Trace);

    /// <summary>The <see cref="FigureItem.Panel"/> of the whole figure's title.</summary>
    public int TitlePanel => Panels.Count == 1 ? 0 : FigureItem.WholeFigure;

    public List<FigureItem> ItemsOf(int panel) => Items.FindAll(item => item.Panel == panel);

    public void SetTitle(string markup)
    {
        Items.RemoveAll(item => item.Kind == ItemKind.Title && item.Panel == TitlePanel);
        Items.Add(FigureItem.Title(markup) with { Panel = TitlePanel });
    }
}
