namespace PopDyn.Fitting.Estimation;

/// <summary>How hard the solver of a flow works in each part of a fit.</summary>
internal static class SolverEffort
{
    /// <summary>The tolerance while searching: enough to tell one minimum from another.</summary>
    public const double Loose = 1e-5;

    /// <summary>The tolerance for whatever is reported.</summary>
    public const double Tight = 1e-11;

    /// <summary>The loosest tolerance under finite differences, which magnify the solver's error.</summary>
    public const double ForDifferences = 1e-9;

    /// <summary>The most steps in a run at the tight tolerance.</summary>
    public const int MostSteps = 200_000;

    /// <summary>The most steps in a run at the loose tolerance.</summary>
    public const int MostLooseSteps = 20_000;
}
