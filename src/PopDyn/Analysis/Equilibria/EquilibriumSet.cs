using System.Collections;
using PopDyn.Analysis.Equilibria;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Analysis;

/// <summary>The isolated equilibria in a box, sorted by the first variable, then the second, and so on.</summary>
public sealed class EquilibriumSet : IReadOnlyList<Equilibrium>, IReportable
{
    private readonly Variable[] variables;
    private readonly string region;
    private readonly Equilibrium[] equilibria;

    internal EquilibriumSet(
        Variable[] variables,
        string region,
        IEnumerable<Equilibrium> equilibria,
        IEnumerable<Continuum> continua,
        IEnumerable<string> cautions
    )
    {
        this.variables = variables;
        this.region = region;
        this.equilibria = [.. equilibria];
        Continua = [.. continua];
        Cautions = [.. cautions];
    }

    /// <summary>How many isolated equilibria were found.</summary>
    public int Count => equilibria.Length;

    /// <summary>True only when it is proven that the box holds no other equilibrium.</summary>
    public bool IsComplete => Continua.Count == 0 && Cautions.Count == 0;

    /// <summary>Any lines or surfaces of equilibria. Their points are too many to be in the list itself.</summary>
    public IReadOnlyList<Continuum> Continua { get; }

    /// <summary>Where the search could not rule out more equilibria, and why.</summary>
    public IReadOnlyList<string> Cautions { get; }

    /// <summary>The equilibrium at a position, counted from 0.</summary>
    public Equilibrium this[int index] => equilibria[Positions.Check(index, Count, "equilibrium")];

    /// <inheritdoc/>
    public IEnumerator<Equilibrium> GetEnumerator() => ((IEnumerable<Equilibrium>)equilibria).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public Report ToReport()
    {
        var kind = Continua.Count > 0 ? "isolated " : "";
        var counted =
            Count == 0 ? $"no {kind}equilibrium" : Words.Count(Count, $"{kind}equilibrium", $"{kind}equilibria");
        var report = Continua
            .Aggregate(Report.Empty, (start, continuum) => start.Append(continuum.ToReport()))
            .Text(SearchPhrases.Tally(Count, $"{counted} with {region}", IsComplete));
        if (Count > 0)
        {
            var digits = StatePhrases.Digits([.. equilibria.Select(equilibrium => equilibrium.State)]);
            var slopes = equilibria[0].Jacobian.Size == 1 ? "f′" : "eigenvalues";
            string[] headings = [.. variables.Select(variable => variable.Name), slopes, "type", "stability"];
            report = report.LongTable(headings, Count, i => Row(equilibria[i], digits));
        }

        return Cautions.Aggregate(report, (start, caution) => start.Caution(caution));
    }

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    private static string[] Row(Equilibrium equilibrium, int digits) =>
        [
            .. equilibrium.State.Select(value => Words.Number(value, digits)),
            StatePhrases.Eigenvalues(equilibrium.Eigenvalues),
            equilibrium.Verdict.TypeName,
            equilibrium.Reason,
        ];
}
