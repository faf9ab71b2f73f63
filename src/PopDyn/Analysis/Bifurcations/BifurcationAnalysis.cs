using PopDyn.Analysis.Bifurcations.Continuation;
using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis;

/// <summary>Finds where a model's behaviour changes as a parameter does.</summary>
public static class BifurcationAnalysis
{
    private const int MostVariables = 12;
    private const int HighestGivenPeriod = 16;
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
        SymbolRange[] box =
        [
            .. model.Variables.Zip(SearchBox.Of(model, ranges), (variable, side) => variable.In(side.Low, side.High)),
        ];
        if (model is Map map)
        {
            // An earlier value has the range of its variable.
            var owners = map.WithSteadyPast([.. box.Select((_, i) => (double)i)]);
            if (owners.Length <= MostVariables)
            {
                model = map.WithoutDelays();
            }

            box = [.. owners.Select(owner => box[(int)owner])];
        }

        if (box.Length > MostVariables)
        {
            throw new ArgumentException(
                $"Bifurcations works in up to {MostVariables} variables, counting each step of a delay as one, "
                    + $"and this model has {box.Length}."
            );
        }

        if (
            box.Append(parameter).FirstOrDefault(range => range.Width < NarrowestRange * Math.Abs(range.High)) is
            { } narrow
        )
        {
            throw new ArgumentException(
                $"The range of {narrow.Symbol} is too narrow to tell its values apart. "
                    + "Make it wider than a millionth of its ends."
            );
        }

        var equations = new OrbitEquations(
            model,
            [.. box.Append(parameter).Select(range => new ScaledCoordinate(range))],
            period
        );
        var survey = new BranchExplorer(equations);
        new StartingSolutions(equations, survey).Sow();
        return new(equations, survey);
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
