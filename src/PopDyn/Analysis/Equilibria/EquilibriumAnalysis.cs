using PopDyn.Analysis.Equilibria;
using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Dynamics;
using PopDyn.Symbolic;

namespace PopDyn.Analysis;

/// <summary>Finds a model's equilibria and judges their stability.</summary>
public static class EquilibriumAnalysis
{
    /// <summary>
    /// Finds every equilibrium in a box, its edges included, with its stability: <c>model.Equilibria(x.In(0, 1))</c>.
    /// </summary>
    /// <remarks>
    /// The box is cut into parts, and interval arithmetic proves of each that it holds no equilibrium or exactly one
    /// (the interval Newton method). Where that cannot be done, <see cref="EquilibriumSet.IsComplete"/> is false and
    /// the result says where and why.
    /// </remarks>
    /// <param name="model">A map or a flow that does not use the time.</param>
    /// <param name="ranges">One range for each variable, in any order.</param>
    public static EquilibriumSet Equilibria(this Model model, params SymbolRange[] ranges)
    {
        SearchBox.RequireAnalysable(model, "equilibria");
        var (range, variables) = (SearchBox.Of(model, ranges), model.Structure.Variables);
        var (roots, families, doubts) = SteadyStates.In(model, range);
        return new(
            variables,
            Wording.Region(variables, range),
            roots.Select(Steady.Judge(model, range)),
            families.Select(family => new Continuum(
                family.Dimension,
                Wording.Family(family, variables, range, "equilibria"),
                family.Points.Select(point => Steady.At(model, point))
            )),
            Wording.Cautions(doubts, variables, range, "equilibria")
        );
    }

    /// <summary>
    /// The Jacobian, eigenvalues, type and stability at an equilibrium that you already know: <c>model.Linearize([4,
    /// 2.75])</c>.
    /// </summary>
    /// <param name="model">A map or a flow that does not use the time.</param>
    /// <param name="state">
    /// One value for each variable, in the order of the equations. Six correct digits are enough: the rest are found.
    /// </param>
    /// <exception cref="ArgumentException">The state is not an equilibrium.</exception>
    public static Equilibrium Linearize(this Model model, IReadOnlyList<double> state)
    {
        SearchBox.RequireAnalysable(model, "equilibria");
        return Steady.Judge(model)(Steady.Polish(model, model.CheckedState(state, "value")));
    }
}
