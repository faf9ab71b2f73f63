using System.Runtime.CompilerServices;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>
/// A mean rate of stretching, with its standard error by the method of batch means: from the scatter between
/// consecutive parts of the run.
/// </summary>
internal readonly record struct ExponentEstimate(double Value, double Error)
{
    public const int Batches = 16;

    /// <summary>A length is measured at the start, and after each batch.</summary>
    public const int Measurements = Batches + 1;

    // A sweep tests thousands of exponents, so two standard errors would raise false alarms.
    private const double SignificantErrors = 4;

    // A bounded wobble can change the logarithm of a length by a few, with no lasting stretch at all.
    private const double SignificantLogStretch = 8;

    public static ExponentEstimate None => new(double.NaN, double.NaN);

    /// <summary>Shares out a map's steps between the batches, as evenly as can be.</summary>
    public static int StepsIn(int batch, int steps) => (steps + batch) / Batches;

    /// <summary>For a map, from the logarithm of a tangent vector's length at each measurement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ExponentEstimate OverSteps(ReadOnlySpan<double> logLengths, int steps) =>
        ByBatchMeans(logLengths, steps, inWholeSteps: true);

    /// <summary>For a flow, whose batches are equally long.</summary>
    public static ExponentEstimate OverTime(ReadOnlySpan<double> logLengths, double duration) =>
        ByBatchMeans(logLengths, duration, inWholeSteps: false);

    /// <summary>1 or −1 when the rate is clearly positive or negative, and else 0.</summary>
    public int Sign(double duration)
    {
        var size = Math.Abs(Value);
        var isSignificant = size > SignificantErrors * Error && size * duration > SignificantLogStretch;
        return isSignificant ? Math.Sign(Value) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ExponentEstimate ByBatchMeans(ReadOnlySpan<double> logLengths, double duration, bool inWholeSteps)
    {
        // The orbit met a slope of exactly 0.
        if (double.IsNegativeInfinity(logLengths[^1]))
        {
            return new(double.NegativeInfinity, 0);
        }

        var mean = (logLengths[^1] - logLengths[0]) / duration;
        if (!double.IsFinite(mean))
        {
            return None;
        }

        var sumOfSquares = 0.0;
        for (var batch = 0; batch < Batches; batch++)
        {
            var batchDuration = inWholeSteps ? StepsIn(batch, (int)duration) : duration / Batches;
            var deviation = logLengths[batch + 1] - logLengths[batch] - mean * batchDuration;
            sumOfSquares += deviation * deviation;
        }

        return new(mean, Math.Sqrt(sumOfSquares * Batches / (Batches - 1)) / duration);
    }
}
