namespace PopDyn.Analysis;

/// <summary>The shape of the motion near an equilibrium or a cycle, according to its linearisation.</summary>
public enum EquilibriumType
{
    /// <summary>In one variable: a nearby population stays on one side.</summary>
    Monotone,

    /// <summary>
    /// In a map of one variable: the slope is negative, so a nearby population changes side at each step.
    /// </summary>
    Oscillating,

    /// <summary>Real eigenvalues, not all equal, which all attract or all repel.</summary>
    Node,

    /// <summary>One repeated eigenvalue, with every direction an eigenvector: paths are straight.</summary>
    Star,

    /// <summary>One repeated eigenvalue, with too few eigenvectors.</summary>
    ImproperNode,

    /// <summary>Real eigenvalues, of which some attract and some repel.</summary>
    Saddle,

    /// <summary>Eigenvalues that all attract or all repel, with a complex pair among them: paths spiral.</summary>
    Focus,

    /// <summary>
    /// Some eigenvalues attract and some repel, and there is a complex pair. It takes three variables or more.
    /// </summary>
    SaddleFocus,

    /// <summary>
    /// A complex pair that neither attracts nor repels. In a nonlinear model the true paths may still spiral.
    /// </summary>
    Centre,

    /// <summary>A real eigenvalue on the borderline, or no linearisation at all.</summary>
    Degenerate,
}
