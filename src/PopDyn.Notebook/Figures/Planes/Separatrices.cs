using System.Numerics;
using MathNet.Numerics.RootFinding;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine;

namespace PopDyn.Notebook.Figures.Planes;

/// <summary>The stable and unstable manifolds of a saddle, grown from a short step along each eigenvector.</summary>
internal static class Separatrices
{
    private const double FirstStep = 1e-4;
    private const double Longest = 4;

    /// <summary>Up to four curves, each in the direction of travel.</summary>
    public static IEnumerable<(bool Inward, List<Spot> Path)> Of(Plane plane, IReadOnlyList<double> state)
    {
        var jacobian = plane.Model.Jacobian(state);
        var (a, b, c, d) = (jacobian[0, 0], jacobian[0, 1], jacobian[1, 0], jacobian[1, 1]);
        var spread = Math.Sqrt(((a - d) * (a - d)) + (4 * b * c));
        double[] eigenvalues = [(a + d - spread) / 2, (a + d + spread) / 2];
        var rates = Array.ConvertAll(eigenvalues, value => plane.Model is Map ? Math.Log(Math.Abs(value)) : value);
        var saddle = plane.SpotOf(state);
        foreach (
            var (value, rate) in eigenvalues.Zip(rates).Where(pair => double.IsFinite(pair.Second) && pair.Second != 0)
        )
        {
            var vector = plane.SpotOf(
                double.Hypot(b, value - a) > double.Hypot(value - d, c) ? [b, value - a] : [value - d, c]
            );
            foreach (var side in new[] { 1, -1 })
            {
                var scale = side * FirstStep / plane.Box.Distance(vector, default);
                Spot Along(double share) =>
                    new(saddle.X + (share * scale * vector.X), saddle.Y + (share * scale * vector.Y));
                if (!plane.Box.Contains(Along(1)))
                {
                    continue;
                }

                // A negative multiplier swaps the two sides, so each is followed two steps at a time.
                Spot Step(Spot spot) => value < 0 ? Image(plane, Image(plane, spot)) : Image(plane, spot);
                var path =
                    plane.Model is Flow
                        ? plane.Path(
                            plane.Follow(
                                plane.StateOf(Along(1)),
                                (15 / Math.Abs(rate)) + (30 * plane.CrossingTime()),
                                rate < 0,
                                leeway: 0.5,
                                mostSteps: 2000
                            ),
                            Longest
                        )
                        : plane.Box.Simplify(
                            rate > 0
                                ? Unstable(plane.Box, Step, Along, value < 0 ? 2 * rate : rate)
                                : Stable(plane.Box, Step, saddle, Along(1))
                        );

                // One that lies along an axis would only hide a nullcline.
                if (
                    !path.TrueForAll(spot => Math.Abs(spot.X) < 1e-5 * plane.Box.X.Length)
                    && !path.TrueForAll(spot => Math.Abs(spot.Y) < 1e-5 * plane.Box.Y.Length)
                )
                {
                    yield return (rate < 0, rate < 0 ? [.. Enumerable.Reverse(path)] : path);
                }
            }
        }
    }

    private static Spot Image(Plane plane, Spot spot)
    {
        var change = plane.Change(spot);
        return new(spot.X + change.X, spot.Y + change.Y);
    }

    // The images of one short stretch, from a point to its own image, join up into the whole curve.
    private static List<Spot> Unstable(Box box, Func<Spot, Spot> step, Func<double, Spot> along, double rate)
    {
        var count = (int)Math.Clamp(150 * rate, 2, 500);
        var path = Enumerable.Range(0, count).Select(i => along(Math.Exp(rate * (((double)i / count) - 1)))).ToList();
        for (
            var length = 0.0;
            path.Count < 20_000 && length < Longest && box.Padded(0.05).Contains(path[^1]);
            length += box.Distance(path[^1], path[^2])
        )
        {
            var next = step(path[^count]);
            if (!(box.Distance(path[^1], next) < 0.08))
            {
                break;
            }

            path.Add(next);
        }

        return path;
    }

    // The search circle method: the next point is the one, a short way ahead, whose image lies on the curve so far. It
    // needs no inverse, which few population maps have.
    private static List<Spot> Stable(Box box, Func<Spot, Spot> step, Spot saddle, Spot first)
    {
        Complex Scaled(Spot spot) => new(spot.X / box.X.Length, spot.Y / box.Y.Length);
        Spot Unscaled(Complex point) => new(point.Real * box.X.Length, point.Imaginary * box.Y.Length);
        List<Complex> curve = [Scaled(saddle), Scaled(first)];
        var stride = 10 * FirstStep;
        for (
            var tries = 0;
            tries < 600 && stride > FirstStep && box.Padded(0.02).Contains(Unscaled(curve[^1]));
            tries++
        )
        {
            var (last, heading) = (curve[^1], (curve[^1] - curve[^2]).Phase);
            double Miss(double turn)
            {
                curve[^1] = last + Complex.FromPolarCoordinates(stride, heading + turn);
                return SignedDistance(curve, Scaled(step(Unscaled(curve[^1]))));
            }

            curve.Add(last);
            var found = Brent.TryFindRoot(Miss, -0.3, 0.3, 1e-9, 40, out var turn) && Math.Abs(Miss(turn)) < 1e-7;
            curve.RemoveRange(curve.Count - 1, found ? 0 : 1);
            stride = found ? Math.Min(1.3 * stride, 0.006) : stride / 2;
        }

        return curve.ConvertAll(Unscaled);
    }

    private static double SignedDistance(List<Complex> curve, Complex point)
    {
        double least = double.PositiveInfinity,
            side = 1;
        for (var i = 1; i < curve.Count; i++)
        {
            Complex piece = curve[i] - curve[i - 1],
                offset = point - curve[i - 1],
                turned = offset * Complex.Conjugate(piece);
            var gap = offset - (Math.Clamp(turned.Real / Square(piece), 0, 1) * piece);
            (least, side) = Square(gap) < least ? (Square(gap), turned.Imaginary) : (least, side);
        }

        return Math.CopySign(Math.Min(Math.Sqrt(least), 1e6), side);
    }

    private static double Square(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);
}
