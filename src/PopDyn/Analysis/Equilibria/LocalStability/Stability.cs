namespace PopDyn.Analysis;

/// <summary>What happens after a small disturbance of an equilibrium or a cycle.</summary>
public enum Stability
{
    /// <summary>Every small disturbance fades away (asymptotic stability).</summary>
    Stable,

    /// <summary>Some small disturbances grow.</summary>
    Unstable,

    /// <summary>In one variable: a disturbance to one side fades, and one to the other side grows.</summary>
    SemiStable,

    /// <summary>In a linear model: small disturbances stay small, but some never fade.</summary>
    Neutral,

    /// <summary>A borderline case that the tests used here cannot settle. The reason says why.</summary>
    Undecided,
}
