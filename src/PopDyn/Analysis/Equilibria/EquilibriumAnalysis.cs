using PopDyn.Analysis.Equilibria;
using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Analysis.Equilibria.ZeroCases;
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
        var range = SearchBox.Of(model, ranges);
        var variables = model.Structure.Variables;
        var found = SteadyStates.In(model, range);
        var phrases = new SearchPhrases(variables, range, "equilibria");
        var equilibria = found.Roots.Select(new EquilibriumFactory(model, range).At);
        var continua = found.Families.Select(family => ToContinuum(model, family, phrases.Family(family)));
        var region = StatePhrases.Region(variables, range);
        return new(variables, region, equilibria, continua, phrases.Cautions(found.Unresolved));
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
        var root = new RoundedEquilibrium(model, model.CheckedState(state, "value")).Refine();
        return new EquilibriumFactory(model).At(root);
    }

    private static Continuum ToContinuum(Model model, RootFamily family, string description)
    {
        var factory = new EquilibriumFactory(model);
        return new(family.Dimension, description, family.Points.Select(point => factory.At(Root.Converged(point))));
    }
}
