using System.Runtime.CompilerServices;
using PopDyn.Dynamics.Integration;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>The maxima or minima of one variable over part of a solution.</summary>
internal static class TurningPoints
{
    private const int SamplesInStep = 4;
    private const int Refinements = 34;
    private const double GoldenShare = 0.3819660112501051;

    /// <summary>The times of the maxima, or with a sign of −1 of the minima.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<double> Of(DenseOutput dense, int column, double from, double to, int sign = 1)
    {
        var found = new List<double>();
        (double Time, double Height) before = (from, double.NaN),
            middle = (from, sign * dense.At(from, column));
        for (var step = 0; step < dense.Steps; step++)
        {
            var (left, right) = dense.Extent(step);
            (left, right) = (Math.Max(left, from), Math.Min(right, to));
            for (var sample = 1; sample <= SamplesInStep && left < right; sample++)
            {
                var time = left + (right - left) * sample / SamplesInStep;
                var height = sign * dense.At(time, column);
                if (middle.Height > before.Height && middle.Height > height)
                {
                    found.Add(Refine(dense, column, sign, before.Time, middle, time));
                }

                (before, middle) = (middle, (time, height));
            }
        }

        return found;
    }

    /// <summary>Golden-section search, from a point that is higher than both ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Refine(
        DenseOutput dense,
        int column,
        int sign,
        double left,
        (double Time, double Height) best,
        double right
    )
    {
        for (var i = 0; i < Refinements; i++)
        {
            var rightwards = right - best.Time > best.Time - left;
            var time = best.Time + GoldenShare * ((rightwards ? right : left) - best.Time);
            var height = sign * dense.At(time, column);
            if (height > best.Height)
            {
                (left, right, best) = rightwards
                    ? (best.Time, right, (time, height))
                    : (left, best.Time, (time, height));
            }
            else
            {
                (left, right) = rightwards ? (left, time) : (time, right);
            }
        }

        return best.Time;
    }
}
