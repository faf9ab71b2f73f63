using MathNet.Numerics.LinearAlgebra;
using PopDyn.Numerics;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>
/// Brings a guess onto a branch by Newton's method. There is one unknown more than equations, so the system is bordered
/// with one more row, which keeps every correction within a plane.
/// </summary>
internal static class BranchCorrector
{
    /// <summary>Beside a bifurcation the system is nearly singular, and convergence is at first only linear.</summary>
    public const int StepsNearSingularity = 30;

    // A good guess converges in three or four.
    private const int UsualSteps = 10;

    // A longer correction would throw a wild guess far out of the ranges.
    private const double LongestCorrection = 0.2;

    /// <summary>
    /// The solution in the plane through a guess that has this normal; with no normal, the one that the shortest way
    /// leads to. Null if there is none.
    /// </summary>
    public static Vector<double>? Correct(
        this OrbitEquations equations,
        Vector<double> guess,
        Vector<double>? normal,
        int mostSteps
    ) => Newton.Root(place => Correction(equations, place, normal), guess, mostSteps, LongestCorrection);

    /// <summary>The point of a branch that lies straight across a heading from a guess, or null.</summary>
    public static ContinuationPoint? PointNear(
        this OrbitEquations equations,
        Vector<double> guess,
        Vector<double> heading,
        int mostSteps = UsualSteps
    )
    {
        if (equations.Correct(guess, heading, mostSteps) is not { } place || equations.At(place) is not { } here)
        {
            return null;
        }

        var tangent = Tangent(equations, here, heading);
        var eigenvalues = BranchEigenvalues.Of(here.Jacobian, equations.IsMap);
        return tangent is null || eigenvalues is null ? null : new(place, tangent, eigenvalues, equations.Orbit(place));
    }

    /// <summary>
    /// A bifurcation that has been solved for. The tangent cannot be computed there, so it is a neighbour's.
    /// </summary>
    public static ContinuationPoint? BifurcationPoint(
        this OrbitEquations equations,
        Vector<double> place,
        ContinuationPoint neighbour
    )
    {
        place = Vectors.ZeroedBelow(place, OrbitEquations.RoundingInPlace);
        return equations.EigenvaluesAt(place) is { } eigenvalues
            ? new(place, neighbour.Tangent, eigenvalues, equations.Orbit(place)) { IsBifurcation = true }
            : null;
    }

    private static Vector<double>? Correction(OrbitEquations equations, Vector<double> place, Vector<double>? normal)
    {
        if (equations.At(place) is not { } here)
        {
            return null;
        }

        // An exact solution needs no correction, even where the system is singular.
        var n = equations.Dimension;
        if (here.Residual.InfinityNorm() == 0)
        {
            return Vector<double>.Build.Dense(n + 1);
        }

        var border = normal ?? Tangent(equations, here, Vectors.Generic(n + 1));
        var right = Vector<double>.Build.Dense(n + 1, i => i < n ? here.Residual[i] : 0);
        return border is null ? null : LinearSolver.Solve(here.Derivative.InsertRow(n, border), right);
    }

    /// <summary>The unit vector along the branch that points the same way as a given one.</summary>
    private static Vector<double>? Tangent(OrbitEquations equations, OrbitResidual here, Vector<double> heading)
    {
        var bordered = here.Derivative.InsertRow(equations.Dimension, heading);
        return LinearSolver.Solve(bordered, equations.AlongParameter)?.Normalize(2);
    }
}
