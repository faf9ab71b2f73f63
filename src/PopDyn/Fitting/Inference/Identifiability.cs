namespace PopDyn.Fitting.Inference;

/// <summary>What the data say about one unknown.</summary>
internal enum Identifiability
{
    Determined,
    OnBound,

    /// <summary>The fit does not change with it.</summary>
    Idle,

    /// <summary>Others can make up for any change in it.</summary>
    Confounded,

    /// <summary>A value a million times larger fits as well, within the noise.</summary>
    Unlimited,
}
