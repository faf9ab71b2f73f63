namespace PopDyn.Analysis;

/// <summary>What an orbit does in the long run.</summary>
public enum OutcomeKind
{
    /// <summary>It comes to rest, with at least one variable away from 0.</summary>
    FixedPoint,

    /// <summary>It repeats.</summary>
    Cycle,

    /// <summary>It goes round a closed curve or a torus without repeating, and nearby orbits stay nearby.</summary>
    QuasiPeriodic,

    /// <summary>It stays bounded without repeating, and nearby orbits move apart.</summary>
    Chaotic,

    /// <summary>Every variable tends to 0.</summary>
    Extinct,

    /// <summary>It escapes to infinity.</summary>
    Unbounded,

    /// <summary>The evidence does not decide. <see cref="Outcome.Reason"/> says why.</summary>
    Undecided,
}
