using MathNet.Numerics.LinearAlgebra;
using PopDyn.Demography.Matrices;
using PopDyn.Reporting;

namespace PopDyn.Demography;

/// <summary>
/// A population in ages (Leslie) or stages (Lefkovitch), projected by n′ = An. Entry [i, j] is the number in stage i
/// one step later for each individual in stage j now: columns are "from" and rows are "to".
/// </summary>
public sealed partial class ProjectionMatrix : IReportable
{
    internal const int MostStages = 200;

    /// <summary>Far above any fecundity, and low enough for products of entries.</summary>
    private const double LargestEntry = 1e15;

    private readonly Matrix<double> entries;
    private readonly BirthRule birthRule;
    private readonly Lazy<PerronFrobenius> longRun;
    private readonly Lazy<Generations> generations;

    /// <summary>
    /// A matrix from its rows, such as <c>new double[,] { { 0, 10 }, { 0.1, 0.2 } }</c>, with up to 200 stages.
    /// </summary>
    /// <param name="entries">A square table with no negative entry.</param>
    /// <param name="stages">A name for each stage; "stage 0", "stage 1" and so on if left out.</param>
    public ProjectionMatrix(double[,] entries, IReadOnlyList<string>? stages = null)
        : this(entries, stages, statedBirthShares: null) { }

    internal ProjectionMatrix(double[,] entries, IReadOnlyList<string>? stages, Matrix<double>? statedBirthShares)
    {
        ArgumentNullException.ThrowIfNull(entries);
        Stages = CheckedStages(entries, stages);
        this.entries = Matrix<double>.Build.DenseOfArray(entries);
        CheckEntries();

        birthRule = statedBirthShares is null
            ? BirthRule.Infer(this.entries)
            : new(statedBirthShares, IsStated: true, IsGuess: false);
        // In this mode a calculation that was stopped is made again when it is next asked for.
        longRun = new(() => new(this.entries), LazyThreadSafetyMode.PublicationOnly);
        generations = new(
            () => Generations.Of(this.entries, this.entries.PointwiseMultiply(birthRule.Shares), longRun.Value.Graph),
            LazyThreadSafetyMode.PublicationOnly
        );
    }

    /// <summary>The names of the stages, in order.</summary>
    public IReadOnlyList<string> Stages { get; }

    /// <summary>The number of stages.</summary>
    public int Size => Stages.Count;

    internal (string Title, string Source)? Credit { get; private init; }

    private Matrix<double>? StatedBirthShares => birthRule.IsStated ? birthRule.Shares : null;

    /// <summary>The entry in a row (to) and a column (from), both counted from 0.</summary>
    public double this[int row, int column] =>
        entries[Positions.Check(row, Size, "row"), Positions.Check(column, Size, "column")];

    /// <summary>The entry in a row (to) and a column (from), by the names of the stages.</summary>
    public double this[string row, string column] => entries[IndexOf(row), IndexOf(column)];

    /// <summary>A copy of the entries as a plain array, which you may change.</summary>
    public double[,] ToArray() => entries.ToArray();

    /// <summary>
    /// A new matrix with one entry replaced. The row is "to" and the column is "from", both counted from 0.
    /// </summary>
    public ProjectionMatrix With(int row, int column, double value)
    {
        var changed = ToArray();
        changed[Positions.Check(row, Size, "row"), Positions.Check(column, Size, "column")] = value;
        return new(changed, Stages, StatedBirthShares);
    }

    /// <summary>
    /// A new matrix with one entry replaced, by the names of the stages. The row is "to" and the column is "from".
    /// </summary>
    public ProjectionMatrix With(string row, string column, double value) => With(IndexOf(row), IndexOf(column), value);

    /// <summary>A new matrix with one entry multiplied by a factor: 1.1 raises it by 10 %.</summary>
    public ProjectionMatrix Scale(int row, int column, double factor) => With(row, column, this[row, column] * factor);

    /// <summary>
    /// A new matrix with one entry multiplied by a factor, by the names of the stages. The row is "to" and the column
    /// is "from".
    /// </summary>
    public ProjectionMatrix Scale(string row, string column, double factor) =>
        Scale(IndexOf(row), IndexOf(column), factor);

    /// <summary>Multiplies a starting population by the matrix again and again.</summary>
    /// <param name="start">The number in each stage at step 0.</param>
    /// <param name="steps">How many steps to take.</param>
    public Projection Project(IReadOnlyList<double> start, int steps) => new(this, entries, start, steps);

    /// <summary>The same matrix with a title and a source, which show above it.</summary>
    internal ProjectionMatrix About(string title, string source) =>
        new(ToArray(), Stages, StatedBirthShares) { Credit = (title, source) };

    private void CheckEntries()
    {
        foreach (var (row, column, entry) in entries.EnumerateIndexed())
        {
            if (entry is not (>= 0 and <= LargestEntry))
            {
                throw new ArgumentException(
                    $"The entry in row {row + 1}, column {column + 1}, which is {Place(row, column)}, "
                        + $"is {Words.Number(entry)}. "
                        + (
                            entry < 0
                                ? "Survival and births cannot be negative: check its sign."
                                : "It must be a number from 0 to 10¹⁵."
                        )
                );
            }
        }
    }

    private int IndexOf(string stage) => Positions.Of(stage, Stages, "stage");

    private string Place(int row, int column) =>
        $"[{row}, {column}] ({(row == column ? $"{Stages[row]} to itself" : $"{Stages[column]} to {Stages[row]}")})";

    private LabelledMatrix Labelled(string title, Func<int, int, double> entry, string? caution = null) =>
        new("stage", Stages, title, entry, caution);

    private static System.Collections.ObjectModel.ReadOnlyCollection<string> CheckedStages(
        double[,] entries,
        IReadOnlyList<string>? stages
    )
    {
        var size = entries.GetLength(0);
        if (size != entries.GetLength(1))
        {
            throw new ArgumentException(
                $"A projection matrix must be square, with a row and a column for each stage, but this one has "
                    + $"{Words.Count(size, "row")} and {Words.Count(entries.GetLength(1), "column")}."
            );
        }

        if (size is 0 or > MostStages)
        {
            throw new ArgumentException(
                $"A projection matrix needs from 1 to {MostStages} stages, but this one has {Words.Whole(size)}."
            );
        }

        List<string> names = [.. stages ?? Enumerable.Range(0, size).Select(stage => $"stage {stage}")];
        if (names.Count != size)
        {
            throw new ArgumentException(
                $"The matrix has {Words.Count(size, "stage")} but {Words.Count(names.Count, "name")}. "
                    + "Give one name for each stage."
            );
        }

        var bad = Enumerable
            .Range(0, size)
            .FirstOrDefault(i => string.IsNullOrWhiteSpace(names[i]) || names.IndexOf(names[i]) < i, -1);
        return bad < 0
            ? names.AsReadOnly()
            : throw new ArgumentException(
                $"Name number {bad + 1}, \"{names[bad]}\", is empty or repeated. Give each stage a name of its own."
            );
    }
}
