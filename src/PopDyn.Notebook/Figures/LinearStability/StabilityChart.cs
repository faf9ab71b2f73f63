using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;

namespace PopDyn.Notebook.Figures.LinearStability;

/// <summary>
/// What the charts share on which a linear system's place tells its stability. A track is every place along a slider:
/// it is drawn faintly, and fixes the window.
/// </summary>
internal static class StabilityChart
{
    /// <summary>Regions and borders reach this many windows out, so that they stay whole when one zooms out.</summary>
    public const double Far = 1e3;

    public const int MostDescribed = 6;

    public static string StableShade { get; } = Palette.Tint(Palette.Sky, 0.2);

    public static void AddBorder(this Sketch sketch, IEnumerable<double> x, IEnumerable<double> y, string colour) =>
        sketch.Curve(x, y, colour: colour, width: 1.5, role: Role.Fixed).Last.Set("hoverinfo", "skip");

    public static void AddTrack(this Sketch sketch, IEnumerable<double> x, IEnumerable<double> y) =>
        sketch.Points(x, y, colour: Palette.Grey, size: 3.5, role: Role.Fixed);
}
