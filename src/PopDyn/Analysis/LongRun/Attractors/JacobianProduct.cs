using System.Runtime.CompilerServices;

namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>
/// The largest modulus among the eigenvalues of a product of Jacobians. It allocates nothing, as a grid asks for one in
/// every cell.
/// </summary>
internal sealed class JacobianProduct(int n)
{
    private const int MostSquarings = 48;

    private readonly int[] kept = new int[n];
    private readonly double[] factor = new double[n * n];
    private readonly double[] product = new double[n * n];
    private readonly double[] scratch = new double[n * n];
    private int size;
    private bool empty;
    private double logScale;

    /// <summary>Starts a product that leaves out the rows and columns of some variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(ulong leftOut)
    {
        (size, empty, logScale) = (0, true, 0);
        for (var i = 0; i < n; i++)
        {
            if (!OrbitFate.Has(leftOut, i))
            {
                kept[size++] = i;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Then(double[] jacobian)
    {
        var target = empty ? product : factor;
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < size; j++)
            {
                target[i * size + j] = jacobian[kept[i] * n + kept[j]];
            }
        }

        if (!empty)
        {
            MultiplyBy(factor);
        }

        empty = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Modulus()
    {
        if (size <= 2)
        {
            var modulus =
                size == 0 ? 0
                : size == 1 ? Math.Abs(product[0])
                : OfTwo(product[0], product[1], product[2], product[3]);
            return logScale == 0 ? modulus : Math.Exp(Math.Log(modulus) + logScale);
        }

        // Gelfand's formula: the size of Mᵏ grows as the kth power of the modulus.
        var (power, logSize) = (1.0, 0.0);
        for (var i = 0; i < MostSquarings && Math.Abs(logSize) < 1e4; i++)
        {
            (power, logScale) = (2 * power, 2 * logScale);
            var largest = MultiplyBy(product);
            logSize = Math.Log(largest) + logScale;
        }

        return Math.Exp(logSize / power);
    }

    private static double OfTwo(double a, double b, double c, double d)
    {
        var discriminant = (a - d) * (a - d) + 4 * b * c;
        return discriminant < 0 ? Math.Sqrt(a * d - b * c) : (Math.Abs(a + d) + Math.Sqrt(discriminant)) / 2;
    }

    /// <summary>Multiplies from the left, keeps the entries in range, and gives the largest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MultiplyBy(double[] left)
    {
        var largest = 0.0;
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < size; j++)
            {
                var sum = 0.0;
                for (var k = 0; k < size; k++)
                {
                    sum += left[i * size + k] * product[k * size + j];
                }

                scratch[i * size + j] = sum;
                largest = Math.Max(largest, Math.Abs(sum));
            }
        }

        var scale = largest is (> 0 and < 1e-30) or > 1e30 ? largest : 1;
        logScale += scale == 1 ? 0 : Math.Log(scale);
        for (var i = 0; i < size * size; i++)
        {
            product[i] = scale == 1 ? scratch[i] : scratch[i] / scale;
        }

        return largest / scale;
    }
}
