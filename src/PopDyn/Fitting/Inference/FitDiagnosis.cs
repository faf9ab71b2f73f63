using MathNet.Numerics.Distributions;
using PopDyn.Fitting.Descent;
using PopDyn.Fitting.Estimation;

namespace PopDyn.Fitting.Inference;

/// <summary>
/// Judges where a descent ended: whether it is a minimum, what the data determine, and the covariance s²(JᵀJ)⁻¹ of that
/// part.
/// </summary>
internal sealed class FitDiagnosis
{
    /// <summary>A poor fit leaves more than this share of the variation in the data.</summary>
    public const double PoorFit = 0.5;

    // An unknown is idle if doubling it moves the fit by less than these shares of the data, or of the misfit.
    private const double IdleShareOfData = 1e-8;
    private const double IdleShareOfMisfit = 1e-4;

    /// <summary>
    /// A fit has converged if the next step would gain less than this share of the variance, and so be a small fraction
    /// of a standard error (Bates and Watts's relative offset).
    /// </summary>
    private const double ConvergedShareOfVariance = 1e-3;

    /// <summary>Misfits of this share of the data may be the solver's own, and no step can remove them.</summary>
    private const double SolverError = 100 * SolverEffort.Tight;

    /// <summary>See <see cref="Identifiability.Unlimited"/>.</summary>
    private const double FarFactor = 1e6;
    private const int TrialsFarAway = 30;

    private readonly UnknownQuantity[] unknowns;
    private readonly double[,] covariance;
    private readonly double quantile95;

    public FitDiagnosis(FitProblem problem, TrialFit trial)
    {
        unknowns = problem.Unknowns;
        Trial = trial;
        covariance = new double[unknowns.Length, unknowns.Length];
        var size = problem.Sample.Size;
        Standings = StandingsAlone(size);
        int[] free = [.. Enumerable.Range(0, unknowns.Length).Where(j => Standings[j] == Identifiability.Determined)];
        var (redundant, promised) = free.Length == 0 ? (0, 0) : JudgeTogether(free, problem.IsExact);
        DegreesOfFreedom = trial.Misfits.Count - unknowns.Length + redundant;
        Variance = DegreesOfFreedom > 0 ? trial.SumOfSquares / DegreesOfFreedom : double.NaN;
        quantile95 = Quantile(0.95);

        var negligible = ConvergedShareOfVariance * trial.SumOfSquares / Math.Max(1, DegreesOfFreedom);
        Converged = promised <= negligible + Math.Pow(SolverError * size, 2);
        if (!Converged && trial.SumOfSquares > PoorFit * problem.Sample.Variation)
        {
            // Far from any good fit, the slopes say nothing of what the data could tell apart.
            Confounded.Clear();
            Standings = Array.ConvertAll(Standings, standing =>
                standing == Identifiability.OnBound ? standing : Identifiability.Determined
            );
        }

        foreach (var j in free)
        {
            if (Standings[j] == Identifiability.Determined && IsVague(j) && HasNoLimit(problem, j))
            {
                Standings[j] = Identifiability.Unlimited;
            }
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

    /// <summary>What each unknown's own slopes and bounds show.</summary>
    private Identifiability[] StandingsAlone(double sizeOfData)
    {
        var influence = Trial.Slopes.ColumnNorms(2);
        var unnoticed = Math.Max(IdleShareOfData * sizeOfData, IdleShareOfMisfit * Math.Sqrt(Trial.SumOfSquares));
        return [.. unknowns.Select(StandingOf)];

        Identifiability StandingOf(UnknownQuantity unknown, int j)
        {
            if (unknown.IsBound(Trial.Estimate[j]) && influence[j] > 0)
            {
                return Identifiability.OnBound;
            }

            var effect = influence[j] * Math.Max(Math.Abs(Trial.Estimate[j]), unknown.Typical);
            return effect <= unnoticed ? Identifiability.Idle : Identifiability.Determined;
        }
    }

    /// <summary>
    /// Fills in the covariance and what is confounded. Gives the rank lost and the gain still promised.
    /// </summary>
    private (int Redundant, double Promised) JudgeTogether(int[] free, bool isExact)
    {
        var slopes = new SlopeDecomposition(Trial, free, isExact);
        for (var a = 0; a < free.Length; a++)
        {
            for (var b = 0; b < free.Length; b++)
            {
                covariance[free[a], free[b]] = slopes.Inverse(a, b);
            }

            int[] partners = [.. free.Where((_, b) => slopes.AreConfounded(a, b))];
            if (partners.Length > 0)
            {
                Confound(free[a], partners);
            }
        }

        return (free.Length - slopes.Rank, slopes.PromisedGain);
    }

    /// <summary>Makes one group of an unknown, its partners and the groups that they are already in.</summary>
    private void Confound(int j, int[] partners)
    {
        var throughPartners = Confounded.Where(old => old.Intersect(partners).Any()).SelectMany(old => old);
        int[] group = [.. throughPartners.Union(partners).Union([j]).Order()];
        Confounded.RemoveAll(old => old.Intersect(group).Any());
        Confounded.Add(group);
        Standings[j] = Identifiability.Confounded;
    }

    /// <summary>
    /// One point of the profile likelihood: holds the unknown far away, fits the others again, and applies the F test.
    /// </summary>
    private bool HasNoLimit(FitProblem problem, int j)
    {
        double[] far = [.. Trial.Estimate];
        far[j] = Math.CopySign(FarFactor * Math.Max(Math.Abs(far[j]), unknowns[j].Typical), far[j]);
        TrialFit? Attempt(double[] estimate, int steps) => problem.Try(estimate, SolverEffort.Loose, steps);
        if (unknowns[j].IsBound(far[j]) || Attempt(far, 100 + Trial.Steps) is not { } first)
        {
            return false;
        }

        UnknownQuantity[] held = [.. unknowns];
        held[j] = held[j] with { Low = far[j], High = far[j] };
        var threshold = Trial.SumOfSquares + quantile95 * quantile95 * Variance;
        var rule = new StoppingRule(StoppingRule.RoughGain, Floor: threshold, TrialsFarAway);
        return LevenbergMarquardt.From(first, Attempt, held, rule).SumOfSquares <= threshold;
    }
}
