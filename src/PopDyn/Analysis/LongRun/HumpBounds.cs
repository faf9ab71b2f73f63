using PopDyn.Analysis.LongRun;
using PopDyn.Reporting;

namespace PopDyn.Analysis;

/// <summary>The highest boom and the deepest bust of a map with one hump.</summary>
public sealed class HumpBounds : IReportable
{
    private readonly BoomAndBust? values;

    internal HumpBounds(string verdict, BoomAndBust? values = null, bool apply = false, double? threshold = null)
    {
        this.values = values;
        Verdict = verdict;
        Apply = apply;
        Threshold = threshold;
    }

    /// <summary>Whether the map rises to one peak and then falls, within the range.</summary>
    public bool IsOneHumped => values is not null;

    /// <summary>
    /// Whether an orbit that comes between <see cref="Lower"/> and <see cref="Upper"/> stays there for ever.
    /// </summary>
    public bool Apply { get; }

    /// <summary>Nₘ, the population that gives the largest next one.</summary>
    public double Hump => Values.Hump;

    /// <summary>f(Nₘ), the highest boom.</summary>
    public double Upper => Values.Boom;

    /// <summary>f(f(Nₘ)), the bust that follows the highest boom.</summary>
    public double Lower => Values.Bust;

    /// <summary>
    /// The Allee threshold: a fixed point left of the hump, below which the population shrinks. Null if the range has
    /// none.
    /// </summary>
    public double? Threshold { get; }

    /// <summary>What the bounds mean here, or why there are none.</summary>
    public string Verdict { get; }

    private BoomAndBust Values => values ?? throw new InvalidOperationException(Verdict);

    /// <inheritdoc/>
    public Report ToReport()
    {
        var table = Report.Empty;
        if (IsOneHumped)
        {
            string[] row = [Words.Number(Hump, 7), Words.Number(Upper, 7), Words.Number(Lower, 7)];
            table = table.Table(["hump Nₘ", "boom f(Nₘ)", "bust f(f(Nₘ))"], [row]);
        }

        return Apply ? table.Text(Verdict) : table.Caution(Verdict);
    }

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();
}
