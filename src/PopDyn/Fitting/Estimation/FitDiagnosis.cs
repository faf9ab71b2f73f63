using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace PopDyn.Fitting.Estimation;

/// <summary>What the data say about one unknown.</summary>
internal enum Identifiability
{
    Determined,
    OnBound,

    /// <summary>The fit does not change with it.</summary>
    Idle,

    /// <summary>Others can make up for any change in it.</summary>
    Confounded,

    /// <summary>A value a million times larger fits as well, within the noise.</summary>
    Unlimited,
}

/// <summary>
/// Judges where a descent ended: whether it is a minimum, what the data determine, and the covariance s²(JᵀJ)⁻¹ of that
/// part.
/// </summary>
internal sealed class FitDiagnosis
{
    private readonly UnknownQuantity[] unknowns;
    private readonly double[,] covariance;
    private readonly double quantile95;

    public FitDiagnosis(FitProblem problem, TrialFit trial)
    {
        (unknowns, var size, var norm) = (problem.Unknowns, problem.Sample.Size, Math.Sqrt(trial.SumOfSquares));
        var influence = trial.Slopes.ColumnNorms(2);
        Trial = trial;
        Standings =
        [
            .. unknowns.Select(
                (unknown, j) =>
                    unknown.IsBound(trial.Estimate[j]) && influence[j] > 0 ? Identifiability.OnBound
                    : influence[j] * Math.Max(Math.Abs(trial.Estimate[j]), unknown.Typical)
                    <= Math.Max(1e-8 * size, 1e-4 * norm)
                        ? Identifiability.Idle
                    : Identifiability.Determined
            ),
        ];
        int[] free = [.. Enumerable.Range(0, unknowns.Length).Where(j => Standings[j] == Identifiability.Determined)];
        covariance = new double[unknowns.Length, unknowns.Length];
        var (redundant, promised) =
            free.Length == 0 ? (0, 0) : Decompose(free, influence, smallest: problem.IsExact ? 1e-7 : 1e-5);
        DegreesOfFreedom = trial.Misfits.Count - unknowns.Length + redundant;
        Variance = DegreesOfFreedom > 0 ? trial.SumOfSquares / DegreesOfFreedom : double.NaN;
        quantile95 = Quantile(0.95);

        // Converged means that the next step would be a small fraction of a standard error (Bates and Watts's relative
        // offset).
        Converged =
            promised
            <= 1e-3 * trial.SumOfSquares / Math.Max(1, DegreesOfFreedom)
                + Math.Pow(100 * MultistartSearch.Tight * size, 2);
        if (!Converged && trial.SumOfSquares > 0.5 * problem.Sample.Variation)
        {
            // Far from any good fit, the slopes say nothing of what the data could tell apart.
            Confounded.Clear();
            Standings = Array.ConvertAll(Standings, standing =>
                standing == Identifiability.OnBound ? standing : Identifiability.Determined
            );
        }

        foreach (
            var j in free.Where(j => Standings[j] == Identifiability.Determined && IsVague(j) && HasNoLimit(problem, j))
                .ToArray()
        )
        {
            Standings[j] = Identifiability.Unlimited;
        }
    }

    public TrialFit Trial { get; }

    public Identifiability[] Standings { get; }

    /// <summary>The sets of unknowns that can make up for one another.</summary>
    public List<int[]> Confounded { get; } = [];

    public int DegreesOfFreedom { get; }

    public double Variance { get; }

    public bool Converged { get; }

    public bool IsSound =>
        Converged
        && Standings.All(standing => standing == Identifiability.Determined)
        && !Enumerable.Range(0, Standings.Length).Any(IsVague);

    /// <summary>NaN wherever a number would mislead.</summary>
    public double Covariance(int i, int j) =>
        Converged && Standings[i] == Identifiability.Determined && Standings[j] == Identifiability.Determined
            ? Variance * covariance[i, j]
            : double.NaN;

    public double StandardError(int j) => Math.Sqrt(Covariance(j, j));

    public double Quantile(double level) =>
        DegreesOfFreedom > 0 ? StudentT.InvCDF(0, 1, DegreesOfFreedom, (1 + level) / 2) : double.NaN;

    /// <summary>
    /// Whether a parameter's 95% interval holds 0. A small start's often does, and that is no cause for alarm.
    /// </summary>
    public bool IsVague(int j) => !unknowns[j].IsStart && quantile95 * StandardError(j) > Math.Abs(Trial.Estimate[j]);

    /// <summary>
    /// Inverts through the singular values, with columns of unit length so that units do not matter. Gives the rank
    /// lost and the gain still promised.
    /// </summary>
    private (int Redundant, double Promised) Decompose(int[] free, Vector<double> influence, double smallest)
    {
        var qr = Matrix<double>
            .Build.Dense(Trial.Misfits.Count, free.Length, (i, j) => Trial.Slopes[i, free[j]] / influence[free[j]])
            .QR();
        var svd = qr.R.Svd();
        var rank = svd.S.Count(value => value > smallest * svd.S[0]);
        var directions = svd.VT;
        double Sum(int a, int b, int from, int to, int power) =>
            Enumerable.Range(from, to - from).Sum(m => directions[m, a] * directions[m, b] * Math.Pow(svd.S[m], power));
        for (var a = 0; a < free.Length; a++)
        {
            for (var b = 0; b < free.Length; b++)
            {
                covariance[free[a], free[b]] = Sum(a, b, 0, rank, -2) / influence[free[a]] / influence[free[b]];
            }

            int[] partners =
            [
                .. free.Where(
                    (_, b) => Math.Abs(Sum(a, b, rank, free.Length, 0)) > 1e-4 && Sum(a, a, rank, free.Length, 0) > 1e-8
                ),
            ];
            if (partners.Length > 0)
            {
                int[] group =
                [
                    .. Confounded
                        .Where(old => old.Intersect(partners).Any())
                        .SelectMany(old => old)
                        .Union(partners)
                        .Append(free[a])
                        .Distinct()
                        .Order(),
                ];
                Confounded.RemoveAll(old => old.Intersect(group).Any());
                Confounded.Add(group);
                Standings[free[a]] = Identifiability.Confounded;
            }
        }

        var along = svd.U.TransposeThisAndMultiply(qr.Q.TransposeThisAndMultiply(Trial.Misfits));
        return (free.Length - rank, along.Take(rank).Sum(part => part * part));
    }

    /// <summary>
    /// One point of the profile likelihood: holds the unknown far away, fits the others again, and applies the F test.
    /// </summary>
    private bool HasNoLimit(FitProblem problem, int j)
    {
        double[] far = [.. Trial.Estimate];
        far[j] = Math.CopySign(1e6 * Math.Max(Math.Abs(far[j]), unknowns[j].Typical), far[j]);
        if (unknowns[j].IsBound(far[j]) || problem.Try(far, MultistartSearch.Loose, 100 + Trial.Steps) is not { } first)
        {
            return false;
        }

        UnknownQuantity[] held = [.. unknowns];
        held[j] = held[j] with { Low = far[j], High = far[j] };
        var threshold = Trial.SumOfSquares + quantile95 * quantile95 * Variance;
        return LevenbergMarquardt
                .From(
                    first,
                    (moved, steps) => problem.Try(moved, MultistartSearch.Loose, steps),
                    held,
                    new(1e-4, threshold, 30)
                )
                .SumOfSquares <= threshold;
    }
}
