namespace PopDyn.Demography;

/// <summary>When in the year a population that breeds in one short season is counted.</summary>
public enum Census
{
    /// <summary>
    /// Just after the births, so the youngest are newborn. A parent must first survive the year: the top row is
    /// pₓ·bₓ₊₁.
    /// </summary>
    AfterBreeding,

    /// <summary>
    /// Just before the births, so the youngest are almost one. The newborn must survive to be counted: the top row is
    /// l₁·bₓ.
    /// </summary>
    BeforeBreeding,
}
