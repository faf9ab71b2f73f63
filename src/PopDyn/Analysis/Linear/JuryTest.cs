using PopDyn.Numerics.Exact;
using PopDyn.Reporting;

namespace PopDyn.Analysis;

/// <summary>
/// Jury's test: inequalities on the coefficients that hold exactly when every root lies inside the unit circle. Row 1
/// of its table is the coefficients. Each later row is the one above, less its last entry times the same row reversed,
/// divided so that it starts with 1.
/// </summary>
public sealed class JuryTest : IReportable
{
    private const int HighestDegreeShown = 12;

    private readonly CharacteristicPolynomial polynomial;

    internal JuryTest(CharacteristicPolynomial polynomial)
    {
        this.polynomial = polynomial;
        var (exact, isOdd) = (polynomial.Exact, polynomial.Degree % 2 == 1);
        var (atOne, atMinusOne) = (
            exact.At((Fraction)1).ToDouble(),
            (isOdd ? -1 : 1) * exact.At((Fraction)(-1)).ToDouble()
        );
        List<JuryCondition> conditions =
        [
            new("P(1) > 0", atOne, Judge(atOne, 1)),
            new($"{(isOdd ? "−" : "")}P(−1) > 0", atMinusOne, Judge(atMinusOne, -1)),
        ];
        List<Fraction[]> rows =
        [
            [.. Enumerable.Range(0, exact.Degree + 1).Select(k => exact[exact.Degree - k].Shortened())],
        ];
        while (rows[^1] is { Length: > 2 } row)
        {
            var (last, margin) = (row[^1], 1 - row[^1] * row[^1]);
            conditions.Add(
                new($"|last entry of row {rows.Count}| < 1", Math.Abs(last.ToDouble()), Judge(margin.ToDouble(), null))
            );
            if (row.Length == 3 || conditions[^1].Verdict == JuryVerdict.Borderline)
            {
                break;
            }

            rows.Add([.. row[..^1].Select((entry, k) => ((entry - last * row[^(k + 1)]) / margin).Shortened())]);
        }

        Conditions = conditions.AsReadOnly();
        Rows =
        [
            .. rows.Select(
                (row, i) =>
                    new LabelledVector(
                        "position",
                        [.. row.Select((_, k) => $"{k}")],
                        $"row {i + 1}",
                        row.Select(entry => entry.ToDouble())
                    )
            ),
        ];
    }

    /// <summary>The rows of the table. It stops at three entries, or at a borderline row.</summary>
    public IReadOnlyList<LabelledVector> Rows { get; }

    /// <summary>The conditions on P(1) and P(−1), then one for each row.</summary>
    public IReadOnlyList<JuryCondition> Conditions { get; }

    /// <summary>The worst verdict among the conditions.</summary>
    public JuryVerdict Verdict => Conditions.Max(condition => condition.Verdict);

    /// <summary>Whether all the conditions hold, so that every root lies strictly inside the unit circle.</summary>
    public bool IsStable => Verdict == JuryVerdict.Holds;

    /// <inheritdoc/>
    public Report ToReport()
    {
        var report = polynomial.Formula();
        if (polynomial.Degree is > 1 and <= HighestDegreeShown)
        {
            report = report.Table(
                ["row", .. Rows[0].Select((_, k) => $"entry {k + 1}")],
                Rows.Select(
                    (row, i) => Rows[0].Select((_, k) => k < row.Count ? Words.Number(row[k]) : "").Prepend($"{i + 1}")
                )
            );
        }

        report = report.Append(JuryCondition.Table(Conditions));
        return Verdict switch
        {
            JuryVerdict.Holds => report.Text(
                "Stable: every condition holds, so every root lies inside the unit circle."
            ),
            JuryVerdict.Fails => report.Text(
                $"Unstable: {Conditions.First(condition => condition.Verdict == Verdict).Statement} fails, so a "
                    + "root lies outside the unit circle."
            ),
            _ => report.Caution(
                "Borderline: a condition has equal sides, to within rounding. "
                    + "Not every root lies inside the unit circle, "
                    + "but the test cannot say whether one lies outside. Look at the roots."
            ),
        };
    }

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    // Many roots well inside the circle also make a margin tiny, so a near tie is put down to rounding only if a root
    // is on the circle.
    private JuryVerdict Judge(double margin, int? at)
    {
        var isTie =
            margin == 0
            || (
                Math.Abs(margin) < (at is null ? 1e-9 : 1e-9 * polynomial.Coefficients.Sum(Math.Abs))
                && (
                    Math.Abs(margin) < 1e-120
                    || polynomial.Roots.Any(root =>
                        root.IsOnUnitCircle && (at is null || Math.Abs(root.Value.Real - at.Value) < 1e-12)
                    )
                )
            );
        return isTie ? JuryVerdict.Borderline
            : margin > 0 ? JuryVerdict.Holds
            : JuryVerdict.Fails;
    }
}
