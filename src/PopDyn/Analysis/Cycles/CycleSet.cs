using System.Collections;
using PopDyn.Analysis.Equilibria;
using PopDyn.Reporting;

namespace PopDyn.Analysis;

/// <summary>The isolated cycles of one period that lie wholly in a box, sorted by their smallest points.</summary>
public sealed class CycleSet : IReadOnlyList<Cycle>, IReportable
{
    private const int MostPointsShown = 8;

    private readonly int period;
    private readonly string region;
    private readonly Cycle[] cycles;
    private readonly bool hasFamily;

    internal CycleSet(
        int period,
        string region,
        IEnumerable<Cycle> cycles,
        IEnumerable<string> families,
        IEnumerable<string> cautions
    )
    {
        this.period = period;
        this.region = region;
        this.cycles = [.. cycles];
        hasFamily = families.Any();
        Cautions = [.. families, .. cautions];
    }

    /// <summary>How many cycles were found. Each counts once, not once for each of its points.</summary>
    public int Count => cycles.Length;

    /// <summary>True only when it is proven that the box holds no other cycle of this period.</summary>
    public bool IsComplete => Cautions.Count == 0;

    /// <summary>Where the search could not rule out more cycles, and why.</summary>
    public IReadOnlyList<string> Cautions { get; }

    /// <summary>The cycle at a position, counted from 0.</summary>
    public Cycle this[int index] => cycles[Positions.Check(index, Count, "cycle")];

    /// <inheritdoc/>
    public IEnumerator<Cycle> GetEnumerator() => ((IEnumerable<Cycle>)cycles).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public Report ToReport()
    {
        var number = Count == 0 ? "no" : Words.Whole(Count);
        var kind = hasFamily ? "isolated " : "";
        var noun = Count > 1 ? "cycles" : "cycle";
        var counted = $"{number} {kind}{noun} of period {period} with {region}";
        var report = Report.Empty.Text(SearchPhrases.Tally(Count, counted, IsComplete));
        if (Count > 0)
        {
            report = report.LongTable(
                ["points", cycles[0].Eigenvalues.Count == 1 ? "multiplier" : "multipliers", "stability"],
                Count,
                i => Row(cycles[i])
            );
        }

        return Cautions.Aggregate(report, (start, caution) => start.Caution(caution));
    }

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    private static string[] Row(Cycle cycle) =>
        [
            string.Join(" → ", cycle.Points.Take(MostPointsShown).Select(point => StatePhrases.Point(point)))
                + (cycle.Period > MostPointsShown ? " → …" : ""),
            StatePhrases.Eigenvalues(cycle.Eigenvalues),
            cycle.Reason,
        ];
}
