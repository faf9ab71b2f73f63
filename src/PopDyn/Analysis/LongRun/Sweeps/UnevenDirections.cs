namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>
/// Directions that no model's symmetry favours. A tangent vector that began along an axis or a diagonal might stay
/// there, and miss the fastest stretching.
/// </summary>
internal static class UnevenDirections
{
    // The fractional parts of its multiples never repeat.
    private const double InverseGoldenRatio = 0.6180339887498949;

    /// <summary>A number between 0.5 and 1.5.</summary>
    public static double Component(int index) => 0.5 + (index + 1) * InverseGoldenRatio % 1;

    public static double[] Vector(int dimension) => [.. Enumerable.Range(0, dimension).Select(Component)];

    /// <summary>
    /// Perpendicular unit vectors, one after another: the rows of the Householder reflection I − 2vvᵀ / vᵀv.
    /// </summary>
    public static double[] OrthonormalBasis(int dimension)
    {
        var v = Vector(dimension);
        var squaredLength = v.Sum(component => Math.Pow(component, 2));
        var basis = new double[dimension * dimension];
        for (var i = 0; i < dimension; i++)
        {
            for (var j = 0; j < dimension; j++)
            {
                var identity = i == j ? 1 : 0;
                basis[i * dimension + j] = identity - 2 * v[i] * v[j] / squaredLength;
            }
        }

        return basis;
    }
}
