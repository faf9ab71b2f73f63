using PopDyn.Analysis.Cycles;
using PopDyn.Analysis.Equilibria;
using PopDyn.Analysis.Equilibria.LocalStability;
using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Intervals;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis;

/// <summary>Finds a map's cycles and judges their stability.</summary>
public static class CycleAnalysis
{
    private const int LongestPeriod = 64;
    private const int MostVariables = 20;

    /// <summary>
    /// Finds every cycle of one period whose points all lie in a box, unstable ones too: <c>map.Cycles(period: 2,
    /// x.In(0, 1))</c>.
    /// </summary>
    /// <remarks>
    /// The interval Newton method solves fᵏ(x) = x, and solutions with a shorter period are left out.
    /// A chaotic map has very many long cycles; when the search cannot finish, <see cref="CycleSet.IsComplete"/> is
    /// false.
    /// </remarks>
    /// <param name="map">A map that does not use the number of the step.</param>
    /// <param name="period">The least number of steps after which the cycle repeats, from 1 to 64.</param>
    /// <param name="ranges">One range for each variable, in any order.</param>
    public static CycleSet Cycles(this Map map, int period, params SymbolRange[] ranges)
    {
        SearchBox.RequireAnalysable(map, "cycles", MostVariables);
        Require.InRange(period, 1, LongestPeriod, "The period");
        var (written, variables) = (SearchBox.Of(map, ranges), map.Structure.Variables);
        var region = Wording.Region(variables, written);
        if (period == 1)
        {
            var found = map.Equilibria(ranges);
            return new(
                1,
                region,
                found.Select(point => new Cycle(variables, [point.State], point.Verdict)),
                found.Continua.Select(line => line.Description),
                found.Cautions
            );
        }

        var plain = map.WithoutDelays();
        Interval[] range = [.. Steady.Sources(map).Select(j => written[j])];
        var orbits = new PeriodicOrbits(Linearisation.Rule(plain), period, range);
        var linearisation = new Linearisation(plain, [.. range.Select(side => side.Low == 0)]);
        var (roots, families, doubts) = orbits.Find();
        var lines = families.ConvertAll(family =>
            Wording.Family(family, plain.Variables, range, $"points of period {period}")
        );
        return new(period, region, roots.Select(Judged), lines, Wording.Cautions(doubts, variables, range, "cycles"));

        Cycle Judged(Root first)
        {
            var orbit = orbits.Orbit(first);
            var multiplier =
                range.Length == 1 && orbits.System.Bound(first.Bounds) is { Flaws: Flaws.None } bounds
                    ? bounds.Slopes[0, 0] + 1
                    : (Interval?)null;
            return new(
                variables,
                orbit.Select(point => range.Clamp(point.Point)[..variables.Length]),
                linearisation.Judge(orbit, multiplier).Verdict
            );
        }
    }
}
