using System.Numerics;
using PopDyn.Dynamics;
using PopDyn.Dynamics.Integration;
using PopDyn.Numerics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.Cycles.Shooting;

/// <summary>
/// Runs a flow over longer and longer stretches, until its orbit closes, comes to rest, escapes or uses up the steps
/// allowed.
/// </summary>
internal sealed class CycleSearch(Flow original, bool backwards, int mostSteps = 400_000)
{
    private const int MostStretches = 400;
    private const int LongStretch = 4000;
    private const int QuietStretches = 4;
    private const double Tolerance = 1e-12;

    private readonly Flow flow = backwards ? original.Reversed() : original;
    private int steps;

    private string Subject => backwards ? "Run backwards, the orbit" : "The orbit";

    public LimitCycle From(double[] start)
    {
        double[] largest = [.. start.Select(Math.Abs)];
        var (state, length, elapsed, quiet) = (start, FirstLength(start), 0.0, 0);
        for (var stretch = 0; stretch < MostStretches && steps < mostSteps && length < 1e200; stretch++)
        {
            var run = Solve(state, length);
            elapsed += run.EndTime;
            if (WrongSign(start, run.Final, largest) is { } lost)
            {
                return new(
                    CycleOutcome.Undecided,
                    $"{Subject} brings {lost} so close to zero that the computer loses track of it. "
                        + "It may be passing ever more slowly from one unstable equilibrium to the "
                        + "next (a heteroclinic cycle)."
                );
            }

            if (
                run.Ending is Ending.BlewUp or Ending.Overflowed
                || run.Final.Max(Math.Abs) > 1e30 * (1 + start.Max(Math.Abs))
            )
            {
                return new(CycleOutcome.Escapes, $"{Subject} grows without bound, so it reaches no limit cycle.");
            }

            if (run.Ending != Ending.Completed)
            {
                return new(
                    CycleOutcome.Undecided,
                    $"{Subject} could not be followed past the time {Words.Number(elapsed)}: "
                        + (run.Ending == Ending.Undefined ? "a rate became undefined." : "the solver could not go on.")
                );
            }

            double[][] states =
            [
                .. Enumerable.Range(0, run.Dense!.Steps).Select(step => run.At(run.Dense.Extent(step).From)),
                state = run.Final,
            ];
            largest = [.. largest.Select((size, i) => Math.Max(size, states.Max(point => Math.Abs(point[i]))))];
            quiet = largest
                .Select((size, i) => IsQuiet([.. states.Select(point => point[i])], size))
                .All(still => still)
                ? quiet + 1
                : 0;
            if (quiet == QuietStretches)
            {
                return AtRest(
                    start,
                    [
                        .. state.Select(
                            (value, i) => Math.Abs(value) < 1e-8 * largest[i] && HasShrunk(states, i) ? 0 : value
                        ),
                    ]
                );
            }

            if (quiet == 0 && new CycleRefiner(flow, largest, Solve).From(run) is { } orbit)
            {
                return Describe(orbit);
            }

            // One turn of a stiff cycle may need thousands of steps.
            length *= run.Dense.Steps < Math.Max(LongStretch, steps / 6) && run.Dense.Steps < 10 * LongStretch ? 2 : 1;
        }

        return new(
            CycleOutcome.Undecided,
            $"{Subject} had neither closed nor settled by the time {Words.Number(elapsed, 3)}. "
                + "It may be chaotic or quasi-periodic, or be moving very slowly, as it does near a bifurcation. "
                + "Plot it, or try Lyapunov."
        );
    }

    private static bool HasShrunk(double[][] states, int i) =>
        Math.Abs(states[^1][i] - states[0][i]) >= 1e-6 * Math.Abs(states[^1][i]);

    /// <summary>A variable is quiet when it is constant, or tiny and not recovering.</summary>
    private static bool IsQuiet(double[] values, double largest) =>
        values.Max() - values.Min() <= 1e-8 * Math.Abs(values[^1])
        || (
            values.Max(Math.Abs) <= 1e-9 * largest
            && (Math.Abs(values[^1]) <= Math.Abs(values[0]) || values.Min() * values.Max() < 0)
        );

    /// <summary>
    /// A variable that has crossed zero although its rate vanishes there, which only rounding can do.
    /// </summary>
    private Variable? WrongSign(double[] start, double[] state, double[] largest) =>
        flow
            .Variables.Where(
                (variable, i) =>
                    Math.Sign(start[i]) * state[i] < -1e-9 * largest[i]
                    && flow[variable].Substitute(variable, 0) is Constant { Value: 0 }
            )
            .FirstOrDefault();

    private Trajectory Solve(double[] state, double time)
    {
        var run = new FlowSolver(flow, state, 0, time, Tolerance) { MostSteps = 25 * LongStretch }.Run();
        steps += run.Dense!.Steps + 1;
        return run;
    }

    private Complex[] Eigenvalues(double[] state) => EigenSolver.Eigenvalues(flow.Jacobian(state));

    private double FirstLength(double[] start) =>
        Eigenvalues(start).Select(value => value.Magnitude).DefaultIfEmpty().Max() is > 1e-12 and var rate
            ? 10 / rate
            : 1;

    private LimitCycle AtRest(double[] start, double[] state)
    {
        var place = string.Join(
            ", ",
            flow.Variables.Zip(state, (variable, value) => $"{variable} = {Words.Number(value)}")
        );
        var eigenvalues = Eigenvalues(state);
        if (!eigenvalues.Any(value => value.Real > 1e-7 * eigenvalues.Max(other => other.Magnitude)))
        {
            return new(
                CycleOutcome.Equilibrium,
                $"{Subject} settles on the equilibrium {place}, so it reaches no limit cycle."
            );
        }

        // A population that was there at the start and is now too small to hold would, in exact arithmetic, come back.
        return state.Where((value, i) => value == 0 && start[i] != 0).Any() && !start.Contains(0)
            ? new(
                CycleOutcome.Undecided,
                $"{Subject} comes so close to the unstable equilibrium {place} that the computer cannot tell "
                    + "whether it leaves again."
            )
            : new(
                CycleOutcome.Equilibrium,
                $"{Subject} rests at the equilibrium {place}. That one repels, so try a start a little to one side."
            );
    }

    private LimitCycle Describe(ClosedOrbit orbit)
    {
        var turn = backwards
            ? new Trajectory(original, orbit.Turn.Dense!.Reversed(), Ending.Completed, null)
            : orbit.Turn;
        Complex[] multipliers = backwards
            ?
            [
                .. orbit
                    .Multipliers.Reverse()
                    .Select(value => value == 0 ? double.PositiveInfinity : 1 / Complex.Conjugate(value)),
            ]
            : orbit.Multipliers;
        var period = Words.Number(turn.EndTime, 8);
        if (orbit.InFamily)
        {
            var verdict =
                $"The orbit is closed, with period {period}, but it is not a limit cycle: "
                + "to the solver's accuracy its neighbours are closed too. "
                + "So the size of the oscillation depends on the start.";
            return new(
                CycleOutcome.ClosedOrbit,
                verdict,
                (turn, multipliers, multipliers[0].Magnitude > 1.001 ? Stability.Unstable : Stability.Neutral)
            );
        }

        var size = multipliers[0].Magnitude;
        var factor =
            size < 1e-5 ? "less than 0.00001"
            : size > 1e5 ? "more than 100 000"
            : Words.Number(size, 5);
        return new(
            CycleOutcome.LimitCycle,
            $"{(backwards ? "An unstable" : "A stable")} limit cycle of period {period}: "
                + $"each turn multiplies a small distance from it by {factor}.",
            (turn, multipliers, backwards ? Stability.Unstable : Stability.Stable)
        );
    }
}
