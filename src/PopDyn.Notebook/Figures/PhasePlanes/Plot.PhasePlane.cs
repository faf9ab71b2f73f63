using Plotly.NET;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.PhasePlanes;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// A flow's direction field, nullclines, orbits, equilibria and separatrices, as in <c>Plot.PhasePlane(model,
    /// x.In(0, 10), y.In(0, 5))</c>.
    /// </summary>
    /// <param name="flow">A model of two variables.</param>
    /// <param name="across">The variable on the horizontal axis, with its range.</param>
    /// <param name="up">The variable on the vertical axis, with its range.</param>
    /// <param name="starts">
    /// Where orbits begin, as in <c>[[1, 1], [4, 2]]</c>, each in the order of the equations. If left out, some are
    /// chosen; <c>[]</c> draws none.
    /// </param>
    /// <param name="until">How long to follow each orbit.</param>
    /// <param name="slider">A parameter's range, to slide along.</param>
    /// <param name="layers">What to show besides the orbits.</param>
    public static GenericChart PhasePlane(
        Flow flow,
        SymbolRange across,
        SymbolRange up,
        IReadOnlyList<IReadOnlyList<double>>? starts = null,
        double? until = null,
        SymbolRange? slider = null,
        PhaseLayers layers = PhaseLayers.All
    ) => Portrait(flow, across, up, starts, until, slider, layers);

    /// <summary>
    /// A map's phase plane. Its arrows point towards the next state, and on a nullcline one variable stays as it is for
    /// a step.
    /// </summary>
    /// <param name="map">A model of two variables.</param>
    /// <param name="across">The variable on the horizontal axis, with its range.</param>
    /// <param name="up">The variable on the vertical axis, with its range.</param>
    /// <param name="starts">
    /// Where orbits begin, as in <c>[[1, 1], [4, 2]]</c>, each in the order of the equations. If left out, four are
    /// chosen; <c>[]</c> draws none.
    /// </param>
    /// <param name="steps">How many steps each orbit takes.</param>
    /// <param name="slider">A parameter's range, to slide along.</param>
    /// <param name="layers">What to show besides the orbits.</param>
    public static GenericChart PhasePlane(
        Map map,
        SymbolRange across,
        SymbolRange up,
        IReadOnlyList<IReadOnlyList<double>>? starts = null,
        int steps = 60,
        SymbolRange? slider = null,
        PhaseLayers layers = PhaseLayers.All
    ) => Portrait(map, across, up, starts, steps, slider, layers);

    private static GenericChart Portrait(
        Model model,
        SymbolRange across,
        SymbolRange up,
        IReadOnlyList<IReadOnlyList<double>>? starts,
        double? duration,
        SymbolRange? slider,
        PhaseLayers layers
    )
    {
        var given = starts is { Count: > 0 } ? FigureInput.AtMost(FigureInput.MostSeries, starts, "starts") : starts;
        return WithSlider(model, slider, one =>
            PhasePortrait.Of(new PlanarSystem(one, across, up), given, duration, layers)
        );
    }
}
