using PopDyn.Dynamics;
using PopDyn.Dynamics.Integration;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>Sweeps of a flow along one range: one run of the solver for each value.</summary>
internal static class FlowSweeps
{
    private const double Tolerance = 1e-8;

    public static OrbitDiagram Orbits(
        SweepSetup setup,
        SymbolRange range,
        int count,
        double discard,
        double until,
        Variable shown
    )
    {
        var (places, values, column) = (
            setup.PlacesOf(range),
            setup.ValuesOf(range, count),
            setup.Written.Structure.PositionOf(shown)
        );
        var maxima = new double[count][];
        SweepParallelism.Current.Share(count, () => i =>
            {
                var (flow, start) = setup.FlowAt(setup.InputsWith(places, values[i]));
                var run = new FlowSolver(flow, start, 0, until, Tolerance)
                {
                    MostSteps = SweepLimits.SolverStepsEach(count),
                }.Run();
                RequireFinished(run.Ending, run.EndingMessage, range, values[i]);
                maxima[i] =
                    run.Ending != Ending.Completed
                        ? []
                        :
                        [
                            .. TurningPoints
                                .Of(run.Dense!, column, discard, until)
                                .DefaultIfEmpty(until)
                                .Select(time => run.Dense!.At(time, column)),
                        ];
            });
        var firsts = new int[count];
        for (var i = 1; i < count; i++)
        {
            firsts[i] = firsts[i - 1] + maxima[i - 1].Length;
        }

        return new(
            setup,
            range,
            shown,
            values,
            [.. maxima.SelectMany(heights => heights)],
            1,
            i => (firsts[i], maxima[i].Length),
            discard,
            until
        );
    }

    public static LyapunovCurve Exponents(SweepSetup setup, SymbolRange range, int count, double discard, double until)
    {
        var (places, values) = (setup.PlacesOf(range), setup.ValuesOf(range, count));
        var estimates = new ExponentEstimate[count];
        SweepParallelism.Current.Share(count, () => i =>
            {
                var (flow, start) = setup.FlowAt(setup.InputsWith(places, values[i]));
                var found = new FlowExponents(flow, Tolerance, SweepLimits.SolverStepsEach(count)).Largest(
                    start,
                    [.. start.Select((_, j) => SweepSetup.Uneven(j))],
                    0,
                    discard,
                    until
                );
                RequireFinished(found.Ending, found.Message, range, values[i]);
                estimates[i] = found.Estimates is [var largest] ? largest : ExponentEstimate.None;
            });
        return new(range, values, estimates, until - discard);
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
