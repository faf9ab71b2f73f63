using PopDyn.Reporting;

namespace PopDyn.Analysis;

/// <summary>One inequality of a <see cref="JuryTest"/>.</summary>
public sealed class JuryCondition : IReportable
{
    // A left side this near to 1 would look like 1 with the usual six digits.
    private const double NearOne = 1e-5;

    internal JuryCondition(string statement, double value, JuryVerdict verdict)
    {
        Statement = statement;
        Value = value;
        Verdict = verdict;
    }

    /// <summary>The inequality, such as "P(1) > 0".</summary>
    public string Statement { get; }

    /// <summary>The value of its left side.</summary>
    public double Value { get; }

    /// <summary>Whether it holds, fails or is borderline.</summary>
    public JuryVerdict Verdict { get; }

    /// <inheritdoc/>
    public Report ToReport() => Table([this]);

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    internal static Report Table(IEnumerable<JuryCondition> conditions) =>
        Report.Empty.Table(["condition", "left side", "verdict"], conditions.Select(condition => condition.Row()));

    private string[] Row()
    {
        var needsAllDigits = Verdict != JuryVerdict.Borderline && Math.Abs(Value - 1) < NearOne;
        var value = needsAllDigits ? Words.Number(Value, digits: 15) : Words.Number(Value);
        return [Statement, value, Verdict.ToString().ToLowerInvariant()];
    }
}
