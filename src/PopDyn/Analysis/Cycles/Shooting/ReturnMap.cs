using MathNet.Numerics.LinearAlgebra;
using PopDyn.Dynamics;
using PopDyn.Numerics;

namespace PopDyn.Analysis.Cycles.Shooting;

/// <summary>Where and when an orbit comes back to the plane.</summary>
internal sealed record PlaneReturn(Vector<double> Point, double Time);

/// <summary>
/// The Poincaré map of a plane laid across an orbit. A point of the plane has one coordinate for each variable but one,
/// measured from the origin in units of that variable's swing.
/// </summary>
internal sealed class ReturnMap
{
    // About the solver's relative error over one turn.
    private const double SolverError = 1e-11;

    // Each of the solver's steps is searched in this many parts, in case it crosses the plane and comes back.
    private const int PartsOfAStep = 4;

    // A return is looked for between these shares of the expected time. Earlier, it would be half a doubled turn.
    private const double EarliestReturn = 0.6;
    private const double LatestReturn = 1.3;

    // A difference is taken over a share of a variable's swing, or of its value if that is more.
    private const double NudgeShareOfSwing = 1e-5;
    private const double NudgeShareOfValue = 1e-7;

    private readonly Func<double[], double, Trajectory> solve;
    private readonly double[] origin;
    private readonly double[] scales;
    private readonly int across;
    private readonly int direction;
    private readonly int[] along;

    public ReturnMap(Flow flow, double[] origin, double[] scales, Func<double[], double, Trajectory> solve)
    {
        this.origin = origin;
        this.scales = scales;
        this.solve = solve;
        var rates = flow.Evaluate(origin);
        across = Enumerable.Range(0, origin.Length).MaxBy(i => Math.Abs(rates[i]) / scales[i]);
        direction = rates[across] < 0 ? -1 : 1;
        along = [.. Enumerable.Range(0, origin.Length).Where(i => i != across)];
        Noise = along.Max(i => SolverError * (1 + Math.Abs(origin[i]) / scales[i]));
    }

    /// <summary>About how much of a return is the solver's error.</summary>
    public double Noise { get; }

    public Vector<double> Origin => Vector<double>.Build.Dense(along.Length);

    public Vector<double> PointOf(double[] state) =>
        Vector<double>.Build.DenseOfEnumerable(along.Select(i => (state[i] - origin[i]) / scales[i]));

    public double[] StateOf(Vector<double> point)
    {
        double[] state = [.. origin];
        for (var j = 0; j < along.Length; j++)
        {
            state[along[j]] += point[j] * scales[along[j]];
        }

        return state;
    }

    /// <summary>Runs the flow from a point of the plane.</summary>
    public Trajectory Run(Vector<double> point, double time) => solve(StateOf(point), time);

    /// <summary>
    /// The times at which a run passes through the plane in the same direction as at the origin, latest first.
    /// </summary>
    public IEnumerable<double> Crossings(Trajectory run)
    {
        var dense = run.Dense!;
        bool Beyond(double time) => direction * (dense.At(time, across) - origin[across]) >= 0;

        for (var step = dense.Steps - 1; step >= 0; step--)
        {
            var (from, to) = dense.Extent(step);
            var changes = Bisection.Changes(Beyond, Bisection.Divide(from, to, PartsOfAStep));
            foreach (var time in changes.Where(Beyond).Reverse())
            {
                yield return time;
            }
        }
    }

    /// <summary>
    /// Where and when a point comes back, by the crossing nearest to the expected time; null if it does not.
    /// </summary>
    public PlaneReturn? Next(Vector<double> point, double expected)
    {
        var run = Run(point, LatestReturn * expected);
        var time = Crossings(run)
            .Where(time => time > EarliestReturn * expected)
            .DefaultIfEmpty(double.NaN)
            .MinBy(time => Math.Abs(time - expected));
        return double.IsNaN(time) ? null : new(PointOf(run.At(time)), time);
    }

    /// <summary>
    /// The derivative by central differences, which unlike the variational equations stay right where the rates jump.
    /// </summary>
    public Matrix<double>? Derivative(Vector<double> point, double period)
    {
        var derivative = Matrix<double>.Build.Dense(along.Length, along.Length);
        for (var j = 0; j < along.Length; j++)
        {
            var nudge = Origin;
            nudge[j] = Math.Max(NudgeShareOfSwing, NudgeShareOfValue * Math.Abs(origin[along[j]]) / scales[along[j]]);
            if (Next(point + nudge, period) is not { } above)
            {
                return null;
            }

            // Below zero a population's equation may be undefined.
            var below = Next(point - nudge, period);
            if ((below ?? Next(point, period)) is not { } other)
            {
                return null;
            }

            derivative.SetColumn(j, (above.Point - other.Point) / ((below is null ? 1 : 2) * nudge[j]));
        }

        return derivative;
    }
}
