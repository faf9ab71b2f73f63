using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PopDyn.Analysis;
using PopDyn.Numerics;
using PopDyn.Numerics.Exact;

namespace PopDyn.Demography.Matrices;

/// <summary>
/// The Perron–Frobenius analysis of any matrix without negative entries, one class of stages at a time.
/// </summary>
internal sealed class PerronFrobenius
{
    /// <summary>Classes whose rates differ by less than this share differ by rounding alone.</summary>
    private const double Tie = 1e-12;

    /// <summary>The exact characteristic polynomial of a larger class takes too long.</summary>
    private const int LargestExactClass = 16;

    /// <summary>Keeps the ratio of any two scales within a double's range.</summary>
    private const double SmallestScale = 1e-150;

    private readonly Matrix<double> matrix;
    private readonly double[] rates;
    private readonly Lazy<IReadOnlyList<Complex>> eigenvalues;

    public PerronFrobenius(Matrix<double> matrix)
    {
        this.matrix = matrix;
        Graph = new(matrix);
        rates = [.. Graph.Classes.Select(stages => PerronEigenpair.Root(LifeCycle.Part(matrix, stages)))];
        Rate = rates.Max();
        Leaders = [.. Graph.Classes.Where((_, k) => Rate > 0 && rates[k] >= Rate * (1 - Tie))];
        Right = Eigenvector(matrix, Graph.Leads);
        Left = Eigenvector(matrix.Transpose(), (from, to) => Graph.Leads(to, from));
        eigenvalues = new(
            () =>
                PolynomialRoots
                    .LeadingFirst(Graph.Classes.SelectMany((stages, k) => EigenvaluesOf(stages, rates[k])), z => z)
                    .AsReadOnly(),
            LazyThreadSafetyMode.PublicationOnly
        );
    }

    public LifeCycle Graph { get; }

    public double Rate { get; }

    /// <summary>
    /// The classes that grow at the full rate by themselves: none when it is 0, and several when it is a repeated root.
    /// </summary>
    public int[][] Leaders { get; }

    /// <summary>
    /// The only right eigenvector without negative entries, with sum 1; null when there are several, or the rate is 0.
    /// </summary>
    public double[]? Right { get; }

    /// <summary>The same on the left.</summary>
    public double[]? Left { get; }

    public IReadOnlyList<Complex> Eigenvalues => eigenvalues.Value;

    /// <summary>The number of steps after which the long-run proportions repeat.</summary>
    public int Period =>
        Leaders
            .Select(Graph.Period)
            .Aggregate(1, (common, period) => (int)MathNet.Numerics.Euclid.LeastCommonMultiple(common, period));

    // Each leading class that feeds no other one carries an eigenvector, on the stages that it feeds (the
    // Frobenius–Victory theorem).
    private double[]? Eigenvector(Matrix<double> oriented, Func<int, int, bool> leads)
    {
        bool FeedsAnotherLeader(int[] one) => Leaders.Any(other => other != one && leads(one[0], other[0]));
        if (Array.FindAll(Leaders, one => !FeedsAnotherLeader(one)) is not [var last])
        {
            return null;
        }

        var fed = Graph.Stages.Where(stage => leads(last[0], stage)).ToArray();
        var part = PerronEigenpair.Vector(LifeCycle.Part(oriented, fed), Rate);
        return [.. Graph.Stages.Select(stage => fed.Contains(stage) ? part[Array.IndexOf(fed, stage)] : 0)];
    }

    private IEnumerable<Complex> EigenvaluesOf(int[] stages, double rate)
    {
        var part = LifeCycle.Part(matrix, stages);
        var all =
            stages.Length <= LargestExactClass
                ? CharacteristicPolynomial.Of(part.ToArray()).Eigenvalues
                : ByQr(part, rate);

        // The rate is known better than this, and rounding must put no other eigenvalue ahead of it.
        var others = all.OrderBy(z => (z - rate).Magnitude).Skip(1);
        return others.Select(z => z.Magnitude > rate ? z * (rate / z.Magnitude) : z).Prepend(rate);
    }

    // Scaling by the eigenvector balances a long Leslie matrix, and the shift lets the QR iteration converge on a pure
    // cycle.
    private static Complex[] ByQr(Matrix<double> part, double rate)
    {
        var scale = PerronEigenpair.Vector(part, rate).Select(entry => Math.Max(entry, SmallestScale)).ToArray();
        var balanced = part.MapIndexed(
            (i, j, entry) => entry * scale[j] / scale[i] / rate + (i == j ? 1 : 0),
            Zeros.Include
        );
        var shifted = EigenSolver.Eigenvalues(balanced);
        return shifted.Length > 0
            ? Array.ConvertAll(shifted, z => (z - 1) * rate)
            : throw new InvalidOperationException(
                "The eigenvalues other than λ could not be found. "
                    + "Check the smallest and the largest entries of the matrix."
            );
    }
}
