using MathNet.Numerics.LinearAlgebra;
using PopDyn.Dynamics;
using PopDyn.Numerics;
using PopDyn.Symbolic;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>Finds solutions from which branches can be followed, and hands each to the explorer.</summary>
internal sealed class StartingSolutions(OrbitEquations equations, BranchExplorer explorer)
{
    // A search by intervals finds every solution, but is too slow for every value, or for long cycles.
    private const int MostProvenSearches = 5;
    private const int HighestProvenPeriod = 6;

    // Random guesses for each variable: at one value of the parameter (and for each step of the period), and in all
    // with the parameter free.
    private const int GuessesAtOneValue = 8;
    private const int GuessesWithFreeParameter = 60;

    // A random guess starts far from any solution.
    private const int NewtonSteps = 40;

    // An orbit that comes back this near after its transient is close enough to a cycle for Newton's method.
    private const int TransientSteps = 2000;
    private const double ReturnDistance = 1e-3;

    // The first orbits start with every species present, since an absent one never comes back.
    private const int OrbitsWithAllPresent = 3;

    // None is a round number, on which a textbook model would have its bifurcation.
    private static readonly double[] SharesOfRange =
    [
        0.9998586,
        0.0001414,
        0.5137,
        0.2719,
        0.7583,
        0.1307,
        0.8861,
        0.3929,
        0.6421,
    ];

    // Seeded, so that a search always gives the same result.
    private readonly Random random = new(1);
    private readonly int n = equations.Dimension;

    public void ExploreAll()
    {
        var axis = equations.ParameterAxis;
        var parameterPlaces = Array.ConvertAll(SharesOfRange, share => axis.Place(axis.Range.At(share)));
        ExploreAtFixedValues(parameterPlaces);
        ExploreWithFreeParameter();
        if (equations.IsMap)
        {
            Array.ForEach(parameterPlaces, ExploreAttractors);
        }
    }

    private void ExploreAtFixedValues(double[] parameterPlaces)
    {
        // A search by intervals is at its slowest when it cannot finish, so it is not tried again after that.
        var mayProve = equations.Period <= HighestProvenPeriod;
        foreach (var (i, parameterPlace) in parameterPlaces.Index())
        {
            if (mayProve && i < MostProvenSearches && !explorer.IsExhausted && ExploreEverySolution(parameterPlace))
            {
                continue;
            }

            mayProve = false;
            ExploreFromGuesses(parameterPlace);
        }
    }

    /// <summary>Searches by intervals, and tells whether the solutions are proven to be all.</summary>
    private bool ExploreEverySolution(double parameterPlace)
    {
        var value = equations.ParameterAxis.Value(parameterPlace);
        var model = equations.Model.With(equations.Parameter, value);
        SymbolRange[] box =
        [
            .. model.Variables.Zip(equations.Axes, (variable, axis) => variable.In(axis.Range.Low, axis.Range.High)),
        ];

        var (states, isComplete) = Solutions(model, box);
        foreach (var state in states)
        {
            explorer.Explore(equations, equations.Place(state, value), isTypical: true);
        }

        return isComplete;
    }

    private (IEnumerable<IReadOnlyList<double>> States, bool IsComplete) Solutions(Model model, SymbolRange[] box)
    {
        if (model is Map map)
        {
            var cycles = map.Cycles(equations.Period, box);
            return (cycles.Select(cycle => (IReadOnlyList<double>)cycle.Points[0]), cycles.IsComplete);
        }

        var equilibria = model.Equilibria(box);
        return (equilibria.Select(equilibrium => equilibrium.State), equilibria.IsComplete);
    }

    private void ExploreFromGuesses(double parameterPlace)
    {
        for (var i = 0; i < GuessesAtOneValue * n * equations.Period && !explorer.IsExhausted; i++)
        {
            if (equations.Correct(Guess(parameterPlace), equations.AlongParameter, NewtonSteps) is { } solution)
            {
                explorer.Explore(equations, solution, isTypical: true);
            }
        }
    }

    /// <summary>This also reaches closed branches that lie between the values tried.</summary>
    private void ExploreWithFreeParameter()
    {
        for (var i = 0; i < GuessesWithFreeParameter * n; i++)
        {
            var guess = Guess(RandomPlaceOn(equations.ParameterAxis));
            if (equations.Correct(guess, normal: null, NewtonSteps) is { } solution)
            {
                explorer.Explore(equations, solution, isTypical: false);
            }
        }
    }

    /// <summary>
    /// For a range that starts inside a cascade: the doubled cycle that attracts, and then its unstable ancestors.
    /// </summary>
    private void ExploreAttractors(double parameterPlace)
    {
        // Only a model with several species has one to leave out.
        var orbits = OrbitsWithAllPresent + n - 1;
        for (var i = 0; i < orbits; i++)
        {
            var start = Guess(parameterPlace, allowAbsent: i >= OrbitsWithAllPresent);
            var settled = equations.Advance(start, TransientSteps);
            if (Vectors.IsFinite(settled))
            {
                ExploreStableCycleNear(settled);
            }
        }
    }

    private void ExploreStableCycleNear(Vector<double> place)
    {
        for (var period = equations.Period; period <= BranchExplorer.HighestPeriod; period *= 2)
        {
            var cycle = equations.WithPeriod(period);
            var returns = (cycle.Advance(place, period) - place).InfinityNorm() < ReturnDistance;
            if (
                returns
                && cycle.PointNear(place, cycle.AlongParameter) is { Eigenvalues.Stability: Stability.Stable } point
            )
            {
                ExploreWithAncestors(cycle, point.Place);
                return;
            }
        }
    }

    private void ExploreWithAncestors(OrbitEquations cycle, Vector<double> place)
    {
        if (cycle.Period > equations.Period)
        {
            // The parent lies between the two points that split from it.
            var halved = cycle.WithPeriod(cycle.Period / 2);
            var midpoint = (place + halved.Advance(place, halved.Period)) / 2;
            if (halved.Correct(midpoint, halved.AlongParameter, NewtonSteps) is { } parent)
            {
                ExploreWithAncestors(halved, parent);
            }
        }

        explorer.Explore(cycle, place, isTypical: false);
    }

    /// <summary>A random state in the ranges. In half of the guesses, each species may be absent.</summary>
    private Vector<double> Guess(double parameterPlace, bool allowAbsent = true)
    {
        var chanceOfAbsence = allowAbsent && TossCoin() ? 0.5 : 0;
        var guess = Vector<double>.Build.Dense(n + 1);
        for (var i = 0; i < n; i++)
        {
            var axis = equations.Axes[i];
            var isAbsent = random.NextDouble() < chanceOfAbsence && axis.Excess(0) <= 0;
            guess[i] = isAbsent ? 0 : RandomPlaceOn(axis);
        }

        guess[n] = parameterPlace;
        return guess;
    }

    /// <summary>Evenly spread over the places, which favours small values, or else over the values.</summary>
    private double RandomPlaceOn(ScaledCoordinate axis) =>
        TossCoin() ? axis.Low + random.NextDouble() : axis.Place(axis.Range.At(random.NextDouble()));

    private bool TossCoin() => random.Next(2) == 0;
}
