namespace PopDyn.Fitting.Estimation;

/// <summary>
/// Where a run begins: the model's time, the state (null for the fit's own start), and for a map with delays the states
/// before.
/// </summary>
internal sealed record Anchor(double Time, double[]? State = null, double[][]? Past = null);
