using PopDyn.Dynamics;

namespace PopDyn.Fitting.Estimation;

/// <summary>
/// Looks for the lowest minimum: descends from seed after seed at a loose tolerance, and polishes the best at a tight
/// one.
/// </summary>
internal sealed class MultistartSearch
{
    public const double Loose = 1e-5;
    public const double Tight = 1e-11;
    public const int MostSteps = 200_000;

    // A million units of work take roughly a quarter of a second.
    private const double LeastWork = 8e3;
    private const double EnoughWork = 4e6;
    private const double MostWork = 1.5e7;

    private readonly FitProblem problem;
    private readonly List<TrialFit> minima = [];
    private TrialFit? best;

    private MultistartSearch(FitProblem problem) => this.problem = problem;

    /// <summary>How many seeds the model could be run from.</summary>
    public int Tried => minima.Count;

    /// <summary>How many of them led to the best fit.</summary>
    public int Agreeing => minima.Count(IsAsGood);

    public IReadOnlyList<TrialFit> Minima => minima;

    private double Noise => Math.Pow(10 * Loose * problem.Sample.Size, 2);

    /// <summary>
    /// Whether the best is a close fit, reached twice, with the guesses' signs and no other minimum near it in height.
    /// </summary>
    private bool IsClear =>
        best is not null
        && Agreeing >= 2
        && best.SumOfSquares <= 0.1 * problem.Sample.Variation + Noise
        && !IsFlipped(best)
        && minima.All(other => IsAsGood(other) || other.SumOfSquares > 2 * best.SumOfSquares);

    public static (MultistartSearch MultistartSearch, FitDiagnosis Diagnosis) Run(FitProblem problem)
    {
        using var oneThread = new OneThread();
        problem.Allow(MostWork);
        var search = new MultistartSearch(problem);
        using var seeds = StartingPoints.For(problem, () => search.best?.Estimate).GetEnumerator();
        search.Explore(seeds, () => search.IsClear && problem.Work >= LeastWork);
        if (search.best is null && problem.IsExact)
        {
            // A slope may be infinite where the model is not, as that of √x is at 0.
            problem.IsExact = false;
            return Run(problem);
        }

        var (first, diagnosis) = (search.best, search.Polish());
        if (!diagnosis.IsSound)
        {
            problem.Allow(MostWork);
            search.Explore(seeds, () => false);
            diagnosis = ReferenceEquals(first, search.best) ? diagnosis : search.Polish();
        }

        return (search, diagnosis);
    }

    private void Explore(IEnumerator<StartingPoint> seeds, Func<bool> isDone)
    {
        while (
            !isDone() && !(Tried >= 24 && Agreeing >= 8) && (problem.Work < EnoughWork || Tried < 2) && seeds.MoveNext()
        )
        {
            if (Descend(seeds.Current) is { } minimum)
            {
                minima.Add(minimum);
                best = best is null || Height(minimum) < Height(best) * (1 - 1e-4) - Noise ? minimum : best;
            }
        }
    }

    private bool IsAsGood(TrialFit other) =>
        Math.Abs(other.SumOfSquares - best!.SumOfSquares) <= 3e-3 * best.SumOfSquares + Noise;

    /// <summary>
    /// The sum of squares, with a handicap for changing a guess's sign: noise alone should not buy a negative capacity.
    /// </summary>
    private double Height(TrialFit trial) =>
        IsFlipped(trial)
            ? (trial.SumOfSquares + Noise) * (1 + 7.0 / Math.Max(1, trial.Misfits.Count - trial.Estimate.Length))
                + Noise
            : trial.SumOfSquares;

    private bool IsFlipped(TrialFit trial) =>
        problem.Unknowns.Where((unknown, j) => !unknown.IsStart && unknown.Guess * trial.Estimate[j] < 0).Any();

    private TrialFit? Descend(StartingPoint seed)
    {
        var (estimate, all) = (seed.Estimate, problem.Sample.Values.Length);
        var mostSteps =
            best is null ? 20_000
            : Tried < 3 ? 2000 + 4 * best.Steps
            : 150 + 4 * best.Steps;
        for (var count = 2 * estimate.Length + 1; seed.Gradually && count < all; count += 1 + count / 2)
        {
            estimate = On(count, new(1e-2, 0, 6))?.Estimate ?? estimate;
        }

        return On(all, new(1e-4, 1e-2 * Noise, 60));

        TrialFit? On(int count, StoppingRule patience) =>
            problem.Try(estimate, Loose, mostSteps, count) is { } first
                ? LevenbergMarquardt.From(
                    first,
                    (moved, steps) => problem.Try(moved, Loose, steps, count),
                    problem.Unknowns,
                    patience
                )
                : null;
    }

    private FitDiagnosis Polish()
    {
        problem.Allow(2 * MostWork);
        var first = (best is null ? null : problem.Try(best.Estimate, Tight, MostSteps))
            ?? throw new InvalidOperationException(WhyNothingRuns());
        var patience = new StoppingRule(1e-8, Math.Pow(10 * Tight * problem.Sample.Size, 2), 300);
        TrialFit? Attempt(double[] estimate, int steps) => problem.Try(estimate, Tight, steps);
        return new(
            problem,
            GaussNewton.Refine(
                LevenbergMarquardt.From(first, Attempt, problem.Unknowns, patience, isNear: true),
                Attempt,
                problem.Unknowns
            )
        );
    }

    private string WhyNothingRuns()
    {
        var (values, start) = problem.Unpack(problem.Guess);
        var anchor = problem.Sample.Anchors[0];
        var run = new SensitivityModel(problem.Model, []).Run(
            values,
            start,
            anchor,
            problem.Sample.Values[^1].Time,
            Loose,
            20_000
        );
        var reason = run.EndingMessage
            ?? (
                problem.Sample.LogErrors
                    ? "It reaches 0 or less, or comes too near, for log errors."
                    : "It grows too large, or reacts too sharply to its "
                        + $"parameters{(problem.Model is Map ? ": try oneStepAhead: true" : "")}."
            );
        return "The fit could not begin: the model cannot be followed through the data from your guess, or from "
            + $"any other that was tried. {reason} "
            + "Check the equations, and give guesses nearer the truth with model.With(…).";
    }
}
