using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace PopDyn.Fitting.Estimation;

/// <summary>
/// When a descent stops: at a gain below this share of the sum of squares, at a sum below the floor, or after so many
/// trials.
/// </summary>
internal readonly record struct StoppingRule(double Gain, double Floor, int Trials);

/// <summary>
/// Goes downhill to the nearest minimum by MathNet's Levenberg–Marquardt method, in rounds. Each round measures an
/// unknown as scale·sinh(u): like a logarithm, that crosses orders of magnitude in a few steps, and unlike one it
/// passes through 0. An unknown pressed against a bound is held there.
/// </summary>
internal sealed class LevenbergMarquardt
{
    private const int StepsInRound = 12;

    /// <summary>A step that changes an unknown more than twentyfold is refused untried.</summary>
    private const double LongestStep = 3;

    /// <summary>
    /// Damping hides an unknown of little influence, so it is lightened before a descent is taken to have stalled.
    /// </summary>
    private static readonly double[] Dampings = [1e-3, 1e-9, 1e-15, 1e-21];

    private readonly Func<double[], int, TrialFit?> attempt;
    private readonly UnknownQuantity[] unknowns;
    private readonly StoppingRule patience;
    private TrialFit best;
    private int trials;
    private bool settled;

    private LevenbergMarquardt(
        TrialFit first,
        Func<double[], int, TrialFit?> attempt,
        UnknownQuantity[] unknowns,
        StoppingRule patience
    ) => (best, this.attempt, this.unknowns, this.patience) = (first, attempt, unknowns, patience);

    /// <summary>
    /// The best trial found. <paramref name="attempt"/> takes an estimate and the most steps that the solver may spend
    /// on it.
    /// </summary>
    public static TrialFit From(
        TrialFit first,
        Func<double[], int, TrialFit?> attempt,
        UnknownQuantity[] unknowns,
        StoppingRule patience,
        bool isNear = false
    )
    {
        var descent = new LevenbergMarquardt(first, attempt, unknowns, patience);
        var (level, lightest) = isNear ? (1, Dampings.Length - 1) : (0, 1);
        for (
            var round = 0;
            round < patience.Trials && descent.trials < patience.Trials && level <= lightest && !descent.settled;
            round++
        )
        {
            var before = descent.best.SumOfSquares;
            descent.settled = before <= patience.Floor;
            var metBound = !descent.settled && descent.Round(Dampings[level]);
            level += level == 0 || (!metBound && before - descent.best.SumOfSquares <= patience.Gain * before) ? 1 : 0;
        }

        return descent.best;
    }

    /// <summary>True if the round ended by meeting a bound.</summary>
    private bool Round(double damping)
    {
        var (count, k, norm) = (best.Misfits.Count, unknowns.Length, Math.Sqrt(best.SumOfSquares));
        var influence = best.Slopes.ColumnNorms(2);
        var scales = unknowns
            .Select(
                (unknown, j) =>
                    Math.Max(0.02 * Math.Abs(best.Estimate[j]), Math.Min(0.02 * norm / influence[j], unknown.Typical))
            )
            .ToArray();
        var (origin, start) = (
            best.Estimate.Select((value, j) => Math.Asinh(value / scales[j])).ToArray(),
            best.Estimate
        );
        var (here, zeros, refusal) = (
            Vector<double>.Build.Dense(k),
            Vector<double>.Build.Dense(count),
            Vector<double>.Build.Dense(count, 10)
        );
        var (over, metBound) = (false, false);

        // The minimiser hands back its last trial, not its best, and cannot be told to stop: so the best is kept here,
        // and slopes of 0 end the round.
        var minimiser = new LevenbergMarquardtMinimizer(
            damping,
            gradientTolerance: 0,
            stepTolerance: 1e-12,
            functionTolerance: 0,
            StepsInRound
        );
        try
        {
            minimiser.FindMinimum(ObjectiveFunction.NonlinearModel(Misfits, Slopes, zeros, zeros), here.Clone());
        }
        catch (Exception failure)
            when (failure is NonConvergenceException or ArgumentException { Source: "MathNet.Numerics" })
        {
            // The normal equations overflowed, as they do for a chaotic orbit.
            settled = true;
        }

        return metBound;

        Vector<double> Misfits(Vector<double> u, Vector<double> _)
        {
            var length = (u - here).InfinityNorm();
            if (length == 0 || over || length > LongestStep)
            {
                return length == 0 ? best.Misfits / norm : refusal;
            }

            var (estimate, clamped) = (new double[k], false);
            for (var j = 0; j < k; j++)
            {
                var free = u[j] == 0 ? start[j] : scales[j] * Math.Sinh(origin[j] + u[j]);
                estimate[j] = unknowns[j].Clamp(free);
                clamped |= estimate[j] != free;
            }

            // An estimate that needs far more steps than the best one is stiff or blowing up, and not worth finishing.
            var trial = attempt(estimate, 100 + 4 * best.Steps);
            var gain = 1 - (trial?.SumOfSquares ?? double.PositiveInfinity) / best.SumOfSquares;
            over = ++trials >= patience.Trials || (!clamped && Math.Abs(gain) < 0.1 * patience.Gain);
            if (!(gain > 0))
            {
                return refusal;
            }

            (best, here, metBound) = (trial!, u.Clone(), clamped);
            over |= clamped;
            return best.Misfits / norm;
        }

        Matrix<double> Slopes(Vector<double> u, Vector<double> _)
        {
            if (over || !u.Equals(here))
            {
                return Matrix<double>.Build.Dense(count, k);
            }

            var (slopes, uphill) = (
                best.Slopes.ToColumnMajorArray(),
                best.Slopes.TransposeThisAndMultiply(best.Misfits)
            );
            for (var j = 0; j < k; j++)
            {
                var held = uphill[j] > 0 ? best.Estimate[j] <= unknowns[j].Low : best.Estimate[j] >= unknowns[j].High;
                var factor = held ? 0 : scales[j] * Math.Cosh(origin[j] + u[j]) / norm;
                for (var i = j * count; i < (j + 1) * count; i++)
                {
                    slopes[i] *= factor;
                }
            }

            var matrix = Matrix<double>.Build.Dense(count, k, slopes);
            over = settled =
                best.SumOfSquares <= patience.Floor || GaussNewton.Step(matrix, best.Misfits).Gain < patience.Gain;
            return over ? Matrix<double>.Build.Dense(count, k) : matrix;
        }
    }
}
