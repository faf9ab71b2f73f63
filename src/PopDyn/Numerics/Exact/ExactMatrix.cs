using System.Numerics;

namespace PopDyn.Numerics.Exact;

/// <summary>A square matrix of rational numbers.</summary>
internal sealed class ExactMatrix(double[,] values)
{
    // In products of machine words: about a full 40 × 40 matrix of 17-digit numbers.
    private const double MostWork = 1.5e9;

    private readonly Fraction[][] rows =
    [
        .. Enumerable
            .Range(0, values.GetLength(0))
            .Select(i => Enumerable.Range(0, values.GetLength(0)).Select(j => Fraction.Meant(values[i, j])).ToArray()),
    ];

    private int Size => rows.Length;

    public Fraction[] Times(Fraction[] vector) =>
        [
            .. rows.Select(row =>
                Fraction.Sum(row.Zip(vector).Where(pair => !pair.First.IsZero).Select(pair => pair.First * pair.Second))
            ),
        ];

    /// <summary>det(λI − A) by the Faddeev–LeVerrier recurrence, on the matrix scaled to whole numbers.</summary>
    public ExactPolynomial CharacteristicPolynomial()
    {
        var scale = Fraction.CommonDenominator(rows.SelectMany(row => row));
        var sparse = rows.Select(row =>
                row.Select((a, column) => (Column: column, Value: a.Numerator * (scale / a.Denominator)))
                    .Where(a => !a.Value.IsZero)
                    .ToArray()
            )
            .ToArray();
        var words = sparse.SelectMany(row => row).Select(a => 1 + a.Value.GetBitLength() / 32.0).ToArray();
        if (Math.Pow(Size, 3) * words.Length * Math.Pow(words.DefaultIfEmpty().Max(), 2) > MostWork)
        {
            throw ExactPolynomial.TooLong();
        }

        List<Fraction> highestFirst = [1];
        var (product, coefficient) = (new BigInteger[Size, Size], BigInteger.One);
        for (var k = 1; k <= Size; k++)
        {
            var next = new BigInteger[Size, Size];
            for (var i = 0; i < Size; i++)
            {
                foreach (var (column, value) in sparse[i])
                {
                    next[i, column] += value * coefficient;
                    for (var j = 0; j < Size; j++)
                    {
                        next[i, j] += value * product[column, j];
                    }
                }
            }

            (product, coefficient) = (
                next,
                -Enumerable.Range(0, Size).Aggregate(BigInteger.Zero, (trace, i) => trace + next[i, i]) / k
            );
            highestFirst.Add(new(coefficient, BigInteger.Pow(scale, k)));
        }

        return new(Enumerable.Reverse(highestFirst));
    }

    /// <summary>
    /// Solves v = Av + b by Gauss–Jordan elimination: one solution (null when there is none), and the directions in
    /// which it may slide.
    /// </summary>
    public (Fraction[]? Point, Fraction[][] Directions) FixedPoints(Fraction[] constant)
    {
        var system = rows.Select((row, i) => row.Select((a, j) => (i == j ? 1 : 0) - a).Append(constant[i]).ToArray())
            .ToArray();
        List<int> pivots = [];
        for (var column = 0; column < Size; column++)
        {
            var (rank, found) = (pivots.Count, Array.FindIndex(system, pivots.Count, row => !row[column].IsZero));
            if (found < 0)
            {
                continue;
            }

            var pivot = system[found].Select(a => a / system[found][column]).ToArray();
            system[found] = system[rank];
            system =
            [
                .. system.Select(
                    (row, i) =>
                        i == rank ? pivot
                        : row[column].IsZero ? row
                        : [.. row.Select((a, j) => pivot[j].IsZero ? a : a - row[column] * pivot[j])]
                ),
            ];
            pivots.Add(column);
        }

        var all = Enumerable.Range(0, Size).ToArray();
        Fraction Entry(int variable, int column) =>
            pivots.Contains(variable) ? system[pivots.IndexOf(variable)][column] : 0;
        return (
            system.Skip(pivots.Count).All(row => row[Size].IsZero) ? [.. all.Select(i => Entry(i, Size))] : null,
            [.. all.Except(pivots).Select(free => all.Select(i => i == free ? 1 : -Entry(i, free)).ToArray())]
        );
    }
}
