using System.Numerics;
using PopDyn.Numerics;
using PopDyn.Numerics.Exact;
using PopDyn.Reporting;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>
/// Settles a borderline case of a linear model, from its characteristic polynomial in exact arithmetic.
/// </summary>
internal static class LinearBorderline
{
    // With entries that are short decimals, only the root itself is rounded, by this share of it.
    private const double RootRounding = 2e-15;

    // Entries such as cos θ are not the numbers meant, so their eigenvalues miss the border by this share of the
    // largest, and a repeated one splits into roots that may be as far apart as the second share.
    private const double EntryRounding = 1e-14;
    private const double SplitRoots = 1e-4;

    /// <summary>The verdict, or null if the case stays undecided.</summary>
    public static StabilityVerdict? Settle(Interval[,] jacobian, bool isMap)
    {
        var order = jacobian.GetLength(0);
        var matrix = IntervalMatrix.Of(order, (i, j) => jacobian[i, j].Roundest() ?? jacobian[i, j].Middle);
        if (Roots(matrix) is not { } roots)
        {
            return null;
        }

        var isExact = jacobian.Cast<Interval>().All(entry => entry.Roundest() is not null);
        var largestOnDiagonal = Enumerable.Range(0, order).Max(i => Math.Abs(matrix[i, i]));
        var size = Math.Max(roots.Max(root => root.Value.Magnitude), largestOnDiagonal);
        if (!isExact && AnyCloserThan(roots, SplitRoots * size))
        {
            return null;
        }

        BoundedEigenvalue Bounded(Complex value) =>
            BoundedEigenvalue.InDisc(value, isExact ? RootRounding * value.Magnitude : EntryRounding * size);

        var eigenvalues = roots.SelectMany(root => Enumerable.Repeat(Bounded(root.Value), root.Multiplicity));
        var verdict = EquilibriumClassifier.Of(EigenvalueEnclosure.LeadingFirst(eigenvalues, isMap), matrix, isMap);
        if (verdict.Stability != Stability.Undecided)
        {
            return verdict;
        }

        var defective = roots
            .Where(root => StabilityJudge.OfBounds(Bounded(root.Value), isMap) == Stability.Undecided)
            .Where(root => root.Multiplicity > 1 && Eigenspace.Dimension(matrix, root.Value) < root.Multiplicity)
            .ToArray();
        return verdict with
        {
            Stability = StabilityJudge.OfLinearBorderline(lacksEigenvector: defective.Length > 0),
            Cause = defective.Length > 0 ? GrowthCause(defective[0].Value) : NeutralCause(matrix, isMap),
        };
    }

    private static bool AnyCloserThan(List<PolynomialRoot> roots, double distance) =>
        roots.Any(a => roots.Any(b => b.Value != a.Value && (b.Value - a.Value).Magnitude < distance));

    private static string GrowthCause(Complex eigenvalue) =>
        $"the model is linear and its repeated eigenvalue {Words.Number(eigenvalue)} lacks an eigenvector, so "
        + "disturbances grow steadily";

    private static string NeutralCause(double[,] matrix, bool isMap)
    {
        var ofSeveral = isMap
            ? "the largest modulus of an eigenvalue is 1"
            : "the largest real part of an eigenvalue is 0";
        var onBorder = matrix.Length == 1 ? $"f′ = {Words.Number(matrix[0, 0])}" : ofSeveral;
        return $"the model is linear and {onBorder}, so a disturbance stays small but need not fade";
    }

    private static List<PolynomialRoot>? Roots(double[,] matrix)
    {
        if (!matrix.Cast<double>().All(double.IsFinite))
        {
            return null;
        }

        try
        {
            return PolynomialRoots.Of(new ExactMatrix(matrix).CharacteristicPolynomial());
        }
        catch (InvalidOperationException)
        {
            // The numbers are too long for exact arithmetic, so the case stays undecided.
            return null;
        }
    }
}
