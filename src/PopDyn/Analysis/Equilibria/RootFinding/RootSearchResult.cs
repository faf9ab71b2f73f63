using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>All that a search found.</summary>
internal sealed record RootSearchResult(List<Root> Roots, List<RootFamily> Families, List<UnresolvedRegion> Unresolved);

/// <summary>
/// Some points of a line or surface of roots, and the value of each unknown that is the same all over it.
/// </summary>
internal sealed record RootFamily(int Dimension, double?[] Fixed, List<double[]> Points)
{
    /// <summary>Whether the fixed values alone describe it, since all the other unknowns are free.</summary>
    public bool IsAlongAxes => Fixed.Count(value => value is null) == Dimension;
}

/// <summary>A part of the range that may hold roots that were not listed.</summary>
internal sealed record UnresolvedRegion(UnresolvedCause Cause, Interval[] Box);

/// <summary>Why part of a range could not be decided, in the order in which reports give the causes.</summary>
internal enum UnresolvedCause
{
    MultipleRoot,
    Undefined,
    Kink,
    Rounding,
    LimitOfWork,
}
