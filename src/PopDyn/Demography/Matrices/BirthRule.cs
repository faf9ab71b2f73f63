using MathNet.Numerics.LinearAlgebra;

namespace PopDyn.Demography.Matrices;

/// <summary>The share of each entry that is births. The rest is survival: staying, growing or shrinking.</summary>
internal sealed record BirthRule(Matrix<double> Shares, bool IsStated, bool IsGuess)
{
    /// <summary>Published survival rates are rounded, so a column of them may add up to slightly more than 1.</summary>
    public const double MostSurvival = 1.005;

    /// <summary>
    /// Reads the births off the matrix, by the rule that <see cref="ProjectionMatrix.Births"/> states.
    /// </summary>
    public static BirthRule Infer(Matrix<double> matrix)
    {
        var size = matrix.RowCount;
        var arrows = Arrows(matrix);
        var isLeslie = arrows.All(arrow => arrow.Row == 0 || arrow.Row == arrow.Column + 1);
        var shares = matrix.MapIndexed(
            (row, column, entry) => entry > 1 || (row == 0 && (column > 0 || isLeslie)) ? 1.0 : 0,
            Zeros.Include
        );
        for (var column = 0; column < size; column++)
        {
            var from = matrix.Column(column);
            var diesAfterSeeding = from.Skip(1).Any(entry => entry > 1) && from.Skip(column).All(entry => entry == 0);
            for (var row = 0; row <= column; row++)
            {
                if (diesAfterSeeding || from * (1 - shares.Column(column)) > MostSurvival)
                {
                    shares[row, column] = 1;
                }
            }
        }

        bool CouldBeEither((int Row, int Column) arrow) =>
            arrow switch
            {
                (0, 0) => true,
                (0, _) => false,
                var (row, column) => row < column || shares[row, column] > 0,
            };
        return new(shares, IsStated: false, IsGuess: arrows.Any(CouldBeEither));
    }

    /// <summary>The places of the positive entries.</summary>
    public static (int Row, int Column)[] Arrows(Matrix<double> matrix) =>
        [.. matrix.EnumerateIndexed().Where(entry => entry.Item3 > 0).Select(entry => (entry.Item1, entry.Item2))];
}
