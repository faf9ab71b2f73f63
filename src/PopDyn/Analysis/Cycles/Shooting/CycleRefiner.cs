using MathNet.Numerics.LinearAlgebra;
using PopDyn.Dynamics;
using PopDyn.Numerics;
using PopDyn.Symbolic.Trees;
using Complex = System.Numerics.Complex;

namespace PopDyn.Analysis.Cycles.Shooting;

/// <summary>A closed orbit of the flow that was run, which attracts unless it is one of a family.</summary>
internal sealed record ClosedOrbit(Trajectory Turn, Complex[] Multipliers, bool InFamily);

/// <summary>
/// Turns the end of a run that nearly repeats itself into a closed orbit, if it is really drawing near one.
/// </summary>
/// <param name="flow">The flow that was run.</param>
/// <param name="largest">The greatest size that each variable has had, against which a dying one is measured.</param>
/// <param name="solve">Runs the flow from a state for a time.</param>
internal sealed class CycleRefiner(Flow flow, double[] largest, Func<double[], double, Trajectory> solve)
{
    private const int MostLoops = 32;
    private const int Samples = 400;
    private const double Near = 0.01;
    private const double Borderline = 1e-5;

    public ClosedOrbit? From(Trajectory run)
    {
        if (Scales(Sample(run, run.EndTime / 2)) is not { } scales)
        {
            return null;
        }

        var section = new ReturnMap(flow, run.Final, scales, solve);
        var returns = section
            .Crossings(run)
            .Where(time => time < run.EndTime * (1 - 1e-7))
            .Take(MostLoops)
            .Select(time => (Time: time, Gap: section.PointOf(run.At(time)).InfinityNorm()))
            .Where(pass => pass.Gap < Near)
            .ToArray();

        // After a period doubling the first close return is only half a turn, so the closest is tried too.
        return returns
            .Take(1)
            .Concat(returns.OrderBy(pass => pass.Gap > 10 * returns.Min(other => other.Gap) + 1e-9).Take(1))
            .Distinct()
            .Select(pass => Refine(Sample(run, pass.Time), run.EndTime - pass.Time))
            .FirstOrDefault(orbit => orbit is not null);
    }

    private static double[][] Sample(Trajectory run, double from) =>
        [.. Enumerable.Range(0, Samples).Select(i => run.At(from + (run.EndTime - from) * i / Samples))];

    private static Complex[] Sorted(Matrix<double> derivative) =>
        [
            .. EigenSolver
                .Eigenvalues(derivative)
                .OrderByDescending(value => value.Magnitude)
                .ThenByDescending(value => value.Imaginary),
        ];

    /// <summary>Each variable's swing, with a floor for those that stand still; null if fewer than two move.</summary>
    private double[]? Scales(double[][] states)
    {
        double[] swings = [.. largest.Select((_, i) => states.Max(state => state[i]) - states.Min(state => state[i]))];
        double[] floors =
        [
            .. largest.Select((size, i) => size == 0 ? 1e-6 : Math.Max(1e-9 * size, 1e-6 * Math.Abs(states[0][i]))),
        ];
        return swings.Where((swing, i) => swing > floors[i]).Count() < 2
            ? null
            :
            [
                .. swings.Select(
                    (swing, i) => swing > floors[i] ? swing : Math.Max(Math.Abs(states[0][i]), 1e3 * floors[i])
                ),
            ];
    }

    private ClosedOrbit? Refine(double[][] lastTurn, double period)
    {
        if (Scales(lastTurn) is not { } scales)
        {
            return null;
        }

        // The plane goes where the orbit moves and no population is near zero, so that a nudge keeps them all positive.
        var origin = lastTurn.MaxBy(state =>
            state.Select((value, i) => Math.Log(Math.Min(Math.Abs(value) / scales[i], 0.1) + 1e-12)).Sum()
            + Math.Log(flow.Evaluate(state).Select((rate, i) => Math.Abs(rate) / scales[i]).Max())
        )!;
        var section = new ReturnMap(flow, origin, scales, solve);
        var point = section.Origin;
        for (var iteration = 0; iteration < 10 && point.InfinityNorm() < Near; iteration++)
        {
            if (
                section.Next(point, period) is not { } next
                || section.Derivative(point, next.Time) is not { } derivative
            )
            {
                return null;
            }

            (var gap, period) = (next.Point - point, next.Time);
            var multipliers = Sorted(derivative);
            if (multipliers.Length == 0 || multipliers[0].Magnitude > 1.5)
            {
                return null;
            }

            if (
                gap.InfinityNorm() < 100 * section.Noise
                && multipliers.Any(value => (value - 1).Magnitude < 1e-3)
                && HasClosedNeighbour(section, lastTurn, period)
            )
            {
                return new(solve(section.StateOf(point), period), multipliers, InFamily: true);
            }

            var change = (Matrix<double>.Build.DenseIdentity(point.Count) - derivative).Solve(gap);
            point += change;

            // At a cycle that attracts from one side only, the multiplier nears 1 as fast as the change nears 0.
            if (
                gap.InfinityNorm() < (iteration < 3 ? 10 : 1e3) * section.Noise
                && change.InfinityNorm() < 1e-4 * (1 - multipliers[0].Magnitude)
            )
            {
                return multipliers[0].Magnitude < 1 - Borderline ? Attracting(section, point, period) : null;
            }

            if (multipliers[0].Magnitude > 1 && change.InfinityNorm() < 1e-6)
            {
                return null;
            }
        }

        return null;
    }

    private ClosedOrbit? Attracting(ReturnMap section, Vector<double> point, double guess)
    {
        if (section.Next(point, guess) is not { Time: var period })
        {
            return null;
        }

        // The return that was refined may have gone round more than once.
        var turns = solve(section.StateOf(point), period);
        period = section
            .Crossings(turns)
            .Where(time =>
                time > 1e-3 * period
                && time < 0.6 * period
                && (section.PointOf(turns.At(time)) - point).InfinityNorm() < 1e-6
            )
            .LastOrDefault(period);
        var turn = solve(section.StateOf(point), period);
        if (turn.Ending != Ending.Completed || section.Derivative(point, period) is not { } derivative)
        {
            return null;
        }

        // Liouville's formula gives a plane's one multiplier to full accuracy, however small it is.
        static double Trace(double[,] jacobian) => jacobian[0, 0] + jacobian[1, 1];
        var smoothPlane = point.Count == 1 && Tree.Switches(flow.Structure.Formulas, kinks: false).Count == 0;
        return new(
            turn,
            smoothPlane
                ? [Math.Exp(turn.Dense!.Integrate(time => Trace(flow.Jacobian(turn.At(time)))))]
                : Sorted(derivative),
            InFamily: false
        );
    }

    /// <summary>Whether a start a little further in also lies on, or comes to, a closed orbit of its own.</summary>
    private bool HasClosedNeighbour(ReturnMap section, double[][] turn, double period)
    {
        var inward = section.PointOf([.. largest.Select((_, i) => turn.Average(state => state[i]))]);
        var point = inward.InfinityNorm() > 1e-3 ? 0.02 * inward.Normalize(2) : section.Origin + 0.02;
        for (var i = 0; i < 20 && section.Next(point, period) is { } next; i++)
        {
            if ((next.Point - point).InfinityNorm() < 100 * section.Noise)
            {
                return point.InfinityNorm() > 1e-3;
            }

            (point, period) = next;
        }

        return false;
    }
}
