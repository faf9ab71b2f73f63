using MathNet.Numerics.LinearAlgebra;
using PopDyn.Dynamics;
using PopDyn.Symbolic;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>Finds solutions from which a survey can set out.</summary>
internal sealed class StartingSolutions(OrbitEquations equations, BranchExplorer survey)
{
    private const int ProvenSearches = 5;
    private const int HighestProvenPeriod = 6;
    private const int NewtonSteps = 40;
    private const int Transient = 2000;

    // None is a round number, on which a textbook model would have its bifurcation.
    private static readonly double[] Shares =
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

    private readonly Random random = new(1);
    private readonly int size = equations.Size;

    public void Sow()
    {
        var axis = equations.Axes[size];
        double[] places = [.. Shares.Select(share => axis.Place(axis.Range.At(share)))];
        var proven = equations.Period <= HighestProvenPeriod;
        foreach (var (place, i) in places.Select((place, i) => (place, i)))
        {
            // A search by intervals is at its slowest when it cannot finish, so it is not tried again after that.
            proven = proven && i < ProvenSearches && !survey.IsExhausted && FindAll(place);
            if (!proven)
            {
                Scatter(place, 8 * size * equations.Period);
            }
        }

        // With the parameter free, Newton's method also reaches closed branches that lie between the values tried.
        for (var i = 0; i < 60 * size; i++)
        {
            if (equations.Correct(Guess(Somewhere(axis)), normal: null, NewtonSteps) is { } found)
            {
                survey.Explore(equations, found, typical: false);
            }
        }

        foreach (var place in equations.IsMap ? places : [])
        {
            for (var i = 0; i < 2 + size; i++)
            {
                FromAttractor(Guess(place, onEdges: i > 2));
            }
        }
    }

    /// <summary>
    /// Explores every solution at one value of the parameter, and tells whether they are proven to be all.
    /// </summary>
    private bool FindAll(double parameter)
    {
        var value = equations.Axes[size].Value(parameter);
        var model = equations.Model.With(equations.Parameter, value);
        SymbolRange[] box =
        [
            .. model.Variables.Zip(equations.Axes, (variable, axis) => variable.In(axis.Range.Low, axis.Range.High)),
        ];
        (IEnumerable<IReadOnlyList<double>> states, var complete) =
            model is Map map && map.Cycles(equations.Period, box) is var cycles
                ? (cycles.Select(cycle => (IReadOnlyList<double>)cycle.Points[0]), cycles.IsComplete)
                : Unpacked(model.Equilibria(box));
        foreach (var state in states)
        {
            survey.Explore(equations, equations.Place(state, value), typical: true);
        }

        return complete;

        static (IEnumerable<IReadOnlyList<double>>, bool) Unpacked(EquilibriumSet found) =>
            (found.Select(point => point.State), found.IsComplete);
    }

    private void Scatter(double parameter, int count)
    {
        for (var i = 0; i < count && !survey.IsExhausted; i++)
        {
            if (equations.Correct(Guess(parameter), equations.AlongParameter, NewtonSteps) is { } found)
            {
                survey.Explore(equations, found, typical: true);
            }
        }
    }

    /// <summary>
    /// For a range that starts inside a cascade: the doubled cycle that attracts, and then its unstable ancestors.
    /// </summary>
    private void FromAttractor(Vector<double> start)
    {
        var place = equations.Advance(start, Transient);
        for (
            var period = equations.Period;
            period <= BranchExplorer.HighestPeriod && LinearAlgebra.IsFinite(place);
            period *= 2
        )
        {
            var longer = equations.WithPeriod(period);
            if (
                (longer.Advance(place, period) - place).InfinityNorm() < 1e-3
                && longer.NodeNear(place, longer.AlongParameter)
                    is { BranchEigenvalues.Stability: Stability.Stable } node
            )
            {
                WithAncestors(longer, node.Place);
                return;
            }
        }
    }

    private void WithAncestors(OrbitEquations cycle, Vector<double> place)
    {
        if (cycle.Period > equations.Period)
        {
            var halved = cycle.WithPeriod(cycle.Period / 2);
            if (
                halved.Correct(
                    (place + halved.Advance(place, halved.Period)) / 2,
                    halved.AlongParameter,
                    NewtonSteps
                ) is
                { } parent
            )
            {
                WithAncestors(halved, parent);
            }
        }

        survey.Explore(cycle, place, typical: false);
    }

    /// <summary>A state in the box, in which some species may be absent.</summary>
    private Vector<double> Guess(double parameter, bool onEdges = true)
    {
        var absent = onEdges && random.Next(2) == 0 ? 0.5 : 0;
        return Vector<double>.Build.DenseOfArray([
            .. equations
                .Axes[..size]
                .Select(axis => random.NextDouble() < absent && axis.Excess(0) <= 0 ? 0 : Somewhere(axis)),
            parameter,
        ]);
    }

    private double Somewhere(ScaledCoordinate axis) =>
        random.Next(2) == 0 ? axis.Low + random.NextDouble() : axis.Place(axis.Range.At(random.NextDouble()));
}
