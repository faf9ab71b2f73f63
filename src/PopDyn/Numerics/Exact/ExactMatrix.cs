using System.Numerics;
using PopDyn.Stopping;

namespace PopDyn.Numerics.Exact;

/// <summary>The solutions of v = Av + b.</summary>
/// <param name="Point">One solution, or null when there is none.</param>
/// <param name="Directions">The directions in which a solution may slide.</param>
internal sealed record ExactFixedPoints(Fraction[]? Point, Fraction[][] Directions);

/// <summary>A square matrix of rational numbers.</summary>
internal sealed class ExactMatrix
{
    // In products of machine words: about a full 40 × 40 matrix of 17-digit numbers.
    private const double MostWork = 1.5e9;
    private const double BitsInAWord = 32;

    private readonly Fraction[][] rows;

    public ExactMatrix(double[,] values)
    {
        var positions = Enumerable.Range(0, values.GetLength(0)).ToArray();
        rows = Array.ConvertAll(positions, i => Array.ConvertAll(positions, j => Fraction.Meant(values[i, j])));
    }

    private int Size => rows.Length;

    public Fraction[] Times(Fraction[] vector) => Array.ConvertAll(rows, row => Dot(row, vector));

    /// <summary>det(λI − A) by the Faddeev–LeVerrier recurrence, on the matrix scaled to whole numbers.</summary>
    public ExactPolynomial CharacteristicPolynomial()
    {
        var scale = Fraction.CommonDenominator(rows.SelectMany(row => row));
        var whole = Array.ConvertAll(rows, row => NonZeroEntries(row, scale));
        RequireAffordable(whole);

        List<Fraction> highestFirst = [1];
        var product = new BigInteger[Size, Size];
        var coefficient = BigInteger.One;
        for (var k = 1; k <= Size; k++)
        {
            product = TimesShifted(whole, product, coefficient);
            coefficient = -Trace(product) / k;
            highestFirst.Add(new(coefficient, BigInteger.Pow(scale, k)));
        }

        return new(Enumerable.Reverse(highestFirst));
    }

    /// <summary>Solves v = Av + b by Gauss–Jordan elimination.</summary>
    public ExactFixedPoints FixedPoints(Fraction[] constant)
    {
        var system = new Fraction[Size][];
        for (var i = 0; i < Size; i++)
        {
            system[i] = [.. rows[i].Select((entry, j) => (i == j ? 1 : 0) - entry), constant[i]];
        }

        var pivots = ReduceRows(system);
        Fraction Entry(int variable, int column) =>
            pivots.Contains(variable) ? system[pivots.IndexOf(variable)][column] : 0;

        var variables = Enumerable.Range(0, Size).ToArray();
        Fraction[] Direction(int free) => Array.ConvertAll(variables, i => i == free ? 1 : -Entry(i, free));

        var isConsistent = system.Skip(pivots.Count).All(row => row[Size].IsZero);
        var point = isConsistent ? Array.ConvertAll(variables, i => Entry(i, Size)) : null;
        return new(point, [.. variables.Except(pivots).Select(Direction)]);
    }

    private static Fraction Dot(Fraction[] row, Fraction[] vector) =>
        Fraction.Sum(row.Zip(vector).Where(pair => !pair.First.IsZero).Select(pair => pair.First * pair.Second));

    private static WholeEntry[] NonZeroEntries(Fraction[] row, BigInteger scale) =>
        [
            .. row.Select((entry, column) => new WholeEntry(column, entry.Numerator * (scale / entry.Denominator)))
                .Where(entry => !entry.Value.IsZero),
        ];

    private void RequireAffordable(WholeEntry[][] whole)
    {
        var entries = whole.SelectMany(row => row).ToArray();
        var mostWords = entries.Select(entry => 1 + entry.Value.GetBitLength() / BitsInAWord).DefaultIfEmpty().Max();
        if (Math.Pow(Size, 3) * entries.Length * Math.Pow(mostWords, 2) > MostWork)
        {
            throw ExactPolynomial.TooLong();
        }
    }

    /// <summary>left · (right + shift · I).</summary>
    private BigInteger[,] TimesShifted(WholeEntry[][] left, BigInteger[,] right, BigInteger shift)
    {
        var product = new BigInteger[Size, Size];
        for (var i = 0; i < Size; i++)
        {
            Interruption.ThrowIfRequested();
            foreach (var (column, value) in left[i])
            {
                product[i, column] += value * shift;
                for (var j = 0; j < Size; j++)
                {
                    product[i, j] += value * right[column, j];
                }
            }
        }

        return product;
    }

    private BigInteger Trace(BigInteger[,] matrix) =>
        Enumerable.Range(0, Size).Aggregate(BigInteger.Zero, (trace, i) => trace + matrix[i, i]);

    /// <summary>Brings a system to reduced row echelon form, and gives the column of each row's pivot.</summary>
    private List<int> ReduceRows(Fraction[][] system)
    {
        List<int> pivots = [];
        for (var column = 0; column < Size; column++)
        {
            var rank = pivots.Count;
            var found = Array.FindIndex(system, rank, row => !row[column].IsZero);
            if (found < 0)
            {
                continue;
            }

            var pivotRow = Array.ConvertAll(system[found], entry => entry / system[found][column]);
            system[found] = system[rank];
            system[rank] = pivotRow;
            foreach (var row in system.Where(row => row != pivotRow && !row[column].IsZero))
            {
                SubtractMultiple(row, row[column], pivotRow);
            }

            pivots.Add(column);
        }

        return pivots;
    }

    private static void SubtractMultiple(Fraction[] row, Fraction factor, Fraction[] other)
    {
        for (var j = 0; j < row.Length; j++)
        {
            if (!other[j].IsZero)
            {
                row[j] -= factor * other[j];
            }
        }
    }

    private readonly record struct WholeEntry(int Column, BigInteger Value);
}
