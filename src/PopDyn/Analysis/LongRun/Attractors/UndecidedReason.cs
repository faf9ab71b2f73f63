namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>Why an outcome is undecided.</summary>
internal enum UndecidedReason
{
    /// <summary>It is decided.</summary>
    None,

    /// <summary>The orbit had not settled when the run ended.</summary>
    Unsettled,

    /// <summary>A variable is still growing.</summary>
    Growing,

    /// <summary>A variable is tiny, but rising.</summary>
    Recovering,

    /// <summary>The orbit sits exactly on a point or cycle that does not attract.</summary>
    OnUnstableOrbit,

    /// <summary>A variable reached exactly 0, perhaps by rounding, where survivors would multiply.</summary>
    Underflowed,

    /// <summary>Rounding swamps an equation in its variable's trough.</summary>
    Rounding,

    /// <summary>An equation gave NaN, or the solver could not go on.</summary>
    Undefined,

    /// <summary>A flow with delays does not repeat, and has no exponent to tell why.</summary>
    IrregularWithDelays,

    /// <summary>A grid has more attractors than are told apart.</summary>
    TooManyAttractors,
}
