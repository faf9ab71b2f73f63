using PopDyn.Reporting;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>The sizes past which a sweep is refused, since a running cell cannot be interrupted.</summary>
internal static class SweepLimits
{
    public const int Variables = 64;
    public const int Steps = 100_000_000;
    public const int MapValues = 1_000_000;
    public const int FlowValues = 5000;
    public const int MapSide = 2000;
    public const int FlowSide = 200;
    public const int KeptPoints = 50_000_000;

    private const double Operations = 5e12;
    private const int SolverSteps = 50_000_000;

    /// <summary>Refuses more than about a minute of arithmetic.</summary>
    public static void RequireWork(double orbits, double steps, double operationsPerStep)
    {
        var work = orbits * steps * operationsPerStep;
        if (work > Operations)
        {
            throw new ArgumentException(
                $"Following {Words.Count((long)orbits, "orbit")} of this model for "
                    + $"{Words.Count((long)steps, "step")} is {Words.Number(work / Operations, 2)} times the most work "
                    + "that one call may do. Ask for fewer values or fewer steps."
            );
        }
    }

    /// <summary>The steps that the solver may take in each of so many runs.</summary>
    public static int SolverStepsEach(int runs) => Math.Min(1_000_000, SolverSteps / runs);

    /// <summary>The time to leave out at the start of a run: what was asked for, or else a share of the run.</summary>
    public static double Discarded(double? discard, double until, double share)
    {
        var from = Require.Finite(
            discard ?? share * Require.Finite(until, "The end time (until)"),
            "The time to discard"
        );
        return from >= 0 && from < Require.Finite(until, "The end time (until)")
            ? from
            : throw new ArgumentException(
                $"The run ends at {Words.Number(until)} and the time to discard is {Words.Number(from)}. "
                    + "Make discard 0 or more, and until larger than it."
            );
    }
}
