using MathNet.Numerics.LinearAlgebra;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>A point of a branch, with all that is known there.</summary>
/// <param name="Place">The state and the parameter, each in its <see cref="ScaledCoordinate"/>.</param>
/// <param name="Tangent">The unit vector along the branch, in the direction of travel.</param>
/// <param name="Eigenvalues">Those of the equilibrium, or the multipliers of the cycle.</param>
/// <param name="Orbit">Every place of the cycle, beginning with <paramref name="Place"/>.</param>
internal sealed record ContinuationPoint(
    Vector<double> Place,
    Vector<double> Tangent,
    BranchEigenvalues Eigenvalues,
    Vector<double>[] Orbit
)
{
    /// <summary>Whether this is a bifurcation, at which a branch is cut.</summary>
    public bool IsBifurcation { get; init; }

    public double ParameterPlace => Place[Place.Count - 1];

    /// <summary>How fast the parameter changes along the branch. Its sign changes at a fold.</summary>
    public double ParameterSlope => Tangent[Tangent.Count - 1];

    public bool ParameterRises => ParameterSlope > 0;

    public ContinuationPoint Reversed() => this with { Tangent = -Tangent };

    /// <summary>The same cycle, begun at another of its points and gone round for so many steps.</summary>
    public ContinuationPoint FromPhase(int phase, int steps)
    {
        Vector<double>[] orbit = [.. Enumerable.Range(phase, steps).Select(i => Orbit[i % Orbit.Length])];
        return this with { Place = orbit[0], Orbit = orbit };
    }

    public double DistanceTo(Vector<double> place) => (Place - place).L2Norm();

    /// <summary>Whether no bifurcation shows between this point and another.</summary>
    public bool IsLike(ContinuationPoint other) =>
        Eigenvalues.Signature == other.Eigenvalues.Signature && ParameterRises == other.ParameterRises;
}
