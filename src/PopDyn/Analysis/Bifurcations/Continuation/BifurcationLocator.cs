using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>A bifurcation as it was located.</summary>
/// <param name="Equations">Those of the orbit concerned.</param>
/// <param name="ContinuationPoint">Where it is.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Critical">The eigenvalue on the border.</param>
/// <param name="Exits">Where branches cross, a first point on each half of each; otherwise null.</param>
internal sealed record LocatedBifurcation(
    OrbitEquations Equations,
    ContinuationPoint ContinuationPoint,
    BifurcationKind Kind,
    Complex Critical = default,
    ContinuationPoint[]? Exits = null
);

/// <summary>Solves for the bifurcation between two close points of a branch, and names it.</summary>
internal sealed class BifurcationLocator(OrbitEquations equations)
{
    private static readonly double[] Strides = [3e-5, 3e-4, 3e-3, 0.03, 0.1];

    private readonly int size = equations.Size;

    /// <summary>
    /// Null unless one real eigenvalue or one complex pair explains the change, and its defining system has a root
    /// there.
    /// </summary>
    public LocatedBifurcation? Between(ContinuationPoint before, ContinuationPoint after)
    {
        var (was, now) = (before.BranchEigenvalues, after.BranchEigenvalues);
        var critical =
            was.Signature.Unstable == now.Signature.Unstable
                ? was.Nearest(was.Steady)
                : was.Values[Math.Min(was.Signature.Unstable, now.Signature.Unstable)];
        var reach = 10 * (now.Nearest(critical) - critical).Magnitude + 100 * was.Tolerance;
        if (
            Math.Abs(was.Signature.Unstable - now.Signature.Unstable) > (critical.Imaginary == 0 ? 1 : 2)
            || was.Values.Count(value => (value - critical).Magnitude <= reach) > 1
        )
        {
            return null;
        }

        // An eigenvalue that creeps to the border enters its tolerance some way before the bifurcation.
        var creeps = Math.Abs(was.Margin(critical)) < 100 * was.Tolerance;
        var near = creeps ? 0.01 : 4 * before.DistanceTo(after.Place) + 1e-8;
        var turns = before.Advances != after.Advances;
        var kind =
            critical.Imaginary != 0
                ? equations.IsMap
                    ? BifurcationKind.NeimarkSacker
                    : BifurcationKind.Hopf
                : equations.IsMap && critical.Real < 0
                    ? BifurcationKind.Flip
                    : BifurcationKind.Fold;
        if (kind == BifurcationKind.Fold && Crossing(before, critical.Real, near) is { } crossing)
        {
            return crossing;
        }

        return
            turns == (kind == BifurcationKind.Fold)
            && OnBorder(before, critical, kind) is { } found
            && before.DistanceTo(found.ContinuationPoint.Place) < near
            ? found
            : null;
    }

    /// <summary>
    /// A point a short way from a bifurcation, far enough for its eigenvalues and its parameter to stand clear of
    /// rounding.
    /// </summary>
    public ContinuationPoint? Leave(Vector<double> place, Vector<double> direction) =>
        Strides
            .Select(stride =>
                equations.NodeNear(place + stride * direction, direction, mostSteps: 30) is { } node
                && !node.BranchEigenvalues.IsSingular(slack: 100)
                && Math.Abs(node.Place[size] - place[size]) > 1e-14 * equations.Coarseness / stride
                && node.DistanceTo(place) < Math.Min(0.3, 1000 * stride)
                    ? node
                    : null
            )
            .FirstOrDefault(node => node is not null);

    /// <summary>Solves the branch's equations together with "the critical eigenvalue is on the border".</summary>
    private LocatedBifurcation? OnBorder(ContinuationPoint near, Complex critical, BifurcationKind kind)
    {
        Vector<double>? Residual(Vector<double> place) =>
            equations.At(place) is { } here && BranchEigenvalues.Of(here.Jacobian, equations.IsMap) is { } spectrum
                ? Vector<double>.Build.DenseOfArray([.. here.Residual, spectrum.Margin(spectrum.Nearest(critical))])
                : null;
        if (LinearAlgebra.Root(Residual, near.Place) is not { } found || Special(found.Root, near) is not { } node)
        {
            return null;
        }

        // On a kink, as at the top of a tent, the eigenvalue is another one just beside the point.
        var onBorder = node.BranchEigenvalues.Nearest(critical);
        var nudge = 1e-9 * LinearAlgebra.Generic(size + 1);
        var jumps =
            equations.IsMap
            && new[] { node.Place + nudge, node.Place - nudge }.Any(place =>
                (Special(place, near)?.BranchEigenvalues.Nearest(onBorder) - onBorder)?.Magnitude > 0.05
            );
        return new(equations, node, jumps ? BifurcationKind.Unnamed : kind, onBorder);
    }

    /// <summary>
    /// Moore's system for a crossing of branches, F + μψ = 0, ψᵀDF = 0 and |ψ| = 1, which is regular at transcritical
    /// points and pitchforks alike.
    /// </summary>
    private LocatedBifurcation? Crossing(ContinuationPoint near, double critical, double within)
    {
        Vector<double>? Residual(Vector<double> unknowns)
        {
            var (left, gap) = (unknowns.SubVector(size + 1, size), unknowns[2 * size + 1]);
            return equations.At(unknowns.SubVector(0, size + 1)) is { } here
                ? Vector<double>.Build.DenseOfArray([
                    .. left * here.Derivative,
                    .. here.Residual + gap * left,
                    left * left - 1,
                ])
                : null;
        }

        var guess = LinearAlgebra.Eigenvector(equations.At(near.Place)!.Jacobian.Transpose(), critical);
        if (
            LinearAlgebra.Root(Residual, Vector<double>.Build.DenseOfArray([.. near.Place, .. guess, 0]))
            is not var (root, jacobian)
        )
        {
            return null;
        }

        var curvature = jacobian.SubMatrix(0, size + 1, 0, size + 1).InfinityNorm();
        var place = root.SubVector(0, size + 1);
        if (
            near.DistanceTo(place) > within
            || Math.Abs(root[2 * size + 1]) > 1e-13 * curvature * equations.Coarseness
            || Special(place, near) is not { } node
        )
        {
            return null;
        }

        // One equation depends on the others here. Putting the tangent in its place leaves the direction across the
        // branch.
        var rows = equations.At(node.Place)!.Derivative;
        rows.SetRow(root.SubVector(size + 1, size).AbsoluteMaximumIndex(), near.Tangent);
        var across = LinearAlgebra
            .Solve(rows.InsertRow(size, LinearAlgebra.Generic(size + 1)), equations.AlongParameter)
            ?.Normalize(2);
        ContinuationPoint?[] exits =
        [
            .. new[] { near.Tangent, -near.Tangent, across, across?.Negate() }.Select(direction =>
                direction is null ? null : Leave(node.Place, direction)
            ),
        ];
        return new(
            equations,
            node,
            Name(node, exits),
            node.BranchEigenvalues.Steady,
            [.. exits.OfType<ContinuationPoint>()]
        );
    }

    /// <summary>
    /// Two branches that both pass through make a transcritical point; if one turns back there, a pitchfork.
    /// </summary>
    private BifurcationKind Name(ContinuationPoint crossing, ContinuationPoint?[] exits)
    {
        // Where the model is undefined on one side, a half that leaves at a slant is taken to pass through.
        bool? Passes(ContinuationPoint? one, ContinuationPoint? other) =>
            one is not null && other is not null
                ? (one.Place[size] > crossing.Place[size]) != (other.Place[size] > crossing.Place[size])
            : (one ?? other) is { } half
            && Math.Abs(
                (half.Place[size] - crossing.Place[size]) / half.DistanceTo(crossing.Place) / half.Tangent[size]
            ) > 0.95
                ? true
            : null;
        return (Passes(exits[0], exits[1]), Passes(exits[2], exits[3])) switch
        {
            (true, true) => BifurcationKind.Transcritical,
            (true, false) or (false, true) => BifurcationKind.Pitchfork,
            _ => BifurcationKind.Unnamed,
        };
    }

    private ContinuationPoint? Special(Vector<double> place, ContinuationPoint near)
    {
        place = LinearAlgebra.WithoutDust(place, 1e-12);
        return equations.At(place) is { } here && BranchEigenvalues.Of(here.Jacobian, equations.IsMap) is { } spectrum
            ? new(place, near.Tangent, spectrum, equations.Orbit(place)) { IsSpecial = true }
            : null;
    }
}
