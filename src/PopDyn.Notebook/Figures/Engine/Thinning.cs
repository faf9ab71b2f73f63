namespace PopDyn.Notebook.Figures.Engine;

/// <summary>Shortens a long series without changing its look.</summary>
internal static class Thinning
{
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

        var turnsBack = false;
        for (var i = 1; i < x.Length; i++)
        {
            turnsBack |= x[i] < x[i - 1];
        }

        var kept = new bool[x.Length];
        kept[0] = kept[^1] = true;
        var stretches = most / (turnsBack ? 5 : 3);
        for (var stretch = 0; stretch < stretches; stretch++)
        {
            int from = (int)((long)stretch * x.Length / stretches),
                to = (int)((stretch + 1L) * x.Length / stretches);
            KeepExtremes(y, from, to, kept);
            if (turnsBack)
            {
                KeepExtremes(x, from, to, kept);
            }
            else
            {
                // Extremes alone would show a chaotic series as two bands with nothing between.
                kept[from + (int)(stretch * 7919L % (to - from))] = true;
            }
        }

        return ([.. x.Where((_, i) => kept[i])], [.. y.Where((_, i) => kept[i])]);
    }

    private static void KeepExtremes(double[] values, int from, int to, bool[] kept)
    {
        int lowest = -1,
            highest = -1,
            gap = -1;
        for (var i = from; i < to; i++)
        {
            if (!double.IsFinite(values[i]))
            {
                gap = gap < 0 ? i : gap;
                continue;
            }

            lowest = lowest < 0 || values[i] < values[lowest] ? i : lowest;
            highest = highest < 0 || values[i] > values[highest] ? i : highest;
        }

        kept[Math.Max(0, lowest)] = kept[Math.Max(0, highest)] = kept[Math.Max(0, gap)] = true;
    }
}
