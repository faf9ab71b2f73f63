using MathNet.Numerics.Distributions;

namespace PopDyn.Fitting.Estimation;

/// <summary>
/// An estimate to descend from: on all the data at once, or on a stretch that grows from the first few values.
/// </summary>
internal readonly record struct StartingPoint(double[] Estimate, bool Gradually);

/// <summary>The starting points of a search, the most promising first, and the same on every run.</summary>
internal static class StartingPoints
{
    private const int MostDraws = 80;

    public static IEnumerable<StartingPoint> For(FitProblem problem, Func<double[]?> best)
    {
        var (guess, natural) = (problem.Guess, NaturalScales.Guess(problem));
        var matching = GradientMatching.Suits(problem) ? new GradientMatching(problem) : null;
        var (random, used) = (new Random(1), new List<StartingPoint>());

        // Seeds that coincide would seem to confirm each other.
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

        IEnumerable<(double[]?, bool)> Proposals()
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
                var estimate = Scatter(problem, centre, random, flipsSigns: draw % 4 == 0);
                yield return (
                    draw % 2 == 0 && matching is not null ? matching.Improve(estimate) : estimate,
                    draw % 4 == 3
                );
            }
        }
    }

    private static bool AreClose(double[] a, double[] b) =>
        a.Zip(b).All(pair => Math.Abs(pair.First - pair.Second) <= 0.02 * Math.Abs(pair.First));

    private static double[] Scatter(FitProblem problem, double[] centre, Random random, bool flipsSigns) =>
        [
            .. problem.Unknowns.Select(
                (unknown, j) =>
                {
                    if (double.IsFinite(unknown.High - unknown.Low) && random.Next(2) == 0)
                    {
                        return double.Lerp(unknown.Low, unknown.High, random.NextDouble());
                    }

                    var isSeen = unknown.IsStart && problem.Sample.Pairing.Columns[unknown.Position] is not null;
                    var value =
                        (centre[j] == 0 ? unknown.Typical : centre[j]) * LogNormal.Sample(random, 0, isSeen ? 0.3 : 1);
                    return unknown.Clamp(
                        flipsSigns && !unknown.IsStart && unknown.Low < 0 && random.Next(2) == 0 ? -value : value
                    );
                }
            ),
        ];
}
