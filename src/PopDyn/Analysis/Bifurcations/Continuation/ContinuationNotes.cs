using PopDyn.Reporting;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>Says where a survey stopped short.</summary>
internal static class ContinuationNotes
{
    private const int MostListed = 5;

    public static IEnumerable<string> Of(BranchExplorer survey, BifurcationSet result, bool degenerateEnd)
    {
        var name = result.ParameterName;
        var ends = survey.Ends.ToLookup(end => end.Reason);
        if (
            result
                .Where(one => one.Kind == BifurcationKind.Flip && 2 * one.Period > BranchExplorer.HighestPeriod)
                .ToArray()
            is [var last, ..]
        )
        {
            yield return $"Cycles are followed up to period {BranchExplorer.HighestPeriod}, "
                + $"so any doublings after the one at {name} = {Words.Number(last.Value, 8)} are not listed.";
        }

        if (ends[ContinuationEnd.TooUnstable].Any())
        {
            var periods = ends[ContinuationEnd.TooUnstable].Select(end => end.Equations.Period).Distinct().Order();
            yield return $"Cycles of period {Words.List(periods.Select(period => Words.Whole(period)))} "
                + $"were left once their multipliers passed {Words.Whole((long)PseudoArclengthContinuation.LargestMultiplier)} in size.";
        }

        string[] stops =
        [
            .. ends[ContinuationEnd.Stuck]
                .Select(end => end.Equations.Value(end.ContinuationPoint.Place))
                .Order()
                .Select(value => Words.Number(value, 5))
                .Distinct(),
        ];
        if (stops.Length > 0)
        {
            yield return $"A branch could not be followed past {name} = "
                + $"{Words.List(stops.Length > MostListed ? [.. stops[..MostListed], "others"] : stops)}. "
                + "The equations may have a kink, a jump or a singular point there, and a bifurcation at such a "
                + "place may not be listed.";
        }

        if (survey.MetSingularSeed)
        {
            yield return "Some solutions are not isolated, or are multiple roots, so they were not followed. "
                + "A line of equilibria is the usual cause: "
                + "if a total such as S + I + R is constant, use it to remove one variable.";
        }

        if (result.Branches.Any(branch => branch.Stability == Stability.Undecided))
        {
            yield return "Along one branch or more, an eigenvalue stays on the border of stability, as at a centre. "
                + "Linearisation cannot decide the stability there.";
        }

        if (degenerateEnd)
        {
            yield return $"The model is degenerate at the very end of the range of {name}, as when a rate is "
                + "zero. That is not listed as a bifurcation.";
        }

        if (survey.IsExhausted || ends[ContinuationEnd.OutOfSteps].Any())
        {
            yield return "The search used all the steps it is allowed, so some branches are unfinished. "
                + "Try narrower ranges.";
        }
    }
}
