using PopDyn.Dynamics;
using PopDyn.Fitting.Estimation;
using PopDyn.Reporting;

namespace PopDyn.Fitting.Inference;

/// <summary>Everything about a fit that its reader must not miss, in words.</summary>
/// <param name="problem">What was fitted.</param>
/// <param name="diagnosis">The best minimum.</param>
/// <param name="minima">Where each starting point led.</param>
/// <param name="agreeing">How many of them led to the best.</param>
internal sealed class FitCautions(
    FitProblem problem,
    FitDiagnosis diagnosis,
    IReadOnlyList<TrialFit> minima,
    int agreeing
)
{
    /// <summary>For the few trials that name a combination.</summary>
    private const double WorkAllowed = 1e6;

    /// <summary>Misfits below this share of the data are not noise, so tests that assume noise do not apply.</summary>
    private const double PerfectFit = 1e-8;

    /// <summary>Two estimates give the same fit if their misfits differ by less than this share of the data.</summary>
    private const double SameFit = 1e-6;

    /// <summary>An estimate is far from its guess at this many powers of ten.</summary>
    private const double FarDecades = 2;

    /// <summary>A rival's sum of squares is within this many variances of the best: about a 95% region.</summary>
    private const double RivalVariances = 4;

    // A rival differs by this many standard errors, and by more than the share that a loose descent leaves open.
    private const double DistinctErrors = 5;
    private const double DistinctShare = 1e-3;

    // A streak is a correlation that is both strong and this many standard errors, each 1/√n, above 0.
    private const double StrongCorrelation = 0.5;
    private const double SignificantErrors = 2.5;

    private readonly UnknownQuantity[] unknowns = problem.Unknowns;
    private readonly double[] estimate = diagnosis.Trial.Estimate;
    private readonly double sumOfSquares = diagnosis.Trial.SumOfSquares;

    private bool IsPerfect => sumOfSquares <= Math.Pow(PerfectFit * problem.Sample.Size, 2);

    private string ChaosHint =>
        problem.Model is Map && !problem.Sample.OneStepAhead
            ? " If the series is chaotic, no single orbit can follow it: use oneStepAhead: true."
            : "";

    public string[] All()
    {
        problem.Allow(WorkAllowed);
        string?[] all =
        [
            Unconverged(),
            TooFewPoints(),
            .. diagnosis.Confounded.Select(Confounded),
            .. unknowns.Select((_, j) => About(j)),
            Doubt(),
            Vague(),
            Flipped(),
            Streaks(),
        ];
        return [.. all.OfType<string>()];
    }

    private static string Show(double value) => Words.Number(value, 4);

    private string Names(IEnumerable<int> chosen) => Words.List(chosen.Select(j => unknowns[j]));

    private int[] Where(Func<int, bool> test) => [.. Enumerable.Range(0, unknowns.Length).Where(test)];

    private string? Unconverged()
    {
        if (diagnosis.Converged)
        {
            return null;
        }

        var far = Where(j =>
            unknowns[j].Guess != 0
            && Math.Abs(Math.Log10(Math.Abs(estimate[j] / unknowns[j].Guess))) > FarDecades
            && !unknowns[j].IsBound(estimate[j])
        );
        return "The fit did not converge: these are only the best values found, and they have no standard errors. "
            + (
                far.Length > 0
                    ? $"The search took {Names(far)} far from your guess, so a best value may not exist. "
                    : ""
            )
            + "Try better guesses, bounds (within:) or fewer parameters."
            + ChaosHint;
    }

    private string? TooFewPoints()
    {
        var count = problem.Sample.Values.Length;
        var k = unknowns.Length;
        return count > k + 2
            ? null
            : "There are too few points to judge this fit: "
                + $"{Words.Count(count, "value")} for {Words.Count(k, "unknown")}. "
                + (
                    diagnosis.DegreesOfFreedom == 0
                        ? "None is left over to measure the noise, so there are no standard errors and no AICc."
                        : $"AICc needs at least {k + 3}."
                );
    }

    private string Confounded(int[] group) =>
        $"The data cannot tell {Names(group)} apart: "
        + $"{Combination(group) ?? "a change in one can be undone by the rest"}. "
        + "The values shown are one choice among many that fit equally well, and have no standard errors. "
        + "Fix one at a known value, and fit the rest.";

    /// <summary>
    /// Names the combination of two unknowns that counts, if a large move that keeps it leaves the fit as it was.
    /// </summary>
    private string? Combination(int[] group)
    {
        if (group is not [var i, var j])
        {
            return null;
        }

        var a = estimate[i];
        var b = estimate[j];
        var shift = Math.Max(Math.Abs(estimate[i]), Math.Abs(estimate[j])) / 2;
        (string Name, double Value, double A, double B)[] moves =
        [
            ("product", a * b, 2 * a, b / 2),
            ("ratio", a / b, 2 * a, 2 * b),
            ("sum", a + b, a + shift, b - shift),
            ("difference", a - b, a + shift, b + shift),
        ];
        foreach (var move in moves)
        {
            double[] moved = [.. estimate];
            moved[i] = move.A;
            moved[j] = move.B;
            if (FitsTheSame(moved))
            {
                return $"only their {move.Name}, {Words.Number(move.Value)}, is determined";
            }
        }

        return null;
    }

    private bool FitsTheSame(double[] other)
    {
        var misfits = problem.Misfits(other, SolverEffort.Tight, diagnosis.Trial.StepsForNeighbour);
        return misfits is not null
            && MathNet.Numerics.Distance.Euclidean(misfits, diagnosis.Trial.Misfits.ToArray())
                <= SameFit * problem.Sample.Size;
    }

    private string? About(int j) =>
        diagnosis.Standings[j] switch
        {
            Identifiability.OnBound => $"The estimate of {unknowns[j]} lies on its "
                + $"{(estimate[j] <= unknowns[j].Low ? "lower" : "upper")} bound, "
                + $"{Words.Number(estimate[j])}. The bound chose it, not the data, so it has no standard "
                + "error, and the others' take it as fixed.",
            Identifiability.Idle =>
                $"The data do not determine {unknowns[j]}: a small change in it makes no difference to the fit, "
                    + "so do not trust the value shown. "
                    + "Take it out of the model or the fit, or find data in which it matters.",
            Identifiability.Unlimited => $"The data do not determine {unknowns[j]}: they set no limit to its size, "
                + "since a value a million times larger fits about as well. It has no standard error. "
                + "Try the simpler model without it.",
            _ => null,
        };

    /// <summary>Reasons to think that another minimum is as good or better.</summary>
    private string? Doubt()
    {
        if (!diagnosis.Converged || IsPerfect)
        {
            return null;
        }

        if (sumOfSquares > FitDiagnosis.PoorFit * problem.Sample.Variation)
        {
            return "The model explains less than half of the variation in the data. "
                + "Either it does not suit them, or a better fit exists that the search missed."
                + ChaosHint;
        }

        if (minima.Where(IsRival).MinBy(other => other.SumOfSquares) is { } rival)
        {
            var values = Words.List(unknowns.Select((unknown, j) => $"{unknown} = {Show(rival.Estimate[j])}"));
            return $"Quite different values fit about as well, with a sum of squares of {Show(rival.SumOfSquares)}: "
                + $"{values}. The standard errors do not allow for them.";
        }

        return agreeing < 2
            ? "Only one starting point led to this fit, so a better one may exist. "
                + "Try other guesses, and look at the figure."
                + ChaosHint
            : null;
    }

    private bool IsRival(TrialFit other)
    {
        bool Differs(int j) =>
            Math.Abs(other.Estimate[j] - estimate[j])
            > DistinctErrors * diagnosis.StandardError(j) + DistinctShare * Math.Abs(estimate[j]);
        return other.SumOfSquares <= sumOfSquares + RivalVariances * diagnosis.Variance && Where(Differs).Length > 0;
    }

    private string? Vague() =>
        Where(j => diagnosis.IsVague(j) && !IsPerfect) is { Length: > 0 } vague
            ? $"The data say little about {Names(vague)}: "
                + "the 95% interval includes 0, and so wide an interval is only a rough guide."
            : null;

    private bool IsFlipped(int j) =>
        !unknowns[j].IsStart
        && unknowns[j].Guess > 0
        && estimate[j] < 0
        && diagnosis.Standings[j] == Identifiability.Determined;

    private string? Flipped() =>
        Where(IsFlipped) is { Length: > 0 } flipped
            ? $"The data ask for a negative {Names(flipped)}, though your guess was positive. "
                + "If that has no meaning, add positive: "
                + $"[{string.Join(", ", flipped.Select(j => unknowns[j].Symbol))}], or try another model."
            : null;

    /// <summary>
    /// Standard errors assume independent residuals, so a strong correlation between neighbours is worth a word.
    /// </summary>
    private string? Streaks()
    {
        var values = problem.Sample.Values;
        var misfits = diagnosis.Trial.Misfits;
        var neighbours = Enumerable
            .Range(0, values.Length)
            .GroupBy(i => values[i].Variable)
            .Sum(rows => rows.Zip(rows.Skip(1), (a, b) => misfits[a] * misfits[b]).Sum());
        var correlation = neighbours / sumOfSquares;
        var threshold = Math.Max(StrongCorrelation, SignificantErrors / Math.Sqrt(values.Length));
        return diagnosis.Converged && !IsPerfect && correlation > threshold
            ? $"The residuals run in streaks (neighbours have a correlation of {Words.Number(correlation, 2)}). "
                + "The model misses a pattern, and the standard errors are probably too small."
            : null;
    }
}
