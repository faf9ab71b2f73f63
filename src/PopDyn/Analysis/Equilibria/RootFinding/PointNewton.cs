using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>
/// Newton's method with the shortest step that fits, so that it also reaches multiple roots and lines of roots. It
/// proves nothing.
/// </summary>
internal static class PointNewton
{
    private const int MostSteps = 120;
    private const double Singular = 1e-13;

    /// <summary>A root within the limits, whose sides also give the unknowns their scales; or null.</summary>
    public static double[]? Root(EquationSystem system, double[] start, Interval[] limits)
    {
        var point = Approach(system, start, limits);
        double[] Zeroed(double share) =>
            limits.Clamp(point.Select((value, j) => Math.Abs(value) <= share * limits[j].Width ? 0 : value));
        return system.IsSpent ? null : new[] { Zeroed(1e-15), point, Zeroed(1e-9) }.FirstOrDefault(system.IsRoot);
    }

    /// <summary>The point where the steps end, root or not.</summary>
    public static double[] Approach(EquationSystem system, double[] start, Interval[] limits)
    {
        var point = limits.Clamp(start);
        for (var count = 0; count < MostSteps && system.Count > 0 && !system.IsSpent; count++)
        {
            var bounds = system.PlainBound(Boxes.Around(point));
            if (Step(system, point, bounds, limits) is not { } step)
            {
                break;
            }

            var next = limits.Clamp(point.Select((value, j) => value - step[j]));
            if (
                next.Zip(point).All(pair => Math.Abs(pair.First - pair.Second) <= 2e-16 * Math.Abs(pair.Second))
                || (bounds.MayVanish && (count > 0 || limits.Distance(point, next) > 1e-12))
            )
            {
                break;
            }

            point = next;
        }

        return point;
    }

    private static double[]? Step(EquationSystem system, double[] point, Bounds bounds, Interval[] limits)
    {
        system.Work += 300 + 10 * system.Count * system.Unknowns * system.Unknowns;
        var slopes = Matrix<double>.Build.Dense(system.Count, system.Unknowns, (i, j) =>
            bounds.Slopes[i, j].Contains(0) ? 0 : bounds.Slopes[i, j].Middle * limits[j].Width
        );
        var sizes = slopes.RowAbsoluteSums().Map(size => size == 0 ? 1 : size);
        var residual = Vector<double>.Build.Dense(system.Residual(point)).PointwiseDivide(sizes);
        if (!sizes.ForAll(double.IsFinite) || !residual.ForAll(double.IsFinite))
        {
            return null;
        }

        try
        {
            var parts = slopes.MapIndexed((i, _, entry) => entry / sizes[i]).Svd();
            var along = parts.U.TransposeThisAndMultiply(residual);
            double[] step =
            [
                .. limits.Select(
                    (side, j) =>
                        side.Width
                        * parts.S.Select((size, k) => size > Singular ? parts.VT[k, j] * along[k] / size : 0).Sum()
                ),
            ];
            return step.All(double.IsFinite) ? step : null;
        }
        catch (NonConvergenceException)
        {
            return null;
        }
    }
}
