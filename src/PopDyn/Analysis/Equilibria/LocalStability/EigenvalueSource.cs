namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>How eigenvalues were found, which sets how near the border of stability they can be trusted.</summary>
internal enum EigenvalueSource
{
    /// <summary>The roots of a characteristic polynomial that was formed in exact arithmetic.</summary>
    ExactPolynomial,

    /// <summary>An exact Jacobian at a point on which Newton's method has converged.</summary>
    ConvergedPoint,

    /// <summary>An exact Jacobian at the end of a run that has been seen to stand still or to repeat.</summary>
    SettledRun,

    /// <summary>Finite differences of a return map, which carry the solver's error.</summary>
    ReturnMapDifferences,

    /// <summary>The same, on one of a family of closed orbits.</summary>
    FamilyOfOrbits,
}
