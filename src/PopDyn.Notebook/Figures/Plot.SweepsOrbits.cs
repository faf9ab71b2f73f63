using System.Runtime.CompilerServices;
using Plotly.NET;
using PopDyn.Analysis;
using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    private const int WidestOrbitPicture = 1400;

    /// <summary>
    /// The long-run values of a map against a parameter, as in <c>Plot.OrbitDiagram(logistic, r.In(2.8, 4), [0.1],
    /// lyapunov: true)</c>.
    /// </summary>
    /// <param name="map">The model.</param>
    /// <param name="range">The parameter and its range. Narrow it to zoom in.</param>
    /// <param name="start">One value for each variable.</param>
    /// <param name="zoom">The part of the vertical axis to show, as in <c>x.In(0.45, 0.55)</c>.</param>
    /// <param name="lyapunov">Whether to draw the largest Lyapunov exponent beneath.</param>
    /// <param name="slider">Another parameter's range, to slide along.</param>
    /// <param name="count">How many values of the parameter.</param>
    /// <param name="discard">How many steps to leave out first.</param>
    /// <param name="keep">How many steps to draw: 500 unless given, or 2000 with a zoom.</param>
    /// <param name="of">The variable to draw: the zoom's, or else the first, unless given.</param>
    public static GenericChart OrbitDiagram(
        Map map,
        SymbolRange range,
        IReadOnlyList<double> start,
        SymbolRange? zoom = null,
        bool lyapunov = false,
        SymbolRange? slider = null,
        int count = 2400,
        int discard = 2000,
        int? keep = null,
        Variable? of = null
    ) =>
        WithSlider(map, Unswept(slider, range), model =>
            OrbitDiagram(
                model.OrbitDiagram(
                    range,
                    start,
                    count,
                    discard,
                    keep ?? (zoom is null ? 500 : 2000),
                    of ?? zoom?.Symbol as Variable
                ),
                zoom,
                lyapunov
            )
        );

    /// <summary>The long-run maxima of a flow's variable against a parameter.</summary>
    /// <param name="flow">The model.</param>
    /// <param name="range">The parameter and its range. Narrow it to zoom in.</param>
    /// <param name="start">One value for each variable.</param>
    /// <param name="zoom">The part of the vertical axis to show, as in <c>x.In(8, 10)</c>.</param>
    /// <param name="lyapunov">Whether to draw the largest Lyapunov exponent beneath.</param>
    /// <param name="slider">Another parameter's range, to slide along.</param>
    /// <param name="count">How many values of the parameter: 400 unless given, or 100 with a slider.</param>
    /// <param name="until">The time at which each run stops.</param>
    /// <param name="discard">The time to leave out first: half of the run unless given.</param>
    /// <param name="of">The variable to draw: the zoom's, or else the first, unless given.</param>
    public static GenericChart OrbitDiagram(
        Flow flow,
        SymbolRange range,
        IReadOnlyList<double> start,
        SymbolRange? zoom = null,
        bool lyapunov = false,
        SymbolRange? slider = null,
        int? count = null,
        double until = 1000,
        double? discard = null,
        Variable? of = null
    ) =>
        WithSlider(flow, Unswept(slider, range), model =>
            OrbitDiagram(
                model.OrbitDiagram(
                    range,
                    start,
                    count ?? (slider is null ? 400 : 100),
                    until,
                    discard,
                    of ?? zoom?.Symbol as Variable
                ),
                zoom,
                lyapunov
            )
        );

    /// <summary>
    /// An orbit diagram that is already computed, with an optional part of the vertical axis and the Lyapunov exponent
    /// beneath.
    /// </summary>
    public static GenericChart OrbitDiagram(OrbitDiagram diagram, SymbolRange? zoom = null, bool lyapunov = false)
    {
        ArgumentNullException.ThrowIfNull(diagram);
        if (zoom is not null && !zoom.Symbol.Equals(diagram.Variable))
        {
            throw new ArgumentException(
                $"The zoom is a range of {zoom.Symbol}, but the vertical axis shows {diagram.Variable}. "
                    + $"Give it as {diagram.Variable}.In(low, high)."
            );
        }

        var (setup, range, count) = (diagram.Setup, diagram.Range, diagram.Values.Count);
        var (swept, shown) = (
            OutcomeWords.Label(range.Symbol),
            (setup.Written is Flow ? "maxima of " : "") + OutcomeWords.Label(diagram.Variable)
        );
        var sketch = new Sketch(swept, shown, $"An orbit diagram: the long-run values of {shown} for {range}.").Note(
            diagram.Warning
        );
        sketch
            .Picture(OrbitPicture(diagram, zoom is null ? OrbitHeights(diagram, sketch) : ExtentOf(zoom)))
            .Aspect(lyapunov ? 0.5 : 0.62);
        if (!lyapunov)
        {
            return sketch.ToChart();
        }

        var curve = setup.Written is Map map
            ? map.LyapunovCurve(range, setup.Start, Math.Min(count, 1200), discard: (int)diagram.Discard)
            : ((Flow)setup.Written).LyapunovCurve(
                range,
                setup.Start,
                Math.Min(count, 150),
                diagram.Until,
                diagram.Discard
            );
        return WithCompanion(sketch, ExponentSketch(curve, "exponent").Aspect(0.3));
    }

    /// <summary>
    /// The largest Lyapunov exponent of a map against a parameter, as in <c>Plot.LyapunovCurve(logistic, r.In(2.8, 4),
    /// [0.1])</c>.
    /// </summary>
    /// <param name="map">The model.</param>
    /// <param name="range">The parameter and its range.</param>
    /// <param name="start">One value for each variable.</param>
    /// <param name="slider">Another parameter's range, to slide along.</param>
    /// <param name="count">How many values of the parameter: 2000 unless given, or 600 with a slider.</param>
    /// <param name="steps">How many steps to average over, after a thousand that are left out.</param>
    public static GenericChart LyapunovCurve(
        Map map,
        SymbolRange range,
        IReadOnlyList<double> start,
        SymbolRange? slider = null,
        int? count = null,
        int steps = 5000
    ) =>
        WithSlider(map, Unswept(slider, range), model =>
            LyapunovCurve(model.LyapunovCurve(range, start, count ?? (slider is null ? 2000 : 600), steps))
        );

    /// <summary>The largest Lyapunov exponent of a flow against a parameter.</summary>
    /// <param name="flow">The model.</param>
    /// <param name="range">The parameter and its range.</param>
    /// <param name="start">One value for each variable.</param>
    /// <param name="slider">Another parameter's range, to slide along.</param>
    /// <param name="count">How many values of the parameter: 150 unless given, or 30 with a slider.</param>
    /// <param name="until">The time at which each run stops. Its first fifth is left out.</param>
    public static GenericChart LyapunovCurve(
        Flow flow,
        SymbolRange range,
        IReadOnlyList<double> start,
        SymbolRange? slider = null,
        int? count = null,
        double until = 1000
    ) =>
        WithSlider(flow, Unswept(slider, range), model =>
            LyapunovCurve(model.LyapunovCurve(range, start, count ?? (slider is null ? 150 : 30), until))
        );

    /// <summary>
    /// A Lyapunov curve that is already computed. Its deepest dips, which may go to −∞, run off the bottom.
    /// </summary>
    public static GenericChart LyapunovCurve(LyapunovCurve curve)
    {
        ArgumentNullException.ThrowIfNull(curve);
        return ExponentSketch(curve, "Lyapunov exponent").Note(curve.Warning).ToChart();
    }

    private static Extent ExtentOf(SymbolRange range) => new(range.Low, range.High);

    private static SymbolRange? Unswept(SymbolRange? slider, params SymbolRange[] ranges) =>
        slider is not null && Array.Exists(ranges, range => slider.Symbol.Equals(range?.Symbol))
            ? throw new ArgumentException(
                $"{slider.Symbol} is on an axis already, so it cannot be on the slider too. Slide another parameter."
            )
            : slider;

    private static Sketch ExponentSketch(LyapunovCurve curve, string title)
    {
        double[] finite = [.. curve.Exponents.Where(double.IsFinite)];
        Array.Sort(finite);
        var (low, high) =
            finite.Length == 0 ? (-1, 0) : (Math.Min(0, finite[finite.Length / 50]), Math.Max(0, finite[^1]));
        var view = new Extent(low, high).Padded(0.1);
        return new Sketch(
            OutcomeWords.Label(curve.Range.Symbol),
            title,
            $"The largest Lyapunov exponent for {curve.Range}; it is above 0 where there is chaos."
        )
            .Curve(
                curve.Values,
                curve.Exponents.Select(exponent => Math.Max(exponent, view.Low - view.Length)),
                width: curve.Values.Count > 500 ? 1.2 : 2
            )
            .HorizontalLine(0, dash: Dash.Solid)
            .XRange(ExtentOf(curve.Range))
            .YRange(view);
    }

    /// <summary>
    /// The extent of the points, but for a few orbits on their way to infinity, which would flatten the rest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Extent OrbitHeights(OrbitDiagram diagram, Sketch sketch)
    {
        List<(double Low, double High)> columns = [];
        for (var i = 0; i < diagram.Values.Count; i++)
        {
            var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
            foreach (var value in diagram.Column(i))
            {
                (low, high) = (value < low ? value : low, value > high ? value : high);
            }

            if (high - low is >= 0 and < 1e300 && Math.Abs(high) < 1e300)
            {
                columns.Add((low, high));
            }
        }

        double[] sizes = [.. columns.Select(column => Math.Max(-column.Low, column.High)).Where(size => size > 1e-9)];
        Array.Sort(sizes);
        var most = sizes.Length == 0 ? 1 : 1000 * sizes[sizes.Length / 2];
        var hidden = columns.RemoveAll(column => Math.Max(-column.Low, column.High) > most);
        sketch.Note(hidden == 0 ? null : $"At {Words.Count(hidden, "value")} the orbit reaches far beyond this axis.");
        return columns.Count == 0
            ? new(0, 1)
            : new Extent(columns.Min(column => column.Low), columns.Max(column => column.High)).Padded(0.02);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Raster OrbitPicture(OrbitDiagram diagram, Extent heights)
    {
        // Every column of pixels gets the same number of orbits, or the picture would be striped.
        var (count, across) = (diagram.Values.Count, ExtentOf(diagram.Range));
        var each = (count + WidestOrbitPicture - 1) / WidestOrbitPicture;
        var width = count / each;
        var density = new Density(across, heights, width, Math.Clamp(width * 5 / 8, 300, 750));
        for (var i = 0; i < count; i++)
        {
            var place = across.At((i + 0.5) / count);
            foreach (var value in diagram.Column(i))
            {
                density.Add(place, value);
            }
        }

        return density.ToRaster();
    }
}
