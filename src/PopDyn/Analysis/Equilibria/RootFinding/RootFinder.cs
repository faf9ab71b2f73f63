using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>
/// Searches a range for one system's roots, and then makes what it can of the boxes that the search left undecided.
/// </summary>
internal sealed class RootFinder(EquationSystem system, Interval[] range, int[] nonZero)
{
    private const long FirstLook = 150_000;
    private const long Searching = 30_000_000;
    private const long BesideFamily = 600_000;
    private const long Explaining = 6_000_000;
    private const int MostStarts = 24;

    private readonly BoxSearch search = new(system, range, nonZero);
    private readonly MultipleRoots multiple = new(system);
    private readonly Findings findings = new([], [], []);

    /// <summary>Runs several searches, which share one bound on the work.</summary>
    public static Findings[] Run(IReadOnlyList<RootFinder> finders)
    {
        var hard = finders
            .Where(finder => !finder.Finishes(Math.Min(FirstLook, Searching / 4 / finders.Count)))
            .ToArray();
        var left = Searching;
        foreach (var (index, finder) in hard.Index())
        {
            left -= finder.Continue(left / (hard.Length - index));
        }

        var unclear = Math.Max(1, finders.Count(finder => finder.Undecided.Any()));
        return [.. finders.Select(finder => finder.Explain(Explaining / unclear))];
    }

    private IEnumerable<Interval[]> Undecided => search.Stuck.Concat(search.Pending);

    private bool Finishes(long work)
    {
        if (system.Unknowns > 0)
        {
            search.Run(work);
        }

        return system.Unknowns == 0 || search.Pending.Count == 0;
    }

    // No amount of bisection finishes a line of roots, so beside one the search looks only a little longer for lone
    // roots.
    private long Continue(long work)
    {
        var before = system.Work;
        system.Ceiling = before + work / 4;
        var hasFamily = search
            .Pending.ToArray()
            .Sample(4)
            .Any(box => FamilyProbe.Near(system, box.Centre(), range) is not null);
        search.Run(hasFamily ? Math.Min(work, BesideFamily) : work - (system.Work - before));
        return Math.Min(work, system.Work - before);
    }

    private Findings Explain(long work)
    {
        if (system.Unknowns == 0)
        {
            return new([new([], [])], [], []);
        }

        search.Proven.ForEach(bounds => Add(Root.Within(system, bounds)));
        var limit = system.Work + work;

        // The last start may run over, so that it is not cut short.
        system.Ceiling = limit + work;
        var clusters = Cluster.Of(Undecided);
        var pending = search.Pending.ToHashSet();
        foreach (var cluster in clusters)
        {
            var (roots, families, hasMultiple) = (findings.Roots.Count, findings.Families.Count, false);
            foreach (
                var start in Starts(cluster, Math.Max(2, MostStarts / clusters.Count))
                    .TakeWhile(_ => system.Work < limit)
            )
            {
                hasMultiple |= Follow(start, cluster.Hull);
            }

            var found = findings.Roots[roots..];
            if (
                findings.Families.Count == families
                && !found.Exists(root => multiple.IsAlone(root.Point, cluster.Hull))
            )
            {
                findings.Doubts.Add(
                    new(Diagnosis(cluster, hasMultiple, cluster.Members.Exists(pending.Contains)), cluster.Hull)
                );
            }
        }

        return findings;
    }

    private IEnumerable<double[]> Starts(Cluster cluster, int count)
    {
        // A root at a kink or at the edge of a formula's domain is usually a round number, and out of Newton's reach.
        double[] roundest = [.. cluster.Hull.Select(side => side.Roundest() ?? side.Middle)];
        var members = cluster.Members.Sample(count).ToArray();
        var inside = Enumerable
            .Range(0, count)
            .Select(k =>
                members[k * members.Length / count].Select((side, j) => side.Low + side.Width * Scatter(k, j)).ToArray()
            );
        double[][] corners = IsWide(cluster.Hull)
            ?
            [
                [.. cluster.Hull.Select(side => side.Low)],
                [.. cluster.Hull.Select(side => side.High)],
            ]
            : [];
        return corners.Prepend(roundest).Where(system.IsRoot).Concat(inside);

        static double Scatter(int k, int j) => (k + 1) * Math.Sqrt(2.1 + 3.3 * j) % 1;
    }

    /// <summary>
    /// Records what Newton's method reaches from a start, and tells whether that is a lone root that is not simple.
    /// </summary>
    private bool Follow(double[] start, Interval[] hull)
    {
        if (system.Unknowns > 1 && IsWide(hull) && FamilyProbe.Near(system, start, range) is { } nearby)
        {
            findings.Families.Add(nearby);
        }

        var limits = hull.Inflated(2)
            .Zip(Boxes.Around(start, 1e-9), (side, least) => side.Hull(least))
            .ToArray()
            .Intersect(range);
        if ((system.IsRoot(start) ? start : PointNewton.Root(system, start, limits)) is not { } point)
        {
            return false;
        }

        if (IntervalNewton.Prove(system, Boxes.Around(point)) is { } bounds)
        {
            Add(Root.Within(system, bounds));
            return false;
        }

        // In one unknown a derivative that is not 0 rules a family out, however flat the formula looks.
        var wide = limits.Hull(Boxes.Around(point, 1e-3)).Intersect(range);
        var located = system.Unknowns == 1 ? multiple.Locate(point, wide) : null;
        if (located is null && FamilyProbe.Through(system, point, range) is { } family)
        {
            findings.Families.Add(family);
            return false;
        }

        var root = located ?? (system.Unknowns > 1 ? multiple.Locate(point, wide) : null) ?? Root.Near(system, point);
        if (system.IsSpent)
        {
            return false;
        }

        if (
            !root.IsRough
            || !findings.Roots.Exists(other => other.Bounds.Overlaps(hull) && range.Distance(other.Point, point) < 1e-2)
        )
        {
            Add(root);
        }

        return true;
    }

    private void Add(Root root)
    {
        if (root.Bounds.Overlaps(range))
        {
            findings.Roots.Add(root with { Point = range.Clamp(root.Point) });
        }
    }

    private bool IsWide(Interval[] box) => box.Zip(range).Any(pair => pair.First.Width > 0.01 * pair.Second.Width);

    private DoubtKind Diagnosis(Cluster cluster, bool hasMultiple, bool isUnfinished)
    {
        var flaws = system.PlainBound(cluster.Hull.Inflated()).Flaws;
        return isUnfinished && (IsWide(cluster.Hull) || search.Proven.Count >= BoxSearch.MostRoots) ? DoubtKind.Effort
            : (flaws & (Flaws.Pole | Flaws.Undefined)) != 0 ? DoubtKind.Undefined
            : flaws != Flaws.None ? DoubtKind.Kink
            : hasMultiple && !IsWide(cluster.Hull) ? DoubtKind.Multiple
            : isUnfinished ? DoubtKind.Effort
            : DoubtKind.Rounding;
    }
}
