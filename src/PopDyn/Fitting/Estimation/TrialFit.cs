using MathNet.Numerics.LinearAlgebra;

namespace PopDyn.Fitting.Estimation;

/// <summary>How one value for each unknown fares against the data.</summary>
/// <param name="Estimate">The values tried.</param>
/// <param name="Misfits">Model minus data, on the scale of the errors.</param>
/// <param name="Slopes">The derivatives of the misfits, with a column for each unknown.</param>
/// <param name="Steps">The steps that the solver needed.</param>
internal sealed record TrialFit(double[] Estimate, Vector<double> Misfits, Matrix<double> Slopes, int Steps)
{
    /// <summary>Squares of anything larger, and their sums, would overflow.</summary>
    private const double Largest = 1e120;

    /// <summary>About the cube root of the machine epsilon, which is best for a central difference.</summary>
    private const double RelativeNudge = 1e-5;

    public double SumOfSquares { get; } = Misfits.DotProduct(Misfits);

    /// <summary>
    /// The steps to allow for an estimate near this one. One that needs far more is stiff or blowing up, and not worth
    /// finishing.
    /// </summary>
    public int StepsForNeighbour => 100 + 4 * Steps;

    /// <summary>Null if any number is undefined or huge. The slopes are given column by column.</summary>
    public static TrialFit? Of(double[] estimate, double[] misfits, double[] slopes, int steps) =>
        IsUsable(misfits) && IsUsable(slopes)
            ? new(
                estimate,
                Vector<double>.Build.Dense(misfits),
                Matrix<double>.Build.Dense(misfits.Length, estimate.Length, slopes),
                steps
            )
            : null;

    /// <summary>
    /// Takes the slopes by central differences, which become one-sided at a bound or where the function fails.
    /// </summary>
    public static TrialFit? ByDifferences(
        Func<double[], double[]?> misfitsAt,
        double[] estimate,
        UnknownQuantity[] unknowns,
        Func<int> steps
    )
    {
        if (misfitsAt(estimate) is not { } misfits)
        {
            return null;
        }

        var slopes = new double[misfits.Length * unknowns.Length];
        for (var j = 0; j < unknowns.Length; j++)
        {
            var above = Nudged(j, RelativeNudge);
            var below = Nudged(j, -RelativeNudge);
            for (var i = 0; i < misfits.Length && above.Value > below.Value; i++)
            {
                slopes[j * misfits.Length + i] = (above.Misfits[i] - below.Misfits[i]) / (above.Value - below.Value);
            }
        }

        return Of(estimate, misfits, slopes, steps());

        (double Value, double[] Misfits) Nudged(int j, double share)
        {
            double[] moved = [.. estimate];
            moved[j] = unknowns[j].Clamp(estimate[j] + share * unknowns[j].Size(estimate[j]));
            return misfitsAt(moved) is { } there ? (moved[j], there) : (estimate[j], misfits);
        }
    }

    private static bool IsUsable(double[] values)
    {
        foreach (var value in values)
        {
            if (!(Math.Abs(value) < Largest))
            {
                return false;
            }
        }

        return true;
    }
}
