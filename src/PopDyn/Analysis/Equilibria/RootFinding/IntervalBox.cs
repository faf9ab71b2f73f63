using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>A box is one interval for each unknown.</summary>
internal static class IntervalBox
{
    public static Interval[] Around(IEnumerable<double> point, double share = 0) =>
        [.. point.Select(value => Interval.Around(value, share * Math.Abs(value)))];

    public static double[] Centre(this Interval[] box) => Array.ConvertAll(box, side => side.Middle);

    public static Interval[] Inflated(this Interval[] box, double share = 0) =>
        Array.ConvertAll(box, side => side.Inflated(share));

    public static Interval[] Hull(this Interval[] box, Interval[] other) =>
        [.. box.Select((side, j) => side.Hull(other[j]))];

    public static Interval[] Intersect(this Interval[] box, Interval[] other) =>
        [.. box.Select((side, j) => side.Intersect(other[j]))];

    public static double[] Clamp(this Interval[] box, IEnumerable<double> point) =>
        [.. point.Select((value, j) => Math.Clamp(value, box[j].Low, box[j].High) + 0.0)];

    public static bool Overlaps(this Interval[] box, Interval[] other)
    {
        for (var j = 0; j < box.Length; j++)
        {
            if (!box[j].Overlaps(other[j]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The greatest difference between two points in any one unknown, as a share of the box's side.</summary>
    public static double Distance(this Interval[] box, double[] from, double[] to) =>
        box.Select((side, j) => Math.Abs(to[j] - from[j]) / side.Width).DefaultIfEmpty().Max();

    /// <summary>The unknown in which two points differ most, as a share of the box's side.</summary>
    public static int AxisOfGreatestChange(this Interval[] box, double[] from, double[] to) =>
        Enumerable.Range(0, box.Length).MaxBy(j => Math.Abs(to[j] - from[j]) / box[j].Width);

    /// <summary>Up to <paramref name="count"/> items, spread evenly from the first to the last.</summary>
    public static IEnumerable<T> Sample<T>(this IReadOnlyList<T> items, int count) =>
        items.Count <= count
            ? items
            : Enumerable
                .Range(0, count)
                .Select(k => items[(int)((long)k * (items.Count - 1) / Math.Max(1, count - 1))]);
}
