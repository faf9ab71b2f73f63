using MathNet.Numerics.LinearAlgebra;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>A point of a branch.</summary>
/// <param name="Place">The state and the parameter, on their axes.</param>
/// <param name="Tangent">The unit vector along the branch, in the direction of travel.</param>
/// <param name="BranchEigenvalues">The eigenvalues.</param>
/// <param name="Orbit">Every place of the cycle, beginning with <paramref name="Place"/>.</param>
internal sealed record ContinuationPoint(
    Vector<double> Place,
    Vector<double> Tangent,
    BranchEigenvalues BranchEigenvalues,
    Vector<double>[] Orbit
)
{
    /// <summary>Whether this is a bifurcation, at which a branch is cut.</summary>
    public bool IsSpecial { get; init; }

    public bool Advances => Tangent[Tangent.Count - 1] > 0;

    public ContinuationPoint Turned() => this with { Tangent = -Tangent };

    public double DistanceTo(Vector<double> place) => (Place - place).L2Norm();

    public bool IsLike(ContinuationPoint other) =>
        BranchEigenvalues.Signature == other.BranchEigenvalues.Signature && Advances == other.Advances;
}
