using System.Runtime.CompilerServices;
using Plotly.NET;
using PopDyn.Analysis;
using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Rasters;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Panels;
using PopDyn.Reporting;
using PopDyn.Stopping;

namespace PopDyn.Notebook.Figures.LongRun;

/// <summary>Draws an orbit diagram as a picture of the density of its points.</summary>
internal static class OrbitDiagramFigure
{
    private const int WidestPicture = 1400;

    // An orbit this many times larger than the median one is on its way to infinity. One below DiedOut counts for none.
    private const double RunawayFactor = 1000;
    private const double DiedOut = 1e-9;

    // An exponent takes far longer than an orbit, and a curve needs fewer values than a picture.
    private const int MostMapExponents = 1200;
    private const int MostFlowExponents = 150;

    public static GenericChart Of(OrbitDiagram diagram, Extent? zoom, bool lyapunov)
    {
        var shown = (diagram.Setup.Written is Flow ? "maxima of " : "") + OutcomeWords.Label(diagram.Variable);
        var description = $"An orbit diagram: the long-run values of {shown} for {diagram.Range}.";
        var sketch = new Sketch(OutcomeWords.Label(diagram.Range.Symbol), shown, description).Note(diagram.Warning);
        var heights = zoom ?? HeightsWithoutRunaways(diagram, sketch);
        sketch.Picture(Picture(diagram, heights));
        if (!lyapunov)
        {
            return sketch.Aspect(0.62).ToChart();
        }

        var exponents = LyapunovFigure.Of(ExponentsOf(diagram), "exponent");
        return PanelGrid.WithCompanion(sketch.Aspect(0.5), exponents.Aspect(0.3));
    }

    private static LyapunovCurve ExponentsOf(OrbitDiagram diagram)
    {
        var start = diagram.Setup.Start;
        var count = diagram.Values.Count;
        if (diagram.Setup.Written is Map map)
        {
            return map.LyapunovCurve(
                diagram.Range,
                start,
                Math.Min(count, MostMapExponents),
                discard: (int)diagram.Discard
            );
        }

        var flow = (Flow)diagram.Setup.Written;
        return flow.LyapunovCurve(
            diagram.Range,
            start,
            Math.Min(count, MostFlowExponents),
            diagram.Until,
            diagram.Discard
        );
    }

    /// <summary>
    /// The extent of the points, but for a few orbits on their way to infinity, which would flatten the rest. The
    /// sketch gets a note of those.
    /// </summary>
    private static Extent HeightsWithoutRunaways(OrbitDiagram diagram, Sketch sketch)
    {
        static double Size(Extent orbit) => Math.Max(-orbit.Low, orbit.High);
        var orbits = ExtentsOfOrbits(diagram);
        double[] sizes = [.. orbits.Select(Size).Where(size => size > DiedOut)];
        Array.Sort(sizes);
        var largest = sizes.Length == 0 ? 1 : RunawayFactor * sizes[sizes.Length / 2];
        var hidden = orbits.RemoveAll(orbit => Size(orbit) > largest);
        sketch.NoteIf(hidden > 0, $"At {Words.Count(hidden, "value")} the orbit reaches far beyond this axis.");
        return orbits.Count == 0
            ? new(0, 1)
            : new Extent(orbits.Min(orbit => orbit.Low), orbits.Max(orbit => orbit.High)).Padded(0.02);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Extent> ExtentsOfOrbits(OrbitDiagram diagram)
    {
        List<Extent> orbits = [];
        for (var i = 0; i < diagram.Values.Count; i++)
        {
            Interruption.ThrowIfRequested();
            var low = double.PositiveInfinity;
            var high = double.NegativeInfinity;
            foreach (var value in diagram.Column(i))
            {
                // Unlike Math.Min and Math.Max, these pass over NaN.
                low = value < low ? value : low;
                high = value > high ? value : high;
            }

            if (high - low is >= 0 and < Extent.LargestDrawn && Math.Abs(high) < Extent.LargestDrawn)
            {
                orbits.Add(new(low, high));
            }
        }

        return orbits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Raster Picture(OrbitDiagram diagram, Extent heights)
    {
        // Every column of pixels gets the same number of orbits, or the picture would be striped.
        var count = diagram.Values.Count;
        var orbitsPerColumn = (count + WidestPicture - 1) / WidestPicture;
        var width = count / orbitsPerColumn;
        var across = diagram.Range.ToExtent();
        var density = new Density(across, heights, width, height: Math.Clamp(width * 5 / 8, 300, 750));
        for (var i = 0; i < count; i++)
        {
            Interruption.ThrowIfRequested();
            var place = across.At((i + 0.5) / count);
            foreach (var value in diagram.Column(i))
            {
                density.Add(place, value);
            }
        }

        return density.ToRaster();
    }
}
