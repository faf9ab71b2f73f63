using MathNet.Numerics.LinearAlgebra;
using PopDyn.Numerics;
using Complex = System.Numerics.Complex;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>Solves for the bifurcation between two close points of a branch, and names it.</summary>
internal sealed class BifurcationLocator(OrbitEquations equations)
{
    // The critical eigenvalue must have no other within this many times its own movement, or they could be mixed up.
    private const double IsolationFactor = 10;

    // The root belongs to this bracket if it lies within a few of its lengths, give or take the corrector's error.
    private const double ReachInBrackets = 4;
    private const double LeastReach = 1e-8;

    // An eigenvalue that creeps to the border enters its tolerance some way before the bifurcation.
    private const double CreepingReach = 0.01;

    // A multiplier that changes this much within this distance has jumped.
    private const double KinkJump = 0.05;
    private const double KinkDistance = 1e-9;

    /// <summary>
    /// Null unless one real eigenvalue or one complex pair explains the change, and its defining system has a root
    /// there.
    /// </summary>
    public LocatedBifurcation? Between(ContinuationPoint before, ContinuationPoint after)
    {
        if (CriticalEigenvalue(before.Eigenvalues, after.Eigenvalues) is not { } critical)
        {
            return null;
        }

        var kind = KindOf(critical);
        var reach = Reach(before, after, critical);

        // A crossing of branches has the same eigenvalue as a fold.
        if (
            kind == BifurcationKind.Fold
            && new BranchCrossing(equations).Near(before, critical.Real, reach) is { } crossing
        )
        {
            return crossing;
        }

        // The branch turns back at a fold, and at nothing else.
        var turnsBack = before.ParameterRises != after.ParameterRises;
        if (turnsBack != (kind == BifurcationKind.Fold))
        {
            return null;
        }

        var found = SolveOnBorder(before, critical, kind);
        return found is not null && before.DistanceTo(found.Point.Place) < reach ? found : null;
    }

    /// <summary>The eigenvalue that crosses the border, as it was before; null unless it does so alone.</summary>
    private static Complex? CriticalEigenvalue(BranchEigenvalues before, BranchEigenvalues after)
    {
        var crossings = Math.Abs(before.Signature.Unstable - after.Signature.Unstable);
        var stayUnstable = Math.Min(before.Signature.Unstable, after.Signature.Unstable);
        var critical = crossings == 0 ? before.Nearest(before.FoldEigenvalue) : before.Values[stayUnstable];
        var crossingsExplained = critical.Imaginary == 0 ? 1 : 2;

        var movement = (after.Nearest(critical) - critical).Magnitude;
        var clearance = IsolationFactor * movement + BranchEigenvalues.ClearOfRounding * before.Tolerance;
        var isIsolated = before.Values.Count(value => (value - critical).Magnitude <= clearance) <= 1;
        return crossings <= crossingsExplained && isIsolated ? critical : null;
    }

    /// <summary>How far from the first point the bifurcation may lie.</summary>
    private static double Reach(ContinuationPoint before, ContinuationPoint after, Complex critical)
    {
        var margin = before.Eigenvalues.MarginOf(critical);
        var creeps = Math.Abs(margin.Excess) < BranchEigenvalues.ClearOfRounding * margin.Tolerance;
        return creeps ? CreepingReach : ReachInBrackets * before.DistanceTo(after.Place) + LeastReach;
    }

    private BifurcationKind KindOf(Complex critical)
    {
        if (critical.Imaginary != 0)
        {
            return equations.IsMap ? BifurcationKind.NeimarkSacker : BifurcationKind.Hopf;
        }

        return equations.IsMap && critical.Real < 0 ? BifurcationKind.Flip : BifurcationKind.Fold;
    }

    /// <summary>Solves the branch's equations together with "the critical eigenvalue is on the border".</summary>
    private LocatedBifurcation? SolveOnBorder(ContinuationPoint near, Complex critical, BifurcationKind kind)
    {
        Vector<double>? Residual(Vector<double> place)
        {
            if (
                equations.At(place) is not { } here
                || BranchEigenvalues.Of(here.Jacobian, equations.IsMap) is not { } all
            )
            {
                return null;
            }

            return Vector<double>.Build.DenseOfArray([.. here.Residual, all.Excess(all.Nearest(critical))]);
        }

        if (Newton.RootByDifferences(Residual, near.Place) is not { } solution)
        {
            return null;
        }

        if (equations.BifurcationPoint(solution.Root, near) is not { } point)
        {
            return null;
        }

        var onBorder = point.Eigenvalues.Nearest(critical);
        var isKink = equations.IsMap && Jumps(point, onBorder);
        return new(equations, point, isKink ? BifurcationKind.Unnamed : kind, onBorder);
    }

    /// <summary>On a kink, as at the top of a tent, the multiplier is another one just beside the point.</summary>
    private bool Jumps(ContinuationPoint point, Complex multiplier)
    {
        bool DiffersAt(Vector<double> place) =>
            equations.BifurcationPoint(place, point) is { } beside
            && (beside.Eigenvalues.Nearest(multiplier) - multiplier).Magnitude > KinkJump;

        var nudge = KinkDistance * Vectors.Generic(equations.Dimension + 1);
        return DiffersAt(point.Place + nudge) || DiffersAt(point.Place - nudge);
    }
}
