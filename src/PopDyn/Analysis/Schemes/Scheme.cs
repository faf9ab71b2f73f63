namespace PopDyn.Analysis;

/// <summary>A rule that turns a flow's rates of change into steps of a fixed length.</summary>
public enum Scheme
{
    /// <summary>
    /// Moves at the rate found at the start of the step. Halving the step halves the error (order 1).
    /// </summary>
    Euler,

    /// <summary>
    /// Moves at the mean of the rates at both ends, so the next value must be solved for. Halving the step quarters the
    /// error (order 2).
    /// </summary>
    Trapezoid,

    /// <summary>
    /// Moves at a weighted mean of four trial rates. Halving the step divides the error by 16 (order 4).
    /// </summary>
    RungeKutta4,
}
