namespace PopDyn.Analysis;

/// <summary>The outcome of one of Jury's conditions, or of all of them together.</summary>
public enum JuryVerdict
{
    /// <summary>The inequality holds. If all do, every root lies inside the unit circle.</summary>
    Holds,

    /// <summary>
    /// The two sides are equal, to within rounding. Not every root lies inside the unit circle, but the test cannot say
    /// if one lies outside.
    /// </summary>
    Borderline,

    /// <summary>The inequality fails, so a root lies outside the unit circle.</summary>
    Fails,
}
