using MathNet.Numerics.LinearAlgebra;
using PopDyn.Numerics;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>
/// Locates a crossing of two branches by Moore's system (1980): ψᵀDF = 0, F + μψ = 0 and |ψ| = 1, which is regular at
/// transcritical points and pitchforks alike. Its unknowns are the place, the left null vector ψ, and the gap μ, which
/// is 0 only if the branches really meet.
/// </summary>
internal sealed class BranchCrossing(OrbitEquations equations)
{
    // A gap below this share of the equations' curvature is rounding.
    private const double RoundingGapShare = 1e-13;

    // On a straight half, the chord has the slope of the tangent. On a parabola it has half of it.
    private const double StraightSlopeRatio = 0.95;

    private readonly int n = equations.Dimension;

    /// <summary>The crossing within reach of a point that has this critical eigenvalue, or null.</summary>
    public LocatedBifurcation? Near(ContinuationPoint near, double critical, double reach)
    {
        var leftEigenvector = LinearSolver.Eigenvector(equations.At(near.Place)!.Jacobian.Transpose(), critical);
        var guess = Vector<double>.Build.DenseOfArray([.. near.Place, .. leftEigenvector, 0]);
        if (Newton.RootByDifferences(MooresSystem, guess) is not var (root, jacobian))
        {
            return null;
        }

        var (place, nullVector, gap) = Unpack(root);
        var curvature = jacobian.SubMatrix(0, n + 1, 0, n + 1).InfinityNorm();
        var branchesMiss = Math.Abs(gap) > RoundingGapShare * curvature * equations.Coarseness;
        if (branchesMiss || near.DistanceTo(place) > reach || equations.BifurcationPoint(place, near) is not { } point)
        {
            return null;
        }

        var own = HalvesAlong(point, near.Tangent);
        var other = DirectionAcross(point, nullVector) is { } across ? HalvesAlong(point, across) : [];
        var kind = (PassesThrough(point, own), PassesThrough(point, other)) switch
        {
            (true, true) => BifurcationKind.Transcritical,
            (true, false) or (false, true) => BifurcationKind.Pitchfork,
            _ => BifurcationKind.Unnamed,
        };
        return new(equations, point, kind, point.Eigenvalues.FoldEigenvalue, Exits: [.. own, .. other]);
    }

    /// <summary>
    /// Whether a branch goes on through the crossing, or turns back there; null if it cannot be told.
    /// </summary>
    private static bool? PassesThrough(ContinuationPoint crossing, ContinuationPoint[] halves)
    {
        bool LiesAbove(ContinuationPoint half) => half.ParameterPlace > crossing.ParameterPlace;
        if (halves is [var one, var other])
        {
            return LiesAbove(one) != LiesAbove(other);
        }

        // Where the model is undefined on one side, a half that leaves at a slant is taken to pass through.
        if (halves is [var only])
        {
            var chordSlope = (only.ParameterPlace - crossing.ParameterPlace) / only.DistanceTo(crossing.Place);
            return Math.Abs(chordSlope / only.ParameterSlope) > StraightSlopeRatio ? true : null;
        }

        return null;
    }

    private (Vector<double> Place, Vector<double> NullVector, double Gap) Unpack(Vector<double> unknowns) =>
        (unknowns.SubVector(0, n + 1), unknowns.SubVector(n + 1, n), unknowns[2 * n + 1]);

    private Vector<double>? MooresSystem(Vector<double> unknowns)
    {
        var (place, psi, mu) = Unpack(unknowns);
        if (equations.At(place) is not { } here)
        {
            return null;
        }

        return Vector<double>.Build.DenseOfArray([
            .. psi * here.Derivative,
            .. here.Residual + mu * psi,
            psi * psi - 1,
        ]);
    }

    /// <summary>
    /// One equation depends on the others here. Putting the tangent in its place leaves the direction across the
    /// branch.
    /// </summary>
    private Vector<double>? DirectionAcross(ContinuationPoint crossing, Vector<double> nullVector)
    {
        var rows = equations.At(crossing.Place)!.Derivative;
        rows.SetRow(nullVector.AbsoluteMaximumIndex(), crossing.Tangent);
        var bordered = rows.InsertRow(n, Vectors.Generic(n + 1));
        return LinearSolver.Solve(bordered, equations.AlongParameter)?.Normalize(2);
    }

    /// <summary>A first point on each half of a branch that can be found.</summary>
    private ContinuationPoint[] HalvesAlong(ContinuationPoint crossing, Vector<double> direction)
    {
        var forwards = BranchSwitching.Leave(equations, crossing.Place, direction);
        var backwards = BranchSwitching.Leave(equations, crossing.Place, -direction);
        return [.. new[] { forwards, backwards }.OfType<ContinuationPoint>()];
    }
}
