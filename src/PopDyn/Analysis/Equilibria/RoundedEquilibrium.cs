using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Analysis.Equilibria.ZeroCases;
using PopDyn.Dynamics;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria;

/// <summary>A state that a user gives to a few digits, and the search for the equilibrium that it stands for.</summary>
internal sealed class RoundedEquilibrium
{
    // What six significant digits can be out by, with a little to spare.
    private const double Tolerance = 1e-5;

    // A value may stand for 0 if it is below this share of the state's size, which counts as between 0.001 and 1.
    private const double ZeroTolerance = 1e-9;
    private const double SmallestSize = 1e-3;

    // The widths of the limits must not overflow.
    private const double LargestLimit = 1e300;

    private readonly Model model;
    private readonly double[] state;
    private readonly FormulaSystem system;
    private readonly double size;
    private readonly Interval[] limits;

    public RoundedEquilibrium(Model model, double[] state)
    {
        this.model = model;
        this.state = state;
        system = new(SteadyStates.Equations(model), model.Values);
        var largest = state.Max(Math.Abs);
        size = largest > 0 ? largest : 1;
        limits = Array.ConvertAll(state, LimitsAround);
    }

    /// <exception cref="ArgumentException">No equilibrium is close enough.</exception>
    public Root Refine()
    {
        var point = NearbyPoint();
        var root = point is null ? null : Enclosed(point);
        root ??= CloseMultipleRoot(point ?? state);
        root ??= point is null ? null : Root.Near(system, point);
        return root is not null && IsClose(root.Point) ? root : throw Refusal(root);
    }

    private Interval LimitsAround(double value)
    {
        var radius = value == 0 ? size : 2 * Math.Abs(value);
        return Interval.Around(value, radius).Intersect(new(-LargestLimit, LargestLimit)).Hull(value);
    }

    private double[]? NearbyPoint()
    {
        if (system.IsRoot(state))
        {
            return state;
        }

        // The first try keeps an absent species absent.
        Interval[] onlyPresent = [.. limits.Select((side, j) => state[j] == 0 ? 0 : side)];
        return PointNewton.Root(system, state, onlyPresent) ?? PointNewton.Root(system, state, limits);
    }

    /// <summary>Bounds on a root that is simple, exact or one of a family.</summary>
    private Root? Enclosed(double[] point)
    {
        if (IntervalNewton.Prove(system, IntervalBox.Around(point)) is { } bounds)
        {
            return Root.Within(system, bounds);
        }

        if (system.IsExactRoot(point))
        {
            return Root.Exact(point);
        }

        var isInFamily = system.Unknowns > 1 && FamilyProbe.Through(system, point, limits) is not null;
        return isInFamily ? Root.Converged(point) : null;
    }

    private Root? CloseMultipleRoot(double[] start) =>
        new MultipleRoots(system).Locate(start, limits) is { } root && IsClose(root.Point) ? root : null;

    private bool IsClose(double[] point)
    {
        double Allowed(double value) =>
            value == 0 ? ZeroTolerance * Math.Clamp(size, SmallestSize, 1) : Tolerance * Math.Abs(value);

        return point.Zip(state).All(pair => Math.Abs(pair.First - pair.Second) <= Allowed(pair.First));
    }

    private ArgumentException Refusal(Root? nearby)
    {
        var given = StatePhrases.State(model.Structure.Variables, state, digits: 8);
        var mend = nearby is null
            ? "Find the equilibria with Equilibria"
            : $"There is one at {StatePhrases.Point(nearby.Point, digits: 8)}. Give it to six digits or more";
        return new($"{given} is not an equilibrium: {Fault()}. {mend}, or use Jacobian for the slopes at any state.");
    }

    private string Fault()
    {
        var sides = model.Evaluate(state);
        if (!sides.All(double.IsFinite))
        {
            return "the equations are undefined there";
        }

        return model is Map
            ? $"the next state is {StatePhrases.Point(sides, digits: 8)}"
            : $"the {(sides.Length == 1 ? "rate there is" : "rates there are")} {StatePhrases.Point(sides)}, not 0";
    }
}
