using Plotly.NET;
using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.LongRun;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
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
    )
    {
        var kept = keep ?? (zoom is null ? 500 : 2000);
        var shown = of ?? zoom?.Symbol as Variable;
        return WithSlider(map, Unswept(slider, range), model =>
            OrbitDiagram(model.OrbitDiagram(range, start, count, discard, kept, shown), zoom, lyapunov)
        );
    }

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
    )
    {
        var values = count ?? (slider is null ? 400 : 100);
        var shown = of ?? zoom?.Symbol as Variable;
        return WithSlider(flow, Unswept(slider, range), model =>
            OrbitDiagram(model.OrbitDiagram(range, start, values, until, discard, shown), zoom, lyapunov)
        );
    }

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

        return OrbitDiagramFigure.Of(diagram, zoom?.ToExtent(), lyapunov);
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
        return LyapunovFigure.Of(curve, "Lyapunov exponent").Note(curve.Warning).ToChart();
    }

    /// <summary>The slider, unless its parameter is one of those that the figure sweeps.</summary>
    private static SymbolRange? Unswept(SymbolRange? slider, params SymbolRange[] swept)
    {
        if (slider is not null && Array.Exists(swept, range => slider.Symbol.Equals(range?.Symbol)))
        {
            throw new ArgumentException(
                $"{slider.Symbol} is on an axis already, so it cannot be on the slider too. Slide another parameter."
            );
        }

        return slider;
    }
}
