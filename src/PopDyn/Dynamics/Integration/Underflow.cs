using PopDyn.Reporting;

namespace PopDyn.Dynamics.Integration;

/// <summary>
/// Sets to 0 a variable that has fallen too far for a double to follow. Left alone, its rounding noise could change
/// sign and then grow.
/// </summary>
internal sealed class Underflow(Flow flow, RateFunction function)
{
    /// <summary>Far enough above the least double for a variable to have all its digits until then.</summary>
    public const double Smallest = 1e-280;

    private readonly Dictionary<int, double> lostAt = [];
    private double[]? jacobian;

    /// <summary>Set once a lost variable would have grown again, after which the run may be wrong.</summary>
    public string? Caution { get; private set; }

    public bool IsWatching => lostAt.Count > 0 && Caution is null;

    public void Lose(int variable, double time) => lostAt.TryAdd(variable, time);

    public void LookForRecovery(TrialStep step)
    {
        var n = function.Dimension;
        jacobian ??= new double[n * n];
        function.Jacobian(step.Time, jacobian);
        foreach (var (i, time) in lostAt)
        {
            var wouldGrow = step.State[i] == 0 && jacobian[i * n + i] > 0;
            if (!wouldGrow)
            {
                continue;
            }

            Caution =
                $"{flow.Structure.Variables[i]} fell below {Words.Number(Smallest)} at t = {Words.Number(time)}, "
                + "and was taken as 0. In the exact solution it "
                + $"grows again from t = {Words.Number(step.Time)}, so the later part may be wrong. "
                + "To follow it, write the model for its logarithm.";
            return;
        }
    }
}
