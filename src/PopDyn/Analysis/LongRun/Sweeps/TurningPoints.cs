using System.Runtime.CompilerServices;
using PopDyn.Dynamics.Integration;
using PopDyn.Stopping;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>
/// The times of one variable's maxima or minima over part of a solution. Samples bracket each one, and golden-section
/// search (Kiefer, 1953) closes in on it.
/// </summary>
internal readonly struct TurningPoints
{
    private const int SamplesInStep = 4;

    // These leave 1e-7 of the bracket. A peak is flat, so its height is then right to about 14 digits.
    private const int Refinements = 34;

    // (3 − √5) / 2
    private const double GoldenShare = 0.3819660112501051;

    private readonly DenseOutput solution;
    private readonly int variable;

    // −1 turns the minima into maxima.
    private readonly int sign;

    private TurningPoints(DenseOutput solution, int variable, int sign)
    {
        this.solution = solution;
        this.variable = variable;
        this.sign = sign;
    }

    public static List<double> Maxima(DenseOutput solution, int variable, double from, double to) =>
        new TurningPoints(solution, variable, sign: 1).Between(from, to);

    public static List<double> Minima(DenseOutput solution, int variable, double from, double to) =>
        new TurningPoints(solution, variable, sign: -1).Between(from, to);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<double> Between(double from, double to)
    {
        var times = new List<double>();
        (double Time, double Height) previous = (from, double.NaN);
        var middle = SampleAt(from);
        for (var step = 0; step < solution.Steps; step++)
        {
            Interruption.ThrowIfRequested();
            var (stepStart, stepEnd) = solution.Extent(step);
            var left = Math.Max(stepStart, from);
            var right = Math.Min(stepEnd, to);
            for (var sample = 1; sample <= SamplesInStep && left < right; sample++)
            {
                var next = SampleAt(left + (right - left) * sample / SamplesInStep);
                if (middle.Height > previous.Height && middle.Height > next.Height)
                {
                    times.Add(GoldenSection(previous.Time, middle, next.Time));
                }

                previous = middle;
                middle = next;
            }
        }

        return times;
    }

    /// <summary>The time of the peak, from a point that is higher than both ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double GoldenSection(double left, (double Time, double Height) best, double right)
    {
        for (var i = 0; i < Refinements; i++)
        {
            var isRightLonger = right - best.Time > best.Time - left;
            var farEnd = isRightLonger ? right : left;
            var nearEnd = isRightLonger ? left : right;
            var trial = SampleAt(best.Time + GoldenShare * (farEnd - best.Time));
            if (trial.Height > best.Height)
            {
                nearEnd = best.Time;
                best = trial;
            }
            else
            {
                farEnd = trial.Time;
            }

            left = isRightLonger ? nearEnd : farEnd;
            right = isRightLonger ? farEnd : nearEnd;
        }

        return best.Time;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Time, double Height) SampleAt(double time) => (time, sign * solution.At(time, variable));
}
