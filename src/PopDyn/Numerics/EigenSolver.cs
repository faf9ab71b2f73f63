using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace PopDyn.Numerics;

/// <summary>
/// The eigenvalues of a real square matrix, by Math.NET's QR iteration. That iteration neither balances nor scales its
/// input, and can stall on a pure cycle, so those three things are seen to here.
/// </summary>
internal static class EigenSolver
{
    // The iteration squares entries. Between these sizes that can neither overflow nor underflow.
    private const double SmallestSafeSize = 1e-100;
    private const double LargestSafeSize = 1e100;

    // Balancing can magnify the errors of tiny entries, so it is kept only where it shrinks the matrix by this factor.
    private const double WorthwhileShrinking = 1e4;

    // A row and column are rescaled only if that takes their sum below this share of what it was.
    private const double BalancingGain = 0.95;
    private const int MostBalancingSweeps = 100;

    /// <inheritdoc cref="Eigenvalues(Matrix{double})"/>
    public static Complex[] Eigenvalues(double[,] matrix) => Eigenvalues(Matrix<double>.Build.DenseOfArray(matrix));

    /// <summary>
    /// The eigenvalues, in no set order. There are none if an entry is not finite, or the iteration does not converge.
    /// </summary>
    public static Complex[] Eigenvalues(Matrix<double> matrix)
    {
        if (matrix.RowCount == 0 || !matrix.ForAll(double.IsFinite))
        {
            return [];
        }

        if (matrix.RowCount == 1)
        {
            return [matrix[0, 0]];
        }

        var eigenvalues = OfAnySize(BalancedIfWorthwhile(matrix));

        // Rounding can split a repeated eigenvalue into a complex pair, which a symmetric matrix never has.
        return matrix.IsSymmetric() ? Array.ConvertAll(eigenvalues, value => new Complex(value.Real, 0)) : eigenvalues;
    }

    private static Complex[] OfAnySize(Matrix<double> matrix)
    {
        var size = LargestEntry(matrix);
        if (size is 0 or (> SmallestSafeSize and < LargestSafeSize))
        {
            return OfSafeSize(matrix);
        }

        // Scaling by a power of 2 is exact.
        var exponent = Math.ILogB(size);
        var scaled = OfSafeSize(matrix.Map(entry => Math.ScaleB(entry, -exponent)));
        return Array.ConvertAll(scaled, value => new Complex(
            Math.ScaleB(value.Real, exponent),
            Math.ScaleB(value.Imaginary, exponent)
        ));
    }

    private static Complex[] OfSafeSize(Matrix<double> matrix)
    {
        if (ByQrIteration(matrix) is { } eigenvalues)
        {
            return eigenvalues;
        }

        // The iteration stalls when eigenvalues share one modulus, as those of a pure cycle do. A shift parts them.
        var shift = LargestEntry(matrix);
        var shifted = ByQrIteration(matrix + shift * Matrix<double>.Build.DenseIdentity(matrix.RowCount));
        return Array.ConvertAll(shifted ?? [], value => value - shift);
    }

    private static Complex[]? ByQrIteration(Matrix<double> matrix)
    {
        try
        {
            return [.. matrix.Evd(Symmetricity.Asymmetric).EigenValues];
        }
        catch (NonConvergenceException)
        {
            return null;
        }
    }

    /// <summary>
    /// Parlett and Reinsch's balancing: a change of each variable's unit by a power of 2, which leaves the eigenvalues
    /// as they are. Without it, variables in very different units lose their small entries to the large ones' rounding.
    /// </summary>
    private static Matrix<double> BalancedIfWorthwhile(Matrix<double> matrix)
    {
        var balanced = matrix.Clone();
        var hasChanged = true;
        for (var sweep = 0; sweep < MostBalancingSweeps && hasChanged; sweep++)
        {
            hasChanged = false;
            for (var variable = 0; variable < matrix.RowCount; variable++)
            {
                hasChanged |= Rescale(balanced, variable);
            }
        }

        return LargestEntry(balanced) < LargestEntry(matrix) / WorthwhileShrinking ? balanced : matrix;
    }

    /// <summary>Brings a variable's row and column to about one size, and tells whether that changed them.</summary>
    private static bool Rescale(Matrix<double> matrix, int variable)
    {
        var rowSize = 0.0;
        var columnSize = 0.0;
        for (var other = 0; other < matrix.RowCount; other++)
        {
            if (other != variable)
            {
                rowSize += Math.Abs(matrix.At(variable, other));
                columnSize += Math.Abs(matrix.At(other, variable));
            }
        }

        if (rowSize == 0 || columnSize == 0 || !double.IsFinite(rowSize + columnSize))
        {
            return false;
        }

        var exponent = (Math.ILogB(rowSize) - Math.ILogB(columnSize)) / 2;
        var rescaledSum = Math.ScaleB(rowSize, -exponent) + Math.ScaleB(columnSize, exponent);
        if (rescaledSum >= BalancingGain * (rowSize + columnSize))
        {
            return false;
        }

        for (var other = 0; other < matrix.RowCount; other++)
        {
            if (other != variable)
            {
                matrix.At(variable, other, Math.ScaleB(matrix.At(variable, other), -exponent));
                matrix.At(other, variable, Math.ScaleB(matrix.At(other, variable), exponent));
            }
        }

        return true;
    }

    private static double LargestEntry(Matrix<double> matrix)
    {
        var largest = 0.0;
        for (var i = 0; i < matrix.RowCount; i++)
        {
            for (var j = 0; j < matrix.ColumnCount; j++)
            {
                largest = Math.Max(largest, Math.Abs(matrix.At(i, j)));
            }
        }

        return largest;
    }
}
