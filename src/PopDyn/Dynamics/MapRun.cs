using System.Runtime.CompilerServices;
using PopDyn.Reporting;
using PopDyn.Stopping;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Dynamics;

/// <summary>Iterates a map.</summary>
internal static class MapRun
{
    private const int MostSteps = 10_000_000;
    private const int MostValues = 50_000_000;

    // A step takes from nanoseconds to milliseconds.
    private const int StepsBetweenStopChecks = 64;

    /// <summary>Next to values this large, NaN is ∞ − ∞: an overflow in disguise.</summary>
    private const double Huge = 1e100;

    public static int Steps(Delay delay) => (int)((Constant)delay.Lag).Value;

    /// <summary>As <see cref="Map.Simulate"/>, but an undefined value ends the run without an exception.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Trajectory Of(
        Map map,
        IReadOnlyList<double> start,
        int steps,
        IReadOnlyList<IReadOnlyList<double>>? past = null,
        Condition? stopWhen = null
    )
    {
        var structure = map.Structure;
        var n = structure.Dimension;
        var state = map.CheckedState(start);
        Require.InRange(steps, 0, Math.Min(MostSteps, MostValues / n), "The number of steps");
        if (past is { Count: > 0 } && structure.Delays.Length == 0)
        {
            throw new ArgumentException(
                "This map has no delays, so it has no use for a past. "
                    + "Leave out past:, or use x.Delayed(1) in an equation."
            );
        }

        double[][] earlier =
        [
            [.. state],
            .. (past ?? []).Select(old => map.CheckedState(old, "past value")),
        ];
        var delays = structure
            .Delays.Select(delay => (Column: structure.PositionOf(delay.Variable), Lag: Steps(delay)))
            .ToArray();
        var stop = stopWhen is null ? null : new StateFunction(map, stopWhen.Indicator);
        var columns = structure.Variables.Select(_ => new double[steps + 1]).ToArray();
        var inputs = map.Inputs(state);
        var next = structure.RightSides;
        var clock = structure.ClockPosition;
        for (var step = 0; ; step++)
        {
            if (step % StepsBetweenStopChecks == 0)
            {
                Interruption.ThrowIfRequested();
            }

            for (var i = 0; i < n; i++)
            {
                if (!double.IsFinite(state[i]))
                {
                    return Finish(step - 1, Failure(map, inputs, i, state[i], step));
                }

                inputs[i] = state[i];
                columns[i][step] = state[i];
            }

            if (stop?.At(step, state) == 1)
            {
                return Finish(step, (Ending.Event, $"The run stopped at step {Words.Whole(step)}, when {stopWhen}."));
            }

            if (step == steps)
            {
                return Finish(step, (Ending.Completed, null));
            }

            inputs[clock] = step;
            for (var d = 0; d < delays.Length; d++)
            {
                var (column, lag) = delays[d];
                inputs[clock + 1 + d] =
                    lag <= step
                        ? columns[column][step - lag]
                        : earlier[Math.Min(lag - step, earlier.Length - 1)][column];
            }

            next(inputs, state);
        }

        Trajectory Finish(int last, (Ending Ending, string? Message) end) =>
            new(
                map,
                last == steps ? columns : [.. columns.Select(column => column[..(last + 1)])],
                end.Ending,
                end.Message
            );
    }

    private static (Ending, string) Failure(Map map, double[] inputs, int column, double value, int step)
    {
        var variable = map.Structure.Variables[column];
        var when = $"at step {Words.Whole(step)}";
        var huge = inputs.Take(map.Structure.Dimension).Any(input => Math.Abs(input) > Huge);
        return double.IsNaN(value) && !huge
            ? (
                Ending.Undefined,
                $"{variable} became NaN (not a number) {when}. Its equation is undefined there: "
                    + "look for 0/0, or the logarithm, root or power of a negative number."
            )
            : (
                Ending.Overflowed,
                $"{variable} overflowed {when}: it grew past the largest number that a computer holds, or was "
                    + "divided by 0. The steps before are kept."
            );
    }
}
