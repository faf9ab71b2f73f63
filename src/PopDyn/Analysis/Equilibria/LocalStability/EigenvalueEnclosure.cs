using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PopDyn.Numerics.Exact;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>
/// Encloses the eigenvalues of every matrix within given bounds. For any n distinct points zᵢ, the roots of the
/// characteristic polynomial p lie in the discs around them of radius n·|p(zᵢ)|/∏|zᵢ − zⱼ|, and k discs that touch hold
/// k roots (a consequence of Gershgorin's theorem).
/// </summary>
internal static class EigenvalueEnclosure
{
    private const int MostSweeps = 300;

    public static List<Eigenvalue> Of(Interval[,] matrix, bool isMap) =>
        LeadingFirst(
            Blocks(matrix)
                .SelectMany(block => OfBlock(IntervalMatrix.Of(block.Length, (i, j) => matrix[block[i], block[j]]))),
            isMap
        );

    public static List<Eigenvalue> LeadingFirst(IEnumerable<Eigenvalue> eigenvalues, bool isMap) =>
        isMap
            ? PolynomialRoots.LeadingFirst(eigenvalues, eigenvalue => eigenvalue.Value)
            :
            [
                .. eigenvalues
                    .OrderByDescending(eigenvalue => eigenvalue.Value.Real)
                    .ThenByDescending(eigenvalue => eigenvalue.Value.Imaginary),
            ];

    /// <summary>
    /// The number of independent eigenvectors of an eigenvalue, by elimination. An entry that cancels to within
    /// rounding counts as 0.
    /// </summary>
    public static int Eigenvectors(double[,] matrix, Complex eigenvalue)
    {
        static Complex Less(Complex a, Complex b) => (a - b).Magnitude <= 1e-12 * a.Magnitude ? 0 : a - b;
        var n = matrix.GetLength(0);
        var rows = Enumerable
            .Range(0, n)
            .Select(i => Enumerable.Range(0, n).Select(j => Less(matrix[i, j], i == j ? eigenvalue : 0)).ToArray())
            .ToList();
        for (var column = 0; column < n; column++)
        {
            if (rows.MaxBy(row => row[column].Magnitude) is { } pivot && pivot[column] != 0)
            {
                rows =
                [
                    .. rows.Where(row => row != pivot)
                        .Select(row =>
                            row.Select((entry, j) => Less(entry, row[column] / pivot[column] * pivot[j])).ToArray()
                        ),
                ];
            }
        }

        return rows.Count;
    }

    // Groups of variables that affect one another. Each has its own eigenvalues, so those of an extinction state come
    // out exact.
    private static IEnumerable<int[]> Blocks(Interval[,] matrix) =>
        Groups(matrix.GetLength(0), (i, j) => !matrix[i, j].IsZero);

    private static IEnumerable<int[]> Groups(int count, Func<int, int, bool> leads)
    {
        var all = Enumerable.Range(0, count).ToArray();
        var reach = Array.ConvertAll(all, i =>
            all.Where(j => i == j || leads(i, j)).Aggregate(0UL, (set, j) => set | (1UL << j))
        );
        foreach (var via in all)
        {
            reach = Array.ConvertAll(reach, set => (set >> via & 1) == 1 ? set | reach[via] : set);
        }

        return all.GroupBy(i => reach[i]).Select(group => group.ToArray());
    }

    private static IEnumerable<Eigenvalue> OfBlock(Interval[,] block)
    {
        var n = block.GetLength(0);
        if (n == 1)
        {
            return [Eigenvalue.Real(block[0, 0])];
        }

        // Eigenvalues that crowd together, as those of a map with small steps do near 1, are measured from their
        // middle.
        var mean = Enumerable.Range(0, n).Average(i => block[i, i].Middle);
        var shift = Enumerable.Range(0, n).All(i => Math.Abs(block[i, i].Middle - mean) < Math.Abs(mean) / 4)
            ? mean
            : 0;
        var shifted = IntervalMatrix.Of(n, (i, j) => i == j ? block[i, j] - shift : block[i, j]);
        var guesses = Estimates(shifted.Middle());
        var discs = IntervalPolynomial.Characteristic(shifted) is { } polynomial ? Discs(polynomial, guesses) : null;
        return (discs ?? [.. guesses.Select(guess => (guess, double.PositiveInfinity))]).Select(disc =>
            Tidied(disc.Centre + shift, disc.Radius + 2e-16 * Math.Abs(shift))
        );
    }

    private static Eigenvalue Tidied(Complex centre, double radius)
    {
        double Part(double part) => Math.Abs(part) <= radius && double.IsFinite(radius) ? 0 : part;
        return Eigenvalue.InDisc(centre, radius) with { Value = new(Part(centre.Real), Part(centre.Imaginary)) };
    }

    private static Complex[] Estimates(double[,] matrix)
    {
        var (dense, n) = (Matrix<double>.Build.DenseOfArray(matrix), matrix.GetLength(0));
        try
        {
            return dense.ForAll(entry => Math.Abs(entry) < 1e150)
                ? [.. dense.Evd(Symmetricity.Asymmetric).EigenValues]
                : [.. Enumerable.Repeat(Complex.NaN, n)];
        }
        catch (NonConvergenceException)
        {
            return
            [
                .. Enumerable
                    .Range(0, n)
                    .Select(k => Complex.FromPolarCoordinates(dense.InfinityNorm(), Math.Tau * k / n)),
            ];
        }
    }

    private static List<(Complex Centre, double Radius)>? Discs(IntervalPolynomial polynomial, Complex[] guesses)
    {
        // Weierstrass's iteration, from points moved apart. Each stops at the level of the error, so those around a
        // repeated root stay apart.
        var (n, size) = (guesses.Length, guesses.Max(guess => guess.Magnitude) is > 0 and var largest ? largest : 1);
        Complex[] points =
        [
            .. guesses.Select(
                (guess, k) => guess + Complex.FromPolarCoordinates(0.01 * guess.Magnitude + 1e-7 * size, 0.7 + 2.4 * k)
            ),
        ];
        Complex Spacing(int i) =>
            points.Where((_, j) => j != i).Aggregate(Complex.One, (product, other) => product * (points[i] - other));
        bool IsSettled(int i) => !(polynomial.At(points[i]).Magnitude > polynomial.ErrorAt(points[i]));
        for (
            var sweep = 0;
            sweep < MostSweeps && Enumerable.Range(0, n).Where(i => !IsSettled(i)).ToList() is { Count: > 0 } moving;
            sweep++
        )
        {
            moving.ForEach(i => points[i] -= polynomial.At(points[i]) / Spacing(i));
        }

        double[] radii =
        [
            .. points.Select((z, i) => n * (polynomial.At(z).Magnitude + polynomial.ErrorAt(z)) / Spacing(i).Magnitude),
        ];
        if (!radii.All(double.IsFinite))
        {
            return null;
        }

        List<(Complex Centre, double Radius)> discs = [];
        foreach (var group in Groups(n, (i, j) => (points[i] - points[j]).Magnitude <= radii[i] + radii[j]))
        {
            var centre = Polished(
                polynomial,
                group.Aggregate(Complex.Zero, (sum, i) => sum + points[i]) / group.Length,
                group.Length,
                group.Max(i => radii[i])
            );
            discs.AddRange(
                Enumerable.Repeat((centre, group.Max(i => (points[i] - centre).Magnitude + radii[i])), group.Length)
            );
        }

        // Rounding must not part the two of a conjugate pair.
        return discs.ConvertAll(disc =>
            disc.Centre.Imaginary < -disc.Radius
            && discs.MinBy(other => (other.Centre - Complex.Conjugate(disc.Centre)).Magnitude) is var twin
                ? (Complex.Conjugate(twin.Centre), twin.Radius)
                : disc
        );
    }

    // A root of multiplicity m is a simple root of the derivative of order m − 1.
    private static Complex Polished(IntervalPolynomial polynomial, Complex start, int multiplicity, double radius)
    {
        var z = start;
        for (var step = 0; step < 4; step++)
        {
            z -= polynomial.At(z, multiplicity - 1) / (multiplicity * polynomial.At(z, multiplicity));
        }

        return (z - start).Magnitude <= radius ? z : start;
    }
}
