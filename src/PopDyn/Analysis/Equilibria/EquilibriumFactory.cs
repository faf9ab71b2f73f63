using PopDyn.Analysis.Equilibria.LocalStability;
using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Dynamics;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria;

/// <summary>Turns each root of one model's equilibrium equations into an <see cref="Equilibrium"/>.</summary>
internal sealed class EquilibriumFactory
{
    private readonly Model model;
    private readonly Model withoutDelays;
    private readonly int[] sources;
    private readonly Linearisation? linearisation;

    /// <param name="model">The model.</param>
    /// <param name="range">A side that starts at 0 says that negative values are of no interest.</param>
    public EquilibriumFactory(Model model, Interval[]? range = null)
    {
        this.model = model;
        withoutDelays = model is Map map ? map.WithoutDelays() : model;
        sources = WrittenPositions(model);
        var isFlowWithDelays = model is Flow && model.Structure.Delays.Length > 0;
        linearisation = isFlowWithDelays ? null : new(withoutDelays, [.. sources.Select(j => range?[j].Low == 0)]);
    }

    /// <summary>
    /// For each variable of the model without its delays, the written variable whose present or earlier value it holds.
    /// </summary>
    public static int[] WrittenPositions(Model model)
    {
        double[] positions = [.. Enumerable.Range(0, model.Structure.Dimension).Select(j => (double)j)];
        var withPast = model is Map map ? map.WithSteadyPast(positions) : positions;
        return [.. withPast.Select(position => (int)position)];
    }

    public Equilibrium At(Root root)
    {
        var variables = model.Structure.Variables;
        if (linearisation is null)
        {
            var unknown = StabilityVerdict.Unknown(
                "a flow with delays has infinitely many eigenvalues; try Solve from a start nearby"
            );
            return new(variables, root.Point, unknown, [], new double[0, 0]);
        }

        var withPast = root with
        {
            Point = [.. sources.Select(j => root.Point[j])],
            Bounds = [.. sources.Select(j => root.Bounds[j])],
        };
        var (verdict, jacobian) = linearisation.Judge([withPast]);
        return new(variables, root.Point, verdict, withoutDelays.Structure.Variables, jacobian);
    }
}
