using MathNet.Numerics.LinearAlgebra;

namespace PopDyn.Numerics;

/// <summary>Small helpers for Math.NET's vectors.</summary>
internal static class Vectors
{
    public static Vector<double> Unit(int size, int index) => Vector<double>.Build.Dense(size, i => i == index ? 1 : 0);

    /// <summary>A vector that no model's symmetry makes orthogonal to anything.</summary>
    public static Vector<double> Generic(int size) => Vector<double>.Build.Dense(size, i => Math.Sin(1 + 2.3 * i * i));

    public static bool IsFinite(IEnumerable<double> values) => values.All(double.IsFinite);

    /// <summary>A copy in which every entry below a size is exactly 0.</summary>
    public static Vector<double> ZeroedBelow(Vector<double> vector, double size) =>
        Vector<double>.Build.Dense(vector.Count, i => Math.Abs(vector[i]) < size ? 0 : vector[i]);
}
