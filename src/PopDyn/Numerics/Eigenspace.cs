using System.Numerics;

namespace PopDyn.Numerics;

/// <summary>Counts the independent eigenvectors of an eigenvalue.</summary>
internal static class Eigenspace
{
    // A difference below this share of its terms is rounding. No entry is small in itself, so units do not matter.
    private const double Cancellation = 1e-12;

    /// <summary>The number of rows of A − λI that Gaussian elimination leaves without a pivot.</summary>
    public static int Dimension(double[,] matrix, Complex eigenvalue)
    {
        var size = matrix.GetLength(0);
        List<Complex[]> rows = [];
        for (var i = 0; i < size; i++)
        {
            rows.Add([.. Enumerable.Range(0, size).Select(j => Difference(matrix[i, j], i == j ? eigenvalue : 0))]);
        }

        for (var column = 0; column < size; column++)
        {
            var pivot = rows.MaxBy(row => row[column].Magnitude);
            if (pivot is null || pivot[column] == 0)
            {
                continue;
            }

            rows.Remove(pivot);
            foreach (var row in rows)
            {
                var factor = row[column] / pivot[column];
                for (var j = 0; j < size; j++)
                {
                    row[j] = Difference(row[j], factor * pivot[j]);
                }
            }
        }

        return rows.Count;
    }

    private static Complex Difference(Complex a, Complex b) =>
        (a - b).Magnitude <= Cancellation * a.Magnitude ? 0 : a - b;
}
