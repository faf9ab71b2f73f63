using MathNet.Numerics.LinearAlgebra;
using PopDyn.Numerics;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>Finds the first point of a branch that leads off a bifurcation.</summary>
internal static class BranchSwitching
{
    // Rounding in the equations moves the parameter by about this, divided by the distance from the bifurcation.
    private const double RoundingInParameter = 1e-14;

    // A point that is further off than either of these lies on some other branch.
    private const double LongestDistance = 0.3;
    private const double LongestDistanceInStrides = 1000;

    // The shortest stride that stands clear of rounding is the least likely to pass another bifurcation.
    private static readonly double[] Strides = [3e-5, 3e-4, 3e-3, 0.03, 0.1];

    /// <summary>
    /// A point a short way from a bifurcation, far enough for its eigenvalues and its parameter to stand clear of
    /// rounding; or null.
    /// </summary>
    public static ContinuationPoint? Leave(OrbitEquations equations, Vector<double> place, Vector<double> direction)
    {
        foreach (var stride in Strides)
        {
            var point = equations.PointNear(
                place + stride * direction,
                direction,
                BranchCorrector.StepsNearSingularity
            );
            if (point is null || point.Eigenvalues.IsSingular(BranchEigenvalues.ClearOfRounding))
            {
                continue;
            }

            var parameterChange = Math.Abs(point.ParameterPlace - place[equations.Dimension]);
            var isClear = parameterChange > RoundingInParameter * equations.Coarseness / stride;
            var isNear = point.DistanceTo(place) < Math.Min(LongestDistance, LongestDistanceInStrides * stride);
            if (isClear && isNear)
            {
                return point;
            }
        }

        return null;
    }

    /// <summary>
    /// At a flip, the point of the cycle that splits fastest, and the unit direction in which it does. The doubled
    /// cycle is soonest told from its parent there.
    /// </summary>
    public static (Vector<double> Place, Vector<double> Direction) FastestSplit(
        OrbitEquations equations,
        ContinuationPoint flip
    )
    {
        var oneStep = equations.WithPeriod(1);
        var eigenvector = LinearSolver.Eigenvector(equations.At(flip.Place)!.Jacobian, eigenvalue: -1);
        List<(Vector<double> Place, Vector<double> Direction)> splits = [];
        foreach (var place in flip.Orbit)
        {
            splits.Add((place, InScaledCoordinates(equations, eigenvector, place)));
            if (oneStep.At(place) is { } here)
            {
                eigenvector = here.Jacobian * eigenvector;
            }
        }

        var fastest = splits.MaxBy(split => split.Direction.L2Norm());
        return (fastest.Place, fastest.Direction.Normalize(2));
    }

    /// <summary>Turns a change of state, in units of the ranges, into a change of place.</summary>
    private static Vector<double> InScaledCoordinates(
        OrbitEquations equations,
        Vector<double> change,
        Vector<double> place
    )
    {
        var direction = Vector<double>.Build.Dense(equations.Dimension + 1);
        for (var i = 0; i < equations.Dimension; i++)
        {
            var axis = equations.Axes[i];
            direction[i] = change[i] * axis.Size / axis.Slope(place[i]);
        }

        return direction;
    }
}
