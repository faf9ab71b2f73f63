using PopDyn.Dynamics;
using PopDyn.Dynamics.Integration;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures.PhasePlanes;

/// <summary>
/// A model of two variables as seen in a viewport, whose axes need not be in the order of the equations.
/// </summary>
internal sealed class PlanarSystem
{
    // Far finer than a pixel, and quicker than the solver's own.
    private const double Tolerance = 1e-8;

    // A speed beyond these is that of an equilibrium or a pole, and says nothing of the rest.
    private const double LeastTypicalSpeed = 1e-100;
    private const double MostTypicalSpeed = 1e100;

    private readonly int across;
    private readonly int up;
    private readonly double[] inputs;
    private readonly double[] results = new double[2];

    public PlanarSystem(Model model, SymbolRange x, SymbolRange y)
    {
        RequireTwoVariables(model, x, y);
        Model = model;
        X = x;
        Y = y;
        View = new Viewport(x.ToExtent(), y.ToExtent());
        across = model.Structure.PositionOf((Variable)x.Symbol);
        up = 1 - across;
        inputs = model.Inputs([0, 0]);
    }

    public Model Model { get; }

    public SymbolRange X { get; }

    public SymbolRange Y { get; }

    public Viewport View { get; }

    /// <summary>
    /// Whether the state alone decides what happens next, as a field, nullclines and equilibria need.
    /// </summary>
    public bool IsAutonomous => !Model.Structure.UsesClock && Model.Structure.Delays.Length == 0;

    public PlanePoint PointOf(IReadOnlyList<double> state) => new(state[across], state[up]);

    public double[] StateOf(PlanePoint point) => across == 0 ? [point.X, point.Y] : [point.Y, point.X];

    /// <summary>The rates of a flow, or the change in one step of a map.</summary>
    public PlanePoint Change(PlanePoint point)
    {
        inputs[across] = point.X;
        inputs[up] = point.Y;
        Model.Structure.RightSides(inputs, results);
        return Model is Map ? new(results[across] - point.X, results[up] - point.Y) : PointOf(results);
    }

    /// <summary>How many sides of the viewport a state here would cross in a unit of time.</summary>
    public double Speed(PlanePoint point) => View.Distance(Change(point), default);

    /// <summary>The centres of a square grid of cells.</summary>
    public IEnumerable<PlanePoint> Grid(int side)
    {
        for (var row = 0; row < side; row++)
        {
            for (var column = 0; column < side; column++)
            {
                yield return new(View.X.At((column + 0.5) / side), View.Y.At((row + 0.5) / side));
            }
        }
    }

    /// <summary>About how long a typical state takes to cross the viewport.</summary>
    public double CrossingTime()
    {
        var speeds = Grid(9).Select(Speed).Where(speed => speed is > LeastTypicalSpeed and < MostTypicalSpeed);
        var sorted = speeds.Order().ToArray();
        return sorted.Length > 0 ? 1 / sorted[sorted.Length / 2] : 1;
    }

    /// <summary>
    /// Follows the flow, or its reverse, until it is <paramref name="leeway"/> sides outside the viewport.
    /// </summary>
    public Trajectory Follow(
        IReadOnlyList<double> start,
        double until,
        double leeway,
        bool backwards = false,
        int mostSteps = 20_000
    )
    {
        var far = View.Padded(leeway);
        var gone = X.Symbol < far.X.Low | X.Symbol > far.X.High | Y.Symbol < far.Y.Low | Y.Symbol > far.Y.High;
        var flow = backwards ? ((Flow)Model).Reversed() : (Flow)Model;
        return new FlowSolver(flow, start, 0, until, Tolerance) { StopWhen = gone, MostSteps = mostSteps }.Run();
    }

    private static void RequireTwoVariables(Model model, SymbolRange x, SymbolRange y)
    {
        if (model.Variables.Count != 2)
        {
            var mend =
                model.Variables.Count == 1
                    ? "Use Plot.PhaseLine, Plot.Cobweb or Plot.DelayPlot."
                    : "Leave out an equation that the others do not need, or use Plot.Orbit.";
            throw new ArgumentException(
                "A phase plane needs a model of two variables, and this one has "
                    + $"{Words.Whole(model.Variables.Count)} ({Words.List(model.Variables)}). {mend}"
            );
        }

        if (!model.Variables.ToHashSet<Symbol>().SetEquals([x.Symbol, y.Symbol]))
        {
            throw new ArgumentException(
                $"Give one range for each of {Words.List(model.Variables)}. These are for {x.Symbol} and {y.Symbol}."
            );
        }
    }
}
