using PopDyn.Analysis.LongRun.Sweeps;

namespace PopDyn.Analysis.LongRun.Attractors.Flows;

/// <summary>
/// A Poincaré section of the second half of a run: its states at the peaks of its liveliest variable.
/// </summary>
internal sealed class PeakSection
{
    // A smaller range, as a share of the size, may be the solver's noise.
    private const double LeastLiveliness = 1e-4;

    // A repeat needs a few peaks to confirm it.
    private const int FewestPeaks = 6;
    private const int MostPeaksInCycle = 64;

    // The near-returns are looked for among this part of the peaks, as they are among a map's steps.
    private const int RecentPart = 16;

    private readonly OrbitSegment segment;
    private readonly VariableSet dead;
    private readonly List<double> times;
    private readonly List<double[]> states;

    private PeakSection(FlowOrbit orbit, VariableSet dead, int variable, List<double> times)
    {
        segment = orbit.SecondHalf;
        this.dead = dead;
        this.times = times;
        states = times.ConvertAll(orbit.Solution.At);
        Variable = variable;
    }

    /// <summary>The variable whose peaks these are.</summary>
    public int Variable { get; }

    public double LastTime => times[^1];

    private int Returns => states.Count - 1;

    /// <summary>Null if the solution has too few peaks to judge by.</summary>
    public static PeakSection? Of(FlowOrbit orbit, VariableSet dead)
    {
        double Liveliness(int i) => dead.Contains(i) ? 0 : orbit.SecondHalf.Range(i) / orbit.SecondHalf.Size(i);
        var liveliest = orbit.Variables.MaxBy(Liveliness);
        if (Liveliness(liveliest) < LeastLiveliness)
        {
            return null;
        }

        var end = orbit.Solution.End;
        var times = TurningPoints.Maxima(orbit.Solution, liveliest, end / 2, end);
        return times.Count < FewestPeaks ? null : new(orbit, dead, liveliest, times);
    }

    public List<double[]> LastStates(int count) => states[^count..];

    /// <summary>The distance between the last state and the one so many peaks before it.</summary>
    public double Gap(int back) => segment.Distance(states[^1], states[^(back + 1)], dead);

    /// <summary>The fewest peaks after which the state repeats, both at once and across the whole section.</summary>
    public int? PeaksInCycle(double tolerance)
    {
        for (var peaks = 1; peaks <= Math.Min(Returns / 2, MostPeaksInCycle); peaks++)
        {
            var wholeTurns = Returns / peaks;
            if (Gap(peaks) <= tolerance && Gap(wholeTurns * peaks) <= tolerance)
            {
                return peaks;
            }
        }

        return null;
    }

    /// <summary>The mean time that so many peaks take.</summary>
    public double Period(int peaks)
    {
        var wholeTurns = Returns / peaks;
        return (times[^1] - times[^(wholeTurns * peaks + 1)]) / wholeTurns;
    }

    /// <summary>Whether the states spread out, as those of an orbit that creeps up on a cycle do not.</summary>
    public bool HasNoNearReturn() =>
        Enumerable
            .Range(1, Math.Max(1, Returns / RecentPart))
            .All(back => Gap(back) * Returns >= OrbitSegment.NearestFillingReturn);
}
