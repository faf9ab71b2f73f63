using System.Runtime.CompilerServices;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;
using PopDyn.Symbolic.Compiling;

namespace PopDyn.Analysis.LongRun.Attractors.Maps;

/// <summary>
/// Follows a tile of a map's orbits in rounds of doubling length. After each round, those that are decided leave and
/// the rest close ranks.
/// </summary>
internal sealed class MapOrbitClassifier : IOrbitClassifier
{
    /// <summary>Fewer steps would end before any round could name chaos.</summary>
    public const int FewestSteps = 4096;

    private const int Lanes = OrbitBlock.Lanes;

    // Most orbits come to rest within the short rounds, which therefore carry no tangent vector.
    private const int ShortestRound = 128;
    private const int ShortestMeasuredRound = 512;

    // After a round, this part of its length is recorded to look for cycles in.
    private const int RecordedPart = 16;
    private const int FewestRecorded = 4;
    private const int LongestPeriod = 1024;

    private readonly Model map;
    private readonly int width;
    private readonly int mostSteps;
    private readonly bool thorough;
    private readonly bool isForced;
    private readonly VectorLoop iterating;
    private readonly OrbitTile tile;
    private readonly OrbitBlock block;
    private readonly RecentStates recent;
    private readonly OrbitFate fate;
    private readonly MapCycleDetector cycleDetector;
    private readonly MapChaosDetector chaosDetector;
    private readonly KnownFixedPoints? knownPoints;
    private readonly double[] floors;
    private readonly int[] undecided = new int[OrbitTile.Size];

    /// <param name="cells">The starts and parameter values.</param>
    /// <param name="width">The numbers in a vector.</param>
    /// <param name="mostSteps">The round that passes this step is the last.</param>
    /// <param name="thorough">
    /// Asks for more digits, and names chaos only after all the steps, in case it is a transient.
    /// </param>
    public MapOrbitClassifier(SweepGrid cells, int width, int mostSteps, bool thorough)
    {
        map = cells.Setup.Model;
        this.width = width;
        this.mostSteps = mostSteps;
        this.thorough = thorough;
        isForced = map.Structure.UsesClock;

        var n = cells.Setup.Dimension;
        iterating = OrbitLoops.Iterating(map, width, recorded: 0..n);
        tile = new(cells);
        block = new(cells.Setup);
        recent = new(map.Structure, block, RecordedAfter(mostSteps));
        fate = new(n);
        cycleDetector = new(map.Structure, recent, fate, thorough);
        chaosDetector = new(map.Structure, recent, fate);
        knownPoints = cells.VariesParameters || isForced ? null : new(n);
        floors = new double[n];
    }

    public static void RequireAffordable(SweepGrid cells, int width, int steps)
    {
        SweepLimits.RequireSteps(steps, FewestSteps);

        // Rounds double in length, and the longer ones also carry a tangent vector.
        var cost = 2 * OrbitLoops.Iterating(cells.Setup.Model, width, recorded: 0..cells.Setup.Dimension).Cost;
        SweepLimits.RequireWork(Math.Max(cells.Count, Lanes), steps, cost);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Classify(int first, int count, Action<int, OrbitFate> report)
    {
        // Each tile starts afresh, so that the result does not depend on which thread took it.
        knownPoints?.Clear();
        tile.Begin(first, count);
        for (var orbit = 0; orbit < count; orbit++)
        {
            undecided[orbit] = orbit;
        }

        // The first round is only a record, which catches the orbits that start at rest.
        var round = new MapRound(Start: 0, Length: 0);
        while (count > 0)
        {
            count = Play(round, first, count, report);
            round = new(round.End, Math.Max(ShortestRound, 1 << int.Log2(round.End)));
        }
    }

    private static int RecordedAfter(int length) =>
        Math.Clamp(length / RecordedPart, FewestRecorded, LongestPeriod + 1);

    /// <summary>Takes every undecided orbit through a round, and gives the number that are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Play(MapRound round, int firstCell, int count, Action<int, OrbitFate> report)
    {
        var left = 0;
        for (var from = 0; from < count; from += Lanes)
        {
            var orbits = undecided.AsSpan(from, Math.Min(Lanes, count - from));
            Advance(orbits, round);
            for (var lane = 0; lane < orbits.Length; lane++)
            {
                var orbit = orbits[lane];
                if (KnownPointReachedBy(orbit, lane) is { } known)
                {
                    report(firstCell + orbit, known);
                }
                else if (Decides(orbit, lane, round))
                {
                    report(firstCell + orbit, fate);
                    knownPoints?.Consider(fate);
                }
                else
                {
                    undecided[left] = orbit;
                    left++;
                }
            }
        }

        return left;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(ReadOnlySpan<int> orbits, MapRound round)
    {
        tile.Load(block, orbits, round.Start);
        if (round.IsMeasured)
        {
            block.StartMeasuring(proportional: true);
            block.Measure(OrbitLoops.WithTangent(map, width, withExtremes: true), round.Length);
        }
        else
        {
            block.Run(iterating, round.Length);
        }

        recent.Record(iterating, RecordedAfter(round.Length), round.End);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private OrbitFate? KnownPointReachedBy(int orbit, int lane) =>
        tile.MayBeAbsent(orbit).IsEmpty ? knownPoints?.ReachedBy(block, lane, tile.Peaks(orbit)) : null;

    /// <summary>Fills in the fate, and tells whether the orbit needs following no further.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Decides(int orbit, int lane, MapRound round)
    {
        fate.Clear(round.End);
        if (!block.IsFinite(lane))
        {
            DescribeEscape(orbit, round);
            return true;
        }

        tile.Save(orbit, block, lane, floors);
        var mayBeAbsent = tile.MayBeAbsent(orbit);
        var isLast = round.End >= mostSteps;

        // A model that reads the step may change its ways at any time.
        var mayDecide = isLast || !isForced;
        if (mayDecide && cycleDetector.Decides(lane, floors, mayBeAbsent))
        {
            return true;
        }

        if (round.IsMeasured)
        {
            var (before, now) = tile.SaveSegment(orbit, block, lane, round.Length);
            var hasTwoSegments = round.Length > ShortestMeasuredRound;
            var mayNameChaos = mayDecide && hasTwoSegments && (isLast || !thorough);
            if (mayNameChaos && chaosDetector.Decides(lane, before, now, floors, mayBeAbsent))
            {
                return true;
            }
        }

        return isLast;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DescribeEscape(int orbit, MapRound round)
    {
        var (step, overflowed) = tile.ReplayEscape(orbit, round.Start, round.End);
        fate.Elapsed = step;
        if (overflowed)
        {
            fate.Decide(OutcomeKind.Unbounded);
        }
        else
        {
            fate.LeaveUndecided(UndecidedReason.Undefined);
        }
    }

    /// <summary>So many steps from a start, and then those that are recorded.</summary>
    private readonly record struct MapRound(int Start, int Length)
    {
        public int End { get; } = Start + Length + RecordedAfter(Length);

        /// <summary>Whether the round measures the orbit's extremes and its exponent.</summary>
        public bool IsMeasured => Length >= ShortestMeasuredRound;
    }
}
