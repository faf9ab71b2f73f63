using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>Lists each root, and each family of roots, once.</summary>
internal static class Merging
{
    public static Comparer<IReadOnlyList<double>> InOrder { get; } =
        Comparer<IReadOnlyList<double>>.Create(Boxes.Compare);

    /// <summary>Sorted. Of roots whose bounds overlap, the best located stays.</summary>
    public static List<Root> Distinct(IEnumerable<Root> roots, Interval[] range)
    {
        List<Root> kept = [];
        foreach (
            var root in roots
                .OrderBy(root => root.IsRough)
                .ThenBy(root => root.Bounds.Select((side, j) => side.Width / range[j].Width).Sum())
        )
        {
            if (
                !kept.Exists(other =>
                    other.Bounds.Overlaps(root.Bounds)
                    || (root.IsRough && range.Distance(root.Point, other.Point) < 1e-7)
                )
            )
            {
                kept.Add(root);
            }
        }

        return [.. kept.OrderBy(root => root.Point, InOrder)];
    }

    /// <summary>Joins families of one shape, and drops any that lies within a larger flat one.</summary>
    public static List<RootFamily> Distinct(IEnumerable<RootFamily> families)
    {
        List<RootFamily> kept = [];
        foreach (
            var family in families
                .OrderByDescending(family => family.Dimension)
                .ThenBy(family => family.Fixed.Count(value => value is not null))
        )
        {
            var same = kept.Find(other =>
                other.Dimension == family.Dimension && Implies(family, other) && Implies(other, family)
            );
            if (same is not null)
            {
                same.Points.AddRange(family.Points);
            }
            else if (
                !kept.Exists(other =>
                    other.Fixed.Count(value => value is null) == other.Dimension && Implies(family, other)
                )
            )
            {
                kept.Add(family with { Points = [.. family.Points] });
            }
        }

        return kept.ConvertAll(family => family with { Points = [.. family.Points.OrderBy(point => point, InOrder)] });
    }

    private static bool Implies(RootFamily part, RootFamily whole) =>
        whole
            .Fixed.Zip(part.Fixed)
            .All(pair =>
                pair.First is not { } value
                || (pair.Second is { } other && Math.Abs(other - value) <= 1e-9 * Math.Abs(value))
            );
}
