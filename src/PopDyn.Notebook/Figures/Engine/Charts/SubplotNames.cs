using System.Globalization;
using PopDyn.Notebook.Figures.Engine.Drawings;

namespace PopDyn.Notebook.Figures.Engine.Charts;

/// <summary>How plotly.js names the axes of a figure that has several pairs: x, x2, x3, and so on.</summary>
internal static class SubplotNames
{
    public static string Suffix(int panel) => panel == 0 ? "" : (panel + 1).ToString(CultureInfo.InvariantCulture);

    /// <summary>The parts of a panel's layout that are its own, and not shared with the other panels.</summary>
    public static string[] PartsOf(Panel panel) => panel.IsScene ? ["scene"] : ["xaxis", "yaxis"];

    /// <summary>A path in a panel's own layout, such as "scene.xaxis", as it is in the layout of all panels.</summary>
    public static string InSubplot(string path, int panel) => path.Insert((path + ".").IndexOf('.'), Suffix(panel));

    /// <summary>The attributes by which an item says where it lies, with their values in a first panel.</summary>
    public static (string Key, string First)[] References(ItemKind kind, Panel panel) =>
        (kind, panel.IsScene) switch
        {
            (ItemKind.Trace, true) => [("scene", "scene")],
            (ItemKind.Trace, false) => [("xaxis", "x"), ("yaxis", "y")],
            _ => [("xref", "x"), ("yref", "y")],
        };
}
