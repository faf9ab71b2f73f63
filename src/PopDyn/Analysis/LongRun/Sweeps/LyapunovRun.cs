using PopDyn.Dynamics;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>The exponents of a run and its last state; or no exponents, and why the run ended.</summary>
internal sealed record LyapunovRun(
    ExponentEstimate[] Estimates,
    double[] Final,
    Ending Ending = Ending.Completed,
    string? Message = null
)
{
    /// <summary>The exponent of a run that carried one vector, or NaN if it failed.</summary>
    public ExponentEstimate OnlyEstimate => Estimates is [var only] ? only : ExponentEstimate.None;

    public static LyapunovRun Failed(double[] final, Ending ending, string? message) => new([], final, ending, message);
}
