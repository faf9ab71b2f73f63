using System.Numerics;
using System.Runtime.CompilerServices;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>
/// The one judge of stability. An equilibrium or a cycle is unstable if some eigenvalue surely lies beyond the border
/// (the unit circle for a map, the imaginary axis for a flow), and stable if all surely lie within it. What counts as
/// sure depends only on how the eigenvalues were found.
/// </summary>
internal static class StabilityJudge
{
    /// <summary>The roots of an exact polynomial are right to a few units of rounding.</summary>
    public const double ExactRootError = 1e-14;

    // Newton's method leaves an error of about 1e-12 in a point, and the QR iteration adds a share of the largest
    // eigenvalue. A flow has no natural unit of time, so its whole tolerance is such a share.
    private const double ConvergedMapError = 1e-11;
    private const double QrError = 1e-14;
    private const double ConvergedFlowError = 1e-12;

    // A run comes less near to its limit than Newton's method does.
    private const double SettledRunError = 1e-9;

    // The solver's noise of about 1e-11, divided by a nudge of 1e-5, with a factor of 10 to spare.
    private const double DifferenceError = 1e-5;

    // A family of closed orbits can have the multiplier 1 twice, and an error splits a double root by its square root.
    private const double FamilyError = 1e-3;

    /// <summary>How far an eigenvalue lies beyond the border: positive if it is unstable, negative if stable.</summary>
    public static double Excess(Complex eigenvalue, bool isMap) => isMap ? eigenvalue.Magnitude - 1 : eigenvalue.Real;

    /// <summary>The distance from the border within which an eigenvalue's side cannot be told.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Tolerance(EigenvalueSource source, bool isMap, double largestModulus)
    {
        // An eigenvalue that overflowed must not make the tolerance infinite, and so itself borderline.
        var size = double.MinNative(largestModulus, double.MaxValue);
        var unit = isMap ? 1 : size;
        return source switch
        {
            EigenvalueSource.ExactPolynomial => ExactRootError * unit,
            EigenvalueSource.ConvergedPoint when isMap => ConvergedMapError + QrError * size,
            EigenvalueSource.ConvergedPoint => ConvergedFlowError * unit,
            EigenvalueSource.SettledRun => SettledRunError * unit,
            EigenvalueSource.FamilyOfOrbits => FamilyError * unit,
            _ => DifferenceError * unit,
        };
    }

    /// <summary>Judges a map's fixed point or cycle by its largest modulus. This allocates nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StabilityMargin OfSpectralRadius(double radius, EigenvalueSource source) =>
        new(radius - 1, Tolerance(source, isMap: true, radius));

    /// <summary>
    /// Judges by the eigenvalue that lies furthest out. With no eigenvalues, as when they could not be computed, the
    /// excess is not a number.
    /// </summary>
    public static StabilityMargin OfEigenvalues(ReadOnlySpan<Complex> eigenvalues, bool isMap, EigenvalueSource source)
    {
        var excess = eigenvalues.IsEmpty ? double.NaN : double.NegativeInfinity;
        var largestModulus = 0.0;
        foreach (var eigenvalue in eigenvalues)
        {
            excess = Math.Max(excess, Excess(eigenvalue, isMap));
            largestModulus = Math.Max(largestModulus, eigenvalue.Magnitude);
        }

        return new(excess, Tolerance(source, isMap, largestModulus));
    }

    /// <summary>Judges one eigenvalue, with the tolerance of the spectrum that it belongs to.</summary>
    public static StabilityMargin OfEigenvalue(Complex eigenvalue, bool isMap, double tolerance) =>
        new(Excess(eigenvalue, isMap), tolerance);

    /// <summary>The number of eigenvalues that surely lie beyond the border.</summary>
    public static int UnstableDirections(ReadOnlySpan<Complex> eigenvalues, bool isMap, EigenvalueSource source)
    {
        var tolerance = OfEigenvalues(eigenvalues, isMap, source).Tolerance;
        var count = 0;
        foreach (var eigenvalue in eigenvalues)
        {
            count += OfEigenvalue(eigenvalue, isMap, tolerance).IsUnstable ? 1 : 0;
        }

        return count;
    }

    /// <summary>Judges one eigenvalue that has proven bounds, and so needs no tolerance.</summary>
    public static Stability OfBounds(BoundedEigenvalue eigenvalue, bool isMap) =>
        SideOfBorder(eigenvalue, isMap) switch
        {
            > 0 => Stability.Unstable,
            < 0 => Stability.Stable,
            _ => Stability.Undecided,
        };

    /// <summary>Judges eigenvalues that have proven bounds, and gives the first of those that decide.</summary>
    public static (Stability Stability, BoundedEigenvalue Deciding) OfBounds(
        IEnumerable<BoundedEigenvalue> eigenvalues,
        bool isMap
    )
    {
        var deciding = eigenvalues.MaxBy(eigenvalue => SideOfBorder(eigenvalue, isMap));
        return (OfBounds(deciding, isMap), deciding);
    }

    /// <summary>
    /// Judges a linear model whose leading eigenvalues lie on the border. It has no other terms to tip it, so it is
    /// neutral, unless one of them lacks an eigenvector, which brings a term that grows steadily.
    /// </summary>
    public static Stability OfLinearBorderline(bool lacksEigenvector) =>
        lacksEigenvector ? Stability.Unstable : Stability.Neutral;

    private static int SideOfBorder(BoundedEigenvalue eigenvalue, bool isMap) =>
        isMap ? (eigenvalue.Modulus - 1).Sign : eigenvalue.RealPart.Sign;
}
