using PopDyn.Reporting;

namespace PopDyn.Data;

/// <summary>
/// Fits to the same data, ranked by AICc (Burnham and Anderson, Model Selection and Multimodel Inference).
/// </summary>
public sealed class FitComparison : IReportable
{
    // Burnham and Anderson's rules of thumb for ΔAICc.
    private const double CloseCall = 2;
    private const double NoSupport = 10;

    private readonly (string Name, FitResult Fit)[] ranked;

    internal FitComparison((string Name, FitResult Fit)[] fits)
    {
        if (fits.Length < 2 || fits.DistinctBy(entry => entry.Name).Count() < fits.Length)
        {
            throw new ArgumentException(
                "Compare two or more fits, each with a name of its own, "
                    + "as in Fits.Compare((\"Malthus\", first), (\"Verhulst\", second))."
            );
        }

        var (firstName, first) = fits[0];
        foreach (var (name, fit) in fits)
        {
            if (!ValuesOf(fit).SequenceEqual(ValuesOf(first)))
            {
                throw new ArgumentException(
                    "AICc compares fits to the very same values, "
                        + $"but those of \"{firstName}\" ({first.Count}) and \"{name}\" ({fit.Count}) differ. "
                        + (
                            fit.Sample.OneStepAhead || first.Sample.OneStepAhead
                                ? "A one-step-ahead fit does not predict its first rows: "
                                    + "drop rows with data.From(…) until both fits predict the same ones."
                                : "Fit every model to the same rows and columns, in the same units."
                        )
                );
            }

            if (double.IsNaN(fit.Aicc))
            {
                throw new ArgumentException(
                    $"\"{name}\" has too few points for AICc: "
                        + $"it needs {fit.ParameterCount + 2} values, and has {fit.Count}. "
                        + "Leave it out, or fit fewer parameters."
                );
            }
        }

        ranked = [.. fits.OrderBy(entry => entry.Fit.Aicc)];
    }

    /// <summary>The names of the fits, the best first.</summary>
    public IReadOnlyList<string> Names => [.. ranked.Select(entry => entry.Name)];

    /// <summary>The fit with the lowest AICc.</summary>
    public FitResult Best => ranked[0].Fit;

    /// <summary>
    /// ΔAICc: how far a fit's AICc lies above the best. Below 2 is a close call; above 10 is next to no support.
    /// </summary>
    public double Delta(string name) =>
        Array.Find(ranked, entry => entry.Name == name).Fit is { } fit
            ? fit.Aicc - Best.Aicc
            : throw new ArgumentException(
                $"No fit here is called \"{name}\". They are {Words.List(Names.Select(known => $"\"{known}\""))}."
            );

    /// <summary>
    /// The Akaike weight: a fit's share of the support, among these fits only. The weights add up to 1.
    /// </summary>
    public double Weight(string name) =>
        Math.Exp(-Delta(name) / 2) / ranked.Sum(entry => Math.Exp((Best.Aicc - entry.Fit.Aicc) / 2));

    /// <inheritdoc/>
    public Report ToReport()
    {
        var best = ranked[0].Name;
        var next = ranked[1].Name;
        var gap = Delta(ranked[1].Name);
        var verdict =
            gap < CloseCall
                ? $"The data hardly choose between {best} and {next}"
                : $"The data {(gap > NoSupport ? "strongly " : "")}favour {best} over {next}";
        var doubtful = ranked
            .Where(entry => !entry.Fit.Converged || entry.Fit.Undetermined.Count > 0)
            .Select(entry => entry.Name)
            .ToArray();
        return Report
            .Empty.Table(["model", "errors", "k", "sum of squares", "AICc", "ΔAICc", "weight"], ranked.Select(Row))
            .Text(
                $"{verdict} (ΔAICc = {Words.Number(gap, 3)}). k counts the estimates and the error variance. "
                    + "The best of these may still fit badly: look at its residuals."
            )
            .Caution(
                doubtful.Length == 0
                    ? null
                    : $"Read the cautions of {Words.List(doubtful)}: a fit that did not converge, "
                        + "or left something undetermined, has only a rough AICc."
            );
    }

    /// <summary>The table as plain text.</summary>
    public override string ToString() => ToReport().ToString();

    // Times are left out: counting them from another origin, or in another unit, leaves the likelihood as it was.
    private static IEnumerable<double> ValuesOf(FitResult fit) =>
        fit.Sample.Values.GroupBy(value => value.Row).SelectMany(row => row.Select(value => value.Value).Order());

    private string[] Row((string Name, FitResult Fit) entry) =>
        [
            entry.Name,
            entry.Fit.Sample.LogErrors ? "log" : "plain",
            Words.Whole(entry.Fit.ParameterCount),
            Words.Number(entry.Fit.ResidualSumOfSquares),
            Words.Number(Math.Round(entry.Fit.Aicc, 2), 8),
            Words.Number(Math.Round(Delta(entry.Name), 2), 8),
            Words.Number(Math.Round(Weight(entry.Name), 3)),
        ];
}
