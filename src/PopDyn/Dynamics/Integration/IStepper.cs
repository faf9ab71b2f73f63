namespace PopDyn.Dynamics.Integration;

/// <summary>A one-step method with an error estimate and a dense output.</summary>
internal interface IStepper
{
    /// <summary>The power of the step's length to which the estimated error is proportional.</summary>
    int ErrorPower { get; }

    /// <summary>
    /// Fills in the new state and rates, and returns the error as a multiple of the allowance; NaN or infinity if the
    /// step failed.
    /// </summary>
    double Attempt(TrialStep step);

    /// <summary>Writes the polynomials of the step just attempted, in the form of <see cref="DenseOutput"/>.</summary>
    void Interpolate(TrialStep step, Span<double> coefficients);
}
