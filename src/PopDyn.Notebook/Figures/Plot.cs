namespace PopDyn.Notebook.Figures;

/// <summary>
/// Makes figures. End a cell with one to see it. Each is a Plotly.NET chart, so Plotly.NET's own methods restyle it.
/// </summary>
public static partial class Plot
{
    // Each topic's folder holds its own part of this class.
}
