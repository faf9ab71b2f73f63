using System.Runtime.CompilerServices;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>The points of an orbit diagram, left where the sweep wrote them.</summary>
/// <param name="numbers">The points of all the columns.</param>
/// <param name="columns">Where each column begins, and how many points it has.</param>
/// <param name="stride">How far apart the points of one column lie.</param>
internal sealed class DiagramPoints(double[] numbers, (int First, int Count)[] columns, int stride)
{
    public static DiagramPoints Of(double[][] columns)
    {
        var extents = new (int First, int Count)[columns.Length];
        var first = 0;
        for (var i = 0; i < columns.Length; i++)
        {
            extents[i] = (first, columns[i].Length);
            first += columns[i].Length;
        }

        return new([.. columns.SelectMany(column => column)], extents, stride: 1);
    }

    public bool IsEmpty(int index) => columns[index].Count == 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Column(int index)
    {
        var (first, count) = columns[index];
        var column = new double[count];
        for (var i = 0; i < count; i++)
        {
            column[i] = numbers[first + i * stride];
        }

        return column;
    }
}
