using System.Collections;
using PopDyn.Analysis.Bifurcations;
using PopDyn.Analysis.Bifurcations.Continuation;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Typesetting;

namespace PopDyn.Analysis;

/// <summary>
/// The bifurcations found along a parameter, by increasing value, with the branches on which they lie.
/// </summary>
public sealed class BifurcationSet : IReadOnlyList<Bifurcation>, IReportable
{
    // A point within this share of the end of the parameter's range is at that end.
    private const double EndShare = 1e-6;

    private readonly Bifurcation[] found;
    private readonly int period;

    internal BifurcationSet(OrbitEquations equations, BranchExplorer explorer)
    {
        period = equations.Period;
        Model = equations.Model;
        Ranges = Array.ConvertAll(equations.Axes, axis => axis.Range);

        var inRanges = explorer.Bifurcations.FindAll(located => equations.IsInRanges(located.Point.Orbit));
        var listed = inRanges.Where(located => !IsDegenerateEnd(located)).Select(located => new Bifurcation(located));
        found = [.. listed.OrderBy(one => one.Value).ThenBy(one => one.State[0])];

        var branches = explorer.Curves.SelectMany(Branch.Along);
        Branches = [.. branches.OrderBy(branch => branch.Period).ThenBy(branch => branch.Points[0].Value)];
        Notes = [.. new ContinuationNotes(explorer, this, inRanges.Exists(IsDegenerateEnd)).All()];
    }

    /// <summary>How many bifurcations were found.</summary>
    public int Count => found.Length;

    /// <summary>The branches that were followed, cut at the bifurcations.</summary>
    public IReadOnlyList<Branch> Branches { get; }

    /// <summary>Where the search stopped short or could not decide, in words. Empty if it never did.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal Model Model { get; }

    /// <summary>The range of each variable, and last that of the parameter.</summary>
    internal SymbolRange[] Ranges { get; }

    internal string ParameterName => SymbolName.Of(Ranges[^1].Symbol.Name).ToString();

    /// <summary>The bifurcation at a position, counted from 0.</summary>
    public Bifurcation this[int index] => found[Positions.Check(index, Count, "bifurcation")];

    /// <inheritdoc/>
    public IEnumerator<Bifurcation> GetEnumerator() => ((IEnumerable<Bifurcation>)found).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public Report ToReport()
    {
        var howMany = Count == 0 ? "no bifurcation" : Words.Count(Count, "bifurcation");
        var report = Report.Empty.Text($"Found {howMany} for {Ranges[^1]}.");
        if (Count > 0)
        {
            report = report.LongTable([ParameterName, "kind", "where", "what happens"], Count, i =>
                [Words.Number(found[i].Value, 11), found[i].Name, found[i].StateText, found[i].Event]
            );
        }

        foreach (var note in Notes)
        {
            report = report.Caution(note);
        }

        var mayHaveLimitCycles = Model is Flow && Model.Variables.Count > 1;
        return report.Text(
            $"{WhatWasFollowed()} This is a search, not a proof: a small, separate branch can be missed."
                + (mayHaveLimitCycles ? " Limit cycles are not followed." : "")
        );
    }

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    /// <summary>A range that begins where a rate is zero begins with a model in which nothing moves.</summary>
    private static bool IsDegenerateEnd(LocatedBifurcation located) =>
        located.Kind == BifurcationKind.Unnamed
        && located.Equations.ParameterAxis.Excess(located.Point.ParameterPlace) > -EndShare;

    private string WhatWasFollowed()
    {
        var box = Words.List(Ranges[..^1].Distinct());
        if (Branches.Count == 0)
        {
            return $"No {(period == 1 ? "equilibrium" : $"{period}-cycle")} could be followed within {box}.";
        }

        var periods = Branches.Select(branch => branch.Period).Distinct().ToList();
        var cyclePeriods = periods.FindAll(one => one > 1).ConvertAll(one => Words.Whole(one));
        List<string> kinds = periods.Contains(1) ? ["equilibria"] : [];
        if (cyclePeriods.Count > 0)
        {
            kinds.Add($"cycles of period {Words.List(cyclePeriods)}");
        }

        return $"Followed {string.Join(", and ", kinds)}, within {box}.";
    }
}
