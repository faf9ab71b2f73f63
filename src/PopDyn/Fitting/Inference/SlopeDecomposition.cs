using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using PopDyn.Fitting.Estimation;

namespace PopDyn.Fitting.Inference;

/// <summary>
/// The singular value decomposition of the slopes J of some unknowns, with columns of unit length so that units do not
/// matter. An unknown is given by its place among those chosen.
/// </summary>
internal sealed class SlopeDecomposition
{
    // A singular value below this share of the largest is lost in the error of the slopes.
    private const double NoiseOfExactSlopes = 1e-7;
    private const double NoiseOfDifferences = 1e-5;

    /// <summary>An entry of the projection on the null space below this is taken for 0.</summary>
    private const double LeastCoupling = 1e-4;

    /// <summary>The same for an entry on the diagonal, which is a square.</summary>
    private const double LeastOwnCoupling = 1e-8;

    private readonly double[] lengths;
    private readonly Svd<double> svd;

    public SlopeDecomposition(TrialFit trial, int[] chosen, bool isExact)
    {
        var influence = trial.Slopes.ColumnNorms(2);
        lengths = Array.ConvertAll(chosen, j => influence[j]);
        var scaled = Matrix<double>.Build.Dense(trial.Misfits.Count, chosen.Length, (i, a) =>
            trial.Slopes[i, chosen[a]] / lengths[a]
        );

        // The small factor R has the same singular values.
        var qr = scaled.QR();
        svd = qr.R.Svd();
        var noise = isExact ? NoiseOfExactSlopes : NoiseOfDifferences;
        Rank = svd.S.Count(value => value > noise * svd.S[0]);
        var misfitsAlong = svd.U.TransposeThisAndMultiply(qr.Q.TransposeThisAndMultiply(trial.Misfits));
        PromisedGain = misfitsAlong.Take(Rank).Sum(part => part * part);
    }

    public int Rank { get; }

    /// <summary>The part of the sum of squares that a Gauss–Newton step would remove.</summary>
    public double PromisedGain { get; }

    /// <summary>An entry of the pseudo-inverse of JᵀJ.</summary>
    public double Inverse(int a, int b) => Sum(a, b, 0, Rank, power: -2) / lengths[a] / lengths[b];

    /// <summary>Whether a change that leaves the fit as it was moves both unknowns.</summary>
    public bool AreConfounded(int a, int b) =>
        Math.Abs(NullProjection(a, b)) > LeastCoupling && NullProjection(a, a) > LeastOwnCoupling;

    private double NullProjection(int a, int b) => Sum(a, b, Rank, lengths.Length, power: 0);

    private double Sum(int a, int b, int from, int to, int power) =>
        Enumerable.Range(from, to - from).Sum(m => svd.VT[m, a] * svd.VT[m, b] * Math.Pow(svd.S[m], power));
}
