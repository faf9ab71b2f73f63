using Plotly.NET;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Panels;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>Figures in a row. On a narrow screen they go one under another.</summary>
    public static GenericChart SideBySide(params IEnumerable<GenericChart> charts) =>
        Grid(PanelGrid.MostPanels, charts);

    /// <summary>Figures one under another.</summary>
    public static GenericChart Stack(params IEnumerable<GenericChart> charts) => Grid(1, charts);

    /// <summary>
    /// Figures in rows of so many columns, or fewer on a narrow screen. Each keeps its title, as the title of its
    /// panel.
    /// </summary>
    public static GenericChart Grid(int columns, params IEnumerable<GenericChart> charts)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(columns, 1);
        var parts = charts.Take(PanelGrid.MostPanels + 1).Select(chart => chart.ToDrawing()).ToArray();
        return PanelGrid.Of(columns, parts).ToChart();
    }
}
