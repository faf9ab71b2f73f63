using System.Runtime.CompilerServices;
using PopDyn.Analysis.LongRun.Sweeps;

namespace PopDyn.Analysis.LongRun.Attractors.Maps;

/// <summary>
/// The clearly stable fixed points that a tile's orbits have reached so far. Where only the start varies, a later orbit
/// that is as close to one as the full test would ask needs no test of its own.
/// </summary>
internal sealed class KnownFixedPoints(int dimension)
{
    // Looking through more would cost as much as the test.
    private const int MostKept = 8;

    private const double Reach = MapCycleDetector.GridTolerance;

    // A point with a weaker pull may have a basin that is narrower than the reach.
    private const double WeakestExponent = -1e-3;

    private readonly List<OrbitFate> known = [];

    public void Clear() => known.Clear();

    /// <summary>Keeps a fate if it is such a fixed point, and a new one.</summary>
    public void Consider(OrbitFate fate)
    {
        var isSuitable =
            fate is { IsBounded: true, PointCount: 1, Absent.IsEmpty: true, Exponent.Value: < WeakestExponent };
        if (isSuitable && known.Count < MostKept && !known.Exists(fate.IsSameAttractorAs))
        {
            known.Add(fate.Copy());
        }
    }

    /// <summary>The known point that an orbit has reached, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public OrbitFate? ReachedBy(OrbitBlock block, int lane, ReadOnlySpan<double> peaks)
    {
        foreach (var fate in known)
        {
            if (IsAt(fate.Points, block, lane, peaks))
            {
                return fate;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsAt(double[] point, OrbitBlock block, int lane, ReadOnlySpan<double> peaks)
    {
        for (var i = 0; i < dimension; i++)
        {
            var allowed = point[i] == 0 ? OrbitFate.ExtinctionFloor(peaks[i]) : Reach * Math.Abs(point[i]);
            if (!(Math.Abs(block[i, lane] - point[i]) <= allowed))
            {
                return false;
            }
        }

        return true;
    }
}
