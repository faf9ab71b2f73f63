namespace PopDyn.Notebook.Figures.Engine;

/// <summary>Draws one figure on the axes of another.</summary>
internal static class Overlays
{
    private static readonly string[] ColourPaths =
    [
        "line.color",
        "marker.color",
        "marker.line.color",
        "fillcolor",
        "font.color",
    ];

    /// <summary>
    /// Adds a layer to the panel of the same number, or, when the layer has only one, to every panel that is not a
    /// companion.
    /// </summary>
    public static void Add(Drawing figure, Drawing layer)
    {
        if (layer.Panels.Count != 1 && layer.Panels.Count != figure.Panels.Count)
        {
            throw new ArgumentException(
                $"A figure of {layer.Panels.Count} panels cannot be laid over one of {figure.Panels.Count}. "
                    + "Overlay each panel first, then arrange them."
            );
        }

        figure.Slider = Drawing.SharedSlider([figure, layer]);
        for (var panel = 0; panel < figure.Panels.Count; panel++)
        {
            if (layer.Panels.Count == 1 && figure.Panels[panel].IsCompanion)
            {
                continue;
            }

            var source = Math.Min(panel, layer.Panels.Count - 1);
            var below = figure.Items.FindAll(item => item.Panel == panel);
            var titled = below.Exists(item => item.Kind == ItemKind.Title) || figure.Panels.Count != layer.Panels.Count;
            var above = layer
                .Items.Where(item => item.Panel == source && !(titled && item.Kind == ItemKind.Title))
                .Select(item => item with { Panel = panel, Props = item.Props.Copy() })
                .ToList();
            Recolour(below, above);
            figure.Panels[panel] = figure.Panels[panel] with
            {
                Layout = JoinLayouts(figure.Panels[panel].Layout, below, layer.Panels[source].Layout),
            };
            figure.Items.AddRange(above);
        }
    }

    private static Props JoinLayouts(Props layout, List<Item> below, Props layer)
    {
        var joined = layer.Copy().Merge(layout);
        foreach (var letter in AxisRanges.Letters)
        {
            // "x" and "y" are what an axis is called when nothing better is known.
            if (
                letter.Equals(layout.Get(letter + "axis.title.text"))
                && layer.Get(letter + "axis.title.text") is string { Length: > 0 } title
            )
            {
                joined.Set(letter + "axis.title.text", title);
            }

            if (AxisRanges.Stated(layout, letter) is null && AxisRanges.Stated(layer, letter) is { } range)
            {
                var sameScale = AxisRanges.IsLog(joined, letter) == AxisRanges.IsLog(layer, letter);
                AxisRanges.State(
                    joined,
                    letter,
                    sameScale ? Extent.Union(range, AxisRanges.Reach(below, joined, letter)?.Padded()) : null
                );
            }
        }

        return joined;
    }

    private static void Recolour(List<Item> below, List<Item> above)
    {
        var taken = SeriesColours(below);
        var movable = above.FindAll(item => item.Role != Role.Fixed);
        var own = SeriesColours(movable);
        var free = new Queue<string>(Palette.Series.Except(taken).Except(own.Count > 1 ? [] : SeriesColours(above)));
        var swaps = own.ToDictionary(
            colour => colour,
            colour => (own.Count > 1 || taken.Contains(colour)) && free.TryDequeue(out var next) ? next : colour
        );
        foreach (var item in movable)
        {
            foreach (var path in ColourPaths)
            {
                if (
                    item.Props.Get(path) is string { Length: >= 7 } colour
                    && swaps.TryGetValue(colour[..7], out var swap)
                )
                {
                    item.Props.Set(path, swap + colour[7..]);
                }
            }
        }

        // A trace from plain Plotly.NET has no colour yet, and plotly.js would choose one without looking at the
        // others.
        foreach (
            var item in movable.Where(item =>
                item.Props.Get("type") is "scatter" or "bar"
                && Array.TrueForAll(ColourPaths, path => item.Props.Get(path) is null)
            )
        )
        {
            item.Props.Set("marker.color", free.TryDequeue(out var next) ? next : null);
        }
    }

    private static List<string> SeriesColours(List<Item> items)
    {
        var traces = items.FindAll(item => item.Kind == ItemKind.Trace);
        var uncoloured = traces
            .Where(item => item.Position is null or 0)
            .Select(
                (item, i) => Array.TrueForAll(ColourPaths, path => item.Props.Get(path) is null) ? Palette.At(i) : null
            );
        var used = traces
            .SelectMany(item => ColourPaths.Select(item.Props.Get))
            .Concat(uncoloured)
            .OfType<string>()
            .ToHashSet();
        return [.. Palette.Series.Where(colour => used.Any(one => one.StartsWith(colour, StringComparison.Ordinal)))];
    }
}
