using System.Runtime.CompilerServices;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>A mean rate of stretching, with its standard error from the scatter between consecutive batches.</summary>
internal readonly record struct ExponentEstimate(double Value, double Error)
{
    public const int Batches = 16;

    public static ExponentEstimate None => new(double.NaN, double.NaN);

    public static int StepsIn(int batch, int steps) => (steps + batch) / Batches;

    /// <summary>
    /// From the logarithm of a length at the ends of the batches, which together last <paramref name="duration"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ExponentEstimate Of(ReadOnlySpan<double> lengths, double duration, bool inSteps)
    {
        if (double.IsNegativeInfinity(lengths[^1]))
        {
            return new(double.NegativeInfinity, 0);
        }

        var (mean, squares) = ((lengths[^1] - lengths[0]) / duration, 0.0);
        for (var batch = 0; batch < Batches; batch++)
        {
            var excess =
                lengths[batch + 1]
                - lengths[batch]
                - mean * (inSteps ? StepsIn(batch, (int)duration) : duration / Batches);
            squares += excess * excess;
        }

        return double.IsFinite(mean) ? new(mean, Math.Sqrt(squares * Batches / (Batches - 1)) / duration) : None;
    }

    /// <summary>
    /// 1 or −1 when the rate is clearly positive or negative, and else 0. A bounded wobble in length can pass for a
    /// rate of a few over the duration.
    /// </summary>
    public int Sign(double duration) =>
        Math.Abs(Value) > 4 * Error && Math.Abs(Value) * duration > 8 ? Math.Sign(Value) : 0;
}
