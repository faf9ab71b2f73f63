using PopDyn.Reporting;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>
/// The sizes past which a sweep is refused, so that a slip of the finger costs no hours or gigabytes.
/// </summary>
internal static class SweepLimits
{
    /// <summary>A set of variables is held in the bits of one 64-bit number.</summary>
    public const int Variables = 64;

    public const int Steps = 100_000_000;
    public const int MapValues = 1_000_000;
    public const int FlowValues = 5000;
    public const int MapSide = 2000;
    public const int FlowSide = 200;

    /// <summary>These take 400 MB.</summary>
    public const int KeptPoints = 50_000_000;

    // About a minute of arithmetic.
    private const double Operations = 5e12;

    private const int SolverStepsInAll = 50_000_000;

    // A run keeps every step in memory.
    private const int SolverStepsInOneRun = 1_000_000;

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

    public static void RequireStepsToDiscard(int discard) =>
        Require.InRange(discard, 0, Steps, "The number of steps to discard");

    public static void RequireSteps(int steps, int fewest) =>
        Require.InRange(steps, fewest, Steps, "The number of steps");

    /// <summary>The steps that the solver may take in each of so many runs.</summary>
    public static int SolverStepsEach(int runs) => Math.Min(SolverStepsInOneRun, SolverStepsInAll / runs);

    /// <summary>The time to leave out at the start of a run: what was asked for, or else a share of the run.</summary>
    public static double TimeToDiscard(double? asked, double until, double usualShare)
    {
        Require.Finite(until, "The end time (until)");
        var discard = Require.Finite(asked ?? usualShare * until, "The time to discard");
        if (discard < 0 || discard >= until)
        {
            throw new ArgumentException(
                $"The run ends at {Words.Number(until)} and the time to discard is {Words.Number(discard)}. "
                    + "Make discard 0 or more, and until larger than it."
            );
        }

        return discard;
    }
}
