using PopDyn.Analysis;
using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;

namespace PopDyn.Notebook.Figures.LongRun;

/// <summary>Draws the largest Lyapunov exponent against a parameter.</summary>
internal static class LyapunovFigure
{
    // The exponent dips to −∞ at every superstable cycle, so the axis leaves out the lowest one value in so many.
    private const int OneCutOffIn = 50;
    private const int MostOnThickCurve = 500;

    public static Sketch Of(LyapunovCurve curve, string axisTitle)
    {
        var view = ViewOf(curve);
        var offTheBottom = view.Low - view.Length;
        var heights = curve.Exponents.Select(exponent => Math.Max(exponent, offTheBottom));
        var description = $"The largest Lyapunov exponent for {curve.Range}; it is above 0 where there is chaos.";
        return new Sketch(OutcomeWords.Label(curve.Range.Symbol), axisTitle, description)
            .Curve(curve.Values, heights, width: curve.Values.Count > MostOnThickCurve ? 1.2 : 2)
            .HorizontalLine(0, dash: Dash.Solid)
            .XRange(curve.Range.ToExtent())
            .YRange(view);
    }

    private static Extent ViewOf(LyapunovCurve curve)
    {
        double[] finite = [.. curve.Exponents.Where(double.IsFinite)];
        Array.Sort(finite);
        var shown =
            finite.Length == 0
                ? new Extent(-1, 0)
                : new Extent(Math.Min(0, finite[finite.Length / OneCutOffIn]), Math.Max(0, finite[^1]));
        return shown.Padded(0.1);
    }
}
