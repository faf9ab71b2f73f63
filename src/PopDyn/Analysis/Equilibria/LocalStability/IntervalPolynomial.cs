using System.Numerics;
using PopDyn.Stopping;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>A polynomial with leading coefficient 1, whose other coefficients are known within bounds.</summary>
internal sealed class IntervalPolynomial(Interval[] lowestFirst)
{
    // Enough for a full matrix of 12 rows, whose largest layer has 924 minors.
    private const int MostMinors = 1000;

    // Each step of Horner's rule, in complex numbers, rounds by up to this share.
    private const double StepRounding = 5e-16;

    private readonly double[] middle = [.. lowestFirst.Select(coefficient => coefficient.Middle)];

    /// <summary>
    /// det(λI − A), expanded by minors. No term appears only to cancel, so the bounds are tight whatever the variables'
    /// units. Null for a matrix too large and full, or for numbers that overflow.
    /// </summary>
    public static IntervalPolynomial? Characteristic(Interval[,] matrix)
    {
        var size = matrix.GetLength(0);
        var minors = new Dictionary<ulong, Interval[]> { [0] = [1] };
        for (var row = 0; row < size && minors.Count <= MostMinors; row++)
        {
            minors = WithRow(matrix, row, minors);
        }

        var whole = minors.GetValueOrDefault((1UL << size) - 1);
        return whole is not null && whole.All(coefficient => coefficient.IsBounded) ? new(whole) : null;
    }

    /// <summary>
    /// The value, or that of a derivative divided by the factorial of its order, with the middle coefficients.
    /// </summary>
    public Complex At(Complex z, int order = 0)
    {
        var sum = Complex.Zero;
        for (var power = middle.Length - 1; power >= order; power--)
        {
            sum = sum * z + middle[power] * (order == 0 ? 1 : MathNet.Numerics.SpecialFunctions.Binomial(power, order));
        }

        return sum;
    }

    /// <summary>
    /// How far the true value may be from the computed one, through the coefficients' widths and through rounding.
    /// </summary>
    public double ErrorAt(Complex z)
    {
        var size = z.Magnitude;
        var error = 0.0;
        for (var power = middle.Length - 1; power >= 0; power--)
        {
            var coefficient = lowestFirst[power];
            error = error * size + coefficient.Width / 2 + StepRounding * (power + 1) * coefficient.Magnitude;
        }

        return error;
    }

    /// <summary>
    /// Extends the minors of the rows above by one row. Each is a polynomial in λ, filed under its set of columns.
    /// </summary>
    private static Dictionary<ulong, Interval[]> WithRow(
        Interval[,] matrix,
        int row,
        Dictionary<ulong, Interval[]> minors
    )
    {
        var required = ColumnsThatEndBy(matrix, row);
        var extended = new Dictionary<ulong, Interval[]>();
        foreach (var (used, minor) in minors)
        {
            Interruption.ThrowIfRequested();
            for (var column = 0; column < matrix.GetLength(0); column++)
            {
                var joined = used | (1UL << column);
                var isZeroEntry = column != row && matrix[row, column].IsZero;
                if (joined == used || isZeroEntry || (joined & required) != required)
                {
                    continue;
                }

                if (!extended.TryGetValue(joined, out var sum))
                {
                    sum = new Interval[row + 2];
                    extended[joined] = sum;
                }

                var isEven = ulong.PopCount(used >> column) % 2 == 0;
                for (var power = 0; power <= row; power++)
                {
                    var term = isEven ? minor[power] : -minor[power];
                    sum[power] -= term * matrix[row, column];
                    sum[power + 1] += column == row ? term : 0;
                }
            }
        }

        return extended;
    }

    /// <summary>
    /// The columns with nothing below this row. A minor that has not used one yet can never be completed.
    /// </summary>
    private static ulong ColumnsThatEndBy(Interval[,] matrix, int row)
    {
        var rowsBelow = Enumerable.Range(row + 1, matrix.GetLength(0) - row - 1);
        var columns = 0UL;
        for (var column = 0; column <= row; column++)
        {
            columns |= rowsBelow.All(i => matrix[i, column].IsZero) ? 1UL << column : 0;
        }

        return columns;
    }
}
