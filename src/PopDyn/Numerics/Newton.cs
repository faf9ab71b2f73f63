using MathNet.Numerics.LinearAlgebra;
using PopDyn.Stopping;

namespace PopDyn.Numerics;

/// <summary>
/// Newton's method. <see cref="Iterate"/> is the iteration itself, for any rule of stepping and stopping. The other
/// methods supply the usual rules for a regular system whose unknowns are scaled to a size of about 1.
/// </summary>
internal static class Newton
{
    // Convergence is quadratic, so after a step this short the error is below rounding.
    private const double NegligibleStep = 1e-12;

    // A step this short that is not clearly shorter than the one before is made of rounding.
    private const double RoundingStep = 1e-8;
    private const double ClearShrinking = 0.7;

    // An unknown below this is made exactly 0, so that an extinct species stays so.
    private const double NegligibleUnknown = 1e-18;

    // About the square root of the rounding error, which suits a one-sided difference too.
    private const double DifferenceStep = 1e-7;
    private const int MostStepsByDifferences = 16;

    /// <summary>Takes steps until one converges or fails, or they run out.</summary>
    /// <param name="start">The first guess.</param>
    /// <param name="mostSteps">The most steps to take.</param>
    /// <param name="step">Takes one step from a point, given also the number of steps taken so far.</param>
    public static NewtonStep<TPoint> Iterate<TPoint>(
        TPoint start,
        int mostSteps,
        Func<TPoint, int, NewtonStep<TPoint>> step
    )
    {
        var latest = new NewtonStep<TPoint>(start, NewtonStatus.Unfinished);
        for (var taken = 0; taken < mostSteps && latest.Status == NewtonStatus.Unfinished; taken++)
        {
            Interruption.ThrowIfRequested();
            latest = step(latest.Point, taken);
        }

        return latest;
    }

    /// <summary>The root that a guess leads to, or null.</summary>
    /// <param name="correction">J⁻¹f at a point, which is taken away from it; null where there is none.</param>
    /// <param name="guess">The first guess.</param>
    /// <param name="mostSteps">The most steps to take.</param>
    /// <param name="longestStep">A longer correction is cut to this length.</param>
    public static Vector<double>? Root(
        Func<Vector<double>, Vector<double>?> correction,
        Vector<double> guess,
        int mostSteps,
        double longestStep = double.PositiveInfinity
    )
    {
        var lengthBefore = double.PositiveInfinity;
        var last = Iterate(guess, mostSteps, Step);
        return last.Status == NewtonStatus.Converged ? last.Point : null;

        NewtonStep<Vector<double>> Step(Vector<double> point, int taken)
        {
            if (correction(point) is not { } change)
            {
                return new(point, NewtonStatus.Failed);
            }

            var length = change.InfinityNorm();
            if (length == 0)
            {
                return new(point, NewtonStatus.Converged);
            }

            var next = Vectors.ZeroedBelow(point - Math.Min(1, longestStep / length) * change, NegligibleUnknown);
            var hasStalled = length < RoundingStep && length > ClearShrinking * lengthBefore;
            lengthBefore = length;
            return new(next, length < NegligibleStep || hasStalled ? NewtonStatus.Converged : NewtonStatus.Unfinished);
        }
    }

    /// <summary>
    /// A root and the last Jacobian on the way to it, or null. Only the Jacobian comes from differences, so the root
    /// has the full accuracy of the residual.
    /// </summary>
    /// <param name="residual">The function that should vanish; null where it is undefined.</param>
    /// <param name="guess">The first guess.</param>
    public static (Vector<double> Root, Matrix<double> Jacobian)? RootByDifferences(
        Func<Vector<double>, Vector<double>?> residual,
        Vector<double> guess
    )
    {
        var jacobian = Matrix<double>.Build.Dense(guess.Count, guess.Count);
        return Root(Correction, guess, MostStepsByDifferences) is { } root ? (root, jacobian) : null;

        Vector<double>? Correction(Vector<double> point)
        {
            if (residual(point) is not { } value)
            {
                return null;
            }

            for (var j = 0; j < point.Count; j++)
            {
                var nudge = DifferenceStep * Vectors.Unit(point.Count, j);
                var above = residual(point + nudge);
                var below = residual(point - nudge);

                // On the edge of where the model is defined, one side must do.
                var distance = above is null || below is null ? DifferenceStep : 2 * DifferenceStep;
                jacobian.SetColumn(j, ((above ?? value) - (below ?? value)) / distance);
            }

            return LinearSolver.Solve(jacobian, value);
        }
    }
}
