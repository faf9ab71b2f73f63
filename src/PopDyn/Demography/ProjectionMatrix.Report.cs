using PopDyn.Demography.Matrices;
using PopDyn.Reporting;

namespace PopDyn.Demography;

public sealed partial class ProjectionMatrix
{
    private const int MostNamed = 8;

    /// <summary>A λ this near to 1 is described as 1.</summary>
    private const double UnnoticedGrowth = 1e-12;

    /// <inheritdoc/>
    public Report ToReport()
    {
        var report = Credit is var (title, source) ? Report.Empty.Text($"{title}. Source: {source}") : Report.Empty;
        report = report.Append(Labelled("Projection matrix", (i, j) => entries[i, j]).Grid()).Text(GrowthInWords());
        if (GrowthRate > 0)
        {
            var shares = longRun.Value.Right;
            var values = longRun.Value.Left is null ? null : ReproductiveValues;
            report = report.LongTable(["stage", "stable share", "reproductive value"], Size, i =>
                [
                    Stages[i],
                    shares is null ? "not unique" : Words.Number(shares[i]),
                    values is null ? "not unique" : Words.Number(values[i]),
                ]
            );
        }

        report = report.Caution(WhyNotApproached()).Caution(WhyReducible()).Caution(WhyRescaled());
        if (GrowthRate > 0)
        {
            report = report.Text(GenerationsInWords()).Caution(WhyBirthsAreDoubtful());
        }

        return report.Notes(Notes);
    }

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    private string GrowthInWords()
    {
        var change = Words.Number(100 * Math.Abs(GrowthRate - 1), 3);
        var isLevel = Math.Abs(GrowthRate - 1) < UnnoticedGrowth;
        var trend = GrowthRate switch
        {
            0 => "dies out",
            _ when isLevel && longRun.Value.Leaders.Length > 1 => "does not grow or shrink geometrically",
            _ when isLevel => "neither grows nor shrinks",
            > 1 => $"grows by {change} % a step",
            _ => $"shrinks by {change} % a step",
        };
        var growth =
            $"λ = {Words.Number(GrowthRate, 7)}: in the long run the population "
            + $"{trend}{(ImprimitivityIndex > 1 ? ", on average" : "")}.";
        if (GrowthRate == 0)
        {
            return growth;
        }

        var damping = double.IsFinite(DampingRatio)
            ? $"The damping ratio is {Words.Number(DampingRatio)}."
            : "The damping ratio is infinite: no other eigenvalue differs from 0.";
        var approach = IsPrimitive
            ? "The matrix is primitive, so every population approaches the stable structure. "
            : "";
        return $"{growth} {approach}{damping}";
    }

    private string GenerationsInWords()
    {
        var births = BirthRule.Arrows(entries.PointwiseMultiply(birthRule.Shares));
        var isWholeTopRow = Enumerable.Range(0, Size).All(j => entries[0, j] == 0 || birthRule.Shares[0, j] == 1);
        var counted = births switch
        {
            [] => "No entry is counted as births.",
            _ when isWholeTopRow && births.All(entry => entry.Row == 0) => "The top row is counted as births.",
            _ => $"Births are counted in {Few([.. births.Select(entry => $"[{entry.Row}, {entry.Column}]")])}.",
        };
        return generations.Value.Time is { } time
            ? $"R₀ = {Words.Number(NetReproductiveRate)}, and the generation time is {Words.Number(time)} steps. "
                + $"{counted}"
            : $"{WhyNoGenerationTime()} {counted}";
    }

    internal string? WhyNotApproached()
    {
        var leaders = longRun.Value.Leaders;
        if (leaders.Length == 0)
        {
            return "The life cycle has no loop, so λ = 0 and every population is gone within "
                + $"{Words.Count(Size, "step")}. "
                + "There is no stable structure, reproductive value, damping ratio, sensitivity or generation time.";
        }

        if (leaders.Length > 1)
        {
            string NameOf(int[] stages) => Stages[stages[0]] + (stages.Length > 1 ? " with its loops" : "");
            return $"λ is a repeated root: {leaders.Length} separate groups of stages "
                + $"({Few([.. leaders.Select(NameOf)])}) "
                + "each grow at this rate. The long-run shares "
                + (HasStableStructure ? "are approached very slowly, if at all" : "depend on the start")
                + ", and λ has no sensitivities or elasticities.";
        }

        return ImprimitivityIndex > 1
            ? $"The life cycle is imprimitive, with index {ImprimitivityIndex}: "
                + $"the length of every loop that sets λ is a multiple of {ImprimitivityIndex}. "
                + "The stable structure keeps its shape, but other populations never approach it: "
                + $"their shares cycle every {ImprimitivityIndex} steps."
            : null;
    }

    private string? WhyReducible()
    {
        if (IsIrreducible || longRun.Value is not { Leaders: [var leader], Graph: var graph })
        {
            return null;
        }

        string[] barren = [.. Stages.Where((_, stage) => !graph.Leads(stage, leader[0]))];
        string[] unreached = [.. Stages.Where((_, stage) => !graph.Leads(leader[0], stage))];
        return "The matrix is reducible: not every stage leads to every other. "
            + $"λ is set by {Few([.. leader.Select(stage => Stages[stage])])}."
            + (
                barren.Length == 0
                    ? ""
                    : $" No path leads there from {Few(barren)}: the reproductive value is 0, and a population "
                        + "that starts only there does not grow at the rate λ."
            )
            + (unreached.Length == 0 ? "" : $" No path leads from there to {Few(unreached)}: the stable share is 0.");
    }

    private string? WhyRescaled() =>
        longRun.Value.Left is [0, ..] left
            ? "The first stage has no reproductive value, so the values are scaled to make that of "
                + $"{Stages[Array.FindIndex(left, value => value > 0)]} 1."
            : null;

    private static string Few(string[] names) =>
        Words.List(
            names.Length <= MostNamed ? names : [.. names[..(MostNamed - 1)], $"{names.Length - MostNamed + 1} more"]
        );
}
