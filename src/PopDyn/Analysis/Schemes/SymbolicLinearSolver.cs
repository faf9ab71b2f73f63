using PopDyn.Symbolic;

namespace PopDyn.Analysis.Schemes;

/// <summary>Solves a small linear system whose entries are formulas.</summary>
internal static class SymbolicLinearSolver
{
    /// <summary>Cramer's rule needs no pivots, but its formulas grow as the factorial of the size.</summary>
    public const int MostByCramer = 4;

    /// <summary>The solution, and the determinant of the matrix. The arguments may be overwritten.</summary>
    public static (Expr[] Solution, Expr Determinant) Solve(Expr[][] rows, Expr[] right) =>
        rows.Length <= MostByCramer ? ByCramer(rows, right) : ByElimination(rows, right);

    private static (Expr[] Solution, Expr Determinant) ByCramer(Expr[][] rows, Expr[] right)
    {
        Expr[][] WithRightAsColumn(int j) =>
            [.. rows.Select((row, i) => (Expr[])[.. row[..j], right[i], .. row[(j + 1)..]])];

        var determinant = Determinant(rows);
        var solution = Enumerable.Range(0, rows.Length).Select(j => Determinant(WithRightAsColumn(j)) / determinant);
        return ([.. solution], determinant);
    }

    /// <summary>By expansion along the first column.</summary>
    private static Expr Determinant(Expr[][] rows)
    {
        if (rows.Length == 1)
        {
            return rows[0][0];
        }

        Expr sum = 0;
        for (var i = 0; i < rows.Length; i++)
        {
            Expr[][] minor = [.. rows.Where((_, other) => other != i).Select(row => row[1..])];
            var term = rows[i][0] * Determinant(minor);
            sum = i % 2 == 0 ? sum + term : sum - term;
        }

        return sum;
    }

    /// <summary>Gauss–Jordan elimination without pivoting, so the caller must check the answer.</summary>
    private static (Expr[] Solution, Expr Determinant) ByElimination(Expr[][] rows, Expr[] right)
    {
        var size = rows.Length;
        for (var pivot = 0; pivot < size; pivot++)
        {
            foreach (var i in Enumerable.Range(0, size).Where(i => i != pivot))
            {
                var factor = rows[i][pivot] / rows[pivot][pivot];
                right[i] -= factor * right[pivot];
                for (var j = pivot + 1; j < size; j++)
                {
                    rows[i][j] -= factor * rows[pivot][j];
                }
            }
        }

        Expr[] pivots = [.. rows.Select((row, i) => row[i])];
        var solution = right.Zip(pivots, (value, pivot) => value / pivot);
        return ([.. solution], pivots.Aggregate((product, pivot) => product * pivot));
    }
}
