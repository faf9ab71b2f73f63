namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>
/// Where an eigenvalue lies against the border of stability. If <see cref="Excess"/> is not a number, it is neither
/// stable, unstable nor borderline.
/// </summary>
/// <param name="Excess">How far it lies beyond the border: |λ| − 1 for a map, and Re λ for a flow.</param>
/// <param name="Tolerance">The distance from the border within which its side cannot be told.</param>
internal readonly record struct StabilityMargin(double Excess, double Tolerance)
{
    public bool IsStable => Excess < -Tolerance;

    public bool IsUnstable => Excess > Tolerance;

    public bool IsBorderline => Math.Abs(Excess) <= Tolerance;

    public Stability Stability
    {
        get
        {
            if (IsUnstable)
            {
                return Stability.Unstable;
            }

            return IsStable ? Stability.Stable : Stability.Undecided;
        }
    }
}
