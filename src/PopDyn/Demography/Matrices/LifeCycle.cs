using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PopDyn.Stopping;

namespace PopDyn.Demography.Matrices;

/// <summary>The life-cycle graph: an arrow runs from stage j to stage i when entry [i, j] is positive.</summary>
internal sealed class LifeCycle
{
    private readonly Matrix<double> matrix;
    private readonly int[][] distances;

    public LifeCycle(Matrix<double> matrix)
    {
        this.matrix = matrix;
        Stages = [.. Enumerable.Range(0, matrix.RowCount)];
        distances = [.. Stages.Select(DistancesFrom)];
        Classes =
        [
            .. Stages
                .GroupBy(stage => Stages.First(other => Leads(stage, other) && Leads(other, stage)))
                .Select(group => group.ToArray()),
        ];
    }

    public int[] Stages { get; }

    /// <summary>The groups of stages that all lead to one another.</summary>
    public int[][] Classes { get; }

    public bool IsIrreducible => Classes.Length == 1 && Period(Stages) > 0;

    public static Matrix<double> Part(Matrix<double> matrix, int[] stages) =>
        Matrix<double>.Build.Dense(stages.Length, stages.Length, (i, j) => matrix[stages[i], stages[j]]);

    /// <summary>Whether a path of any length, 0 included, runs from one stage to another.</summary>
    public bool Leads(int from, int to) => distances[from][to] >= 0;

    /// <summary>The greatest common divisor of the lengths of a class's loops; 0 when it has none.</summary>
    public int Period(int[] stages)
    {
        var level = distances[stages[0]];
        var slips = stages.SelectMany(from =>
            stages.Where(to => matrix[to, from] > 0).Select(to => level[from] + 1 - level[to])
        );
        return (int)
            slips.Aggregate(BigInteger.Zero, (divisor, slip) => BigInteger.GreatestCommonDivisor(divisor, slip));
    }

    /// <summary>
    /// The least power of a primitive matrix with no zero in it, by halving below Wielandt's bound (n − 1)² + 1.
    /// </summary>
    public int FirstPositivePower()
    {
        List<Matrix<double>> squares = [matrix.PointwiseSign()];
        while (1 << squares.Count <= Stages.Length * Stages.Length)
        {
            Interruption.ThrowIfRequested();
            squares.Add((squares[^1] * squares[^1]).PointwiseSign());
        }

        var withZero = Matrix<double>.Build.DenseIdentity(Stages.Length);
        var power = 0;
        for (var k = squares.Count - 1; k >= 0; k--)
        {
            Interruption.ThrowIfRequested();
            var higher = (withZero * squares[k]).PointwiseSign();
            if (higher.Exists(entry => entry == 0))
            {
                withZero = higher;
                power += 1 << k;
            }
        }

        return power + 1;
    }

    private int[] DistancesFrom(int start)
    {
        var distance = Stages.Select(stage => stage == start ? 0 : -1).ToArray();
        var waiting = new Queue<int>([start]);
        while (waiting.TryDequeue(out var from))
        {
            foreach (var to in Stages.Where(to => distance[to] < 0 && matrix[to, from] > 0))
            {
                distance[to] = distance[from] + 1;
                waiting.Enqueue(to);
            }
        }

        return distance;
    }
}
