using System.Runtime.CompilerServices;
using PopDyn.Analysis.LongRun.Sweeps;

namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>
/// The clearly stable fixed points that a tile's orbits have reached so far. Where only the start varies, a later orbit
/// that is as close to one as the full test would ask needs no test of its own.
/// </summary>
internal sealed class KnownFixedPoints(int dimension)
{
    private const int Most = 8;
    private const double Reach = 1e-6;
    private const double WeakestPull = -1e-3;

    private readonly List<OrbitFate> known = [];

    public void Clear() => known.Clear();

    public void Consider(OrbitFate fate)
    {
        if (
            known.Count < Most
            && fate is { IsBounded: true, PointCount: 1, Absent: 0, Exponent.Value: < WeakestPull }
            && !known.Exists(fate.IsSameAttractorAs)
        )
        {
            known.Add(fate.Copy());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public OrbitFate? Holding(OrbitBlock block, int lane, ReadOnlySpan<double> peaks)
    {
        foreach (var sink in known)
        {
            var (points, holds) = (sink.Points, true);
            for (var i = 0; i < dimension && holds; i++)
            {
                holds =
                    Math.Abs(block[i, lane] - points[i])
                    <= (points[i] == 0 ? OrbitFate.Floor(peaks[i]) : Reach * Math.Abs(points[i]));
            }

            if (holds)
            {
                return sink;
            }
        }

        return null;
    }
}
