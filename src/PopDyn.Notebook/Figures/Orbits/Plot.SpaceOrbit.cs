using Plotly.NET;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Orbits;
using PopDyn.Notebook.Figures.TimeSeries;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// A run in the space of three variables or formulas, as in <c>Plot.Orbit(run, x, y, z)</c>. Drag the figure to
    /// turn it.
    /// </summary>
    /// <param name="run">The run.</param>
    /// <param name="across">What the first horizontal axis shows.</param>
    /// <param name="back">What the second horizontal axis shows.</param>
    /// <param name="up">What the vertical axis shows.</param>
    /// <param name="discard">
    /// How many steps, or how much time, to leave out at the start, so that only the long-run behaviour shows.
    /// </param>
    public static GenericChart Orbit(Trajectory run, Expr across, Expr back, Expr up, double discard = 0) =>
        SpaceOrbitFigure.Of(run, across, back, up, discard);

    /// <summary>
    /// Runs a map and draws its orbit in the space of three variables or formulas, as in <c>Plot.Orbit(beetles, [250,
    /// 5, 100], 2000, L, P, A)</c>.
    /// </summary>
    public static GenericChart Orbit(
        Map map,
        IReadOnlyList<double> start,
        int steps,
        Expr across,
        Expr back,
        Expr up,
        int discard = 0,
        SymbolRange? slider = null
    ) => WithSlider(map, slider, model => Orbit(MapRun.Of(model, start, steps), across, back, up, discard));

    /// <summary>
    /// Solves a flow and draws its orbit in the space of three variables or formulas, as in <c>Plot.Orbit(chain, [0.8,
    /// 0.2, 8], 2000, x, y, z)</c>.
    /// </summary>
    public static GenericChart Orbit(
        Flow flow,
        IReadOnlyList<double> start,
        double until,
        Expr across,
        Expr back,
        Expr up,
        double discard = 0,
        SymbolRange? slider = null
    ) => WithSlider(flow, slider, model => Orbit(RunsFigure.Solve(model, start, 0, until), across, back, up, discard));
}
