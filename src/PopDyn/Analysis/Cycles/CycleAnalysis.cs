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
        var range = SearchBox.Of(map, ranges);
        var region = StatePhrases.Region(map.Variables, range);
        return period == 1 ? FixedPoints(map, ranges, region) : LongerCycles(map, period, range, region);
    }

    private static CycleSet FixedPoints(Map map, SymbolRange[] ranges, string region)
    {
        var found = map.Equilibria(ranges);
        var cycles = found.Select(point => new Cycle(map.Structure.Variables, [point.State], point.Verdict));
        return new(period: 1, region, cycles, found.Continua.Select(line => line.Description), found.Cautions);
    }

    private static CycleSet LongerCycles(Map map, int period, Interval[] writtenRange, string region)
    {
        var variables = map.Structure.Variables;
        var withoutDelays = map.WithoutDelays();
        Interval[] range = [.. EquilibriumFactory.WrittenPositions(map).Select(j => writtenRange[j])];
        var orbits = new PeriodicOrbits(Linearisation.Rule(withoutDelays), period, range);
        var linearisation = new Linearisation(withoutDelays, [.. range.Select(side => side.Low == 0)]);

        var found = orbits.Find();
        var familyPhrases = new SearchPhrases(withoutDelays.Variables, range, $"points of period {period}");
        var families = found.Families.ConvertAll(familyPhrases.Family);
        var cautions = new SearchPhrases(variables, range, "cycles").Cautions(found.Unresolved);
        return new(period, region, found.Roots.Select(Judged), families, cautions);

        Cycle Judged(Root first)
        {
            var orbit = orbits.Orbit(first);
            var verdict = linearisation.Judge(orbit, orbits.Multiplier(first)).Verdict;
            return new(variables, orbit.Select(point => range.Clamp(point.Point)[..variables.Length]), verdict);
        }
    }
}
