using PopDyn.Reporting;

namespace PopDyn.Dynamics.Integration;

/// <summary>
/// Sets to 0 a variable that has fallen too far for a double to follow. Left alone, its rounding noise could change
/// sign and then grow.
/// </summary>
internal sealed class Underflow(Flow flow, RateFunction function)
{
    public const double Smallest = 1e-280;

    private readonly Dictionary<int, double> lostAt = [];
    private double[]? jacobian;

    /// <summary>Set once a lost variable would have grown again, after which the run may be wrong.</summary>
    public string? Caution { get; private set; }

    public bool IsWatching => lostAt.Count > 0 && Caution is null;

    public double Lose(int variable, double time)
    {
        lostAt.TryAdd(variable, time);
        return 0;
    }

    public void LookForRecovery(TrialStep step)
    {
        var n = function.Dimension;
        function.Jacobian(step.Time, jacobian ??= new double[n * n]);
        foreach (
            var (i, time) in lostAt.Where(lost => step.State[lost.Key] == 0 && jacobian[lost.Key * (n + 1)] > 0).Take(1)
        )
        {
            Caution =
                $"{flow.Structure.Variables[i]} fell below {Words.Number(Smallest)} at t = {Words.Number(time)}, "
                + "and was taken as 0. In the exact solution it "
                + $"grows again from t = {Words.Number(step.Time)}, so the later part may be wrong. "
                + "To follow it, write the model for its logarithm.";
        }
    }
}
