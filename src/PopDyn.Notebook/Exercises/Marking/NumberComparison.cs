using PopDyn.Reporting;

namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>Compares a number, a list or a matrix, entry by entry.</summary>
internal sealed class NumberComparison(double within, bool anyOrder) : Comparison
{
    /// <summary>Lets 0.601 pass for 0.6 within 0.001, and 0.1 + 0.2 for exactly 0.3.</summary>
    private const double RoundingShare = 1e-12;

    // A near miss is within both of these.
    private const double NearInTolerances = 10;
    private const double NearShare = 0.05;

    public override (object Answer, string? Problem) Read(object answer, object target)
    {
        var (read, problem) = target switch
        {
            double[] => ReadAs<double[]>(answer, "new double[] { 1.5, 2 }"),
            double[,] => ReadAs<double[,]>(answer, "new double[,] { { 1, 2 }, { 3, 4 } }"),
            _ => ReadAs<double>(answer, "1.5"),
        };
        return (read, problem ?? Malformed(read, target));
    }

    public override bool Agree(object answer, object target) => Close(Entries(answer), Entries(target), anyOrder);

    public override string? Diagnose(object answer, object target)
    {
        var mine = Entries(answer);
        var theirs = Entries(target);
        var wrong = Enumerable.Range(0, mine.Length).Where(i => !Close(mine[i], theirs[i])).ToArray();
        return answer switch
        {
            double[] when Close(mine, theirs, sorted: true) => "These are the right numbers, in the wrong order.",
            double[,] matrix when Close(Transposed(matrix), theirs, sorted: false) =>
                "Your rows and columns have changed places.",
            _ when Close([.. mine.Select(value => -value)], theirs, anyOrder) => "Check the sign.",
            _ when within > 0 && wrong.All(i => IsNear(mine[i], theirs[i])) =>
                $"That is close, but it must be within {Words.Number(within)}. "
                    + "If you rounded along the way, keep more digits.",
            _ when anyOrder || wrong.Length == mine.Length => null,
            double[,] table => $"Look first at row {wrong[0] / table.GetLength(1) + 1}, column "
                + $"{wrong[0] % table.GetLength(1) + 1}, counting from 1.",
            _ => $"Look first at number {wrong[0] + 1} in your list, counting from 1.",
        };
    }

    private static string? Malformed(object answer, object target) =>
        (answer, target) switch
        {
            _ when !Entries(answer).All(double.IsFinite) => "Your answer is not an ordinary number. "
                + "Look for a division by 0, or the logarithm or square root of a negative number.",
            (double[] mine, double[] theirs) when mine.Length != theirs.Length =>
                $"Your list has {Words.Count(mine.Length, "number")}, which is too "
                    + $"{(mine.Length < theirs.Length ? "few" : "many")}.",
            (double[,] mine, double[,] theirs) when Shape(mine) != Shape(theirs) =>
                $"Your matrix is {Shape(mine)}, but it should be {Shape(theirs)}.",
            _ => null,
        };

    private static string Shape(double[,] matrix) => $"{matrix.GetLength(0)} × {matrix.GetLength(1)}";

    private static double[] Entries(object value) => value is Array array ? [.. array.Cast<double>()] : [(double)value];

    private static double[] Transposed(double[,] matrix) =>
        [
            .. from column in Enumerable.Range(0, matrix.GetLength(1))
            from row in Enumerable.Range(0, matrix.GetLength(0))
            select matrix[row, column],
        ];

    private bool IsNear(double mine, double theirs) =>
        Math.Abs(mine - theirs) <= Math.Min(NearInTolerances * within, NearShare * Math.Abs(theirs));

    private bool Close(double mine, double theirs) =>
        double.IsFinite(theirs) && Math.Abs(mine - theirs) <= within + RoundingShare * Math.Abs(theirs);

    private bool Close(double[] mine, double[] theirs, bool sorted) =>
        (sorted ? mine.Order().Zip(theirs.Order()) : mine.Zip(theirs)).All(pair => Close(pair.First, pair.Second));
}
