using Plotly.NET;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Sketching;

namespace PopDyn.Notebook.Figures.Panels;

/// <summary>Joins figures into one of several panels.</summary>
internal static class PanelGrid
{
    public const int MostPanels = 36;

    // Wide panels are flatter in a stack, so that two or three fit on a screen.
    private const double StackedAspect = 0.36;

    public static Drawing Of(int columns, Drawing[] parts)
    {
        var count = parts.Sum(part => part.Panels.Count);
        if (count is 0 or > MostPanels)
        {
            throw new ArgumentException(
                $"A figure holds from 1 to {MostPanels} panels, but got {(count == 0 ? "none" : "more")}."
            );
        }

        var descriptions = string.Join(' ', parts.Select(part => part.Description).Distinct());
        var figure = new Drawing
        {
            Slider = SliderTrack.SharedBy(parts),
            Config = parts[0].Config,
            HasOwnDescription = parts.All(part => part.HasOwnDescription),
            Description = count > 1 ? $"{count} panels. {descriptions}" : descriptions,
        };
        foreach (var part in parts)
        {
            // A title over several panels goes to the first of them.
            var first = figure.Panels.Count;
            figure.Items.AddRange(part.Items.Select(item => item with { Panel = first + Math.Max(0, item.Panel) }));
            figure.Panels.AddRange(part.Panels.Select(panel => Placed(panel, columns, count)));
        }

        return figure;
    }

    /// <summary>A panel over another that shows a second quantity along the same horizontal axis.</summary>
    public static GenericChart WithCompanion(Sketch main, Sketch beneath)
    {
        var figure = Plot.Stack(main.ToChart(), beneath.ToChart()).ToDrawing();
        figure.Panels[^1] = figure.Panels[^1] with { IsCompanion = true };
        return figure.ToChart();
    }

    private static Panel Placed(Panel panel, int columns, int count)
    {
        if (columns > 1)
        {
            return panel with { Columns = Math.Min(columns, count) };
        }

        return count > 1 && panel is { Columns: 1, Aspect: Panel.Wide } ? panel with { Aspect = StackedAspect } : panel;
    }
}
