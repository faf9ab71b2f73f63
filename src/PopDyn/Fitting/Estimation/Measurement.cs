namespace PopDyn.Fitting.Estimation;

/// <summary>
/// One observed value, with its row in the data, its time in the model, and the position of its variable.
/// </summary>
internal readonly record struct Measurement(int Row, double Time, int Variable, double Value);
