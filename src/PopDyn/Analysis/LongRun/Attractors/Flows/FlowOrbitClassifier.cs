using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;
using PopDyn.Dynamics.Integration;

namespace PopDyn.Analysis.LongRun.Attractors.Flows;

/// <summary>
/// Solves a flow for longer and longer, until its second half shows where it is going or the solver's allowance of
/// steps is spent.
/// </summary>
internal sealed class FlowOrbitClassifier(SweepGrid cells, FlowAccuracy accuracy) : IOrbitClassifier
{
    /// <summary>A cell costs whole runs of the solver, so a few make a fair job for a thread.</summary>
    public const int TileSize = 16;

    // Each round starts again from time 0, so it is much longer than the last. The longest spans 10¹⁸ time scales.
    private const int TimeScalesInFirstRound = 16;
    private const int GrowthOfRounds = 4;
    private const int MostRounds = 30;

    // A rate outside these says nothing of the time scale: the start is a flat or singular point.
    private const double SlowestRate = 1e-9;
    private const double FastestRate = 1e100;

    // A solver that stalls within this part of its allowance has met a singularity, and not merely a long run.
    private const int EarlyPart = 4;

    private readonly OrbitFate fate = new(cells.Setup.Dimension);

    public void Classify(int first, int count, Action<int, OrbitFate> report)
    {
        double[] inputs = [.. cells.Setup.Inputs];
        for (var cell = first; cell < first + count; cell++)
        {
            cells.WriteInputs(cell, inputs);
            var (flow, start) = cells.Setup.FlowAt(inputs);
            var until = TimeScalesInFirstRound * TimeScale(flow, start);
            for (var round = 1; !Decides(flow, start, until, isLast: round == MostRounds); round++)
            {
                until *= GrowthOfRounds;
            }

            report(cell, fate);
        }
    }

    /// <summary>The time in which the start changes appreciably, or the longest delay if that is longer.</summary>
    private static double TimeScale(Flow flow, double[] start)
    {
        var n = start.Length;
        var jacobian = new double[n * n];
        flow.Structure.Jacobian(flow.Inputs(start), jacobian);

        // Unlike the entries themselves, these do not depend on the variables' units.
        double RateBetween(int i, int j) => Math.Sqrt(Math.Abs(jacobian[i * n + j] * jacobian[j * n + i]));
        var rate = Enumerable.Range(0, n * n).Max(place => RateBetween(place / n, place % n));
        var timeScale = rate is > SlowestRate and < FastestRate ? 1 / rate : 1;

        var lags = flow.Structure.Delays.Length == 0 ? [] : new RateFunction(flow, new(0, start)).Lags;
        return Math.Max(timeScale, lags.DefaultIfEmpty().Max());
    }

    /// <summary>Fills in the fate, and tells whether the orbit needs following no further.</summary>
    private bool Decides(Flow flow, double[] start, double until, bool isLast)
    {
        var solver = new FlowSolver(flow, start, 0, until, accuracy.SolverTolerance) { MostSteps = accuracy.MostSteps };
        var run = solver.Run();
        fate.Clear(run.EndTime);
        if (run.Ending is Ending.Overflowed or Ending.BlewUp)
        {
            fate.Decide(OutcomeKind.Unbounded);
            return true;
        }

        var hasStalled = run.Ending == Ending.Stalled;
        if (run.Ending == Ending.Undefined || (hasStalled && run.Dense!.Steps < accuracy.MostSteps / EarlyPart))
        {
            fate.LeaveUndecided(UndecidedReason.Undefined);
            fate.SolverMessage = run.EndingMessage;
            return true;
        }

        // A model that reads the time may change its ways at any time.
        isLast |= hasStalled;
        if (flow.Structure.UsesClock && !isLast)
        {
            return false;
        }

        var orbit = new FlowOrbit(flow, run);
        fate.Absent = orbit.Absent;
        return new FlowRestDetector(orbit, accuracy, fate).Decides()
            || new FlowOscillationDetector(orbit, accuracy, fate).Decides(isLast)
            || isLast;
    }
}
