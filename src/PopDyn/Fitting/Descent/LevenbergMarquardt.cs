using PopDyn.Fitting.Estimation;

namespace PopDyn.Fitting.Descent;

/// <summary>
/// Goes downhill to the nearest minimum by the Levenberg–Marquardt method, in rounds that each begin with new scales
/// and a new damping. An unknown pressed against a bound is held there.
/// </summary>
internal sealed partial class LevenbergMarquardt
{
    /// <summary>
    /// Damping hides an unknown of little influence, so it is lightened before a descent is taken to have stalled.
    /// </summary>
    private static readonly double[] Dampings = [1e-3, 1e-9, 1e-15, 1e-21];

    private readonly Func<double[], int, TrialFit?> attempt;
    private readonly UnknownQuantity[] unknowns;
    private readonly StoppingRule rule;
    private TrialFit best;
    private int trials;
    private bool settled;

    private LevenbergMarquardt(
        TrialFit first,
        Func<double[], int, TrialFit?> attempt,
        UnknownQuantity[] unknowns,
        StoppingRule rule
    )
    {
        best = first;
        this.attempt = attempt;
        this.unknowns = unknowns;
        this.rule = rule;
    }

    /// <summary>The best trial found.</summary>
    /// <param name="first">Where to begin.</param>
    /// <param name="attempt">Takes an estimate, and the most steps that the solver may spend on it.</param>
    /// <param name="unknowns">Their bounds are kept.</param>
    /// <param name="rule">When to stop.</param>
    /// <param name="isNear">Whether the first trial is close to the minimum, so that light damping is safe.</param>
    public static TrialFit From(
        TrialFit first,
        Func<double[], int, TrialFit?> attempt,
        UnknownQuantity[] unknowns,
        StoppingRule rule,
        bool isNear = false
    )
    {
        var descent = new LevenbergMarquardt(first, attempt, unknowns, rule);
        descent.Run(heaviest: isNear ? 1 : 0, lightest: isNear ? Dampings.Length - 1 : 1);
        return descent.best;
    }

    private void Run(int heaviest, int lightest)
    {
        var level = heaviest;
        for (var rounds = 0; rounds < rule.Trials && trials < rule.Trials && level <= lightest && !settled; rounds++)
        {
            var before = best.SumOfSquares;
            if (before <= rule.Floor)
            {
                return;
            }

            var round = new DampedRound(this);
            round.Run(Dampings[level]);
            var hasStalled = !round.MetBound && before - best.SumOfSquares <= rule.Gain * before;
            if (level == 0 || hasStalled)
            {
                level++;
            }
        }
    }
}
