using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>
/// Searches a range for one system's roots, and then makes what it can of the boxes that the search left undecided.
/// </summary>
/// <param name="system">The equations.</param>
/// <param name="range">The box to search.</param>
/// <param name="nonZero">The unknowns whose roots at 0 are not wanted.</param>
internal sealed class RootFinder(EquationSystem system, Interval[] range, int[] nonZero)
{
    // Budgets, in the units of EquationSystem.Work. Most searches end within the first.
    private const long FirstLookWork = 150_000;
    private const long SearchWork = 30_000_000;
    private const long WorkBesideFamily = 600_000;
    private const long InspectionWork = 6_000_000;

    private const int BoxesProbedForFamily = 4;

    private readonly BoxSearch search = new(system, range, nonZero);

    /// <summary>Runs several searches, which share one bound on the work.</summary>
    public static RootSearchResult[] Run(IReadOnlyList<RootFinder> finders)
    {
        var hard = finders
            .Where(finder => !finder.Finishes(Math.Min(FirstLookWork, SearchWork / 4 / finders.Count)))
            .ToArray();
        var workLeft = SearchWork;
        foreach (var (index, finder) in hard.Index())
        {
            workLeft -= finder.Continue(workLeft / (hard.Length - index));
        }

        var unclear = Math.Max(1, finders.Count(finder => finder.search.Undecided.Any()));
        return [.. finders.Select(finder => finder.Conclude(InspectionWork / unclear))];
    }

    private bool Finishes(long work)
    {
        if (system.Unknowns == 0)
        {
            return true;
        }

        search.Run(work);
        return search.Pending.Count == 0;
    }

    /// <summary>Searches on, and gives the work that it used.</summary>
    private long Continue(long work)
    {
        var before = system.Work;
        system.WorkLimit = before + work / 4;

        // No amount of bisection finishes a line of roots, so beside one the search looks only a little longer for lone
        // roots.
        var probed = search.Pending.ToArray().Sample(BoxesProbedForFamily);
        var hasFamily = probed.Any(box => FamilyProbe.Near(system, box.Centre(), range) is not null);
        search.Run(hasFamily ? Math.Min(work, WorkBesideFamily) : work - (system.Work - before));
        return Math.Min(work, system.Work - before);
    }

    // With no unknowns left, the one point that there is solves the system.
    private RootSearchResult Conclude(long work) =>
        system.Unknowns == 0 ? new([Root.Exact([])], [], []) : new ClusterInspector(system, range, search).Run(work);
}
