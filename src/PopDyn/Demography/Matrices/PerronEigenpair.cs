using MathNet.Numerics.LinearAlgebra;
using PopDyn.Numerics;
using PopDyn.Numerics.Exact;
using PopDyn.Stopping;

namespace PopDyn.Demography.Matrices;

/// <summary>
/// The leading eigenvalue and eigenvector of a matrix without negative entries. Both rest on one fact: elimination on
/// sI − A meets only positive pivots exactly when s exceeds that eigenvalue. Unlike a general routine, this keeps every
/// sign, every zero and every tiny entry right.
/// </summary>
internal static class PerronEigenpair
{
    private const int InverseIterations = 40;

    // The shift starts this share above the root, and moves ten times further until rounding lets the elimination pass.
    private const double NearestShift = 1e-13;
    private const int MostShifts = 14;

    public static double Root(Matrix<double> matrix)
    {
        // Positive doubles sort as their bits do, so halving those reaches the last digit at any scale.
        bool ExceedsRoot(long bits) => Eliminate(matrix, BitConverter.Int64BitsToDouble(bits)) is not null;
        var (below, _) = Bisection.Narrow(ExceedsRoot, 0L, BitConverter.DoubleToInt64Bits(2 * matrix.L1Norm()));
        return Fraction.Meant(BitConverter.Int64BitsToDouble(below)).ToDouble();
    }

    /// <summary>
    /// The eigenvector of a simple leading eigenvalue, with sum 1, by inverse iteration from just above it.
    /// </summary>
    public static double[] Vector(Matrix<double> matrix, double root)
    {
        var shifts = Enumerable.Range(0, MostShifts).Select(k => root * (1 + NearestShift * Math.Pow(10, k)));
        var factors = shifts.Select(shift => Eliminate(matrix, shift)).First(found => found is not null)!;
        var vector = Enumerable.Repeat(1.0, factors.Length).ToArray();
        for (var iteration = 0; iteration < InverseIterations; iteration++)
        {
            Solve(factors, vector);
            var sum = vector.Sum();
            vector = [.. vector.Select(entry => entry / sum)];
        }

        return vector.All(double.IsFinite)
            ? vector
            : throw new InvalidOperationException(
                "The entries differ too much in size for the stages to be compared. "
                    + "Check the smallest and the largest of them."
            );
    }

    /// <summary>The LU factors of sI − A, in one table; null at a pivot that is not positive.</summary>
    private static double[][]? Eliminate(Matrix<double> matrix, double shift)
    {
        Interruption.ThrowIfRequested();
        var rows = (-matrix).ToRowArrays();
        for (var k = 0; k < rows.Length; k++)
        {
            rows[k][k] += shift;
            if (!(rows[k][k] > 0))
            {
                return null;
            }

            foreach (var row in rows.Skip(k + 1).Where(row => row[k] != 0))
            {
                row[k] /= rows[k][k];
                for (var j = k + 1; j < rows.Length; j++)
                {
                    row[j] -= rows[k][j] == 0 ? 0 : row[k] * rows[k][j];
                }
            }
        }

        return rows;
    }

    private static void Solve(double[][] factors, double[] vector)
    {
        for (var i = 0; i < vector.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                vector[i] -= factors[i][j] * vector[j];
            }
        }

        for (var i = vector.Length - 1; i >= 0; i--)
        {
            for (var j = i + 1; j < vector.Length; j++)
            {
                vector[i] -= factors[i][j] * vector[j];
            }

            vector[i] /= factors[i][i];
        }
    }
}
