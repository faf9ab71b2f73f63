using PopDyn.Dynamics;
using PopDyn.Reporting;

namespace PopDyn.Fitting.Estimation;

/// <summary>Everything about a fit that its reader must not miss, in words.</summary>
internal sealed class FitCautions(FitProblem problem, MultistartSearch search, FitDiagnosis diagnosis)
{
    private readonly UnknownQuantity[] unknowns = problem.Unknowns;
    private readonly double[] estimate = diagnosis.Trial.Estimate;
    private readonly double sumOfSquares = diagnosis.Trial.SumOfSquares;

    private bool IsPerfect => sumOfSquares <= Math.Pow(1e-8 * problem.Sample.Size, 2);

    private string ChaosHint =>
        problem.Model is Map && !problem.Sample.OneStepAhead
            ? " If the series is chaotic, no single orbit can follow it: use oneStepAhead: true."
            : "";

    public string[] All()
    {
        problem.Allow(1e6);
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
        var far = Where(j =>
            unknowns[j].Guess != 0
            && Math.Abs(Math.Log10(Math.Abs(estimate[j] / unknowns[j].Guess))) > 2
            && !unknowns[j].IsBound(estimate[j])
        );
        return diagnosis.Converged
            ? null
            : "The fit did not converge: these are only the best values found, and they have no standard errors. "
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
        var (count, k) = (problem.Sample.Values.Length, unknowns.Length);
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

        var (a, b, shift) = (estimate[i], estimate[j], Math.Max(Math.Abs(estimate[i]), Math.Abs(estimate[j])) / 2);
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
            (moved[i], moved[j]) = (move.A, move.B);
            if (
                problem.Misfits(moved, MultistartSearch.Tight, 100 + 4 * diagnosis.Trial.Steps) is { } misfits
                && MathNet.Numerics.Distance.Euclidean(misfits, diagnosis.Trial.Misfits.ToArray())
                    <= 1e-6 * problem.Sample.Size
            )
            {
                return $"only their {move.Name}, {Words.Number(move.Value)}, is determined";
            }
        }

        return null;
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
        if (!diagnosis.Converged)
        {
            return null;
        }

        var rival = search
            .Minima.Where(other => other.SumOfSquares <= sumOfSquares + 4 * diagnosis.Variance && !IsPerfect)
            .Where(other =>
                Where(j =>
                    Math.Abs(other.Estimate[j] - estimate[j])
                    > 5 * diagnosis.StandardError(j) + 1e-3 * Math.Abs(estimate[j])
                ).Length > 0
            )
            .MinBy(other => other.SumOfSquares);
        if (sumOfSquares > 0.5 * problem.Sample.Variation && !IsPerfect)
        {
            return "The model explains less than half of the variation in the data. "
                + "Either it does not suit them, or a better fit exists that the search missed."
                + ChaosHint;
        }

        return rival is not null
                ? $"Quite different values fit about as well, with a sum of squares of {Show(rival.SumOfSquares)}: "
                    + $"{Words.List(unknowns.Select((unknown, j) => $"{unknown} = {Show(rival.Estimate[j])}"))}. "
                    + "The standard errors do not allow for them."
            : search.Agreeing < 2 && !IsPerfect
                ? "Only one starting point led to this fit, so a better one may exist. "
                    + "Try other guesses, and look at the figure."
                    + ChaosHint
            : null;
    }

    private string? Vague() =>
        Where(j => diagnosis.IsVague(j) && !IsPerfect) is { Length: > 0 } vague
            ? $"The data say little about {Names(vague)}: "
                + "the 95% interval includes 0, and so wide an interval is only a rough guide."
            : null;

    private string? Flipped() =>
        Where(j =>
            !unknowns[j].IsStart
            && unknowns[j].Guess > 0
            && estimate[j] < 0
            && diagnosis.Standings[j] == Identifiability.Determined
        )
            is { Length: > 0 } flipped
            ? $"The data ask for a negative {Names(flipped)}, though your guess was positive. "
                + "If that has no meaning, add positive: "
                + $"[{string.Join(", ", flipped.Select(j => unknowns[j].Symbol))}], or try another model."
            : null;

    /// <summary>
    /// Standard errors assume independent residuals, so a strong correlation between neighbours is worth a word.
    /// </summary>
    private string? Streaks()
    {
        var (values, misfits) = (problem.Sample.Values, diagnosis.Trial.Misfits);
        var neighbours = Enumerable
            .Range(0, values.Length)
            .GroupBy(i => values[i].Variable)
            .Sum(rows => rows.Zip(rows.Skip(1), (a, b) => misfits[a] * misfits[b]).Sum());
        var correlation = neighbours / sumOfSquares;
        return diagnosis.Converged && !IsPerfect && correlation > Math.Max(0.5, 2.5 / Math.Sqrt(values.Length))
            ? $"The residuals run in streaks (neighbours have a correlation of {Words.Number(correlation, 2)}). "
                + "The model misses a pattern, and the standard errors are probably too small."
            : null;
    }
}
