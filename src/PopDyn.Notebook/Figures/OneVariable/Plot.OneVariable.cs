using Plotly.NET;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.OneVariable;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// Iterates a map on its graph: up or down to the curve for the next value, then across to the diagonal to start
    /// again. As in <c>Plot.Cobweb(logistic, x.In(0, 1), start: 0.1)</c>.
    /// </summary>
    public static GenericChart Cobweb(
        Map map,
        SymbolRange range,
        double start,
        int steps = 30,
        SymbolRange? slider = null
    ) => WithSlider(map, slider, model => new CobwebFigure(model, range, start, steps).Cobweb().ToChart());

    /// <summary>A cobweb beside the same run against time, on one vertical scale.</summary>
    public static GenericChart CobwebAndTimeSeries(
        Map map,
        SymbolRange range,
        double start,
        int steps = 30,
        SymbolRange? slider = null
    ) => WithSlider(map, slider, model =>
        {
            var figure = new CobwebFigure(model, range, start, steps);
            var cobweb = figure.Cobweb();
            return SideBySide(cobweb.ToChart(), figure.TimeSeriesBeside(cobweb).ToChart());
        });

    /// <summary>
    /// The graphs of f, f² and f⁴, or of the iterates that you list. Where fᵏ crosses the diagonal, a point returns to
    /// itself after k steps.
    /// </summary>
    public static GenericChart Iterates(
        Map map,
        SymbolRange range,
        IReadOnlyList<int>? times = null,
        SymbolRange? slider = null
    ) => WithSlider(map, slider, model =>
        {
            OneVariableModel.RequireFor("graph of iterates", model, range);
            var all = FigureInput.AtMost(IterateFigure.MostTimes, times ?? [1, 2, 4], "iterates");
            var columns = all.Length == 4 ? 2 : 3;
            return Grid(columns, all.Select(count => IterateFigure.Of(model, range, count).ToChart()));
        });

    /// <summary>
    /// The graph of a flow's rate of change, with its equilibria, and arrows that show where the variable rises and
    /// falls.
    /// </summary>
    public static GenericChart PhaseLine(Flow flow, SymbolRange range, SymbolRange? slider = null) =>
        WithSlider(flow, slider, model => PhaseLineFigure.Of(model, range).ToChart());
}
