using PopDyn.Analysis.Bifurcations.Continuation;
using PopDyn.Reporting;

namespace PopDyn.Analysis.Bifurcations;

/// <summary>
/// Says where a search for bifurcations stopped short. Each note is null when there is nothing to say.
/// </summary>
internal sealed class ContinuationNotes(BranchExplorer explorer, BifurcationSet result, bool hasDegenerateEnd)
{
    private const int MostListed = 5;

    private const string SingularStart =
        "Some solutions are not isolated, or are multiple roots, so they were not followed. "
        + "A line of equilibria is the usual cause: "
        + "if a total such as S + I + R is constant, use it to remove one variable.";

    private const string BorderlineBranch =
        "Along one branch or more, an eigenvalue stays on the border of stability, as at a centre. "
        + "Linearisation cannot decide the stability there.";

    private const string OutOfSteps =
        "The search used all the steps it is allowed, so some branches are unfinished. Try narrower ranges.";

    public string[] All()
    {
        var hasBorderlineBranch = result.Branches.Any(branch => branch.Stability == Stability.Undecided);
        var ranOut = explorer.IsExhausted || explorer.Ends.Exists(end => end.Reason == ContinuationEnd.OutOfSteps);
        string?[] notes =
        [
            LastDoubling(),
            TooUnstable(),
            Stuck(),
            explorer.MetSingularStart ? SingularStart : null,
            hasBorderlineBranch ? BorderlineBranch : null,
            hasDegenerateEnd ? DegenerateEnd() : null,
            ranOut ? OutOfSteps : null,
        ];
        return [.. notes.OfType<string>()];
    }

    private string? LastDoubling()
    {
        const int Highest = BranchExplorer.HighestPeriod;
        var last = result.FirstOrDefault(one => one.Kind == BifurcationKind.Flip && 2 * one.Period > Highest);
        return last is null
            ? null
            : $"Cycles are followed up to period {Highest}, so any doublings after the one at "
                + $"{result.ParameterName} = {Words.Number(last.Value, 8)} are not listed.";
    }

    private string? TooUnstable()
    {
        var ends = explorer.Ends.FindAll(end => end.Reason == ContinuationEnd.TooUnstable);
        if (ends.Count == 0)
        {
            return null;
        }

        var periods = ends.Select(end => end.Equations.Period).Distinct().Order();
        var largest = Words.Whole((long)PseudoArclengthContinuation.LargestMultiplier);
        return $"Cycles of period {Words.List(periods.Select(period => Words.Whole(period)))} "
            + $"were left once their multipliers passed {largest} in size.";
    }

    private string? Stuck()
    {
        var ends = explorer.Ends.FindAll(end => end.Reason == ContinuationEnd.Stuck);
        if (ends.Count == 0)
        {
            return null;
        }

        var values = ends.Select(end => end.Equations.ParameterValue(end.Point.Place)).Order();
        string[] stops = [.. values.Select(value => Words.Number(value, 5)).Distinct()];
        string[] listed = stops.Length > MostListed ? [.. stops[..MostListed], "others"] : stops;
        return $"A branch could not be followed past {result.ParameterName} = {Words.List(listed)}. "
            + "The equations may have a kink, a jump or a singular point there, and a bifurcation at such a "
            + "place may not be listed.";
    }

    private string DegenerateEnd() =>
        $"The model is degenerate at the very end of the range of {result.ParameterName}, as when a rate is "
        + "zero. That is not listed as a bifurcation.";
}
