using MathNet.Numerics.LinearAlgebra;
using PopDyn.Fitting.Estimation;

namespace PopDyn.Fitting.Descent;

/// <summary>
/// Undamped steps, for the last digits: so near a minimum the solver's error hides any fall in the sum of squares, but
/// not the slopes.
/// </summary>
internal static class GaussNewton
{
    private const int MostSteps = 10;

    /// <summary>A step that promises more than this share of the sum of squares is too long to take undamped.</summary>
    private const double Near = 1e-7;

    /// <summary>A step that promises less changes no digit that is shown.</summary>
    private const double Exact = 1e-12;

    // Added to the diagonal, so that confounded unknowns and columns of zeros leave the equations solvable.
    private const double RelativeRidge = 1e-13;
    private const double AbsoluteRidge = 1e-200;

    /// <summary>
    /// The change to the unknowns, and the share of the sum of squares that it promises to remove. A column of zeros
    /// holds its unknown still.
    /// </summary>
    public static (Vector<double> Change, double Gain) Step(Matrix<double> slopes, Vector<double> misfits)
    {
        var normal = slopes.TransposeThisAndMultiply(slopes);
        var gradient = slopes.TransposeThisAndMultiply(misfits);
        normal.SetDiagonal(normal.Diagonal() * (1 + RelativeRidge) + AbsoluteRidge);
        var change = -normal.Solve(gradient);
        return (change, Math.Abs(gradient.DotProduct(change)) / misfits.DotProduct(misfits));
    }

    public static TrialFit Refine(TrialFit best, Func<double[], int, TrialFit?> attempt, UnknownQuantity[] unknowns)
    {
        var (change, gain) = StepFrom(best);
        for (var step = 0; step < MostSteps && gain is > Exact and < Near; step++)
        {
            double[] estimate = [.. unknowns.Select((unknown, j) => unknown.Clamp(best.Estimate[j] + change[j]))];
            var next = attempt(estimate, best.StepsForNeighbour);
            if (next is null || next.SumOfSquares > (1 + Near) * best.SumOfSquares)
            {
                break;
            }

            var following = StepFrom(next);
            if (!(following.Gain < gain))
            {
                break;
            }

            best = next;
            (change, gain) = following;
        }

        return best;

        (Vector<double> Change, double Gain) StepFrom(TrialFit trial) =>
            Step(
                trial.Slopes.MapIndexed((_, j, slope) => unknowns[j].IsBound(trial.Estimate[j]) ? 0 : slope),
                trial.Misfits
            );
    }
}
