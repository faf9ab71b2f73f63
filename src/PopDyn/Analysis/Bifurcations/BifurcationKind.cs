namespace PopDyn.Analysis;

/// <summary>The ways in which an equilibrium or a cycle changes as a parameter passes a critical value.</summary>
public enum BifurcationKind
{
    /// <summary>
    /// Two equilibria or cycles meet and vanish. It is also called a saddle-node or tangent bifurcation.
    /// </summary>
    Fold,

    /// <summary>Two branches cross and exchange stability, as when a species becomes able to invade.</summary>
    Transcritical,

    /// <summary>A pair of branches grows out of a third, both on the same side of the critical value.</summary>
    Pitchfork,

    /// <summary>A map's multiplier passes −1, and a cycle of twice the period branches off.</summary>
    Flip,

    /// <summary>A map's complex pair of multipliers crosses the unit circle.</summary>
    NeimarkSacker,

    /// <summary>A flow's complex pair of eigenvalues crosses the imaginary axis.</summary>
    Hopf,

    /// <summary>
    /// Something changes, but in none of the standard ways: several eigenvalues cross at once, the equations have a
    /// kink, or a line of equilibria appears.
    /// </summary>
    Unnamed,
}
