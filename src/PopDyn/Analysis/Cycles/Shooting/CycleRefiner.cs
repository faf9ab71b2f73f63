using PopDyn.Dynamics;

namespace PopDyn.Analysis.Cycles.Shooting;

/// <summary>
/// Turns the end of a run that nearly repeats itself into a closed orbit, if it is really drawing near one. It finds
/// the last turn, lays a plane across it, and hands the return map to <see cref="ShootingMethod"/>.
/// </summary>
/// <param name="flow">The flow that was run.</param>
/// <param name="largest">The greatest size that each variable has had, against which a dying one is measured.</param>
/// <param name="solve">Runs the flow from a state for a time.</param>
internal sealed class CycleRefiner(Flow flow, double[] largest, Func<double[], double, Trajectory> solve)
{
    private const int MostLoops = 32;
    private const int Samples = 400;

    // A crossing within this share of the run's end is the end itself.
    private const double AtEnd = 1e-7;

    // A return counts among the closest if its gap is within this factor of the least, or is lost in the solver's
    // error.
    private const double AsClose = 10;
    private const double NegligibleGap = 1e-9;

    // A variable stands still if it swings by less than these shares of its greatest size and of its value.
    private const double StillShareOfLargest = 1e-9;
    private const double StillShareOfValue = 1e-6;
    private const double FloorOfAbsentVariable = 1e-6;

    // A variable that stands still is given a scale of at least this many times the swing that would have counted.
    private const double ScaleOverFloor = 1e3;

    // A population above this share of its swing is safely away from 0. The second number keeps a logarithm finite.
    private const double SafelyPositive = 0.1;
    private const double LeastShare = 1e-12;

    public ClosedOrbit? From(Trajectory run)
    {
        if (Scales(Sample(run, run.EndTime / 2)) is not { } scales)
        {
            return null;
        }

        var section = new ReturnMap(flow, run.Final, scales, solve);
        foreach (var time in PromisingReturns(run, section))
        {
            if (Refine(Sample(run, time), run.EndTime - time) is { } orbit)
            {
                return orbit;
            }
        }

        return null;
    }

    /// <summary>
    /// The latest time at which the run was near its end. After a period doubling that is only half a turn ago, so the
    /// time of the closest return follows it.
    /// </summary>
    private static IEnumerable<double> PromisingReturns(Trajectory run, ReturnMap section)
    {
        var earlier = section.Crossings(run).Where(time => time < run.EndTime * (1 - AtEnd)).Take(MostLoops);
        var returns = earlier
            .Select(time => (Time: time, Gap: section.PointOf(run.At(time)).InfinityNorm()))
            .Where(pass => pass.Gap < ShootingMethod.Reach)
            .ToArray();
        if (returns.Length == 0)
        {
            return [];
        }

        var leastGap = returns.Min(pass => pass.Gap);
        var closest = returns.First(pass => pass.Gap <= AsClose * leastGap + NegligibleGap);
        return new[] { returns[0].Time, closest.Time }.Distinct();
    }

    private static double[][] Sample(Trajectory run, double from) =>
        [.. Enumerable.Range(0, Samples).Select(i => run.At(from + (run.EndTime - from) * i / Samples))];

    /// <summary>Each variable's swing, with a floor for those that stand still; null if fewer than two move.</summary>
    private double[]? Scales(double[][] states)
    {
        var scales = new double[largest.Length];
        var moving = 0;
        for (var i = 0; i < scales.Length; i++)
        {
            var swing = states.Max(state => state[i]) - states.Min(state => state[i]);
            var size = Math.Abs(states[0][i]);
            var floor =
                largest[i] == 0
                    ? FloorOfAbsentVariable
                    : Math.Max(StillShareOfLargest * largest[i], StillShareOfValue * size);
            var moves = swing > floor;
            scales[i] = moves ? swing : Math.Max(size, ScaleOverFloor * floor);
            moving += moves ? 1 : 0;
        }

        return moving < 2 ? null : scales;
    }

    private ClosedOrbit? Refine(double[][] lastTurn, double period)
    {
        if (Scales(lastTurn) is not { } scales)
        {
            return null;
        }

        var origin = lastTurn.MaxBy(state => MeritAsOrigin(state, scales))!;
        var section = new ReturnMap(flow, origin, scales, solve);
        double[] centre = [.. origin.Select((_, i) => lastTurn.Average(state => state[i]))];
        return new ShootingMethod(flow, section, centre).Run(period);
    }

    // The plane goes where the orbit moves and no population is near zero, so that a nudge keeps them all positive.
    private double MeritAsOrigin(double[] state, double[] scales)
    {
        var clearances = state.Select((value, i) => Math.Min(Math.Abs(value) / scales[i], SafelyPositive));
        var speed = flow.Evaluate(state).Select((rate, i) => Math.Abs(rate) / scales[i]).Max();
        return clearances.Sum(clearance => Math.Log(clearance + LeastShare)) + Math.Log(speed);
    }
}
