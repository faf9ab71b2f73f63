using PopDyn.Analysis.Cycles.Shooting;
using PopDyn.Dynamics;
using PopDyn.Symbolic;

namespace PopDyn.Analysis.Bifurcations;

/// <summary>
/// Samples the limit cycles on both sides of each Hopf point, each search starting from the cycle before.
/// </summary>
internal static class HopfCycles
{
    private const int MostHopfPoints = 6;
    private const int Samples = 24;
    private const int StepsForEach = 40_000;

    public static IEnumerable<(double Value, LimitCycle Cycle)> Of(BifurcationSet found)
    {
        bool[] directions = found.Model.Variables.Count == 2 ? [false, true] : [false];
        return found
            .Where(one => one.Kind == BifurcationKind.Hopf)
            .Take(MostHopfPoints)
            .SelectMany(hopf => directions.SelectMany(backwards => Around(found, hopf, backwards)));
    }

    private static (double Value, LimitCycle Cycle)[] Around(BifurcationSet found, Bifurcation hopf, bool backwards)
    {
        var range = found.Ranges[^1];
        double[] beside =
        [
            .. hopf.State.Select((value, i) => value + 0.01 * (value == 0 ? found.Ranges[i].Width : value)),
        ];
        (double Value, LimitCycle Cycle)[] Side(double end, double[] start) =>
            [.. Towards(found, hopf, end, backwards, start)];

        // Past a subcritical point the orbit jumps to a large cycle, which goes on existing on the other side.
        return (Side(range.Low, beside), Side(range.High, beside)) switch
        {
            ([], [var first, ..] above) => [.. Side(range.Low, first.Cycle.Turn.Final), .. above],
            ([var first, ..] below, []) => [.. below, .. Side(range.High, first.Cycle.Turn.Final)],
            var (below, above) => [.. below, .. above],
        };
    }

    private static IEnumerable<(double Value, LimitCycle Cycle)> Towards(
        BifurcationSet found,
        Bifurcation hopf,
        double end,
        bool backwards,
        double[] start
    )
    {
        var range = found.Ranges[^1];
        for (var i = 1; i <= 2 * Samples; i++)
        {
            // A cycle grows as the square root of the distance, so the first values are crowded.
            var distance = range.Width / (1.5 * Samples) * (i < 4 ? i * i / 8.0 : i - 2);
            if (distance > Math.Abs(end - hopf.Value))
            {
                yield break;
            }

            var value = hopf.Value + Math.CopySign(distance, end - hopf.Value);
            var cycle = new CycleSearch(
                (Flow)found.Model.With((Parameter)range.Symbol, value),
                backwards,
                StepsForEach
            ).From(start);
            if (cycle.Found)
            {
                start = cycle.Turn.Final;
                yield return (value, cycle);
            }
            else if (i > 1)
            {
                yield break;
            }
        }
    }
}
