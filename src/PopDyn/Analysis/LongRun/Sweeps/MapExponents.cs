using System.Runtime.CompilerServices;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>All Lyapunov exponents of one orbit of a map, by a QR decomposition at every step.</summary>
internal static class MapExponents
{
    // One scalar operation takes about as long as this many lanes of a vector operation.
    private const int ScalarPenalty = 100;

    /// <summary>
    /// Perpendicular unit vectors, one after another, none along an axis: a mirror image of the axes.
    /// </summary>
    public static double[] UnevenBasis(int n)
    {
        var squares = Enumerable.Range(0, n).Sum(i => Math.Pow(SweepSetup.Uneven(i), 2));
        return
        [
            .. Enumerable
                .Range(0, n * n)
                .Select(place =>
                    (place / n == place % n ? 1 : 0)
                    - 2 * SweepSetup.Uneven(place / n) * SweepSetup.Uneven(place % n) / squares
                ),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LyapunovRun Of(SweepSetup setup, int steps, int discard)
    {
        var (structure, n) = (setup.Model.Structure, setup.Dimension);
        Require.InRange(discard, 0, SweepLimits.Steps, "The number of steps to discard");
        Require.InRange(steps, ExponentEstimate.Batches, SweepLimits.Steps, "The number of steps");
        SweepLimits.RequireWork(
            1,
            (double)discard + steps,
            ScalarPenalty * (3.0 * n * n * n + 20 * n + 2 * Tree.Nodes(structure.Formulas).Count)
        );
        double[] inputs = [.. setup.Inputs],
            next = new double[n],
            jacobian = new double[n * n],
            images = new double[n * n],
            basis = UnevenBasis(n),
            sums = new double[n];
        var lengths = Array.ConvertAll(sums, _ => new double[ExponentEstimate.Batches + 1]);
        for (int batch = 0, step = 0; batch <= ExponentEstimate.Batches; batch++)
        {
            for (
                var end = step + (batch == 0 ? discard : ExponentEstimate.StepsIn(batch - 1, steps));
                step < end;
                step++
            )
            {
                inputs[structure.ClockPosition] = step;
                structure.RightSides(inputs, next);
                if (!AllFinite(next))
                {
                    return Escape(setup, inputs, next, step + 1);
                }

                structure.Jacobian(inputs, jacobian);
                if (AllFinite(jacobian))
                {
                    Carry(jacobian, basis, images, sums);
                }
                else if (batch > 0)
                {
                    return new(
                        [],
                        next,
                        Ending.Undefined,
                        $"The equations have no finite derivative at step {Words.Whole(step)}."
                    );
                }

                next.CopyTo(inputs, 0);
            }

            for (var k = 0; k < n; k++)
            {
                lengths[k][batch] = sums[k] = batch == 0 ? 0 : sums[k];
            }
        }

        return new([.. lengths.Select(length => ExponentEstimate.Of(length, steps, inSteps: true))], next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AllFinite(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (!double.IsFinite(value))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a step that is not finite overflowed. Next to huge values, NaN is ∞ − ∞.</summary>
    public static bool Overflowed(ReadOnlySpan<double> before, ReadOnlySpan<double> after)
    {
        for (var i = 0; i < after.Length; i++)
        {
            if (double.IsInfinity(after[i]) || Math.Abs(before[i]) > 1e100)
            {
                return true;
            }
        }

        return false;
    }

    private static LyapunovRun Escape(SweepSetup setup, double[] inputs, double[] next, int step)
    {
        var variable = setup.Model.Structure.Variables[Array.FindIndex(next, value => !double.IsFinite(value))];
        return Overflowed(inputs, next)
            ? new(
                [],
                next,
                Ending.Overflowed,
                $"The orbit escapes to infinity: {variable} overflowed at step {Words.Whole(step)}."
            )
            : new(
                [],
                next,
                Ending.Undefined,
                $"The equation of {variable} became undefined (NaN) at step {Words.Whole(step)}."
            );
    }

    /// <summary>
    /// Maps the basis, straightens it by Givens rotations, which cope with a singular Jacobian, and adds the logarithm
    /// of each stretch.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Carry(double[] jacobian, double[] basis, double[] images, double[] sums)
    {
        var n = sums.Length;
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

        for (var place = 0; place < basis.Length; place++)
        {
            basis[place] = place % (n + 1) == 0 ? 1 : 0;
        }

        for (var k = 0; k < n; k++)
        {
            for (var i = k + 1; i < n; i++)
            {
                if (images[i * n + k] != 0)
                {
                    var length = double.Hypot(images[k * n + k], images[i * n + k]);
                    var (cos, sin) = (images[k * n + k] / length, images[i * n + k] / length);
                    Rotate(images.AsSpan(k * n, n), images.AsSpan(i * n, n), cos, sin);
                    Rotate(basis.AsSpan(k * n, n), basis.AsSpan(i * n, n), cos, sin);
                }
            }

            sums[k] += Math.Log(Math.Abs(images[k * n + k]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate(Span<double> first, Span<double> second, double cos, double sin)
    {
        for (var j = 0; j < first.Length; j++)
        {
            (first[j], second[j]) = (cos * first[j] + sin * second[j], cos * second[j] - sin * first[j]);
        }
    }
}
