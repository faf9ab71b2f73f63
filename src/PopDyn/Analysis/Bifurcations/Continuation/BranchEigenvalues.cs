using MathNet.Numerics.LinearAlgebra;
using PopDyn.Analysis.Equilibria.LocalStability;
using PopDyn.Numerics;
using Complex = System.Numerics.Complex;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>
/// The eigenvalues at a point of a branch, leading one first, and where they lie against the border of stability.
/// </summary>
internal sealed class BranchEigenvalues
{
    /// <summary>An eigenvalue this many tolerances from the border stands well clear of rounding.</summary>
    public const double ClearOfRounding = 100;

    private readonly bool isMap;
    private readonly StabilityMargin margin;

    private BranchEigenvalues(Complex[] values, bool isMap)
    {
        this.isMap = isMap;
        margin = StabilityJudge.OfEigenvalues(values, isMap, EigenvalueSource.ConvergedPoint);
        Values = [.. values.OrderByDescending(Excess).ThenByDescending(value => value.Imaginary)];

        var unstable = Array.FindAll(Values, value => MarginOf(value).IsUnstable);
        var realAndPositive = unstable.Count(value => value.Imaginary == 0 && value.Real > 0);
        Signature = (unstable.Length, realAndPositive % 2);
    }

    public Complex[] Values { get; }

    /// <summary>
    /// The number of unstable eigenvalues, and the parity of the real positive ones among them. It changes only when
    /// one crosses the border, so neither a neutral saddle nor two real eigenvalues that turn complex is mistaken for a
    /// bifurcation.
    /// </summary>
    public (int Unstable, int Parity) Signature { get; }

    /// <summary>The distance from the border within which an eigenvalue counts as on it.</summary>
    public double Tolerance => margin.Tolerance;

    public Stability Stability => margin.Stability;

    /// <summary>The eigenvalue that a fold or a crossing of branches has.</summary>
    public double FoldEigenvalue => isMap ? 1 : 0;

    /// <summary>Null if the eigenvalues cannot be computed.</summary>
    public static BranchEigenvalues? Of(Matrix<double> jacobian, bool isMap)
    {
        var values = EigenSolver.Eigenvalues(jacobian);
        return values.Length == 0 ? null : new(values, isMap);
    }

    /// <summary>Positive for an unstable eigenvalue, negative for a stable one.</summary>
    public double Excess(Complex value) => StabilityJudge.Excess(value, isMap);

    public StabilityMargin MarginOf(Complex value) => StabilityJudge.OfEigenvalue(value, isMap, Tolerance);

    public Complex Nearest(Complex target) => Values.MinBy(value => (value - target).Magnitude);

    /// <summary>Whether an eigenvalue lies within so many tolerances of <see cref="FoldEigenvalue"/>.</summary>
    public bool IsSingular(double tolerances) =>
        (Nearest(FoldEigenvalue) - FoldEigenvalue).Magnitude <= tolerances * Tolerance;
}
