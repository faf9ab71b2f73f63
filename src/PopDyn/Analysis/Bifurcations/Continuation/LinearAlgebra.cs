using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>The small pieces of linear algebra that following a branch needs.</summary>
internal static class LinearAlgebra
{
    public static Vector<double> Unit(int size, int index) => Vector<double>.Build.Dense(size, i => i == index ? 1 : 0);

    /// <summary>A vector that no model's symmetry makes orthogonal to anything.</summary>
    public static Vector<double> Generic(int size) => Vector<double>.Build.Dense(size, i => Math.Sin(1 + 2.3 * i * i));

    public static bool IsFinite(IEnumerable<double> values) => values.All(double.IsFinite);

    /// <summary>The eigenvalues, or none if they cannot be computed.</summary>
    public static Complex[] Eigenvalues(Matrix<double> matrix)
    {
        try
        {
            return !IsFinite(matrix.Enumerate()) ? []
                : matrix.RowCount == 1 ? [matrix[0, 0]]
                : [.. matrix.Evd(Symmetricity.Asymmetric).EigenValues];
        }
        catch (NonConvergenceException)
        {
            return [];
        }
    }

    /// <summary>
    /// Solves with each row scaled to size 1, or gives null. Mere rounding in the answer is made zero, so that an
    /// extinct species stays so.
    /// </summary>
    public static Vector<double>? Solve(Matrix<double> matrix, Vector<double> right)
    {
        var sizes = matrix.RowAbsoluteSums();
        var scaled = Matrix<double>.Build.Dense(matrix.RowCount, matrix.ColumnCount, (i, j) =>
            matrix.At(i, j) / sizes[i]
        );
        var solution = scaled.LU().Solve(right.PointwiseDivide(sizes));
        return IsFinite(solution) ? WithoutDust(solution, 1e-15 * solution.InfinityNorm()) : null;
    }

    public static Vector<double> WithoutDust(Vector<double> vector, double below) =>
        Vector<double>.Build.Dense(vector.Count, i => Math.Abs(vector[i]) < below ? 0 : vector[i]);

    /// <summary>The eigenvector of a simple real eigenvalue, by inverse iteration.</summary>
    public static Vector<double> Eigenvector(Matrix<double> matrix, double eigenvalue)
    {
        var shift = eigenvalue + 1e-9 * Math.Abs(eigenvalue) + 1e-14 * matrix.InfinityNorm() + 1e-100;
        var shifted = matrix - shift * Matrix<double>.Build.DenseIdentity(matrix.RowCount);
        var vector = Generic(matrix.RowCount);
        for (var i = 0; i < 3; i++)
        {
            vector = (Solve(shifted, vector) ?? vector).Normalize(2);
        }

        return vector;
    }

    /// <summary>
    /// Newton's method for a regular system. Only the matrix comes from differences, so the root has the full accuracy
    /// of the residual.
    /// </summary>
    public static (Vector<double> Root, Matrix<double> Jacobian)? Root(
        Func<Vector<double>, Vector<double>?> residual,
        Vector<double> guess
    )
    {
        const double Nudge = 1e-7;
        var last = double.PositiveInfinity;
        for (var iteration = 0; iteration < 16 && residual(guess) is { } value; iteration++)
        {
            var jacobian = Matrix<double>.Build.Dense(guess.Count, guess.Count);
            for (var j = 0; j < guess.Count; j++)
            {
                // On the edge of where the model is defined, one side must do.
                var (above, below) = (
                    residual(guess + Nudge * Unit(guess.Count, j)),
                    residual(guess - Nudge * Unit(guess.Count, j))
                );
                jacobian.SetColumn(
                    j,
                    ((above ?? value) - (below ?? value)) / (above is null || below is null ? Nudge : 2 * Nudge)
                );
            }

            if (Solve(jacobian, value) is not { } change)
            {
                return null;
            }

            guess = WithoutDust(guess - change, 1e-18);
            if (HasConverged(change.InfinityNorm(), last))
            {
                return (guess, jacobian);
            }

            last = change.InfinityNorm();
        }

        return null;
    }

    /// <summary>
    /// Newton's method is done when its step is negligible, or is small and made of rounding, so no longer shrinks.
    /// </summary>
    public static bool HasConverged(double step, double stepBefore) =>
        step < 1e-12 || (step < 1e-8 && step > 0.7 * stepBefore);
}
