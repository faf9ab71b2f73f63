using System.Globalization;
using PopDyn.Notebook.Figures.Engine.Drawings;

namespace PopDyn.Notebook.Figures.Engine.Charts;

/// <summary>How plotly.js names the axes of a figure that has several pairs: x, x2, x3, and so on.</summary>
internal static class SubplotNames
{
    public static string Suffix(int panel) => panel == 0 ? "" : (panel + 1).ToString(CultureInfo.InvariantCulture);

    /// <summary>The name of a panel's axis in the layout.</summary>
    public static string Axis(string letter, int panel) => letter + "axis" + Suffix(panel);

    /// <summary>The attribute by which an item says which axis it lies on.</summary>
    public static string Reference(ItemKind kind, string letter) => letter + (kind == ItemKind.Trace ? "axis" : "ref");
}
