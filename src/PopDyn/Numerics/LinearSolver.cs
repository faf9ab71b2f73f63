using MathNet.Numerics.LinearAlgebra;

namespace PopDyn.Numerics;

/// <summary>Solves square systems of linear equations.</summary>
internal static class LinearSolver
{
    // An entry below this share of the largest is mere rounding.
    private const double Rounding = 1e-15;

    // Inverse iteration needs a shift just off the eigenvalue: by a share of it, of the matrix, or failing both by
    // this.
    private const double ShareOfEigenvalue = 1e-9;
    private const double ShareOfMatrix = 1e-14;
    private const double LeastOffset = 1e-100;

    // So near the eigenvalue, each iteration gains about nine digits.
    private const int InverseIterations = 3;

    /// <summary>
    /// Solves by LU factorisation with each row scaled to size 1, or gives null for a singular matrix. Mere rounding in
    /// the answer is made zero, so that an extinct species stays so.
    /// </summary>
    public static Vector<double>? Solve(Matrix<double> matrix, Vector<double> right)
    {
        var rowSizes = matrix.RowAbsoluteSums();
        var scaled = Matrix<double>.Build.Dense(matrix.RowCount, matrix.ColumnCount, (i, j) =>
            matrix.At(i, j) / rowSizes[i]
        );
        var solution = scaled.LU().Solve(right.PointwiseDivide(rowSizes));
        return Vectors.IsFinite(solution) ? Vectors.ZeroedBelow(solution, Rounding * solution.InfinityNorm()) : null;
    }

    /// <summary>The unit eigenvector of a simple real eigenvalue, by inverse iteration.</summary>
    public static Vector<double> Eigenvector(Matrix<double> matrix, double eigenvalue)
    {
        var shift =
            eigenvalue + ShareOfEigenvalue * Math.Abs(eigenvalue) + ShareOfMatrix * matrix.InfinityNorm() + LeastOffset;
        var shifted = matrix - shift * Matrix<double>.Build.DenseIdentity(matrix.RowCount);
        var vector = Vectors.Generic(matrix.RowCount);
        for (var i = 0; i < InverseIterations; i++)
        {
            vector = (Solve(shifted, vector) ?? vector).Normalize(2);
        }

        return vector;
    }
}
