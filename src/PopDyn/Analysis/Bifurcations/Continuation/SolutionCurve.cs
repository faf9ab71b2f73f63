using MathNet.Numerics.LinearAlgebra;
using PopDyn.Stopping;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>A curve of equilibria or cycles as it was followed, between junctions or ends.</summary>
internal sealed record SolutionCurve(OrbitEquations Equations, List<ContinuationPoint> Points)
{
    // Two solutions that are nearer than this are one, found twice.
    private const double SameSolutionDistance = 1e-7;

    // Shares of a chord: how far a point may lie past its ends, and how far the curve may bulge from it.
    private const double Overhang = 0.01;
    private const double Bulge = 0.2;

    /// <summary>Whether a solution lies on this curve, and not merely close to it.</summary>
    public bool Contains(ContinuationPoint solution)
    {
        Interruption.ThrowIfRequested();
        foreach (var (from, to) in Points.Zip(Points.Skip(1)))
        {
            var parameterReach = 2 * Math.Abs(to.ParameterPlace - from.ParameterPlace) + SameSolutionDistance;
            var isNear = Math.Abs(solution.ParameterPlace - from.ParameterPlace) <= parameterReach;
            if (isNear && solution.Orbit.Any(place => LiesBetween(place, from, to)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The parts between bifurcations that lie within the ranges. A bifurcation ends one part and begins the next.
    /// </summary>
    public IEnumerable<List<ContinuationPoint>> CutAtBifurcations()
    {
        var points = FromFirstBifurcationIfLoop();
        var last = points.Count - 1;
        int[] cuts = [.. Enumerable.Range(0, points.Count).Where(i => i == 0 || i == last || points[i].IsBifurcation)];
        foreach (var (from, to) in cuts.Zip(cuts.Skip(1)))
        {
            var part = points[from..(to + 1)].FindAll(point => Equations.IsInRanges(point.Orbit));
            if (part.Count > 1 && part.Exists(point => !point.IsBifurcation))
            {
                yield return part;
            }
        }
    }

    /// <summary>A loop should not be cut where its continuation happened to begin.</summary>
    private List<ContinuationPoint> FromFirstBifurcationIfLoop()
    {
        var isLoop = Points[0].DistanceTo(Points[^1].Place) == 0;
        var first = Points.FindIndex(point => point.IsBifurcation);
        return isLoop && first > 0 ? [.. Points[first..], .. Points[1..(first + 1)]] : Points;
    }

    /// <summary>Drops a perpendicular on the chord, and sees whether its foot is corrected to the same place.</summary>
    private bool LiesBetween(Vector<double> place, ContinuationPoint from, ContinuationPoint to)
    {
        var chord = to.Place - from.Place;
        var share = (place - from.Place) * chord / (chord * chord);
        var foot = from.Place + share * chord;
        return share is >= -Overhang and <= 1 + Overhang
            && (foot - place).L2Norm() < Bulge * chord.L2Norm() + SameSolutionDistance
            && Equations.Correct(foot, chord, BranchCorrector.StepsNearSingularity) is { } onCurve
            && (onCurve - place).L2Norm() < SameSolutionDistance;
    }
}
