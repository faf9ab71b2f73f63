using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>Bounds on the Jacobian at one point.</summary>
/// <param name="Matrix">The bounds.</param>
/// <param name="IsKinked">Whether the equations have a kink or a jump there, so that no one matrix will do.</param>
/// <param name="IsOneSided">Whether the slopes are those just above 0, at an extinction state.</param>
internal sealed record PointJacobian(Interval[,] Matrix, bool IsKinked = false, bool IsOneSided = false);
