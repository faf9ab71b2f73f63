using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Cycles;

/// <summary>Finds a map's cycles of one least period, each by its smallest point.</summary>
internal sealed class PeriodicOrbits(FormulaSystem step, int period, Interval[] range)
{
    // Beside a flip, rounding blurs the shorter cycle into a band of apparent roots, about this wide at most.
    private const double Blur = 1e-4;

    // A point whose bounds are wider than this share of the range has lost too many digits.
    private const double LostDigits = 1e-10;

    private readonly OrbitSystem system = new(step, period, range);

    public RootSearchResult Find()
    {
        var (roots, families, unresolved) = RootFinder.Run([new RootFinder(system, range, [])])[0];
        var cycles = roots.Select(Orbit).Where(orbit => HasLeastPeriod(orbit) && StaysInRange(orbit));
        var smallestPoints = cycles.Select(orbit => orbit.MinBy(point => point.Point, DistinctRoots.InOrder)!);

        // A family of a shorter period is not wanted, but it may hide cycles that are.
        var byLeastPeriod = families.ToLookup(HasLeastPeriod);
        var shorter = byLeastPeriod[false].Select(family => IntervalBox.Around(family.Points[0])).ToArray();
        if (shorter.Length > 0)
        {
            unresolved.Add(new(UnresolvedCause.Rounding, shorter.Aggregate(IntervalBox.Hull)));
        }

        return new(DistinctRoots.Of(smallestPoints, range), DistinctRoots.Of(byLeastPeriod[true]), unresolved);
    }

    /// <summary>In one variable, tighter bounds on a cycle's multiplier than the product of its slopes gives.</summary>
    public Interval? Multiplier(Root first)
    {
        if (range.Length > 1)
        {
            return null;
        }

        var bounds = system.Bound(first.Bounds);
        return bounds.Flaws == Flaws.None ? bounds.Slopes[0, 0] + 1 : (Interval?)null;
    }

    /// <summary>The points of a cycle, with bounds on each, from one of them.</summary>
    public List<Root> Orbit(Root first)
    {
        List<Root> orbit = [first];
        while (orbit.Count < period)
        {
            var next = first with
            {
                Point = step.Residual(orbit[^1].Point),
                Bounds = step.PlainBound(orbit[^1].Bounds).Values,
            };

            // Error grows along an unstable cycle, so a point that has lost digits is solved for afresh.
            var proven = !first.IsRough && HasLostDigits(next) ? IntervalNewton.Prove(system, next.Bounds) : null;
            orbit.Add(proven is null ? next : Root.Within(system, proven));
        }

        return orbit;
    }

    private bool HasLostDigits(Root root) =>
        root.Bounds.Zip(range).Any(pair => pair.First.Width > LostDigits * pair.Second.Width);

    private bool StaysInRange(List<Root> orbit) => orbit.TrueForAll(point => point.Bounds.Overlaps(range));

    private bool HasLeastPeriod(RootFamily family) =>
        HasLeastPeriod(Orbit(Root.Converged(family.Points[0]) with { IsRough = true }));

    private bool HasLeastPeriod(List<Root> orbit)
    {
        var divisors = Enumerable.Range(1, period - 1).Where(divisor => period % divisor == 0);
        return divisors.All(divisor => AreDistinct(orbit[0], orbit[divisor]));
    }

    private bool AreDistinct(Root first, Root later)
    {
        if (!first.IsRough)
        {
            return !first.Bounds.Overlaps(later.Bounds);
        }

        return !IntervalBox.Around(first.Point, Blur).Overlaps(IntervalBox.Around(later.Point))
            && range.Distance(first.Point, later.Point) > DistinctRoots.RoughResolution;
    }
}
