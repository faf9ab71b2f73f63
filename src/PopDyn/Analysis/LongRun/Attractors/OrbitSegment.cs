using System.Runtime.CompilerServices;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics.Integration;

namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>
/// What an orbit did over a stretch of time. Two in a row tell whether its motion is lasting, and of which irregular
/// kind.
/// </summary>
internal sealed class OrbitSegment(int dimension)
{
    // A variable that varies by less than this share of its size is constant.
    private const double Constant = 1e-6;

    public double[] Low { get; } = new double[dimension];

    public double[] High { get; } = new double[dimension];

    public ExponentEstimate Exponent { get; set; } = ExponentEstimate.None;

    public double Duration { get; set; }

    private double Stretch => Exponent.Value * Duration;

    /// <summary>
    /// The extremes of a solution at the solver's own points: enough to see whether anything still moves.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static OrbitSegment Of(DenseOutput dense, int n, double from, double to)
    {
        var (window, state) = (new OrbitSegment(n) { Duration = to - from }, dense.At(from));
        state.CopyTo(window.Low, 0);
        state.CopyTo(window.High, 0);
        for (var step = 0; step < dense.Steps; step++)
        {
            var (left, right) = dense.Extent(step);
            if (right > from && left < to)
            {
                dense.Fill(step, Math.Min(right, to), state);
                for (var i = 0; i < n; i++)
                {
                    (window.Low[i], window.High[i]) = (
                        Math.Min(window.Low[i], state[i]),
                        Math.Max(window.High[i], state[i])
                    );
                }
            }
        }

        return window;
    }

    public double Size(int variable) => Math.Max(Math.Abs(Low[variable]), Math.Abs(High[variable]));

    /// <summary>The range of a variable, as a scale for its changes.</summary>
    public double Range(int variable) => Math.Max(High[variable] - Low[variable], Constant * Size(variable));

    /// <summary>
    /// The largest change in an extreme since the window before, as a share of the range; infinite when a tiny variable
    /// is rising or troughs are deepening. Gives the verdict its extremes, its dead variables and its doubt.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Drift(OrbitSegment before, ReadOnlySpan<double> floors, OrbitFate fate)
    {
        var drift = 0.0;
        fate.Low[dimension] = fate.High[dimension] = 0;
        for (var i = 0; i < dimension; i++)
        {
            var tiny = Size(i) <= floors[i];
            (fate.Low[i], fate.High[i]) = tiny ? (0, 0) : (Low[i], High[i]);
            if (tiny && Size(i) <= before.Size(i))
            {
                fate.Dead |= 1UL << i;
                continue;
            }

            if (tiny || (Size(i) > 1.2 * before.Size(i) && fate.UndecidedReason != UndecidedReason.Recovering))
            {
                fate.Defer(tiny ? UndecidedReason.Recovering : UndecidedReason.Growing);
            }

            var deepening =
                Low[i] >= 0
                && Low[i] < floors[i]
                && before.Low[i] > 0
                && Math.Log(Low[i]) < 1.4 * Math.Log(before.Low[i]);
            var shift = Math.Max(Math.Abs(Low[i] - before.Low[i]), Math.Abs(High[i] - before.High[i]));
            drift = Math.Max(
                drift,
                tiny || deepening ? double.PositiveInfinity : shift / Math.Max(Range(i), before.Range(i))
            );
        }

        return drift;
    }

    /// <summary>Chaos keeps to one region, and pulls neighbours apart there in both windows.</summary>
    public bool IsChaotic(OrbitSegment before, double drift, ulong dead) =>
        drift < 0.5
        && Exponent.Sign(Duration) > 0
        && Stretch > 8 + Depth(dead)
        && before.Stretch > 4 + before.Depth(dead);

    /// <summary>Whether neighbours keep their distance. Under a forcing they may also close in.</summary>
    public bool KeepsNeighbours(bool forced) => Stretch < 4 && (forced || Stretch > -4);

    /// <summary>The distance between two states, with each living variable measured against its range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Distance(ReadOnlySpan<double> a, ReadOnlySpan<double> b, ulong dead, int stride = 1)
    {
        var distance = 0.0;
        for (var i = 0; i < dimension; i++)
        {
            distance = OrbitFate.Has(dead, i)
                ? distance
                : Math.Max(distance, Math.Abs(a[i * stride] - b[i * stride]) / Math.Max(Range(i), 1e-4 * Size(i)));
        }

        return distance;
    }

    /// <summary>
    /// The logarithm of the greatest rise from a trough. Neighbours move apart by that much on the way up, with no
    /// chaos at all.
    /// </summary>
    private double Depth(ulong dead)
    {
        var depth = 0.0;
        for (var i = 0; i < dimension; i++)
        {
            depth =
                OrbitFate.Has(dead, i) || Low[i] <= 0 ? depth : Math.Max(depth, Math.Log(High[i]) - Math.Log(Low[i]));
        }

        return depth;
    }
}
