namespace PopDyn.Notebook.Figures;

/// <summary>What a phase plane shows besides its orbits. Join several with <c>|</c>.</summary>
[Flags]
public enum PhaseLayers
{
    /// <summary>Only the orbits.</summary>
    None = 0,

    /// <summary>Small arrows that show which way the state moves.</summary>
    Field = 1,

    /// <summary>The curves on which one variable does not change.</summary>
    Nullclines = 2,

    /// <summary>The equilibria, marked by their stability.</summary>
    Equilibria = 4,

    /// <summary>The curves that run into and out of each saddle.</summary>
    Separatrices = 8,

    /// <summary>All of these.</summary>
    All = Field | Nullclines | Equilibria | Separatrices,
}
