using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Style;

namespace PopDyn.Notebook.Figures.Styling;

/// <summary>Gives an overlaid figure colours that the one below does not use.</summary>
internal static class LayerColours
{
    // The length of "#rrggbb", after which a tint has its opacity.
    private const int HueLength = 7;

    private static readonly string[] ColourPaths =
    [
        "line.color",
        "marker.color",
        "marker.line.color",
        "fillcolor",
        "font.color",
    ];

    public static void SetApart(List<FigureItem> below, List<FigureItem> above)
    {
        var taken = SeriesColours(below);
        var movable = above.FindAll(item => item.Role != Role.Fixed);
        var own = SeriesColours(movable);

        // Several colours all move along the palette, and keep their order. A single one moves only if it is taken.
        var movesAll = own.Count > 1;
        var free = new Queue<string>(Palette.Series.Except(taken).Except(movesAll ? [] : SeriesColours(above)));
        Dictionary<string, string> swaps = [];
        foreach (var colour in own.Where(colour => movesAll || taken.Contains(colour)))
        {
            swaps[colour] = free.TryDequeue(out var next) ? next : colour;
        }

        foreach (var item in movable)
        {
            Swap(item.Props, swaps);
        }

        // A trace from plain Plotly.NET has no colour yet, and plotly.js would choose one without looking at the
        // others.
        foreach (var item in movable.Where(item => item.Props.Get("type") is "scatter" or "bar" && HasNoColour(item)))
        {
            item.Props.Set("marker.color", free.TryDequeue(out var next) ? next : null);
        }
    }

    private static void Swap(Props props, Dictionary<string, string> swaps)
    {
        foreach (var path in ColourPaths)
        {
            if (
                props.Get(path) is string { Length: >= HueLength } old
                && swaps.TryGetValue(old[..HueLength], out var hue)
            )
            {
                props.Set(path, hue + old[HueLength..]);
            }
        }
    }

    private static bool HasNoColour(FigureItem item) =>
        Array.TrueForAll(ColourPaths, path => item.Props.Get(path) is null);

    /// <summary>The colours of the palette that some items use, in its order.</summary>
    private static List<string> SeriesColours(List<FigureItem> items)
    {
        var traces = items.FindAll(item => item.Kind == ItemKind.Trace);
        var stated = traces.SelectMany(item => ColourPaths.Select(item.Props.Get));

        // plotly.js colours the others by their place.
        var implied = traces
            .Where(item => item.ShowsAt(0))
            .Select((item, place) => HasNoColour(item) ? Palette.At(place) : null);
        var used = stated.Concat(implied).OfType<string>().ToHashSet();
        return [.. Palette.Series.Where(colour => used.Any(one => one.StartsWith(colour, StringComparison.Ordinal)))];
    }
}
