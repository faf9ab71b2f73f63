using PopDyn.Stopping;

namespace PopDyn.Notebook.Figures.Engine.Geometry;

/// <summary>Shortens a long series without changing its look.</summary>
internal static class Thinning
{
    // A large prime, so that the samples fall in step with no cycle.
    private const long SampleStride = 7919;

    /// <summary>
    /// Keeps the ends, and from each stretch the points that reach furthest each way and the first gap. So no peak or
    /// trough is lost.
    /// </summary>
    public static (double[] X, double[] Y) KeepPeaks(double[] x, double[] y, int most)
    {
        if (x.Length <= most)
        {
            return (x, y);
        }

        var kept = new bool[x.Length];
        kept[0] = true;
        kept[^1] = true;
        var turnsBack = TurnsBack(x);
        var keptPerStretch = turnsBack ? 5 : 3;
        var stretches = most / keptPerStretch;
        for (var stretch = 0; stretch < stretches; stretch++)
        {
            Interruption.ThrowIfRequested();
            var from = (int)((long)stretch * x.Length / stretches);
            var to = (int)((stretch + 1L) * x.Length / stretches);
            KeepExtremes(y, from, to, kept);
            if (turnsBack)
            {
                KeepExtremes(x, from, to, kept);
            }
            else
            {
                // Extremes alone would show a chaotic series as two bands with nothing between.
                kept[from + (int)(stretch * SampleStride % (to - from))] = true;
            }
        }

        return ([.. x.Where((_, i) => kept[i])], [.. y.Where((_, i) => kept[i])]);
    }

    /// <summary>
    /// At most so many of some points, given as one array for each coordinate, with both ends. Those of a curve are
    /// evenly spaced. Separate points are picked by chance, since an even stride could miss part of a cycle.
    /// </summary>
    public static double[][] Sample(double[][] columns, int most, bool isCurve)
    {
        var count = columns[0].Length;
        if (count <= most)
        {
            return columns;
        }

        var chance = new Random(Seed: 1);
        int StartOf(int stretch) => (int)((long)stretch * count / most);
        var kept = new int[most];
        for (var i = 1; i < most - 1; i++)
        {
            kept[i] = isCurve ? StartOf(i) : chance.Next(StartOf(i), StartOf(i + 1));
        }

        kept[^1] = count - 1;
        return Array.ConvertAll(columns, values => Array.ConvertAll(kept, i => values[i]));
    }

    private static bool TurnsBack(double[] x)
    {
        for (var i = 1; i < x.Length; i++)
        {
            if (x[i] < x[i - 1])
            {
                return true;
            }
        }

        return false;
    }

    private static void KeepExtremes(double[] values, int from, int to, bool[] kept)
    {
        var lowest = -1;
        var highest = -1;
        var firstGap = -1;
        for (var i = from; i < to; i++)
        {
            if (!double.IsFinite(values[i]))
            {
                firstGap = firstGap < 0 ? i : firstGap;
                continue;
            }

            lowest = lowest < 0 || values[i] < values[lowest] ? i : lowest;
            highest = highest < 0 || values[i] > values[highest] ? i : highest;
        }

        // What was not found falls on the first point, which is kept anyway.
        kept[Math.Max(0, lowest)] = true;
        kept[Math.Max(0, highest)] = true;
        kept[Math.Max(0, firstGap)] = true;
    }
}
