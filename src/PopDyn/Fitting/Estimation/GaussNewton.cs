using MathNet.Numerics.LinearAlgebra;

namespace PopDyn.Fitting.Estimation;

/// <summary>
/// Undamped steps, for the last digits: so near a minimum the solver's error hides any fall in the sum of squares, but
/// not the slopes.
/// </summary>
internal static class GaussNewton
{
    private const int MostSteps = 10;
    private const double Near = 1e-7;
    private const double Exact = 1e-12;

    /// <summary>
    /// The change to the unknowns, and the share of the sum of squares that it promises to remove. A column of zeros
    /// holds its unknown still.
    /// </summary>
    public static (Vector<double> Change, double Gain) Step(Matrix<double> slopes, Vector<double> misfits)
    {
        var (normal, gradient) = (slopes.TransposeThisAndMultiply(slopes), slopes.TransposeThisAndMultiply(misfits));
        normal.SetDiagonal(normal.Diagonal() * (1 + 1e-13) + 1e-200);
        var change = -normal.Solve(gradient);
        return (change, Math.Abs(gradient.DotProduct(change)) / misfits.DotProduct(misfits));
    }

    public static TrialFit Refine(TrialFit best, Func<double[], int, TrialFit?> attempt, UnknownQuantity[] unknowns)
    {
        var (change, gain) = StepFrom(best);
        for (var step = 0; step < MostSteps && gain is > Exact and < Near; step++)
        {
            var next = attempt(
                [.. unknowns.Select((unknown, j) => unknown.Clamp(best.Estimate[j] + change[j]))],
                100 + 4 * best.Steps
            );
            if (
                next is null
                || next.SumOfSquares > (1 + Near) * best.SumOfSquares
                || (StepFrom(next) is var after && !(after.Gain < gain))
            )
            {
                break;
            }

            (best, (change, gain)) = (next, after);
        }

        return best;

        (Vector<double> Change, double Gain) StepFrom(TrialFit trial) =>
            Step(
                trial.Slopes.MapIndexed((_, j, slope) => unknowns[j].IsBound(trial.Estimate[j]) ? 0 : slope),
                trial.Misfits
            );
    }
}
