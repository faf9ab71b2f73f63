using System.Numerics;
using MathNet.Numerics.RootFinding;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Stopping;

namespace PopDyn.Notebook.Figures.PhasePlanes;

/// <summary>Grows one side of a manifold of a map's saddle. Lengths are shares of the viewport's sides.</summary>
internal static class MapManifolds
{
    // The unstable manifold. Where neighbouring points drift further apart than LongestChord, a line would be a guess.
    private const double PointsPerEFolding = 150;
    private const int MostInFundamentalDomain = 500;
    private const int MostPoints = 20_000;
    private const double LongestChord = 0.08;

    // The stable manifold. A stride grows after each success, and is halved after a failure.
    private const int MostStrides = 600;
    private const double LongestStride = 0.006;
    private const double StrideGrowth = 1.3;

    // The next point is sought within this many radians of straight ahead.
    private const double WidestTurn = 0.3;
    private const double TurnAccuracy = 1e-9;
    private const int MostTurnIterations = 40;

    // The signed distance also changes sign where it jumps, so a root counts only if the image is this near the curve.
    private const double LargestMiss = 1e-7;

    // This keeps the distance of an image that overflowed finite.
    private const double FarAway = 1e6;

    /// <summary>
    /// The images of a fundamental domain, which is the short stretch from a point to its own image, join up into the
    /// whole curve. <paramref name="along"/> gives the points of the eigenvector, and 1 is the end of that stretch.
    /// </summary>
    public static List<PlanePoint> Unstable(
        Viewport view,
        Func<PlanePoint, PlanePoint> step,
        Func<double, PlanePoint> along,
        double rate
    )
    {
        var count = (int)Math.Clamp(PointsPerEFolding * rate, 2, MostInFundamentalDomain);
        var path = Enumerable.Range(0, count).Select(i => along(Math.Exp(rate * (((double)i / count) - 1)))).ToList();
        var near = view.Padded(0.05);
        var length = 0.0;
        while (path.Count < MostPoints && length < Separatrices.Longest && near.Contains(path[^1]))
        {
            Interruption.ThrowIfRequested();
            var next = step(path[^count]);
            var chord = view.Distance(path[^1], next);
            if (!(chord < LongestChord))
            {
                break;
            }

            path.Add(next);
            length += chord;
        }

        return path;
    }

    /// <summary>
    /// The search circle method: the next point is the one, a short way ahead, whose image lies on the curve so far. It
    /// needs no inverse, which few population maps have.
    /// </summary>
    public static List<PlanePoint> Stable(
        Viewport view,
        Func<PlanePoint, PlanePoint> step,
        PlanePoint saddle,
        PlanePoint first
    )
    {
        Complex Scaled(PlanePoint point) => new(point.X / view.X.Length, point.Y / view.Y.Length);
        PlanePoint Unscaled(Complex point) => new(point.Real * view.X.Length, point.Imaginary * view.Y.Length);
        Complex Image(Complex point) => Scaled(step(Unscaled(point)));

        List<Complex> curve = [Scaled(saddle), Scaled(first)];
        var near = view.Padded(0.02);
        var stride = 10 * Separatrices.FirstStep;
        for (var tries = 0; tries < MostStrides; tries++)
        {
            Interruption.ThrowIfRequested();
            if (stride <= Separatrices.FirstStep || !near.Contains(Unscaled(curve[^1])))
            {
                break;
            }

            stride = TryExtend(curve, stride, Image) ? Math.Min(StrideGrowth * stride, LongestStride) : stride / 2;
        }

        return curve.ConvertAll(Unscaled);
    }

    private static bool TryExtend(List<Complex> curve, double stride, Func<Complex, Complex> image)
    {
        var last = curve[^1];
        var heading = (last - curve[^2]).Phase;

        // The candidate is part of the curve while it is tried, since its image may fall on the newest piece.
        curve.Add(last);
        double Miss(double turn)
        {
            curve[^1] = last + Complex.FromPolarCoordinates(stride, heading + turn);
            return SignedDistance(curve, image(curve[^1]));
        }

        // Each try scans the whole curve, and Brent's method needs far fewer than bisection.
        var hasRoot = Brent.TryFindRoot(Miss, -WidestTurn, WidestTurn, TurnAccuracy, MostTurnIterations, out var root);
        if (hasRoot && Math.Abs(Miss(root)) < LargestMiss)
        {
            return true;
        }

        curve.RemoveAt(curve.Count - 1);
        return false;
    }

    /// <summary>The distance to the nearest piece of a curve: positive on its left.</summary>
    private static double SignedDistance(List<Complex> curve, Complex point)
    {
        var leastSquare = double.PositiveInfinity;
        var side = 1.0;
        for (var i = 1; i < curve.Count; i++)
        {
            var piece = curve[i] - curve[i - 1];
            var offset = point - curve[i - 1];

            // Its real part is the dot product, and its imaginary part the cross product.
            var products = offset * Complex.Conjugate(piece);
            var gap = offset - (Math.Clamp(products.Real / Square(piece), 0, 1) * piece);
            if (Square(gap) < leastSquare)
            {
                leastSquare = Square(gap);
                side = products.Imaginary;
            }
        }

        return Math.CopySign(Math.Min(Math.Sqrt(leastSquare), FarAway), side);
    }

    private static double Square(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);
}
