using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>Bounds over a box on a system's values and slopes, and on its values at the box's centre.</summary>
internal sealed record SystemBounds(Interval[] Values, Interval[] AtCentre, Interval[,] Slopes, Flaws Flaws)
{
    public bool MayVanish => Array.TrueForAll(Values, value => value.Contains(0));

    /// <summary>
    /// Whether the system is defined and continuous all over the box, so that its slopes bound its changes.
    /// </summary>
    public bool IsContinuous => (Flaws & Flaws.Broken) == 0;
}
