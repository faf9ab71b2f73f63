using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Geometry;

namespace PopDyn.Notebook.Figures.PhasePlanes;

/// <summary>
/// The stable and unstable manifolds of a saddle, grown from a short step along each eigenvector. Lengths are shares of
/// the viewport's sides.
/// </summary>
internal static class Separatrices
{
    /// <summary>So near the saddle, a manifold is its eigenvector to far better than a pixel.</summary>
    public const double FirstStep = 1e-4;

    public const double Longest = 4;

    // A flow takes about nine e-foldings to grow from the first step to a side. Then it may wind for some crossings.
    private const double EFoldings = 15;
    private const double Crossings = 30;

    private const double OnAxis = 1e-5;

    /// <summary>Up to four curves, each in the direction of travel.</summary>
    public static IEnumerable<(bool IsInward, List<PlanePoint> Path)> Of(
        PlanarSystem system,
        IReadOnlyList<double> state
    )
    {
        var saddle = system.PointOf(state);
        foreach (var (eigenvalue, vector) in RealEigenpairs(system.Model.Jacobian(state)))
        {
            var rate = system.Model is Map ? Math.Log(Math.Abs(eigenvalue)) : eigenvalue;
            if (!double.IsFinite(rate) || rate == 0)
            {
                continue;
            }

            var direction = system.PointOf(vector);
            foreach (var side in new[] { 1, -1 })
            {
                var scale = side * FirstStep / system.View.Distance(direction, default);
                PlanePoint Along(double share) =>
                    new(saddle.X + (share * scale * direction.X), saddle.Y + (share * scale * direction.Y));
                if (!system.View.Contains(Along(1)))
                {
                    continue;
                }

                var path =
                    system.Model is Flow ? OfFlow(system, Along(1), rate) : OfMap(system, saddle, Along, eigenvalue);

                // One that lies along an axis would only hide a nullcline.
                if (!LiesOnAnAxis(path, system.View))
                {
                    var isInward = rate < 0;
                    yield return (isInward, isInward ? [.. Enumerable.Reverse(path)] : path);
                }
            }
        }
    }

    /// <summary>Those of a 2 × 2 matrix, in closed form.</summary>
    private static IEnumerable<(double Value, double[] Vector)> RealEigenpairs(double[,] matrix)
    {
        var a = matrix[0, 0];
        var b = matrix[0, 1];
        var c = matrix[1, 0];
        var d = matrix[1, 1];
        var spread = Math.Sqrt(((a - d) * (a - d)) + (4 * b * c));
        foreach (var value in new[] { (a + d - spread) / 2, (a + d + spread) / 2 })
        {
            // Either row gives the vector, but one of them may be all zero.
            var isFirstRowLarger = double.Hypot(b, value - a) > double.Hypot(value - d, c);
            yield return (value, isFirstRowLarger ? [b, value - a] : [value - d, c]);
        }
    }

    private static List<PlanePoint> OfFlow(PlanarSystem system, PlanePoint first, double rate)
    {
        var duration = (EFoldings / Math.Abs(rate)) + (Crossings * system.CrossingTime());
        var run = system.Follow(system.StateOf(first), duration, leeway: 0.5, backwards: rate < 0, mostSteps: 2000);
        return OrbitPath.Of(system, run, Longest);
    }

    private static List<PlanePoint> OfMap(
        PlanarSystem system,
        PlanePoint saddle,
        Func<double, PlanePoint> along,
        double multiplier
    )
    {
        PlanePoint Image(PlanePoint point)
        {
            var change = system.Change(point);
            return new(point.X + change.X, point.Y + change.Y);
        }

        // A negative multiplier swaps the two sides, so each is followed two steps at a time.
        var swapsSides = multiplier < 0;
        PlanePoint Step(PlanePoint point) => swapsSides ? Image(Image(point)) : Image(point);
        var rate = Math.Log(Math.Abs(multiplier));
        var path =
            rate > 0
                ? MapManifolds.Unstable(system.View, Step, along, swapsSides ? 2 * rate : rate)
                : MapManifolds.Stable(system.View, Step, saddle, along(1));
        return system.View.Simplify(path);
    }

    private static bool LiesOnAnAxis(List<PlanePoint> path, Viewport view) =>
        path.TrueForAll(point => Math.Abs(point.X) < OnAxis * view.X.Length)
        || path.TrueForAll(point => Math.Abs(point.Y) < OnAxis * view.Y.Length);
}
