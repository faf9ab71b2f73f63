using Plotly.NET;
using PopDyn.Notebook.Figures.Engine;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    private const int MostPanels = 36;

    /// <summary>Figures in a row. On a narrow screen they go one under another.</summary>
    public static GenericChart SideBySide(params IEnumerable<GenericChart> charts) => Grid(MostPanels, charts);

    /// <summary>Figures one under another.</summary>
    public static GenericChart Stack(params IEnumerable<GenericChart> charts) => Grid(1, charts);

    /// <summary>
    /// Figures in rows of so many columns, or fewer on a narrow screen. Each keeps its title, as the title of its
    /// panel.
    /// </summary>
    public static GenericChart Grid(int columns, params IEnumerable<GenericChart> charts)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(columns, 1);
        var parts = charts.Take(MostPanels + 1).Select(chart => chart.ToDrawing()).ToArray();
        var count = parts.Sum(part => part.Panels.Count);
        if (count is 0 or > MostPanels)
        {
            throw new ArgumentException(
                $"A figure holds from 1 to {MostPanels} panels, but got {(count == 0 ? "none" : "more")}."
            );
        }

        var figure = new Drawing
        {
            Slider = Drawing.SharedSlider(parts),
            Config = parts[0].Config,
            HasOwnDescription = parts.All(part => part.HasOwnDescription),
            Description =
                (count > 1 ? $"{count} panels. " : "")
                + string.Join(' ', parts.Select(part => part.Description).Distinct()),
        };
        foreach (var part in parts)
        {
            var first = figure.Panels.Count;
            figure.Items.AddRange(part.Items.Select(item => item with { Panel = first + Math.Max(0, item.Panel) }));
            figure.Panels.AddRange(
                part.Panels.Select(panel =>
                    columns > 1 ? panel with { Columns = Math.Min(columns, count) }
                    : panel is { Columns: 1, Aspect: Panel.Wide } && count > 1 ? panel with { Aspect = 0.36 }
                    : panel
                )
            );
        }

        return figure.ToChart();
    }

    private static GenericChart WithCompanion(Sketch main, Sketch beneath)
    {
        var figure = Stack(main.ToChart(), beneath.ToChart()).ToDrawing();
        figure.Panels[^1] = figure.Panels[^1] with { IsCompanion = true };
        return figure.ToChart();
    }
}
