using PopDyn.Reporting;

namespace PopDyn.Analysis;

/// <summary>One inequality of a <see cref="JuryTest"/>.</summary>
public sealed class JuryCondition : IReportable
{
    internal JuryCondition(string statement, double value, JuryVerdict verdict) =>
        (Statement, Value, Verdict) = (statement, value, verdict);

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
        Report.Empty.Table(
            ["condition", "left side", "verdict"],
            conditions.Select(condition =>
                new[]
                {
                    condition.Statement,
                    Words.Number(
                        condition.Value,
                        condition.Verdict != JuryVerdict.Borderline && Math.Abs(condition.Value - 1) < 1e-5 ? 15 : 6
                    ),
                    condition.Verdict.ToString().ToLowerInvariant(),
                }
            )
        );
}
