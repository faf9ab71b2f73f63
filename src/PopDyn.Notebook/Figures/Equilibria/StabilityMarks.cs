using PopDyn.Analysis;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;

namespace PopDyn.Notebook.Figures.Equilibria;

/// <summary>How stability is marked, the same in every chapter.</summary>
internal static class StabilityMarks
{
    public const double UsualSize = 11;
    public const double SmallSize = 8;

    // plotly.js ranks the others at 1000, so these come last in the legend.
    private const int FirstLegendRank = 2000;

    /// <summary>The line for a branch of equilibria: solid when stable, dashed when unstable.</summary>
    public static string DashFor(Stability stability) =>
        stability switch
        {
            Stability.Stable => Dash.Solid,
            Stability.Unstable => Dash.Dashed,
            Stability.SemiStable => Dash.DashDot,
            _ => Dash.Dotted,
        };

    public static string NameOf(Stability stability) =>
        stability == Stability.SemiStable ? "semi-stable" : stability.ToString().ToLowerInvariant();

    /// <summary>
    /// An equilibrium: filled when stable, open when unstable, half filled when semi-stable, dotted when neutral, a
    /// diamond when undecided.
    /// </summary>
    public static Sketch AddEquilibrium(
        this Sketch sketch,
        PlanePoint point,
        Stability stability,
        string? hover,
        double size,
        bool inLegend = true
    )
    {
        var symbol = stability switch
        {
            Stability.Neutral => "circle-dot",
            Stability.Undecided => "diamond",
            _ => "circle",
        };
        var fill = stability is Stability.Stable or Stability.SemiStable ? Palette.Ink : Palette.Paper;
        sketch.Points([point.X], [point.Y], inLegend ? NameOf(stability) : null, fill, size, symbol, Role.Fixed);
        sketch
            .Last.Set("marker.line.color", Palette.Ink)
            .Set("marker.line.width", 1.8)
            .Set("legendrank", FirstLegendRank + (int)stability)
            .Set("hovertext", hover is null ? null : Markup.Escape(hover));
        if (stability == Stability.SemiStable)
        {
            sketch.Last.Set("marker.gradient.type", "horizontal").Set("marker.gradient.color", Palette.Paper);
        }

        return sketch;
    }
}
