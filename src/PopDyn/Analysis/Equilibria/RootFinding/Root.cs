using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>A root, with bounds on where it is. The bounds of a rough root are only an estimate.</summary>
internal sealed record Root(double[] Point, Interval[] Bounds, bool IsRough = false)
{
    // The relative error of a root on which Newton's method has converged, and of one on which it only stalled.
    private const double ConvergedError = 1e-12;
    private const double RoughError = 1e-4;

    // A short decimal within this share of a root is tried in its place.
    private const double TidyingReach = 1e-13;

    /// <summary>A point at which the equations hold with no rounding at all.</summary>
    public static Root Exact(double[] point) => new(point, IntervalBox.Around(point));

    /// <summary>A point that is known to nearly full precision. It is not checked.</summary>
    public static Root Converged(double[] point) => new(point, IntervalBox.Around(point, ConvergedError));

    /// <summary>The root within tight bounds: 0 or a short decimal if the bounds allow one.</summary>
    public static Root Within(EquationSystem system, Interval[] bounds)
    {
        double[] point = [.. bounds.Select(side => side.Roundest(fewestDigits: 12) ?? side.Middle)];
        return system.IsExactRoot(point) ? Exact(point) : new(point, bounds);
    }

    /// <summary>A root that no interval Newton step could enclose.</summary>
    public static Root Near(EquationSystem system, double[] point)
    {
        var tidy = IntervalBox.Around(point, TidyingReach).Select((side, j) => side.Roundest() ?? point[j]).ToArray();
        var best = system.IsRoot(tidy) ? tidy : point;
        return system.IsExactRoot(best) ? Exact(best) : new(best, IntervalBox.Around(best, RoughError), IsRough: true);
    }
}
