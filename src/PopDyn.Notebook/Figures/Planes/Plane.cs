using PopDyn.Dynamics;
using PopDyn.Dynamics.Integration;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures.Planes;

/// <summary>A model of two variables as seen in a box, whose axes need not be in the order of the equations.</summary>
internal sealed class Plane
{
    private readonly int across;
    private readonly double[] inputs;
    private readonly double[] results = new double[2];

    public Plane(Model model, SymbolRange x, SymbolRange y)
    {
        if (model.Variables.Count != 2)
        {
            throw new ArgumentException(
                "A phase plane needs a model of two variables, and this one has "
                    + $"{Words.Whole(model.Variables.Count)} ({Words.List(model.Variables)}). "
                    + (
                        model.Variables.Count == 1
                            ? "Use Plot.PhaseLine, Plot.Cobweb or Plot.DelayPlot."
                            : "Leave out an equation that the others do not need, or use Plot.Orbit."
                    )
            );
        }

        if (!model.Variables.ToHashSet<Symbol>().SetEquals([x.Symbol, y.Symbol]))
        {
            throw new ArgumentException(
                $"Give one range for each of {Words.List(model.Variables)}. These are for {x.Symbol} and {y.Symbol}."
            );
        }

        (Model, X, Y, Box) = (model, x, y, new Box(x.ToExtent(), y.ToExtent()));
        (across, inputs) = (model.Structure.PositionOf((Variable)x.Symbol), model.Inputs([0, 0]));
    }

    public Model Model { get; }

    public SymbolRange X { get; }

    public SymbolRange Y { get; }

    public Box Box { get; }

    /// <summary>
    /// Whether the state alone decides what happens next, as a field, nullclines and equilibria need.
    /// </summary>
    public bool IsAutonomous => !Model.Structure.UsesClock && Model.Structure.Delays.Length == 0;

    public Spot SpotOf(IReadOnlyList<double> state) => new(state[across], state[1 - across]);

    public double[] StateOf(Spot spot) => across == 0 ? [spot.X, spot.Y] : [spot.Y, spot.X];

    /// <summary>The rates of a flow, or the change in one step of a map.</summary>
    public Spot Change(Spot spot)
    {
        (inputs[across], inputs[1 - across]) = spot;
        Model.Structure.RightSides(inputs, results);
        return Model is Map ? new(results[across] - spot.X, results[1 - across] - spot.Y) : SpotOf(results);
    }

    /// <summary>How many sides of the box a state here would cross in a unit of time.</summary>
    public double Speed(Spot spot) => Box.Distance(Change(spot), default);

    /// <summary>The centres of a square grid of cells.</summary>
    public IEnumerable<Spot> Grid(int count) =>
        Enumerable
            .Range(0, count * count)
            .Select(i => new Spot(Box.X.At(((i % count) + 0.5) / count), Box.Y.At(((i / count) + 0.5) / count)));

    /// <summary>About how long a typical state takes to cross the box.</summary>
    public double CrossingTime() =>
        Grid(9).Select(Speed).Where(speed => speed is > 1e-100 and < 1e100).Order().ToArray() is { Length: > 0 } speeds
            ? 1 / speeds[speeds.Length / 2]
            : 1;

    /// <summary>Follows the flow, or its reverse, until it is far outside the box.</summary>
    public Trajectory Follow(
        IReadOnlyList<double> start,
        double until,
        bool backwards = false,
        double leeway = 5,
        int mostSteps = 20_000
    )
    {
        var far = Box.Padded(leeway);
        var gone = X.Symbol < far.X.Low | X.Symbol > far.X.High | Y.Symbol < far.Y.Low | Y.Symbol > far.Y.High;
        return new FlowSolver(backwards ? ((Flow)Model).Reversed() : (Flow)Model, start, 0, until, 1e-8)
        {
            StopWhen = gone,
            MostSteps = mostSteps,
        }.Run();
    }

    /// <summary>
    /// A run's points. Those of a flow are close enough for a smooth curve however its speed varies, and end after a
    /// given length.
    /// </summary>
    public List<Spot> Path(Trajectory run, double longest = double.PositiveInfinity)
    {
        if (Model is Map)
        {
            return [.. run[X.Symbol].Zip(run[Y.Symbol], (x, y) => new Spot(x, y))];
        }

        const int MostPoints = 12_000;
        List<Spot> path = [SpotOf(run.At(0))];
        var near = Box.Padded(0.1);
        double time = 0,
            step = run.EndTime / 1e4,
            length = 0;
        for (var tries = 0; time < run.EndTime && length < longest && tries < 5 * MostPoints; tries++)
        {
            var spot = SpotOf(run.At(Math.Min(run.EndTime, time + step)));
            var (moved, wanted) = (
                Box.Distance(path[^1], spot),
                near.Contains(spot) || near.Contains(path[^1]) ? 0.008 : 0.1
            );
            if (moved > 1.5 * wanted && step > 1e-12 * run.EndTime)
            {
                step /= 2;
                continue;
            }

            (time, length) = (time + step, length + (near.Contains(spot) ? moved : 0));
            step = Math.Min(step * Math.Min(1.5, wanted / moved), run.EndTime / 400);
            path.Add(spot);
        }

        return Box.Simplify(path);
    }
}
