namespace PopDyn.Numerics;

/// <summary>Locates where a yes-or-no property of the time changes.</summary>
internal static class Bisection
{
    /// <summary>The earliest time found on the far side of the change, given that the two ends differ.</summary>
    public static double Change(Func<double, bool> side, double from, double to)
    {
        var before = side(from);
        for (var i = 0; i < 64; i++)
        {
            var middle = from + (to - from) / 2;
            (from, to) = side(middle) == before ? (middle, to) : (from, middle);
        }

        return to;
    }

    /// <summary>Each change that shows between neighbouring times of an ordered list.</summary>
    public static IEnumerable<double> Changes(Func<double, bool> side, IReadOnlyList<double> times)
    {
        var before = side(times[0]);
        for (var i = 1; i < times.Count; i++)
        {
            if (side(times[i]) != before)
            {
                before = !before;
                yield return Change(side, times[i - 1], times[i]);
            }
        }
    }

    /// <summary>Where a smooth function turns from rising to falling, or back.</summary>
    public static IEnumerable<double> Turns(Func<double, double> function, double from, double to, int parts)
    {
        var nudge = 1e-5 * (to - from);
        return Changes(time => function(time + nudge) > function(time - nudge), Divide(from, to, parts));
    }

    public static double[] Divide(double from, double to, int parts) =>
        [.. Enumerable.Range(0, parts + 1).Select(i => i == parts ? to : from + (to - from) * i / parts)];
}
