using PopDyn.Dynamics;
using PopDyn.Dynamics.Integration;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>Sweeps of a flow along one range: one run of the solver for each value.</summary>
internal static class FlowSweeps
{
    // Far finer than a picture shows, yet quick enough for hundreds of runs.
    private const double SolverTolerance = 1e-8;

    public static OrbitDiagram OrbitDiagram(
        SweepSetup setup,
        SymbolRange range,
        int count,
        double discard,
        double until,
        Variable shown
    )
    {
        var places = setup.PlacesOf(range);
        var values = setup.ValuesOf(range, count);
        var variable = setup.Written.Structure.PositionOf(shown);
        var mostSteps = SweepLimits.SolverStepsEach(count);

        var maxima = new double[count][];
        SweepParallelism.Current.ForEach(count, i =>
        {
            var (flow, start) = setup.FlowAt(setup.InputsWith(places, values[i]));
            var run = new FlowSolver(flow, start, 0, until, SolverTolerance) { MostSteps = mostSteps }.Run();
            RequireFinished(run.Ending, run.EndingMessage, range, values[i]);
            maxima[i] = run.Ending == Ending.Completed ? MaximaOrLastValue(run.Dense!, variable, discard, until) : [];
        });
        return new(setup, range, shown, values, DiagramPoints.Of(maxima), discard, until);
    }

    public static LyapunovCurve LyapunovCurve(
        SweepSetup setup,
        SymbolRange range,
        int count,
        double discard,
        double until
    )
    {
        var places = setup.PlacesOf(range);
        var values = setup.ValuesOf(range, count);
        var mostSteps = SweepLimits.SolverStepsEach(count);
        var direction = UnevenDirections.Vector(setup.Dimension);

        var estimates = new ExponentEstimate[count];
        SweepParallelism.Current.ForEach(count, i =>
        {
            var (flow, start) = setup.FlowAt(setup.InputsWith(places, values[i]));
            var run = new FlowExponents(flow, SolverTolerance, mostSteps).Largest(start, direction, 0, discard, until);
            RequireFinished(run.Ending, run.Message, range, values[i]);
            estimates[i] = run.OnlyEstimate;
        });
        return new(range, values, estimates, until - discard);
    }

    private static double[] MaximaOrLastValue(DenseOutput solution, int variable, double from, double to)
    {
        var times = TurningPoints.Maxima(solution, variable, from, to).DefaultIfEmpty(to);
        return [.. times.Select(time => solution.At(time, variable))];
    }

    // A gap in a diagram means an escape, so a run that was only too long must not leave one.
    private static void RequireFinished(Ending ending, string? message, SymbolRange range, double value)
    {
        if (ending == Ending.Stalled)
        {
            throw new InvalidOperationException(
                $"The run at {range.Symbol} = {Words.Number(value)} could not be finished. "
                    + $"{message} A lower count allows more steps in each run."
            );
        }
    }
}
