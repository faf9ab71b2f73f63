using System.Numerics;
using PopDyn.Numerics;
using PopDyn.Numerics.Exact;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>
/// Encloses the eigenvalues of every matrix within given bounds, as the roots of its characteristic polynomial.
/// </summary>
internal static class EigenvalueEnclosure
{
    // Adding a shift back rounds an eigenvalue by up to this share of the shift.
    private const double ShiftRounding = 2e-16;

    // Diagonal entries within this share of their mean count as crowded.
    private const double Crowding = 0.25;

    public static List<BoundedEigenvalue> Of(Interval[,] matrix, bool isMap)
    {
        // Each group of variables that affect one another has its own eigenvalues, so those of an extinction state come
        // out exact.
        var groups = ConnectedGroups.Of(matrix.GetLength(0), (i, j) => !matrix[i, j].IsZero);
        var blocks = groups.Select(group => IntervalMatrix.Of(group.Length, (i, j) => matrix[group[i], group[j]]));
        return LeadingFirst(blocks.SelectMany(OfBlock), isMap);
    }

    /// <summary>By modulus for a map, and by real part for a flow.</summary>
    public static List<BoundedEigenvalue> LeadingFirst(IEnumerable<BoundedEigenvalue> eigenvalues, bool isMap)
    {
        if (isMap)
        {
            return PolynomialRoots.LeadingFirst(eigenvalues, eigenvalue => eigenvalue.Value);
        }

        return
        [
            .. eigenvalues.OrderByDescending(each => each.Value.Real).ThenByDescending(each => each.Value.Imaginary),
        ];
    }

    private static IEnumerable<BoundedEigenvalue> OfBlock(Interval[,] block)
    {
        var size = block.GetLength(0);
        if (size == 1)
        {
            return [BoundedEigenvalue.Real(block[0, 0])];
        }

        var shift = CentreOfCrowd(block);
        var shifted = IntervalMatrix.Of(size, (i, j) => i == j ? block[i, j] - shift : block[i, j]);
        var estimates = EigenSolver.Eigenvalues(shifted.Middle());
        if (estimates.Length == 0)
        {
            estimates = [.. Enumerable.Repeat(Complex.NaN, size)];
        }

        var polynomial = IntervalPolynomial.Characteristic(shifted);
        var discs = polynomial is null ? null : RootDiscs.Around(polynomial, estimates);
        discs ??= [.. estimates.Select(estimate => new RootDisc(estimate, double.PositiveInfinity))];
        return discs.Select(disc => Tidied(disc.Centre + shift, disc.Radius + ShiftRounding * Math.Abs(shift)));
    }

    /// <summary>
    /// Eigenvalues that crowd together, as those of a map with small steps do near 1, are measured from their middle.
    /// Others are measured from 0.
    /// </summary>
    private static double CentreOfCrowd(Interval[,] block)
    {
        double[] diagonal = [.. Enumerable.Range(0, block.GetLength(0)).Select(i => block[i, i].Middle)];
        var mean = diagonal.Average();
        return diagonal.All(entry => Math.Abs(entry - mean) < Crowding * Math.Abs(mean)) ? mean : 0;
    }

    /// <summary>A real or imaginary part that may be 0 is shown as 0.</summary>
    private static BoundedEigenvalue Tidied(Complex centre, double radius)
    {
        double Part(double part) => Math.Abs(part) <= radius && double.IsFinite(radius) ? 0 : part;

        return BoundedEigenvalue.InDisc(centre, radius) with
        {
            Value = new(Part(centre.Real), Part(centre.Imaginary)),
        };
    }
}
