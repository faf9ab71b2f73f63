using Plotly.NET;
using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Bifurcations;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// A branch diagram, as in <c>Plot.Branches(logistic, r.In(0.5, 3.56), x.In(0, 1))</c>: equilibria and cycles
    /// against a parameter, solid where stable and dashed where not, with the bifurcations marked. It shows the
    /// variable whose range comes first.
    /// </summary>
    public static GenericChart Branches(Model model, SymbolRange parameter, params SymbolRange[] ranges) =>
        Branches(model, parameter, ranges, show: null);

    /// <summary>
    /// A branch diagram with options, as in <c>Plot.Branches(flow, K.In(1, 6), [x.In(0, 8), y.In(0, 8)], show: y,
    /// limitCycles: true)</c>.
    /// </summary>
    /// <param name="model">A map or a flow.</param>
    /// <param name="parameter">The parameter along the horizontal axis.</param>
    /// <param name="ranges">One range for each variable.</param>
    /// <param name="show">The variable on the vertical axis; unless given, the one whose range comes first.</param>
    /// <param name="limitCycles">
    /// Adds the least and greatest values of the limit cycles found from each Hopf point.
    /// </param>
    /// <param name="slider">A second parameter to put on a slider, as in <c>slider: K.In(4, 12)</c>.
    /// It cannot be had with limit cycles, which take too long.</param>
    public static GenericChart Branches(
        Model model,
        SymbolRange parameter,
        SymbolRange[] ranges,
        Variable? show = null,
        bool limitCycles = false,
        SymbolRange? slider = null
    )
    {
        if (slider is not null && limitCycles)
        {
            throw new ArgumentException(
                "Finding the limit cycles at every position of a slider would take too long. Leave out one of the two."
            );
        }

        if (slider is not null && slider.Symbol.Equals(parameter?.Symbol))
        {
            throw new ArgumentException(
                $"{slider.Symbol} is already on the horizontal axis. Put another parameter on the slider."
            );
        }

        return WithSlider(model, slider, one =>
            Branches(one.Bifurcations(parameter!, ranges), show ?? (Variable)ranges[0].Symbol, limitCycles)
        );
    }

    /// <summary>The branch diagram of a result of <c>Bifurcations</c>.</summary>
    /// <param name="found">The bifurcations, with their branches.</param>
    /// <param name="show">The variable on the vertical axis; unless given, the model's first.</param>
    /// <param name="limitCycles">
    /// Adds the least and greatest values of the limit cycles found from each Hopf point.
    /// </param>
    public static GenericChart Branches(BifurcationSet found, Variable? show = null, bool limitCycles = false)
    {
        ArgumentNullException.ThrowIfNull(found);
        return BranchDiagram.Of(found, show ?? found.Model.Variables[0], limitCycles).ToChart();
    }
}
