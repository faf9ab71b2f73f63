using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>
/// Completes a <see cref="BoxSearch"/>. In each cluster of undecided boxes it looks by Newton's method for multiple
/// roots and families of roots, and says why the cluster could not be decided.
/// </summary>
internal sealed class ClusterInspector(EquationSystem system, Interval[] range, BoxSearch search)
{
    // The starts are shared among the clusters, but each gets at least two.
    private const int MostStarts = 24;
    private const int FewestStarts = 2;

    // Shares of the range: a box wider than the first is more than the blur around one root, and rough roots of one
    // cluster that are nearer than the second are one root.
    private const double Wide = 0.01;
    private const double SameRoughRoot = 1e-2;

    // Shares of a point by which Newton's method may always move it: to reach a root, and to locate a multiple one.
    private const double LeastRoomForRoot = 1e-9;
    private const double LeastRoomForMultipleRoot = 1e-3;

    private readonly MultipleRoots multipleRoots = new(system);
    private readonly RootSearchResult result = new([], [], []);

    public RootSearchResult Run(long work)
    {
        search.Proven.ForEach(bounds => Add(Root.Within(system, bounds)));
        var lastStart = system.Work + work;

        // The last start may run over, so that it is not cut short.
        system.WorkLimit = lastStart + work;
        var clusters = BoxCluster.Of(search.Undecided);
        var pending = search.Pending.ToHashSet();
        foreach (var cluster in clusters)
        {
            var starts = Starts(cluster, Math.Max(FewestStarts, MostStarts / clusters.Count));
            var isUnfinished = cluster.Members.Exists(pending.Contains);
            Inspect(cluster.Hull, starts.TakeWhile(_ => system.Work < lastStart), isUnfinished);
        }

        return result;
    }

    /// <summary>Point k of a sequence that fills a box evenly, since each side has its own irrational stride.</summary>
    private static double[] Scattered(Interval[] box, int k) =>
        [.. box.Select((side, j) => side.Low + side.Width * ((k + 1) * Math.Sqrt(2.1 + 3.3 * j) % 1))];

    private IEnumerable<double[]> Starts(BoxCluster cluster, int count)
    {
        // A root at a kink or at the edge of a formula's domain is usually a round number, and out of Newton's reach.
        List<double[]> special = [Array.ConvertAll(cluster.Hull, side => side.Roundest() ?? side.Middle)];
        if (IsWide(cluster.Hull))
        {
            special.Add(Array.ConvertAll(cluster.Hull, side => side.Low));
            special.Add(Array.ConvertAll(cluster.Hull, side => side.High));
        }

        var members = cluster.Members.Sample(count).ToArray();
        var inside = Enumerable.Range(0, count).Select(k => Scattered(members[k * members.Length / count], k));
        return special.Where(system.IsRoot).Concat(inside);
    }

    private void Inspect(Interval[] hull, IEnumerable<double[]> starts, bool isUnfinished)
    {
        var rootsBefore = result.Roots.Count;
        var familiesBefore = result.Families.Count;
        var hasMultipleRoot = false;
        foreach (var start in starts)
        {
            hasMultipleRoot |= Follow(start, hull);
        }

        var isExplained =
            result.Families.Count > familiesBefore
            || result.Roots.Skip(rootsBefore).Any(root => multipleRoots.IsAlone(root.Point, hull));
        if (!isExplained)
        {
            result.Unresolved.Add(new(Diagnose(hull, hasMultipleRoot, isUnfinished), hull));
        }
    }

    /// <summary>
    /// Records what Newton's method reaches from a start, and tells whether that is a lone root that is not simple.
    /// </summary>
    private bool Follow(double[] start, Interval[] hull)
    {
        if (system.Unknowns > 1 && IsWide(hull) && FamilyProbe.Near(system, start, range) is { } nearby)
        {
            result.Families.Add(nearby);
        }

        var limits = hull.Inflated(2).Hull(IntervalBox.Around(start, LeastRoomForRoot)).Intersect(range);
        var point = system.IsRoot(start) ? start : PointNewton.Root(system, start, limits);
        if (point is null)
        {
            return false;
        }

        if (IntervalNewton.Prove(system, IntervalBox.Around(point)) is { } bounds)
        {
            Add(Root.Within(system, bounds));
            return false;
        }

        return RecordSingular(point, limits, hull);
    }

    /// <summary>Records a root that is not simple, and tells whether it is alone rather than one of a family.</summary>
    private bool RecordSingular(double[] point, Interval[] limits, Interval[] hull)
    {
        var room = limits.Hull(IntervalBox.Around(point, LeastRoomForMultipleRoot)).Intersect(range);

        // In one unknown a derivative that is not 0 rules a family out, however flat the formula looks.
        var root = system.Unknowns == 1 ? multipleRoots.Locate(point, room) : null;
        if (root is null && FamilyProbe.Through(system, point, range) is { } family)
        {
            result.Families.Add(family);
            return false;
        }

        root ??= system.Unknowns > 1 ? multipleRoots.Locate(point, room) : null;
        root ??= Root.Near(system, point);
        if (system.IsSpent)
        {
            return false;
        }

        bool IsSame(Root other) => other.Bounds.Overlaps(hull) && range.Distance(other.Point, point) < SameRoughRoot;

        if (!root.IsRough || !result.Roots.Exists(IsSame))
        {
            Add(root);
        }

        return true;
    }

    private void Add(Root root)
    {
        if (root.Bounds.Overlaps(range))
        {
            result.Roots.Add(root with { Point = range.Clamp(root.Point) });
        }
    }

    private bool IsWide(Interval[] box) => box.Zip(range).Any(pair => pair.First.Width > Wide * pair.Second.Width);

    private UnresolvedCause Diagnose(Interval[] hull, bool hasMultipleRoot, bool isUnfinished)
    {
        var flaws = system.PlainBound(hull.Inflated()).Flaws;
        if (isUnfinished && (IsWide(hull) || search.HasMostRoots))
        {
            return UnresolvedCause.LimitOfWork;
        }

        if (flaws != Flaws.None)
        {
            return (flaws & (Flaws.Pole | Flaws.Undefined)) != 0 ? UnresolvedCause.Undefined : UnresolvedCause.Kink;
        }

        if (hasMultipleRoot && !IsWide(hull))
        {
            return UnresolvedCause.MultipleRoot;
        }

        return isUnfinished ? UnresolvedCause.LimitOfWork : UnresolvedCause.Rounding;
    }
}
