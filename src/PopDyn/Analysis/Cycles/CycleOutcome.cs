namespace PopDyn.Analysis;

/// <summary>What a search for a limit cycle found.</summary>
public enum CycleOutcome
{
    /// <summary>A closed orbit with no other next to it.</summary>
    LimitCycle,

    /// <summary>
    /// One of a family of closed orbits, as in the Lotka–Volterra model. It has a period, but is not a limit cycle.
    /// </summary>
    ClosedOrbit,

    /// <summary>The orbit settles on an equilibrium.</summary>
    Equilibrium,

    /// <summary>The orbit grows without bound.</summary>
    Escapes,

    /// <summary>The orbit neither closed nor settled in the time allowed, as a chaotic one never does.</summary>
    Undecided,
}
