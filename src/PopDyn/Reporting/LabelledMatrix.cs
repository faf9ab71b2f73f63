namespace PopDyn.Reporting;

/// <summary>
/// A square table of numbers that reads like a <c>double[,]</c>, cannot be changed, and shows itself with its rows and
/// columns named.
/// </summary>
public sealed class LabelledMatrix : IReportable
{
    private const int MostShown = 14;

    private readonly double[,] values;
    private readonly string kind;
    private readonly string? caution;

    internal LabelledMatrix(
        string kind,
        IReadOnlyList<string> labels,
        string title,
        Func<int, int, double> entry,
        string? caution = null
    )
    {
        this.kind = kind;
        Labels = labels;
        Title = title;
        this.caution = caution;
        values = new double[Size, Size];
        for (var row = 0; row < Size; row++)
        {
            for (var column = 0; column < Size; column++)
            {
                values[row, column] = entry(row, column);
            }
        }
    }

    /// <summary>The names of the rows, which are also those of the columns.</summary>
    public IReadOnlyList<string> Labels { get; }

    /// <summary>The number of rows, and of columns.</summary>
    public int Size => Labels.Count;

    internal string Title { get; }

    /// <summary>The entry in a row (to) and a column (from), both counted from 0.</summary>
    public double this[int row, int column] =>
        values[Positions.Check(row, Size, "row"), Positions.Check(column, Size, "column")];

    /// <summary>The entry in a row (to) and a column (from), by their names.</summary>
    public double this[string row, string column] =>
        values[Positions.Of(row, Labels, kind), Positions.Of(column, Labels, kind)];

    /// <summary>A copy as a plain array.</summary>
    public static implicit operator double[,](LabelledMatrix matrix) => matrix.ToArray();

    /// <summary>A copy as a plain array, which you may change.</summary>
    public double[,] ToArray() => (double[,])values.Clone();

    /// <summary>The number of rows (dimension 0) or of columns (dimension 1), as an array gives it.</summary>
    public int GetLength(int dimension) => values.GetLength(dimension);

    /// <summary>The sum of all the entries.</summary>
    public double Sum() => values.Cast<double>().Sum();

    /// <summary>The largest entry.</summary>
    public double Max() => values.Cast<double>().Max();

    /// <inheritdoc/>
    public Report ToReport() => Report.Empty.Text($"{Title}:").Append(Grid()).Caution(caution);

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    internal Report Grid()
    {
        var shown = Enumerable.Range(0, Math.Min(Size, MostShown)).ToArray();
        var grid = Report.Empty.Table(
            ["to ↓ from →", .. shown.Select(column => Labels[column])],
            shown.Select(row => shown.Select(column => Words.Number(values[row, column])).Prepend(Labels[row]))
        );
        return Size > MostShown ? grid.Text($"These are the first {MostShown} of {Size} rows and columns.") : grid;
    }
}
