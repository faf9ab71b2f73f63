using System.Numerics;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>A bifurcation as it was located.</summary>
/// <param name="Equations">Those of the orbit concerned.</param>
/// <param name="Point">Where it is.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Critical">The eigenvalue on the border.</param>
/// <param name="Exits">Where branches cross, a first point on each half of each; otherwise null.</param>
internal sealed record LocatedBifurcation(
    OrbitEquations Equations,
    ContinuationPoint Point,
    BifurcationKind Kind,
    Complex Critical = default,
    ContinuationPoint[]? Exits = null
)
{
    // A root of a regular system is found again to many digits. An unnamed point has only been bracketed.
    private const double SameRootDistance = 1e-7;
    private const double SameBracketDistance = 1e-4;

    /// <summary>Whether another is this one, perhaps seen from another point of the cycle.</summary>
    public bool IsSameAs(LocatedBifurcation other)
    {
        var isBracketed = Kind == BifurcationKind.Unnamed || other.Kind == BifurcationKind.Unnamed;
        var distance = isBracketed ? SameBracketDistance : SameRootDistance;
        return other.Equations.Period == Equations.Period
            && other.Point.Orbit.Any(place => Point.DistanceTo(place) < distance);
    }
}
