using System.Numerics;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>A polynomial with leading coefficient 1, whose other coefficients are known within bounds.</summary>
internal sealed class IntervalPolynomial(Interval[] lowestFirst)
{
    private const int MostMinors = 1000;

    private readonly double[] middle = [.. lowestFirst.Select(coefficient => coefficient.Middle)];

    /// <summary>
    /// det(λI − A), expanded by minors. No term appears only to cancel, so the bounds are tight whatever the variables'
    /// units. Null for a matrix too large and full, or for numbers that overflow.
    /// </summary>
    public static IntervalPolynomial? Characteristic(Interval[,] matrix)
    {
        var n = matrix.GetLength(0);
        var byColumnsUsed = new Dictionary<ulong, Interval[]> { [0] = [1] };
        for (var row = 0; row < n && byColumnsUsed.Count <= MostMinors; row++)
        {
            var unreachable = Enumerable
                .Range(0, row + 1)
                .Where(j => Enumerable.Range(row + 1, n - row - 1).All(i => matrix[i, j].IsZero))
                .Aggregate(0UL, (set, j) => set | (1UL << j));
            var next = new Dictionary<ulong, Interval[]>();
            foreach (var (used, minor) in byColumnsUsed)
            {
                for (var column = 0; column < n; column++)
                {
                    var joined = used | (1UL << column);
                    if (
                        joined == used
                        || (column != row && matrix[row, column].IsZero)
                        || (joined & unreachable) != unreachable
                    )
                    {
                        continue;
                    }

                    var sum = next.TryGetValue(joined, out var known) ? known : next[joined] = new Interval[row + 2];
                    for (var power = 0; power <= row; power++)
                    {
                        var term = ulong.PopCount(used >> column) % 2 == 0 ? minor[power] : -minor[power];
                        sum[power] -= term * matrix[row, column];
                        sum[power + 1] += column == row ? term : 0;
                    }
                }
            }

            byColumnsUsed = next;
        }

        return
            byColumnsUsed.TryGetValue((1UL << n) - 1, out var whole) && whole.All(coefficient => coefficient.IsBounded)
            ? new(whole)
            : null;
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
        var (size, error) = (z.Magnitude, 0.0);
        for (var power = middle.Length - 1; power >= 0; power--)
        {
            error = error * size + lowestFirst[power].Width / 2 + 5e-16 * (power + 1) * lowestFirst[power].Magnitude;
        }

        return error;
    }
}
