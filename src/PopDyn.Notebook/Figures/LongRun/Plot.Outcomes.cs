using Plotly.NET;
using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.LongRun;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// Which start leads to which attractor, as in <c>Plot.Basins(rivals, u.In(0, 0.3), v.In(0, 0.3))</c>.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="first">The starts along the horizontal axis.</param>
    /// <param name="second">The starts along the vertical axis.</param>
    /// <param name="start">
    /// For a model with more variables, a whole start. The ranges replace two of its values.
    /// </param>
    /// <param name="slider">A parameter's range, to slide along.</param>
    /// <param name="count">
    /// How many cells along each side. The default is smaller for a flow, and with a slider.
    /// </param>
    public static GenericChart Basins(
        Model model,
        SymbolRange first,
        SymbolRange second,
        IReadOnlyList<double>? start = null,
        SymbolRange? slider = null,
        int? count = null
    ) =>
        WithSlider(model, slider, one =>
            Basins(one.Basins(first, second, start, count ?? CellsUnder(slider, model, forMap: 200, forFlow: 40)))
        );

    /// <summary>
    /// Which start along one variable's range leads to which attractor, as in <c>Plot.Basins(allee, x.In(0, 2))</c>.
    /// </summary>
    public static GenericChart Basins(
        Model model,
        SymbolRange range,
        IReadOnlyList<double>? start = null,
        SymbolRange? slider = null,
        int? count = null
    ) =>
        WithSlider(model, slider, one =>
            Basins(one.Basins(range, start, count ?? CellsUnder(slider, model, forMap: 700, forFlow: 200)))
        );

    /// <summary>Basins that are already computed, with their fixed points and cycles marked.</summary>
    public static GenericChart Basins(Basins basins)
    {
        ArgumentNullException.ThrowIfNull(basins);
        return BasinsFigure.Of(basins).ToChart();
    }

    /// <summary>
    /// The kind of outcome over two parameters, as in <c>Plot.OutcomeMap(beddington, r.In(0, 3), K.In(1, 30), [12,
    /// 1])</c>.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="first">The parameter along the horizontal axis. A variable's range varies its start.</param>
    /// <param name="second">The parameter along the vertical axis.</param>
    /// <param name="start">One value for each variable.</param>
    /// <param name="slider">A third parameter's range, to slide along.</param>
    /// <param name="count">
    /// How many cells along each side. The default is smaller for a flow, and with a slider.
    /// </param>
    public static GenericChart OutcomeMap(
        Model model,
        SymbolRange first,
        SymbolRange second,
        IReadOnlyList<double> start,
        SymbolRange? slider = null,
        int? count = null
    ) =>
        WithSlider(model, Unswept(slider, first, second), one =>
            OutcomeMap(
                one.OutcomeMap(first, second, start, count ?? CellsUnder(slider, model, forMap: 140, forFlow: 20))
            )
        );

    /// <summary>An outcome map that is already computed. Periods above 4 share a colour.</summary>
    public static GenericChart OutcomeMap(OutcomeMap outcomes)
    {
        ArgumentNullException.ThrowIfNull(outcomes);
        return OutcomeMapFigure.Of(outcomes).ToChart();
    }

    /// <summary>The cells along a side that a slider can afford. Null leaves the choice to the sweep.</summary>
    private static int? CellsUnder(SymbolRange? slider, Model model, int forMap, int forFlow) =>
        (slider, model) switch
        {
            (null, _) => null,
            (_, Map) => forMap,
            _ => forFlow,
        };
}
