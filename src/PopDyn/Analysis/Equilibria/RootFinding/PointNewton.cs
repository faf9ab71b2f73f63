using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PopDyn.Numerics;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>
/// Newton's method with the shortest step that fits, so that it also reaches multiple roots and lines of roots. It
/// proves nothing.
/// </summary>
internal static class PointNewton
{
    // At a multiple root each step only takes a fixed share off the error.
    private const int MostSteps = 120;

    // With rows scaled to size 1, a singular value below this is 0.
    private const double Singular = 1e-13;

    // A step below this share of the point changes no digit of it.
    private const double Rounding = 2e-16;

    // A start that is a root to within rounding is still moved once, if by less than this share of the limits.
    private const double FinalPolish = 1e-12;

    // Shares of the limits. Below the first a value is tried as 0 at once; below the second, if it fails as it is.
    private const double SurelyZero = 1e-15;
    private const double PerhapsZero = 1e-9;

    /// <summary>A root within the limits, whose sides also give the unknowns their scales; or null.</summary>
    public static double[]? Root(EquationSystem system, double[] start, Interval[] limits)
    {
        var point = Approach(system, start, limits);
        if (system.IsSpent)
        {
            return null;
        }

        double[][] candidates = [limits.Zeroed(point, SurelyZero), point, limits.Zeroed(point, PerhapsZero)];
        return candidates.FirstOrDefault(system.IsRoot);
    }

    /// <summary>The point where the steps end, root or not.</summary>
    public static double[] Approach(EquationSystem system, double[] start, Interval[] limits) =>
        Newton.Iterate(limits.Clamp(start), MostSteps, (point, taken) => Step(system, point, limits, taken)).Point;

    private static double[] Zeroed(this Interval[] limits, double[] point, double share) =>
        limits.Clamp(point.Select((value, j) => Math.Abs(value) <= share * limits[j].Width ? 0 : value));

    private static NewtonStep<double[]> Step(EquationSystem system, double[] point, Interval[] limits, int taken)
    {
        if (system.Count == 0 || system.IsSpent)
        {
            return new(point, NewtonStatus.Failed);
        }

        var bounds = system.PlainBound(IntervalBox.Around(point));
        if (Correction(system, point, bounds, limits) is not { } correction)
        {
            return new(point, NewtonStatus.Failed);
        }

        var next = limits.Clamp(point.Select((value, j) => value - correction[j]));
        var isStill = next.Zip(point)
            .All(pair => Math.Abs(pair.First - pair.Second) <= Rounding * Math.Abs(pair.Second));
        var hasArrived = bounds.MayVanish && (taken > 0 || limits.Distance(point, next) > FinalPolish);
        return isStill || hasArrived ? new(point, NewtonStatus.Converged) : new(next, NewtonStatus.Unfinished);
    }

    private static double[]? Correction(EquationSystem system, double[] point, SystemBounds bounds, Interval[] limits)
    {
        // About what a singular value decomposition costs.
        system.Work += 300 + 10 * system.Count * system.Unknowns * system.Unknowns;
        var slopes = Matrix<double>.Build.Dense(system.Count, system.Unknowns, (i, j) =>
            bounds.Slopes[i, j].Contains(0) ? 0 : bounds.Slopes[i, j].Middle * limits[j].Width
        );
        var rowSizes = slopes.RowAbsoluteSums().Map(size => size == 0 ? 1 : size);
        var residual = Vector<double>.Build.Dense(system.Residual(point)).PointwiseDivide(rowSizes);
        if (!Vectors.IsFinite(rowSizes) || !Vectors.IsFinite(residual))
        {
            return null;
        }

        var inShares = ShortestSolution(slopes.MapIndexed((i, _, entry) => entry / rowSizes[i]), residual);
        var correction = inShares?.Select((share, j) => limits[j].Width * share).ToArray();
        return correction is not null && Vectors.IsFinite(correction) ? correction : null;
    }

    /// <summary>The least-squares solution of least length, by the singular value decomposition.</summary>
    private static double[]? ShortestSolution(Matrix<double> matrix, Vector<double> right)
    {
        try
        {
            var svd = matrix.Svd();
            var along = svd.U.TransposeThisAndMultiply(right);
            double Entry(int j) =>
                svd.S.Select((size, k) => size > Singular ? svd.VT[k, j] * along[k] / size : 0).Sum();

            return [.. Enumerable.Range(0, matrix.ColumnCount).Select(Entry)];
        }
        catch (NonConvergenceException)
        {
            return null;
        }
    }
}
