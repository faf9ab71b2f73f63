using PopDyn.Dynamics;
using PopDyn.Fitting.Descent;
using PopDyn.Fitting.Estimation;

namespace PopDyn.Fitting.Multistart;

/// <summary>
/// Improves a guess without running the model: the right sides, evaluated at the data, are matched to the data's own
/// changes. The result is biased, but an oscillation that drifts out of phase cannot trap it. Every variable must be
/// observed.
/// </summary>
internal sealed class GradientMatching
{
    private const int MostIntervals = 300;

    // In units of FitProblem.Work.
    private const double WorkToStart = 2;
    private const double MisfitsInUnitOfWork = 10;

    private static readonly StoppingRule Rule = new(StoppingRule.RoughGain, Floor: 0, Trials: 40);

    private readonly FitProblem problem;
    private readonly (double From, double To, double[] Before, double[] After)[] intervals;

    public GradientMatching(FitProblem problem)
    {
        this.problem = problem;
        var times = problem.Sample.Values.Select(value => value.Time).Distinct().ToArray();
        var stride = 1 + times.Length / MostIntervals;
        intervals =
        [
            .. from i in Enumerable.Range(0, (times.Length - 1 + stride - 1) / stride)
            let begin = times[i * stride]
            let end = problem.Model is Map ? begin + 1 : times[i * stride + 1]
            select (begin, end, StateAt(begin), StateAt(end)),
        ];
    }

    public static bool Suits(FitProblem problem) =>
        !problem.Sample.Pairing.Columns.Contains(null)
        && problem.Sample.Values[^1].Time > problem.Sample.Values[0].Time
        && !problem.Unknowns[0].IsStart;

    /// <summary>
    /// The guess with better parameters and the same start, or null if the equations are undefined at the data.
    /// </summary>
    public double[]? Improve(double[] guess)
    {
        var parameters = problem.Unknowns.TakeWhile(unknown => !unknown.IsStart).ToArray();
        var start = guess[parameters.Length..];
        TrialFit? Attempt(double[] estimate, int _) =>
            TrialFit.ByDifferences(moved => Misfits([.. moved, .. start]), estimate, parameters, () => 0);
        return Attempt(guess[..parameters.Length], 0) is { } first
            ? [.. LevenbergMarquardt.From(first, Attempt, parameters, Rule).Estimate, .. start]
            : null;
    }

    private double[] StateAt(double time) =>
        [.. problem.Sample.Pairing.Observed.Select(i => problem.Sample.Interpolate(i, time))];

    private double[]? Misfits(double[] estimate)
    {
        var structure = problem.Model.Structure;
        var sample = problem.Sample;
        var isMap = problem.Model is Map;
        var n = structure.Dimension;
        var clock = structure.ClockPosition;
        var values = problem.Unpack(estimate).Values;
        var lags = structure.Delays.Length == 0 ? [] : structure.Lags(values);
        if (
            !problem.Spend(WorkToStart + intervals.Length * n / MisfitsInUnitOfWork)
            || !Array.TrueForAll(lags, lag => lag >= 0)
        )
        {
            return null;
        }

        var inputs = new double[structure.Inputs.Length];
        var early = new double[n];
        var late = new double[n];
        var misfits = new double[intervals.Length * n];
        values.CopyTo(inputs, n);
        for (var m = 0; m < intervals.Length; m++)
        {
            var (from, to, before, after) = intervals[m];
            Evaluate(from, before, early);
            Evaluate(to, after, late);
            for (var i = 0; i < n; i++)
            {
                // The trapezoid rule, for a flow.
                var reached = isMap ? early[i] : before[i] + (to - from) * (early[i] + late[i]) / 2;
                misfits[m * n + i] = (reached - after[i]) / (sample.LogErrors ? before[i] + after[i] : 1);
            }
        }

        return misfits;

        void Evaluate(double time, double[] state, double[] results)
        {
            state.CopyTo(inputs, 0);
            inputs[clock] = time;
            for (var d = 0; d < lags.Length; d++)
            {
                var variable = structure.PositionOf(structure.Delays[d].Variable);
                inputs[clock + 1 + d] = sample.Interpolate(variable, time - lags[d]);
            }

            structure.RightSides(inputs, results);
        }
    }
}
