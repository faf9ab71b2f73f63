namespace PopDyn.Symbolic.Intervals;

/// <summary>Square matrices of intervals.</summary>
internal static class IntervalMatrix
{
    public static T[,] Of<T>(int size, Func<int, int, T> entry)
    {
        var matrix = new T[size, size];
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < size; j++)
            {
                matrix[i, j] = entry(i, j);
            }
        }

        return matrix;
    }

    public static Interval[,] Identity(int size) => Of<Interval>(size, (i, j) => i == j ? 1 : 0);

    public static double[,] Middle(this Interval[,] matrix) =>
        Of(matrix.GetLength(0), (i, j) => matrix[i, j].Middle + 0.0);

    public static Interval[,] Times(this Interval[,] left, Interval[,] right)
    {
        var size = left.GetLength(0);
        var product = new Interval[size, size];
        for (var i = 0; i < size; i++)
        {
            for (var k = 0; k < size; k++)
            {
                for (var j = 0; j < size && !left[i, k].IsZero; j++)
                {
                    product[i, j] += left[i, k] * right[k, j];
                }
            }
        }

        return product;
    }
}
