using System.Runtime.CompilerServices;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics.Integration;

namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>
/// What an orbit did over a stretch of time. Two in a row, the second twice as long, tell whether its motion is
/// lasting, and of which irregular kind.
/// </summary>
internal sealed class OrbitSegment(int dimension)
{
    /// <summary>An orbit whose extremes move by this share of its range has not kept to one region.</summary>
    public const double LargestChaoticDrift = 0.5;

    /// <summary>
    /// N returns that fill a curve leave gaps of about 1 / N of its size. One that is nearer than this share of that
    /// may be creeping up on a cycle.
    /// </summary>
    public const double NearestFillingReturn = 0.25;

    // A variable that varies by less than this share of its size is constant.
    private const double ConstantShare = 1e-6;

    // Distances are not magnified by a range smaller than this share of the size, which may be mostly error.
    private const double SmallestUnitShare = 1e-4;

    // A variable whose size rises by this factor from one segment to the next is still growing.
    private const double GrowthFactor = 1.2;

    // Troughs are deepening when their logarithm is multiplied by this, as on the way to a heteroclinic cycle.
    private const double DeepeningFactor = 1.4;

    // A bounded wobble can change the logarithm of a distance by up to the first of these. Chaos must show twice that.
    private const double WobbleLogStretch = 4;
    private const double ChaoticLogStretch = 8;

    public double[] Low { get; } = new double[dimension];

    public double[] High { get; } = new double[dimension];

    public ExponentEstimate Exponent { get; set; } = ExponentEstimate.None;

    public double Duration { get; set; }

    /// <summary>The logarithm of the factor by which neighbours moved apart.</summary>
    private double LogStretch => Exponent.Value * Duration;

    /// <summary>
    /// The extremes of a solution at the solver's own points: enough to see whether anything still moves.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static OrbitSegment Of(DenseOutput solution, double from, double to)
    {
        var state = solution.At(from);
        var segment = new OrbitSegment(state.Length) { Duration = to - from };
        state.CopyTo(segment.Low, 0);
        state.CopyTo(segment.High, 0);
        for (var step = 0; step < solution.Steps; step++)
        {
            var (left, right) = solution.Extent(step);
            if (right > from && left < to)
            {
                solution.Fill(step, Math.Min(right, to), state);
                for (var i = 0; i < state.Length; i++)
                {
                    segment.Low[i] = Math.Min(segment.Low[i], state[i]);
                    segment.High[i] = Math.Max(segment.High[i], state[i]);
                }
            }
        }

        return segment;
    }

    /// <summary>Takes in the peaks and troughs that lie between the solver's points.</summary>
    public void IncludeTurningPoints(DenseOutput solution, double from, double to)
    {
        for (var i = 0; i < dimension; i++)
        {
            foreach (var time in TurningPoints.Maxima(solution, i, from, to))
            {
                High[i] = Math.Max(High[i], solution.At(time, i));
            }

            foreach (var time in TurningPoints.Minima(solution, i, from, to))
            {
                Low[i] = Math.Min(Low[i], solution.At(time, i));
            }
        }
    }

    public double Size(int variable) => Math.Max(Math.Abs(Low[variable]), Math.Abs(High[variable]));

    /// <summary>The range of a variable, as a scale for its changes.</summary>
    public double Range(int variable) => Math.Max(High[variable] - Low[variable], ConstantShare * Size(variable));

    /// <summary>Gives a fate its extremes and its dead variables, and notes any that recover or grow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Describe(OrbitFate fate, OrbitSegment before, ReadOnlySpan<double> floors)
    {
        // Without a list of points there is no mixture.
        fate.Low[dimension] = 0;
        fate.High[dimension] = 0;
        for (var i = 0; i < dimension; i++)
        {
            var isTiny = Size(i) <= floors[i];
            fate.Low[i] = isTiny ? 0 : Low[i];
            fate.High[i] = isTiny ? 0 : High[i];
            if (isTiny && Size(i) <= before.Size(i))
            {
                fate.Dead = fate.Dead.With(i);
            }
            else if (isTiny)
            {
                fate.LeaveUndecided(UndecidedReason.Recovering);
            }
            else if (Size(i) > GrowthFactor * before.Size(i) && fate.UndecidedReason != UndecidedReason.Recovering)
            {
                fate.LeaveUndecided(UndecidedReason.Growing);
            }
        }
    }

    /// <summary>
    /// The largest change in an extreme since the segment before, as a share of the range; infinite when a tiny
    /// variable is rising or troughs are deepening.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double DriftSince(OrbitSegment before, ReadOnlySpan<double> floors)
    {
        var drift = 0.0;
        for (var i = 0; i < dimension; i++)
        {
            var isTiny = Size(i) <= floors[i];
            if (isTiny && Size(i) <= before.Size(i))
            {
                continue;
            }

            var hasDeepTrough = Low[i] >= 0 && Low[i] < floors[i];
            var isDeepening =
                hasDeepTrough && before.Low[i] > 0 && Math.Log(Low[i]) < DeepeningFactor * Math.Log(before.Low[i]);
            if (isTiny || isDeepening)
            {
                return double.PositiveInfinity;
            }

            var shift = Math.Max(Math.Abs(Low[i] - before.Low[i]), Math.Abs(High[i] - before.High[i]));
            drift = Math.Max(drift, shift / Math.Max(Range(i), before.Range(i)));
        }

        return drift;
    }

    /// <summary>Chaos keeps to one region, and pulls neighbours apart there in both segments.</summary>
    public bool IsChaotic(OrbitSegment before, double drift, VariableSet dead) =>
        drift < LargestChaoticDrift
        && Exponent.Sign(Duration) > 0
        && LogStretch > ChaoticLogStretch + LogRiseFromTrough(dead)
        && before.LogStretch > WobbleLogStretch + before.LogRiseFromTrough(dead);

    /// <summary>Whether neighbours keep their distance. Under a forcing they may also close in.</summary>
    public bool KeepsNeighbours(bool isForced) =>
        LogStretch < WobbleLogStretch && (isForced || LogStretch > -WobbleLogStretch);

    /// <summary>The distance between two states, with each living variable measured against its range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Distance(ReadOnlySpan<double> a, ReadOnlySpan<double> b, VariableSet dead, int stride = 1)
    {
        var distance = 0.0;
        for (var i = 0; i < dimension; i++)
        {
            if (!dead.Contains(i))
            {
                var unit = Math.Max(Range(i), SmallestUnitShare * Size(i));
                distance = Math.Max(distance, Math.Abs(a[i * stride] - b[i * stride]) / unit);
            }
        }

        return distance;
    }

    /// <summary>Neighbours move apart by this much on the way up from a trough, with no chaos at all.</summary>
    private double LogRiseFromTrough(VariableSet dead)
    {
        var rise = 0.0;
        for (var i = 0; i < dimension; i++)
        {
            if (!dead.Contains(i) && Low[i] > 0)
            {
                rise = Math.Max(rise, Math.Log(High[i]) - Math.Log(Low[i]));
            }
        }

        return rise;
    }
}
