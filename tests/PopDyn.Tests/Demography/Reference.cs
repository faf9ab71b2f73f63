namespace PopDyn.Tests.Demography;

/// <summary>Compares to the digits that a reference value shows, and builds matrices.</summary>
internal static class Reference
{
    public static void Near(double expected, double actual, int decimals = 7) =>
        Assert.Equal(expected, actual, 0.51 * Math.Pow(10, -decimals));

    public static void Near(double[] expected, IEnumerable<double> actual, int decimals = 7)
    {
        Assert.Equal(expected.Length, actual.Count());
        Assert.All(expected.Zip(actual), pair => Near(pair.First, pair.Second, decimals));
    }

    public static double[,] Square(int size, Func<int, int, double> entry) =>
        MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Dense(size, size, entry).ToArray();
}
