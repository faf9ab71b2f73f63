using PopDyn.Reporting;

namespace PopDyn.Symbolic;

/// <summary>A square table of formulas, such as a Jacobian matrix.</summary>
public sealed class FormulaMatrix : IReportable
{
    private readonly Expr[][] rows;

    internal FormulaMatrix(Expr[][] rows) => this.rows = rows;

    /// <summary>The number of rows, which is also the number of columns.</summary>
    public int Size => rows.Length;

    /// <summary>The formula in a row and column, both counted from 0.</summary>
    public Expr this[int row, int column] =>
        row >= 0 && row < Size && column >= 0 && column < Size
            ? rows[row][column]
            : throw new ArgumentException(
                $"There is no entry [{row}, {column}]: rows and columns run from 0 to {Size - 1}."
            );

    /// <inheritdoc/>
    public Report ToReport()
    {
        var texRows = rows.Select(row => string.Join(" & ", row.Select(entry => entry.ToTex())));
        var plainRows = rows.Select(row => $"[ {string.Join<Expr>(", ", row)} ]");
        return Report.Empty.Equation(
            $"\\begin{{pmatrix}} {string.Join(" \\\\ ", texRows)} \\end{{pmatrix}}",
            string.Join('\n', plainRows)
        );
    }

    /// <summary>The matrix as plain text, a row to a line.</summary>
    public override string ToString() => ToReport().ToString();
}
