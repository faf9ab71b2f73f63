namespace PopDyn.Fitting.Descent;

/// <summary>When a descent stops.</summary>
/// <param name="Gain">When it can remove no more than this share of the sum of squares.</param>
/// <param name="Floor">When the sum of squares is no more than this.</param>
/// <param name="Trials">After this many trials.</param>
internal readonly record struct StoppingRule(double Gain, double Floor, int Trials)
{
    /// <summary>A gain too small to matter when minima are only being compared.</summary>
    public const double RoughGain = 1e-4;
}
