using PopDyn.Reporting;

namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>Compares a number, a list or a matrix, entry by entry.</summary>
internal sealed class NumberComparison(double within, bool anyOrder) : Comparison
{
    public override (object Answer, string? Problem) Read(object answer, object target)
    {
        var (read, problem) = target switch
        {
            double[] => ReadAs<double[]>(answer, "new double[] { 1.5, 2 }"),
            double[,] => ReadAs<double[,]>(answer, "new double[,] { { 1, 2 }, { 3, 4 } }"),
            _ => ReadAs<double>(answer, "1.5"),
        };
        return (
            read,
            problem
                ?? (read, target) switch
                {
                    _ when !Entries(read).All(double.IsFinite) => "Your answer is not an ordinary number. "
                        + "Look for a division by 0, or the logarithm or square root of a negative number.",
                    (double[] mine, double[] theirs) when mine.Length != theirs.Length =>
                        $"Your list has {Words.Count(mine.Length, "number")}, which is too "
                            + $"{(mine.Length < theirs.Length ? "few" : "many")}.",
                    (double[,] mine, double[,] theirs)
                        when mine.GetLength(0) != theirs.GetLength(0) || mine.GetLength(1) != theirs.GetLength(1) =>
                        $"Your matrix is {mine.GetLength(0)} × {mine.GetLength(1)}, but it should be "
                            + $"{theirs.GetLength(0)} × {theirs.GetLength(1)}.",
                    _ => null,
                }
        );
    }

    public override bool Agree(object answer, object target) => Close(Entries(answer), Entries(target), anyOrder);

    public override string? Diagnose(object answer, object target)
    {
        var (mine, theirs) = (Entries(answer), Entries(target));
        var wrong = Enumerable
            .Range(0, mine.Length)
            .Where(i => !Close([mine[i]], [theirs[i]], sorted: false))
            .ToArray();
        return answer is double[] && Close(mine, theirs, sorted: true)
                ? "These are the right numbers, in the wrong order."
            : answer is double[,] matrix && Close(Transposed(matrix), theirs, sorted: false)
                ? "Your rows and columns have changed places."
            : Close([.. mine.Select(value => -value)], theirs, anyOrder) ? "Check the sign."
            : within > 0
            && wrong.All(i => Math.Abs(mine[i] - theirs[i]) <= Math.Min(10 * within, 0.05 * Math.Abs(theirs[i])))
                ? $"That is close, but it must be within {Words.Number(within)}. "
                    + "If you rounded along the way, keep more digits."
            : answer is double and 0
                ? "If you divided one whole number by another, remember that C# makes `1 / 2` into 0: write `1.0 / 2`."
            : anyOrder || wrong.Length == mine.Length ? null
            : answer is double[,] table
                ? $"Look first at row {wrong[0] / table.GetLength(1) + 1}, column "
                    + $"{wrong[0] % table.GetLength(1) + 1}, counting from 1."
            : $"Look first at number {wrong[0] + 1} in your list, counting from 1.";
    }

    private static double[] Entries(object value) => value is Array array ? [.. array.Cast<double>()] : [(double)value];

    private static double[] Transposed(double[,] matrix) =>
        [
            .. from column in Enumerable.Range(0, matrix.GetLength(1))
            from row in Enumerable.Range(0, matrix.GetLength(0))
            select matrix[row, column],
        ];

    // The allowance for rounding lets 0.601 pass for 0.6 within 0.001, and 0.1 + 0.2 for exactly 0.3.
    private bool Close(double[] mine, double[] theirs, bool sorted) =>
        (sorted ? mine.Order().Zip(theirs.Order()) : mine.Zip(theirs)).All(pair =>
            double.IsFinite(pair.Second) && Math.Abs(pair.First - pair.Second) <= within + 1e-12 * Math.Abs(pair.Second)
        );
}
