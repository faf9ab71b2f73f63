using PopDyn.Analysis.Cycles.Shooting;
using PopDyn.Dynamics;
using PopDyn.Stopping;
using PopDyn.Symbolic;

namespace PopDyn.Analysis.Bifurcations;

/// <summary>
/// Samples the limit cycles on both sides of each Hopf point, each search starting from the cycle before.
/// </summary>
internal sealed class HopfCycles
{
    // These bound the time that a figure takes.
    private const int MostHopfPoints = 6;
    private const int MostSamplesOnOneSide = 48;
    private const int SolverStepsForEach = 40_000;

    private const double SpacingsInRange = 36;

    // The first search starts off the equilibrium by this share of each variable.
    private const double Displacement = 0.01;

    // A cycle grows as the square root of the distance, so the first samples are crowded. These are in spacings.
    private static readonly double[] FirstDistances = [1 / 8.0, 4 / 8.0, 9 / 8.0];

    private readonly BifurcationSet found;
    private readonly Bifurcation hopf;
    private readonly bool backwards;

    private HopfCycles(BifurcationSet found, Bifurcation hopf, bool backwards)
    {
        this.found = found;
        this.hopf = hopf;
        this.backwards = backwards;
    }

    private SymbolRange Range => found.Ranges[^1];

    public static IEnumerable<(double Value, LimitCycle Cycle)> Of(BifurcationSet found)
    {
        // In the plane, an unstable cycle attracts when time runs backwards.
        bool[] directions = found.Model.Variables.Count == 2 ? [false, true] : [false];
        var hopfPoints = found.Where(one => one.Kind == BifurcationKind.Hopf).Take(MostHopfPoints);
        return from hopf in hopfPoints
            from backwards in directions
            from sample in new HopfCycles(found, hopf, backwards).OnBothSides()
            select sample;
    }

    private (double Value, LimitCycle Cycle)[] OnBothSides()
    {
        double Displaced(double value, int i) => value + Displacement * (value == 0 ? found.Ranges[i].Width : value);
        double[] beside = [.. hopf.State.Select(Displaced)];
        var below = Towards(Range.Low, beside);
        var above = Towards(Range.High, beside);

        // Past a subcritical point the orbit jumps to a large cycle, which goes on existing on the other side.
        if (below.Count == 0 && above.Count > 0)
        {
            below = Towards(Range.Low, above[0].Cycle.Turn.Final);
        }
        else if (above.Count == 0 && below.Count > 0)
        {
            above = Towards(Range.High, below[0].Cycle.Turn.Final);
        }

        return [.. below, .. above];
    }

    private List<(double Value, LimitCycle Cycle)> Towards(double end, double[] start)
    {
        List<(double Value, LimitCycle Cycle)> samples = [];
        for (var i = 0; i < MostSamplesOnOneSide; i++)
        {
            Interruption.ThrowIfRequested();
            var spacings = i < FirstDistances.Length ? FirstDistances[i] : i - 1;
            var distance = Range.Width / SpacingsInRange * spacings;
            if (distance > Math.Abs(end - hopf.Value))
            {
                break;
            }

            var value = hopf.Value + Math.CopySign(distance, end - hopf.Value);
            var flow = (Flow)found.Model.With((Parameter)Range.Symbol, value);
            var cycle = new CycleSearch(flow, backwards, SolverStepsForEach).From(start);
            if (cycle.Found)
            {
                samples.Add((value, cycle));
                start = cycle.Turn.Final;
            }
            else if (i > 0)
            {
                // Only the nearest sample may fail, where the cycle attracts too weakly to be found.
                break;
            }
        }

        return samples;
    }
}
