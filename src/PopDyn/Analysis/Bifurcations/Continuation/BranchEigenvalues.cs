using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>
/// The eigenvalues at a point of a branch, leading one first, and where they lie against the border of stability.
/// </summary>
internal sealed class BranchEigenvalues
{
    private readonly bool isMap;

    private BranchEigenvalues(Complex[] values, bool isMap)
    {
        this.isMap = isMap;
        Values = [.. values.OrderByDescending(Margin).ThenByDescending(value => value.Imaginary)];
        var largest = values.Max(value => value.Magnitude);
        Tolerance = isMap ? 1e-11 + 1e-14 * largest : 1e-12 * largest;
        Complex[] outside = [.. Values.Where(value => Margin(value) > Tolerance)];
        Signature = (outside.Length, outside.Count(value => value.Imaginary == 0 && value.Real > 0) % 2);
    }

    public Complex[] Values { get; }

    /// <summary>The margin below which an eigenvalue counts as on the border.</summary>
    public double Tolerance { get; }

    /// <summary>
    /// The number of unstable eigenvalues, and the parity of the real positive ones among them. It changes only when
    /// one crosses the border, so neither a neutral saddle nor two real eigenvalues that turn complex is mistaken for a
    /// bifurcation.
    /// </summary>
    public (int Unstable, int Parity) Signature { get; }

    /// <summary>The eigenvalue that a fold or a crossing of branches has.</summary>
    public double Steady => isMap ? 1 : 0;

    public bool IsBorderline => Values.Any(value => Math.Abs(Margin(value)) <= Tolerance);

    public Stability Stability =>
        Signature.Unstable > 0 ? Stability.Unstable
        : IsBorderline ? Stability.Undecided
        : Stability.Stable;

    public static BranchEigenvalues? Of(Matrix<double> jacobian, bool isMap) =>
        LinearAlgebra.Eigenvalues(jacobian) is { Length: > 0 } values ? new(values, isMap) : null;

    /// <summary>Positive for an unstable eigenvalue, negative for a stable one.</summary>
    public double Margin(Complex value) => isMap ? value.Magnitude - 1 : value.Real;

    public Complex Nearest(Complex target) => Values.MinBy(value => (value - target).Magnitude);

    public bool IsSingular(double slack = 1) => (Nearest(Steady) - Steady).Magnitude <= slack * Tolerance;
}
