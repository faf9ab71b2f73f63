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

    // The table stops at a row of this many entries.
    private const int ShortestRow = 3;

    // A margin below this share of its terms may be a tie that rounding in the coefficients has broken.
    private const double NearTie = 1e-9;

    // The rows are kept to about 150 digits, so a margin below this is 0.
    private const double LostInShortening = 1e-120;

    // A root on the unit circle whose real part is this near to ±1 is ±1.
    private const double NearAxis = 1e-12;

    private readonly CharacteristicPolynomial polynomial;

    internal JuryTest(CharacteristicPolynomial polynomial)
    {
        this.polynomial = polynomial;
        var exact = polynomial.Exact;
        List<JuryCondition> conditions = [AtOne(), AtMinusOne()];
        Fraction[] row = [.. Enumerable.Range(0, exact.Degree + 1).Select(k => exact[exact.Degree - k].Shortened())];
        List<Fraction[]> rows = [row];
        while (row.Length >= ShortestRow)
        {
            var margin = 1 - row[^1] * row[^1];
            var verdict = Judge(margin.ToDouble(), NearTie, _ => true);
            conditions.Add(new($"|last entry of row {rows.Count}| < 1", Math.Abs(row[^1].ToDouble()), verdict));
            if (row.Length == ShortestRow || verdict == JuryVerdict.Borderline)
            {
                break;
            }

            row = NextRow(row, margin);
            rows.Add(row);
        }

        Conditions = conditions.AsReadOnly();
        Rows = [.. rows.Select(Labelled)];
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

    private static Fraction[] NextRow(Fraction[] row, Fraction margin) =>
        [.. row[..^1].Select((entry, k) => ((entry - row[^1] * row[^(k + 1)]) / margin).Shortened())];

    private static LabelledVector Labelled(Fraction[] row, int index) =>
        new("position", [.. row.Select((_, k) => $"{k}")], $"row {index + 1}", row.Select(entry => entry.ToDouble()));

    private JuryCondition AtOne() => AtAxis("P(1) > 0", polynomial.Exact.At((Fraction)1).ToDouble(), point: 1);

    private JuryCondition AtMinusOne()
    {
        var value = polynomial.Exact.At((Fraction)(-1)).ToDouble();
        return polynomial.Degree % 2 == 1
            ? AtAxis("−P(−1) > 0", -value, point: -1)
            : AtAxis("P(−1) > 0", value, point: -1);
    }

    private JuryCondition AtAxis(string statement, double value, int point)
    {
        var nearTie = NearTie * polynomial.Coefficients.Sum(Math.Abs);
        return new(statement, value, Judge(value, nearTie, root => Math.Abs(root.Value.Real - point) < NearAxis));
    }

    // Many roots well inside the circle also make a margin tiny, so a near tie is put down to rounding only if a root
    // on the circle explains it.
    private JuryVerdict Judge(double margin, double nearTie, Func<CharacteristicRoot, bool> explainsTie)
    {
        var isTie =
            Math.Abs(margin) < LostInShortening
            || (Math.Abs(margin) < nearTie && polynomial.Roots.Any(root => root.IsOnUnitCircle && explainsTie(root)));
        if (isTie)
        {
            return JuryVerdict.Borderline;
        }

        return margin > 0 ? JuryVerdict.Holds : JuryVerdict.Fails;
    }
}
