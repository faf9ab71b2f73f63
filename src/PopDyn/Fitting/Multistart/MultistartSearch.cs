using PopDyn.Dynamics;
using PopDyn.Fitting.Descent;
using PopDyn.Fitting.Estimation;
using PopDyn.Fitting.Inference;

namespace PopDyn.Fitting.Multistart;

/// <summary>
/// Looks for the lowest minimum: descends from one starting point after another at a loose tolerance, and polishes the
/// best at a tight one.
/// </summary>
internal sealed class MultistartSearch
{
    // A million units of work take roughly a quarter of a second.
    private const double LeastWork = 8e3;
    private const double EnoughWork = 4e6;
    private const double MostWork = 1.5e7;

    // After this many descents, of which this many agree, more are unlikely to find anything new.
    private const int ManyTried = 24;
    private const int ManyAgreeing = 8;

    /// <summary>Two loose descents into one minimum end within this share of each other's sum of squares.</summary>
    private const double SameHeight = 3e-3;

    /// <summary>A close fit leaves at most this share of the variation in the data.</summary>
    private const double CloseFit = 0.1;

    /// <summary>A minimum this many times as high as the best is no rival to it.</summary>
    private const double ClearlyHigher = 2;

    /// <summary>The variances of the errors that a change of sign must gain: an F test at about 1%.</summary>
    private const double PriceOfFlip = 7;

    /// <summary>The error of a whole run, as a multiple of the solver's tolerance for a step.</summary>
    private const double ErrorGrowth = 10;

    /// <summary>A descent stops at this share of the noise, so that its end is well inside it.</summary>
    private const double FloorInNoise = 1e-2;

    /// <summary>A part of the data only shows the way, so a few trials on it are enough.</summary>
    private static readonly StoppingRule OnPart = new(Gain: 1e-2, Floor: 0, Trials: 6);

    private readonly FitProblem problem;
    private readonly List<TrialFit> minima = [];
    private TrialFit? best;

    private MultistartSearch(FitProblem problem) => this.problem = problem;

    /// <summary>How many starting points the model could be run from.</summary>
    public int Tried => minima.Count;

    /// <summary>How many of them led to the best fit.</summary>
    public int Agreeing => minima.Count(IsAsGood);

    public IReadOnlyList<TrialFit> Minima => minima;

    /// <summary>The sum of squares that the solver's own error can cause in the search.</summary>
    private double Noise => NoiseAt(SolverEffort.Loose);

    private StoppingRule OnAll => new(StoppingRule.RoughGain, FloorInNoise * Noise, Trials: 60);

    private StoppingRule OnPolishing => new(Gain: 1e-8, NoiseAt(SolverEffort.Tight), Trials: 300);

    /// <summary>
    /// Whether the best is a close fit, reached twice, with the guesses' signs and no other minimum near it in height.
    /// </summary>
    private bool IsClear =>
        best is not null
        && Agreeing >= 2
        && best.SumOfSquares <= CloseFit * problem.Sample.Variation + Noise
        && !IsFlipped(best)
        && minima.All(other => IsAsGood(other) || other.SumOfSquares > ClearlyHigher * best.SumOfSquares);

    private bool HasTriedEnough =>
        (Tried >= ManyTried && Agreeing >= ManyAgreeing) || (problem.Work >= EnoughWork && Tried >= 2);

    /// <summary>
    /// The solver's steps for a starting point: the more minima are known, the sooner a slow one is dropped.
    /// </summary>
    private int StepsForNewStart =>
        best is null ? SolverEffort.MostLooseSteps : (Tried < 3 ? 2000 : 150) + 4 * best.Steps;

    public static (MultistartSearch Search, FitDiagnosis Diagnosis) Run(FitProblem problem)
    {
        using var oneThread = new OneThread();
        problem.Allow(MostWork);
        var search = new MultistartSearch(problem);
        using var starts = StartingPoints.For(problem, () => search.best?.Estimate).GetEnumerator();
        search.Explore(starts, isDone: () => search.IsClear && problem.Work >= LeastWork);
        if (search.best is null && problem.IsExact)
        {
            // A slope may be infinite where the model is not, as that of √x is at 0.
            problem.IsExact = false;
            return Run(problem);
        }

        var firstBest = search.best;
        var diagnosis = search.Polish();
        if (!diagnosis.IsSound)
        {
            problem.Allow(MostWork);
            search.Explore(starts, isDone: () => false);
            if (!ReferenceEquals(firstBest, search.best))
            {
                diagnosis = search.Polish();
            }
        }

        return (search, diagnosis);
    }

    private double NoiseAt(double tolerance) => Math.Pow(ErrorGrowth * tolerance * problem.Sample.Size, 2);

    private void Explore(IEnumerator<StartingPoint> starts, Func<bool> isDone)
    {
        while (!isDone() && !HasTriedEnough && starts.MoveNext())
        {
            if (Descend(starts.Current) is not { } minimum)
            {
                continue;
            }

            minima.Add(minimum);
            if (best is null || Height(minimum) < Height(best) * (1 - StoppingRule.RoughGain) - Noise)
            {
                best = minimum;
            }
        }
    }

    private bool IsAsGood(TrialFit other) =>
        Math.Abs(other.SumOfSquares - best!.SumOfSquares) <= SameHeight * best.SumOfSquares + Noise;

    /// <summary>
    /// The sum of squares, with a handicap for changing a guess's sign: noise alone should not buy a negative capacity.
    /// </summary>
    private double Height(TrialFit trial)
    {
        if (!IsFlipped(trial))
        {
            return trial.SumOfSquares;
        }

        var degreesOfFreedom = Math.Max(1, trial.Misfits.Count - trial.Estimate.Length);
        return (trial.SumOfSquares + Noise) * (1 + PriceOfFlip / degreesOfFreedom) + Noise;
    }

    private bool IsFlipped(TrialFit trial) =>
        problem.Unknowns.Where((unknown, j) => !unknown.IsStart && unknown.Guess * trial.Estimate[j] < 0).Any();

    private TrialFit? Descend(StartingPoint start)
    {
        var estimate = start.Estimate;
        var all = problem.Sample.Values.Length;
        for (var count = 2 * estimate.Length + 1; start.Gradually && count < all; count += 1 + count / 2)
        {
            estimate = Descend(estimate, count, OnPart)?.Estimate ?? estimate;
        }

        return Descend(estimate, all, OnAll);
    }

    /// <summary>Fits the first <paramref name="count"/> values. Null if the model cannot reach them.</summary>
    private TrialFit? Descend(double[] estimate, int count, StoppingRule rule)
    {
        TrialFit? Attempt(double[] moved, int steps) => problem.Try(moved, SolverEffort.Loose, steps, count);
        return Attempt(estimate, StepsForNewStart) is { } first
            ? LevenbergMarquardt.From(first, Attempt, problem.Unknowns, rule)
            : null;
    }

    private FitDiagnosis Polish()
    {
        TrialFit? Attempt(double[] estimate, int steps) => problem.Try(estimate, SolverEffort.Tight, steps);
        problem.Allow(2 * MostWork);
        if (best is null || Attempt(best.Estimate, SolverEffort.MostSteps) is not { } first)
        {
            throw new InvalidOperationException(WhyNothingRuns());
        }

        var minimum = LevenbergMarquardt.From(first, Attempt, problem.Unknowns, OnPolishing, isNear: true);
        return new(problem, GaussNewton.Refine(minimum, Attempt, problem.Unknowns));
    }

    private string WhyNothingRuns()
    {
        var (values, start) = problem.Unpack(problem.Guess);
        var sample = problem.Sample;
        var plain = new SensitivityModel(problem.Model, []);
        var until = sample.Values[^1].Time;
        var run = plain.Run(values, start, sample.Anchors[0], until, SolverEffort.Loose, SolverEffort.MostLooseSteps);
        var advice = problem.Model is Map ? ": try oneStepAhead: true" : "";
        var likelyReason = sample.LogErrors
            ? "It reaches 0 or less, or comes too near, for log errors."
            : $"It grows too large, or reacts too sharply to its parameters{advice}.";
        return "The fit could not begin: the model cannot be followed through the data from your guess, or from "
            + $"any other that was tried. {run.EndingMessage ?? likelyReason} "
            + "Check the equations, and give guesses nearer the truth with model.With(…).";
    }
}
