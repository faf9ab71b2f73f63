namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>Why a branch was followed no further.</summary>
internal enum ContinuationEnd
{
    LeftRanges,

    /// <summary>It met another branch.</summary>
    Junction,

    /// <summary>It came back to its start.</summary>
    Closed,

    /// <summary>A cycle's multiplier grew too large for the cycle to be computed.</summary>
    TooUnstable,

    /// <summary>No step could be taken, however short.</summary>
    Stuck,

    OutOfSteps,
}
