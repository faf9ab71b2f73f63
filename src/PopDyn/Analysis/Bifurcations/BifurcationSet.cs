using System.Collections;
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
    private readonly Bifurcation[] found;
    private readonly int period;

    internal BifurcationSet(OrbitEquations equations, BranchExplorer survey)
    {
        (Model, period, Ranges) = (equations.Model, equations.Period, [.. equations.Axes.Select(axis => axis.Range)]);
        LocatedBifurcation[] inside =
        [
            .. survey.Findings.Where(finding => equations.Excess(finding.ContinuationPoint.Orbit) <= 1e-9),
        ];

        // A range that begins where a rate is zero begins with a model in which nothing moves.
        var degenerateEnds = inside
            .Where(finding =>
                finding.Kind == BifurcationKind.Unnamed
                && equations.Axes[^1].Excess(finding.ContinuationPoint.Place[equations.Size]) > -1e-6
            )
            .ToArray();
        found =
        [
            .. inside
                .Except(degenerateEnds)
                .Select(finding => new Bifurcation(finding))
                .OrderBy(one => one.Value)
                .ThenBy(one => one.State[0]),
        ];
        Branches =
        [
            .. survey
                .Tracks.SelectMany(Branch.Along)
                .OrderBy(branch => branch.Period)
                .ThenBy(branch => branch.Points[0].Value),
        ];
        Notes = [.. ContinuationNotes.Of(survey, this, degenerateEnds.Length > 0)];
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
        var report = Report.Empty.Text(
            $"Found {(Count == 0 ? "no bifurcation" : Words.Count(Count, "bifurcation"))} for {Ranges[^1]}."
        );
        report =
            Count == 0
                ? report
                : report.LongTable([ParameterName, "kind", "where", "what happens"], Count, i =>
                    [Words.Number(found[i].Value, 11), found[i].Name, found[i].StateText, found[i].Event]
                );
        return Notes
            .Aggregate(report, (sofar, note) => sofar.Caution(note))
            .Text(
                $"{Followed()} This is a search, not a proof: a small, separate branch can be missed."
                    + (Model is Flow && Model.Variables.Count > 1 ? " Limit cycles are not followed." : "")
            );
    }

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    private string Followed()
    {
        object[] periods =
        [
            .. Branches
                .Select(branch => branch.Period)
                .Where(one => one > 1)
                .Distinct()
                .Select(one => Words.Whole(one)),
        ];
        string?[] kinds =
        [
            Branches.Any(branch => branch.Period == 1) ? "equilibria" : null,
            periods.Length > 0 ? $"cycles of period {Words.List(periods)}" : null,
        ];
        return Branches.Count == 0
            ? $"No {(period == 1 ? "equilibrium" : $"{period}-cycle")} could be followed within "
                + $"{Words.List(Ranges[..^1].Distinct())}."
            : $"Followed {string.Join(", and ", kinds.OfType<string>())}, within "
                + $"{Words.List(Ranges[..^1].Distinct())}.";
    }
}
