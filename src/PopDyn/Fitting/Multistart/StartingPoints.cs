using MathNet.Numerics.Distributions;
using PopDyn.Fitting.Estimation;

namespace PopDyn.Fitting.Multistart;

/// <summary>
/// An estimate to descend from: on all the data at once, or on a stretch that grows from the first few values.
/// </summary>
internal readonly record struct StartingPoint(double[] Estimate, bool Gradually);

/// <summary>The starting points of a search, the most promising first, and the same on every run.</summary>
internal static class StartingPoints
{
    private const int MostDraws = 80;

    /// <summary>Starting points within this share of each other count as one.</summary>
    private const double SamePoint = 0.02;

    // The standard deviation of the logarithm in a random draw. The data show roughly where an observed variable
    // starts.
    private const double Spread = 1;
    private const double SpreadOfObservedStart = 0.3;

    public static IEnumerable<StartingPoint> For(FitProblem problem, Func<double[]?> best)
    {
        var guess = problem.Guess;
        var natural = NaturalScales.Guess(problem);
        var matching = GradientMatching.Suits(problem) ? new GradientMatching(problem) : null;
        var random = new Random(1);
        var used = new List<StartingPoint>();

        // Starting points that coincide would seem to confirm each other.
        foreach (var (estimate, gradually) in Proposals())
        {
            if (
                estimate is not null
                && !used.Exists(old => old.Gradually == gradually && AreClose(old.Estimate, estimate))
            )
            {
                used.Add(new(estimate, gradually));
                yield return used[^1];
            }
        }

        IEnumerable<(double[]? Estimate, bool Gradually)> Proposals()
        {
            yield return (guess, false);
            var matched = matching?.Improve(natural);
            yield return (matched, false);
            yield return (matching?.Improve(guess), false);
            yield return (matched, true);
            yield return (natural, false);
            yield return (guess, true);
            yield return (natural, true);
            for (var draw = 0; draw < MostDraws; draw++)
            {
                var centre = (draw % 3) switch
                {
                    0 => natural,
                    1 => guess,
                    _ => best() ?? natural,
                };
                var flipsSigns = draw % 4 == 0;
                double[] estimate =
                [
                    .. problem.Unknowns.Select(
                        (unknown, j) => Scatter(problem, unknown, centre[j], random, flipsSigns)
                    ),
                ];
                var improved = draw % 2 == 0 && matching is not null ? matching.Improve(estimate) : estimate;
                yield return (improved, Gradually: draw % 4 == 3);
            }
        }
    }

    private static bool AreClose(double[] a, double[] b) =>
        a.Zip(b).All(pair => Math.Abs(pair.First - pair.Second) <= SamePoint * Math.Abs(pair.First));

    private static double Scatter(
        FitProblem problem,
        UnknownQuantity unknown,
        double centre,
        Random random,
        bool flipsSigns
    )
    {
        if (double.IsFinite(unknown.High - unknown.Low) && random.Next(2) == 0)
        {
            return double.Lerp(unknown.Low, unknown.High, random.NextDouble());
        }

        var isObserved = unknown.IsStart && problem.Sample.Pairing.Columns[unknown.Position] is not null;
        var factor = LogNormal.Sample(random, 0, isObserved ? SpreadOfObservedStart : Spread);
        var value = (centre == 0 ? unknown.Typical : centre) * factor;
        var mayFlip = flipsSigns && !unknown.IsStart && unknown.Low < 0;
        return unknown.Clamp(mayFlip && random.Next(2) == 0 ? -value : value);
    }
}
