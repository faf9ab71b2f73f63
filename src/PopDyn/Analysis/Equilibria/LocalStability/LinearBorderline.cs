using System.Numerics;
using PopDyn.Numerics.Exact;
using PopDyn.Reporting;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>
/// Settles a borderline case of a linear model, from its characteristic polynomial in exact arithmetic.
/// </summary>
internal static class LinearBorderline
{
    public static StabilityVerdict? Settle(Interval[,] jacobian, bool isMap)
    {
        var n = jacobian.GetLength(0);
        var matrix = IntervalMatrix.Of(n, (i, j) => jacobian[i, j].Roundest() ?? jacobian[i, j].Middle);
        if (!matrix.Cast<double>().All(double.IsFinite) || Roots(matrix) is not { } roots)
        {
            return null;
        }

        // Entries such as cos θ are not the numbers meant, so their eigenvalues miss the boundary by rounding, and a
        // repeated one splits.
        var isExact = jacobian.Cast<Interval>().All(entry => entry.Roundest() is not null);
        var size = Math.Max(
            roots.Max(root => root.Value.Magnitude),
            Enumerable.Range(0, n).Max(i => Math.Abs(matrix[i, i]))
        );
        double Margin(Complex value) => isExact ? 2e-15 * value.Magnitude : 1e-14 * size;
        var spectrum = EigenvalueEnclosure.LeadingFirst(
            roots.SelectMany(root =>
                Enumerable.Repeat(Eigenvalue.InDisc(root.Value, Margin(root.Value)), root.Multiplicity)
            ),
            isMap
        );
        if (
            !isExact
            && roots.Any(root =>
                roots.Any(other => other.Value != root.Value && (other.Value - root.Value).Magnitude < 1e-4 * size)
            )
        )
        {
            return null;
        }

        var verdict = Classifier.Of(spectrum, matrix, isMap);
        if (verdict.Stability != Stability.Undecided)
        {
            return verdict;
        }

        var defective = roots
            .Where(root => Eigenvalue.InDisc(root.Value, Margin(root.Value)).Side(isMap) == 0)
            .Where(root =>
                root.Multiplicity > 1 && EigenvalueEnclosure.Eigenvectors(matrix, root.Value) < root.Multiplicity
            )
            .ToArray();
        var boundary =
            n == 1 ? $"f′ = {Words.Number(matrix[0, 0])}"
            : isMap ? "the largest modulus of an eigenvalue is 1"
            : "the largest real part of an eigenvalue is 0";
        return defective.Length > 0
            ? verdict with
            {
                Stability = Stability.Unstable,
                Cause =
                    $"the model is linear and its repeated eigenvalue {Words.Number(defective[0].Value)} lacks an "
                    + "eigenvector, so disturbances grow steadily",
            }
            : verdict with
            {
                Stability = Stability.Neutral,
                Cause = $"the model is linear and {boundary}, so a disturbance stays small but need not fade",
            };
    }

    private static IReadOnlyList<CharacteristicRoot>? Roots(double[,] matrix)
    {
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
