using System.Numerics;
using PopDyn.Stopping;

namespace PopDyn.Numerics;

/// <summary>Locates where a yes-or-no property of a number changes, by halving a bracket around the change.</summary>
internal static class Bisection
{
    /// <summary>
    /// Enough to shrink a bracket below the rounding of its ends, or any bracket of longs to one unit.
    /// </summary>
    public const int FullPrecision = 64;

    // The share of the range to either side at which a function is compared, to tell whether it is rising.
    private const double SlopeNudge = 1e-5;

    /// <summary>Halves a bracket until the halvings run out, or no number lies between its ends.</summary>
    /// <param name="isPast">
    /// False at <paramref name="from"/> and true at <paramref name="to"/>; never asked there.
    /// </param>
    /// <param name="from">The end before the change.</param>
    /// <param name="to">The end past the change.</param>
    /// <param name="halvings">The most times to halve.</param>
    public static (T Before, T Past) Narrow<T>(Func<T, bool> isPast, T from, T to, int halvings = FullPrecision)
        where T : INumber<T>
    {
        var two = T.One + T.One;
        for (var i = 0; i < halvings; i++)
        {
            Interruption.ThrowIfRequested();
            var middle = from + (to - from) / two;
            if (middle == from || middle == to)
            {
                break;
            }

            if (isPast(middle))
            {
                to = middle;
            }
            else
            {
                from = middle;
            }
        }

        return (from, to);
    }

    /// <summary>The earliest point found on the far side of the change, given that the two ends differ.</summary>
    public static double Change(Func<double, bool> side, double from, double to)
    {
        var isPast = side(from) ? point => !side(point) : side;
        return Narrow(isPast, from, to).Past;
    }

    /// <summary>Each change that shows between neighbouring points of an ordered list.</summary>
    public static IEnumerable<double> Changes(Func<double, bool> side, IReadOnlyList<double> points)
    {
        var before = side(points[0]);
        for (var i = 1; i < points.Count; i++)
        {
            if (side(points[i]) != before)
            {
                before = !before;
                yield return Change(side, points[i - 1], points[i]);
            }
        }
    }

    /// <summary>Where a smooth function turns from rising to falling, or back.</summary>
    public static IEnumerable<double> Turns(Func<double, double> function, double from, double to, int parts)
    {
        var nudge = SlopeNudge * (to - from);
        return Changes(point => function(point + nudge) > function(point - nudge), Divide(from, to, parts));
    }

    /// <summary>The ends of equal parts of a range, the last being exactly <paramref name="to"/>.</summary>
    public static double[] Divide(double from, double to, int parts) =>
        [.. Enumerable.Range(0, parts + 1).Select(i => i == parts ? to : from + (to - from) * i / parts)];
}
