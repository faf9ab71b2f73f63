using System.Runtime.CompilerServices;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>
/// Perpendicular unit vectors that a map carries along its orbit. Each step factors JQ = Q′R by Givens rotations, which
/// cope with a singular Jacobian. Q′ is the next basis, and the diagonal of R holds the stretches.
/// </summary>
internal sealed class TangentBasis(int n)
{
    // Qᵀ: one vector after another.
    private readonly double[] basis = UnevenDirections.OrthonormalBasis(n);

    // JQ by rows, which the rotations turn into R.
    private readonly double[] images = new double[n * n];

    /// <summary>The sum of the logarithms of each vector's stretches so far.</summary>
    public double[] LogStretches { get; } = new double[n];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(double[] jacobian)
    {
        MapBasis(jacobian);
        ResetToIdentity();
        for (var k = 0; k < n; k++)
        {
            ClearBelowDiagonal(k);
            LogStretches[k] += Math.Log(Math.Abs(images[k * n + k]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate(Span<double> first, Span<double> second, double cos, double sin)
    {
        for (var j = 0; j < first.Length; j++)
        {
            var a = first[j];
            var b = second[j];
            first[j] = cos * a + sin * b;
            second[j] = cos * b - sin * a;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MapBasis(double[] jacobian)
    {
        for (var i = 0; i < n; i++)
        {
            for (var k = 0; k < n; k++)
            {
                var sum = 0.0;
                for (var j = 0; j < n; j++)
                {
                    sum += jacobian[i * n + j] * basis[k * n + j];
                }

                images[i * n + k] = sum;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ResetToIdentity()
    {
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < n; j++)
            {
                basis[i * n + j] = i == j ? 1 : 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ClearBelowDiagonal(int column)
    {
        for (var row = column + 1; row < n; row++)
        {
            var below = images[row * n + column];
            if (below == 0)
            {
                continue;
            }

            var diagonal = images[column * n + column];
            var length = double.Hypot(diagonal, below);
            var cos = diagonal / length;
            var sin = below / length;
            Rotate(images.AsSpan(column * n, n), images.AsSpan(row * n, n), cos, sin);
            Rotate(basis.AsSpan(column * n, n), basis.AsSpan(row * n, n), cos, sin);
        }
    }
}
