using PopDyn.Stopping;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>Lists each root, and each family of roots, once.</summary>
internal static class DistinctRoots
{
    /// <summary>A rough root within this share of the range of another is that root: about √(rounding error).</summary>
    public const double RoughResolution = 1e-7;

    // Relative differences that are put down to rounding: in sorting roots, and in comparing families' fixed values.
    private const double EqualCoordinates = 1e-12;
    private const double EqualFixedValues = 1e-9;

    /// <summary>
    /// Orders by the first unknown, then the second, and so on. Values that agree to within rounding count as equal.
    /// </summary>
    public static Comparer<IReadOnlyList<double>> InOrder { get; } = Comparer<IReadOnlyList<double>>.Create(Compare);

    /// <summary>Sorted. Of roots whose bounds overlap, the best located stays.</summary>
    public static List<Root> Of(IEnumerable<Root> roots, Interval[] range)
    {
        double Uncertainty(Root root) => root.Bounds.Select((side, j) => side.Width / range[j].Width).Sum();
        bool IsSame(Root root, Root better) =>
            better.Bounds.Overlaps(root.Bounds)
            || (root.IsRough && range.Distance(root.Point, better.Point) < RoughResolution);

        List<Root> kept = [];
        foreach (var root in roots.OrderBy(root => root.IsRough).ThenBy(Uncertainty))
        {
            Interruption.ThrowIfRequested();
            if (!kept.Exists(better => IsSame(root, better)))
            {
                kept.Add(root);
            }
        }

        return [.. kept.OrderBy(root => root.Point, InOrder)];
    }

    /// <summary>Joins families of one shape, and drops any that lies within a larger flat one.</summary>
    public static List<RootFamily> Of(IEnumerable<RootFamily> families)
    {
        var largestFirst = families
            .OrderByDescending(family => family.Dimension)
            .ThenBy(family => family.Fixed.Count(value => value is not null));
        List<RootFamily> kept = [];
        foreach (var family in largestFirst)
        {
            if (kept.Find(other => HaveOneShape(family, other)) is { } same)
            {
                same.Points.AddRange(family.Points);
            }
            else if (!kept.Exists(other => other.IsAlongAxes && HasFixedValuesOf(family, other)))
            {
                kept.Add(family with { Points = [.. family.Points] });
            }
        }

        return kept.ConvertAll(family => family with { Points = [.. family.Points.OrderBy(point => point, InOrder)] });
    }

    private static int Compare(IReadOnlyList<double> a, IReadOnlyList<double> b)
    {
        for (var j = 0; j < a.Count; j++)
        {
            if (Math.Abs(a[j] - b[j]) > EqualCoordinates * Math.Abs(a[j] + b[j]))
            {
                return a[j].CompareTo(b[j]);
            }
        }

        return 0;
    }

    private static bool HaveOneShape(RootFamily a, RootFamily b) =>
        a.Dimension == b.Dimension && HasFixedValuesOf(a, b) && HasFixedValuesOf(b, a);

    private static bool HasFixedValuesOf(RootFamily part, RootFamily whole)
    {
        static bool Meets(double? value, double? required) =>
            required is null
            || (
                value is not null
                && Math.Abs(value.Value - required.Value) <= EqualFixedValues * Math.Abs(required.Value)
            );

        return part.Fixed.Zip(whole.Fixed).All(pair => Meets(pair.First, pair.Second));
    }
}
