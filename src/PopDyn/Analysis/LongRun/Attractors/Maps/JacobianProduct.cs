using System.Runtime.CompilerServices;

namespace PopDyn.Analysis.LongRun.Attractors.Maps;

/// <summary>
/// A product of Jacobians along an orbit, and its spectral radius. A grid asks for one in every cell, so this allocates
/// nothing, and finds no eigenvalues.
/// </summary>
internal sealed class JacobianProduct(int n)
{
    // The 2⁴⁸th root of any bounded factor is 1, to about 13 digits.
    private const int MostSquarings = 48;

    // Past this the radius is far from 1, and the bounded factor hardly counts.
    private const double LargestLogSize = 1e4;

    // Entries are brought back to 1 outside these sizes, so that a long product neither overflows nor underflows.
    private const double SmallestEntry = 1e-30;
    private const double LargestEntry = 1e30;

    private readonly int[] variables = new int[n];
    private readonly double[] factor = new double[n * n];
    private readonly double[] scratch = new double[n * n];

    // The true product is this matrix times exp(logScale).
    private readonly double[] product = new double[n * n];
    private double logScale;
    private int size;
    private bool isEmpty;

    /// <summary>Starts a product that keeps only the rows and columns of some variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(VariableSet kept)
    {
        isEmpty = true;
        logScale = 0;
        size = 0;
        for (var i = 0; i < n; i++)
        {
            if (kept.Contains(i))
            {
                variables[size] = i;
                size++;
            }
        }
    }

    /// <summary>Takes in the Jacobian of the next step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Append(double[] jacobian)
    {
        var target = isEmpty ? product : factor;
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < size; j++)
            {
                target[i * size + j] = jacobian[variables[i] * n + variables[j]];
            }
        }

        if (!isEmpty)
        {
            MultiplyFromLeft(factor);
        }

        isEmpty = false;
    }

    /// <summary>The largest modulus among the eigenvalues. This uses the product up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double SpectralRadius()
    {
        if (size > 2)
        {
            return ByGelfandsFormula();
        }

        var radius = size switch
        {
            0 => 0,
            1 => Math.Abs(product[0]),
            _ => OfTwoByTwo(product[0], product[1], product[2], product[3]),
        };
        return logScale == 0 ? radius : Math.Exp(Math.Log(radius) + logScale);
    }

    private static double OfTwoByTwo(double a, double b, double c, double d)
    {
        var discriminant = (a - d) * (a - d) + 4 * b * c;
        var isComplexPair = discriminant < 0;
        return isComplexPair ? Math.Sqrt(a * d - b * c) : (Math.Abs(a + d) + Math.Sqrt(discriminant)) / 2;
    }

    /// <summary>The size of Mᵏ grows as the kth power of the radius, times a bounded factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ByGelfandsFormula()
    {
        var power = 1.0;
        var logSize = 0.0;
        for (var i = 0; i < MostSquarings && Math.Abs(logSize) < LargestLogSize; i++)
        {
            power *= 2;
            logScale *= 2;
            var largest = MultiplyFromLeft(product);
            logSize = Math.Log(largest) + logScale;
        }

        return Math.Exp(logSize / power);
    }

    /// <summary>Multiplies, keeps the entries in range, and gives the size of the largest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MultiplyFromLeft(double[] left)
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

        var isOutOfRange = largest is (> 0 and < SmallestEntry) or > LargestEntry;
        for (var i = 0; i < size * size; i++)
        {
            product[i] = isOutOfRange ? scratch[i] / largest : scratch[i];
        }

        if (!isOutOfRange)
        {
            return largest;
        }

        logScale += Math.Log(largest);
        return double.IsFinite(largest) ? 1 : double.NaN;
    }
}
