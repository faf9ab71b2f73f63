using Plotly.NET;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Orbits;
using PopDyn.Notebook.Figures.TimeSeries;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// A run in the plane of two variables or formulas: points for a map, a curve with arrows for a flow.
    /// </summary>
    /// <param name="run">The run.</param>
    /// <param name="across">What the horizontal axis shows.</param>
    /// <param name="up">What the vertical axis shows.</param>
    /// <param name="discard">
    /// How many steps, or how much time, to leave out at the start, so that only the long-run behaviour shows.
    /// </param>
    public static GenericChart Orbit(Trajectory run, Expr across, Expr up, double discard = 0) =>
        OrbitFigure.InPlane(run, across, up, discard);

    /// <summary>
    /// Runs a map and draws its orbit in the plane of its first two variables. A single variable is drawn against its
    /// value a step before.
    /// </summary>
    public static GenericChart Orbit(
        Map map,
        IReadOnlyList<double> start,
        int steps,
        int discard = 0,
        SymbolRange? slider = null
    ) => WithSlider(map, slider, model =>
        {
            var run = MapRun.Of(model, start, steps);
            return model.Variables is [var only]
                ? DelayPlot(run, only, 1, discard)
                : Orbit(run, model.Variables[0], model.Variables[1], discard);
        });

    /// <summary>Solves a flow and draws its orbit in the plane of its first two variables.</summary>
    public static GenericChart Orbit(
        Flow flow,
        IReadOnlyList<double> start,
        double until,
        double discard = 0,
        SymbolRange? slider = null
    )
    {
        if (flow.Variables is not [var across, var up, ..])
        {
            throw new ArgumentException(
                "An orbit in a plane needs two variables, and this flow has one. "
                    + "Use Plot.TimeSeries, Plot.PhaseLine or Plot.DelayPlot."
            );
        }

        return WithSlider(flow, slider, model => Orbit(RunsFigure.Solve(model, start, 0, until), across, up, discard));
    }

    /// <summary>
    /// A variable against its own earlier value, <paramref name="lag"/> steps or units of time before.
    /// </summary>
    public static GenericChart DelayPlot(Trajectory run, Variable variable, double lag = 1, double discard = 0) =>
        OrbitFigure.AgainstEarlierValue(run, variable, lag, discard);
}
