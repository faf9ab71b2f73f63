using PopDyn.Analysis.Bifurcations.Continuation;
using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis;

/// <summary>Finds where a model's behaviour changes as a parameter does.</summary>
public static class BifurcationAnalysis
{
    // Locating a crossing costs about the fourth power of this.
    private const int MostVariables = 12;

    // A longer cycle's basin in Newton's method is too small for random guesses to hit.
    private const int HighestGivenPeriod = 16;

    // As a share of a range's ends. In a narrower one, the shortest steps would be lost in rounding.
    private const double NarrowestRange = 1e-6;

    /// <summary>
    /// The bifurcations of a model's equilibria along a parameter, as in <c>logistic.Bifurcations(r.In(0.5, 3.56),
    /// x.In(0, 1))</c>. In a map, the cycles born at flips are followed too, up to period 64.
    /// </summary>
    /// <remarks>
    /// Each branch is followed around its folds by pseudo-arclength continuation, and each bifurcation is the root of
    /// its own system of equations. This is a search, not a proof: the result's notes say where it stopped.
    /// </remarks>
    /// <param name="model">A flow without delays, or a map, that does not use the time.</param>
    /// <param name="parameter">The parameter to vary, and how far.</param>
    /// <param name="ranges">Where to look: one range for each variable.</param>
    public static BifurcationSet Bifurcations(this Model model, SymbolRange parameter, params SymbolRange[] ranges) =>
        Search(model, 1, parameter, ranges);

    /// <summary>
    /// The bifurcations of a map's cycles of one period and of their doublings, as in <c>logistic.Bifurcations(period:
    /// 3, r.In(3.8, 3.85), x.In(0, 1))</c>.
    /// </summary>
    /// <param name="map">A map that does not use the number of the step.</param>
    /// <param name="period">The least period of the cycles, from 1 to 16.</param>
    /// <param name="parameter">The parameter to vary, and how far.</param>
    /// <param name="ranges">Where every point of a cycle must lie: one range for each variable.</param>
    public static BifurcationSet Bifurcations(
        this Map map,
        int period,
        SymbolRange parameter,
        params SymbolRange[] ranges
    ) => Search(map, Require.InRange(period, 1, HighestGivenPeriod, "The period"), parameter, ranges);

    private static BifurcationSet Search(Model model, int period, SymbolRange parameter, SymbolRange[] ranges)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(parameter);
        RequireSuitable(model, parameter);
        var box = RangeOfEachVariable(model, ranges);
        RequireFewVariables(box.Length);
        SymbolRange[] allRanges = [.. box, parameter];
        Array.ForEach(allRanges, RequireWideEnough);

        var withoutDelays = model is Map map ? map.WithoutDelays() : model;
        var axes = Array.ConvertAll(allRanges, range => new ScaledCoordinate(range));
        var equations = new OrbitEquations(withoutDelays, axes, period);
        var explorer = new BranchExplorer(period);
        new StartingSolutions(equations, explorer).ExploreAll();
        return new(equations, explorer);
    }

    /// <summary>In the order of the equations. Each step of a map's delay has the range of its variable.</summary>
    private static SymbolRange[] RangeOfEachVariable(Model model, SymbolRange[] ranges)
    {
        var sides = SearchBox.Of(model, ranges);
        SymbolRange[] box = [.. model.Variables.Zip(sides, (variable, side) => variable.In(side.Low, side.High))];
        if (model is not Map map)
        {
            return box;
        }

        // Filling the past with each variable's own position shows where every past value comes from.
        var sources = map.WithSteadyPast([.. box.Select((_, position) => (double)position)]);
        return Array.ConvertAll(sources, source => box[(int)source]);
    }

    private static void RequireFewVariables(int count)
    {
        if (count > MostVariables)
        {
            throw new ArgumentException(
                $"Bifurcations works in up to {MostVariables} variables, counting each step of a delay as one, "
                    + $"and this model has {count}."
            );
        }
    }

    private static void RequireWideEnough(SymbolRange range)
    {
        if (range.Width < NarrowestRange * Math.Abs(range.High))
        {
            throw new ArgumentException(
                $"The range of {range.Symbol} is too narrow to tell its values apart. "
                    + "Make it wider than a millionth of its ends."
            );
        }
    }

    private static void RequireSuitable(Model model, SymbolRange parameter)
    {
        if (parameter.Symbol is not Parameter varied)
        {
            throw new ArgumentException(
                $"The first range must be a parameter's, but {parameter.Symbol} is not a parameter. "
                    + "Write, say, Bifurcations(r.In(0, 4), x.In(0, 1))."
            );
        }

        // This refuses a parameter that the model lacks.
        _ = model[varied];
        if (model.Structure.UsesClock)
        {
            throw new InvalidOperationException(
                "This model changes with the time, so it has no equilibria to follow. "
                    + "Replace Time or Step by a parameter."
            );
        }

        if (model is Flow && model.Structure.Delays.Length > 0)
        {
            throw new InvalidOperationException(
                "A flow with delays has infinitely many eigenvalues, so its bifurcations are not found here. "
                    + "Solve it at several values instead."
            );
        }
    }
}
