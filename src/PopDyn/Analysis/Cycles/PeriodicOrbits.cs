using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Cycles;

/// <summary>Finds a map's cycles of one least period, each by its smallest point.</summary>
internal sealed class PeriodicOrbits(FormulaSystem step, int period, Interval[] range)
{
    // Beside a flip, rounding blurs the shorter cycle into a band of apparent roots, about this wide at most.
    private const double Blur = 1e-4;

    public OrbitSystem System { get; } = new(step, period, range);

    public Findings Find()
    {
        var (roots, families, doubts) = RootFinder.Run([new RootFinder(System, range, [])])[0];
        var cycles = roots
            .Select(Orbit)
            .Where(orbit => HasLeastPeriod(orbit) && orbit.TrueForAll(point => point.Bounds.Overlaps(range)));
        var longer = families.ToLookup(family =>
            Orbit(new(family.Points[0], Boxes.Around(family.Points[0], 1e-12), IsRough: true)) is var orbit
            && HasLeastPeriod(orbit)
        );
        var shorter = longer[false].Select(family => Boxes.Around(family.Points[0])).ToArray();
        return new(
            Merging.Distinct(cycles.Select(orbit => orbit.MinBy(point => point.Point, Merging.InOrder)!), range),
            Merging.Distinct(longer[true]),
            shorter.Length == 0 ? doubts : [.. doubts, new(DoubtKind.Rounding, shorter.Aggregate(Boxes.Hull))]
        );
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
            var isBlurred =
                !first.IsRough && next.Bounds.Zip(range).Any(pair => pair.First.Width > 1e-10 * pair.Second.Width);
            orbit.Add(
                isBlurred && IntervalNewton.Prove(System, next.Bounds) is { } bounds
                    ? Root.Within(System, bounds)
                    : next
            );
        }

        return orbit;
    }

    private bool HasLeastPeriod(List<Root> orbit) =>
        Enumerable
            .Range(1, period - 1)
            .Where(divisor => period % divisor == 0)
            .All(divisor =>
                orbit[0].IsRough
                    ? !Boxes.Around(orbit[0].Point, Blur).Overlaps(Boxes.Around(orbit[divisor].Point))
                        && range.Distance(orbit[0].Point, orbit[divisor].Point) > 1e-7
                    : !orbit[0].Bounds.Overlaps(orbit[divisor].Bounds)
            );
}
