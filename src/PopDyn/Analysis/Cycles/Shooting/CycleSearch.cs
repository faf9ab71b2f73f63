using PopDyn.Dynamics;
using PopDyn.Dynamics.Integration;
using PopDyn.Numerics;
using PopDyn.Stopping;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.Cycles.Shooting;

/// <summary>
/// Runs a flow over longer and longer stretches, until its orbit closes, comes to rest, escapes or uses up the steps
/// allowed.
/// </summary>
internal sealed class CycleSearch(Flow original, bool backwards, int mostSteps = 400_000)
{
    // Nearly all that doubles allow, since the return map is differentiated by differences.
    private const double Tolerance = 1e-12;

    // The first stretch lasts this many of the fastest time scale, unless every rate is too slow to give one.
    private const double TimeScalesAtFirst = 10;
    private const double SlowestRate = 1e-12;

    private const int MostStretches = 400;
    private const double LongestStretch = 1e200;

    // In solver steps. Stretches double until they take this many. One turn of a stiff cycle may need thousands, so a
    // long search lets them grow to a share of all its steps, up to the next limit.
    private const int LongStretch = 4000;
    private const int SearchStepsPerStretchStep = 6;
    private const int VeryLongStretch = 10 * LongStretch;
    private const int MostStepsInARun = 25 * LongStretch;

    // An orbit has escaped when it is this many times as large as its start.
    private const double EscapeFactor = 1e30;

    // An orbit is at rest when, in this many stretches in a row, each variable varies by less than a share of its
    // value, or is below a share of its greatest size and not recovering.
    private const int QuietStretches = 4;
    private const double Unvarying = 1e-8;
    private const double Tiny = 1e-9;

    // At rest, a variable below a share of its greatest size, that still changes by a share of itself, tends to 0.
    private const double Vanishing = 1e-8;
    private const double StillChanging = 1e-6;

    private readonly Flow flow = backwards ? original.Reversed() : original;
    private int steps;

    public LimitCycle From(double[] start)
    {
        var conclusions = new CycleConclusions(original, backwards);
        var largest = Array.ConvertAll(start, Math.Abs);
        var state = start;
        var length = FirstLength(start);
        var elapsed = 0.0;
        var quietStretches = 0;
        for (var stretch = 0; stretch < MostStretches && steps < mostSteps && length < LongestStretch; stretch++)
        {
            var run = Solve(state, length);
            state = run.Final;
            elapsed += run.EndTime;
            if (WrongSign(start, state, largest) is { } lost)
            {
                return conclusions.LostTrackOf(lost);
            }

            if (HasEscaped(start, run))
            {
                return conclusions.Escapes();
            }

            if (run.Ending != Ending.Completed)
            {
                return conclusions.CouldNotFollow(elapsed, run.Ending);
            }

            var histories = Histories(run);
            largest = [.. largest.Zip(histories, (size, values) => Math.Max(size, values.Max(Math.Abs)))];
            quietStretches = histories.Zip(largest, IsQuiet).All(isQuiet => isQuiet) ? quietStretches + 1 : 0;
            if (quietStretches == QuietStretches)
            {
                double[] rest = [.. histories.Zip(largest, RestingValue)];
                return conclusions.AtRest(start, rest, EigenSolver.Eigenvalues(flow.Jacobian(rest)));
            }

            if (quietStretches == 0 && new CycleRefiner(flow, largest, Solve).From(run) is { } orbit)
            {
                return conclusions.Closed(orbit);
            }

            length *= MayLengthen(run.Dense!.Steps) ? 2 : 1;
        }

        return conclusions.NeitherClosedNorSettled(elapsed);
    }

    private static bool HasEscaped(double[] start, Trajectory run) =>
        run.Ending is Ending.BlewUp or Ending.Overflowed
        || run.Final.Max(Math.Abs) > EscapeFactor * (1 + start.Max(Math.Abs));

    /// <summary>For each variable, its values at the start of each of the solver's steps, and at the end.</summary>
    private static double[][] Histories(Trajectory run)
    {
        var dense = run.Dense!;
        var atSteps = Enumerable.Range(0, dense.Steps).Select(step => run.At(dense.Extent(step).From));
        double[][] states = [.. atSteps, run.Final];
        return [.. states[0].Select((_, i) => Array.ConvertAll(states, state => state[i]))];
    }

    private static bool IsQuiet(double[] values, double largest)
    {
        var isConstant = values.Max() - values.Min() <= Unvarying * Math.Abs(values[^1]);
        var isTiny = values.Max(Math.Abs) <= Tiny * largest;
        var isNotRecovering = Math.Abs(values[^1]) <= Math.Abs(values[0]) || values.Min() * values.Max() < 0;
        return isConstant || (isTiny && isNotRecovering);
    }

    private static double RestingValue(double[] values, double largest)
    {
        var last = values[^1];
        var isStillChanging = Math.Abs(last - values[0]) >= StillChanging * Math.Abs(last);
        return Math.Abs(last) < Vanishing * largest && isStillChanging ? 0 : last;
    }

    private bool MayLengthen(int stepsInStretch) =>
        stepsInStretch < Math.Clamp(steps / SearchStepsPerStretchStep, LongStretch, VeryLongStretch);

    /// <summary>
    /// A variable that has crossed zero although its rate vanishes there, which only rounding can do.
    /// </summary>
    private Variable? WrongSign(double[] start, double[] state, double[] largest)
    {
        var crossed = flow.Variables.Where((_, i) => Math.Sign(start[i]) * state[i] < -Tiny * largest[i]);
        return crossed.FirstOrDefault(variable => flow[variable].Substitute(variable, 0) is Constant { Value: 0 });
    }

    private Trajectory Solve(double[] state, double time)
    {
        Interruption.ThrowIfRequested();
        var run = new FlowSolver(flow, state, 0, time, Tolerance) { MostSteps = MostStepsInARun }.Run();
        steps += run.Dense!.Steps + 1;
        return run;
    }

    private double FirstLength(double[] start)
    {
        var rates = EigenSolver.Eigenvalues(flow.Jacobian(start)).Select(eigenvalue => eigenvalue.Magnitude);
        var fastest = rates.DefaultIfEmpty().Max();
        return fastest > SlowestRate ? TimeScalesAtFirst / fastest : 1;
    }
}
