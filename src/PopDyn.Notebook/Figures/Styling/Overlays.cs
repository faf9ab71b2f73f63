using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;

namespace PopDyn.Notebook.Figures.Styling;

/// <summary>Draws one figure on the axes of another.</summary>
internal static class Overlays
{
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

        figure.Slider = SliderTrack.SharedBy([figure, layer]);
        for (var panel = 0; panel < figure.Panels.Count; panel++)
        {
            if (layer.Panels.Count > 1)
            {
                AddToPanel(figure, panel, layer, panel);
            }
            else if (!figure.Panels[panel].IsCompanion)
            {
                AddToPanel(figure, panel, layer, 0);
            }
        }

        JoinDescriptions(figure, layer);
    }

    private static void AddToPanel(Drawing figure, int panel, Drawing layer, int layerPanel)
    {
        if (figure.Panels[panel].IsScene != layer.Panels[layerPanel].IsScene)
        {
            throw new ArgumentException(
                "A flat figure and one in three dimensions cannot share their axes. Use Plot.SideBySide."
            );
        }

        var below = figure.ItemsOf(panel);
        var above = layer
            .ItemsOf(layerPanel)
            .ConvertAll(item => item with { Panel = panel, Props = item.Props.Copy() });
        if (below.Exists(item => item.Kind == ItemKind.Title) || figure.Panels.Count != layer.Panels.Count)
        {
            above.RemoveAll(item => item.Kind == ItemKind.Title);
        }

        LayerColours.SetApart(below, above);
        var layout = JoinLayouts(figure.Panels[panel].Layout, below, layer.Panels[layerPanel].Layout);
        figure.Panels[panel] = figure.Panels[panel] with { Layout = layout };
        figure.Items.AddRange(above);
    }

    private static Props JoinLayouts(Props layout, List<FigureItem> below, Props layer)
    {
        var joined = layer.Copy().Merge(layout);
        foreach (var letter in AxisRanges.LettersOf(layout))
        {
            // "x" and "y" are what an axis is called when nothing better is known.
            var titlePath = AxisRanges.PathOf(layout, letter) + ".title.text";
            if (letter.Equals(layout.Get(titlePath)) && layer.Get(titlePath) is string { Length: > 0 } title)
            {
                joined.Set(titlePath, title);
            }

            // A range that only the layer states must not cut off what lies below.
            if (AxisRanges.Stated(layout, letter) is null && AxisRanges.Stated(layer, letter) is { } range)
            {
                var sameScale = AxisRanges.IsLog(joined, letter) == AxisRanges.IsLog(layer, letter);
                var widened = Extent.Union(range, AxisRanges.Reach(below, joined, letter)?.Padded());
                AxisRanges.State(joined, letter, sameScale ? widened : null);
            }
        }

        return joined;
    }

    private static void JoinDescriptions(Drawing figure, Drawing layer)
    {
        if (figure.HasOwnDescription)
        {
            return;
        }

        if (layer.HasOwnDescription)
        {
            figure.Description = layer.Description;
            figure.HasOwnDescription = true;
        }
        else if (!figure.Description.Contains(layer.Description))
        {
            figure.Description += " " + layer.Description;
        }
    }
}
