using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace PopDyn.Data.Reading.Cells;

/// <summary>
/// Numbers as people write them: either decimal mark, digits in groups, an exponent, a percent sign, a footnote mark.
/// </summary>
internal static partial class NumberText
{
    private const int Longest = 400;
    private const string Tail = @"(?:[eE][+-]?[0-9]+)?(?: ?%)?$";

    public static bool IsNumber(string text) => Fits(text, '.') || Fits(text, ',');

    /// <summary>Whether the text is a number when this is the decimal mark.</summary>
    public static bool Fits(string text, char decimalMark) =>
        text.Length <= Longest
        && (IsDigits(text) || (decimalMark == '.' ? WithPoint() : WithComma()).IsMatch(WithoutFootnote(text)));

    /// <summary>The value of text that <see cref="Fits"/>, with any percent sign ignored.</summary>
    public static double Parse(string text, char decimalMark)
    {
        Span<char> plain = stackalloc char[text.Length];
        var length = 0;
        foreach (var c in WithoutFootnote(text))
        {
            if (c == decimalMark || c is not ('.' or ',' or ' ' or '\'' or '%'))
            {
                plain[length++] = c == decimalMark ? '.' : c;
            }
        }

        return double.Parse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    public static bool IsAlmostNumber(string text) => BoundOrRange().IsMatch(text);

    /// <summary>Rewrites 1.2 × 10³ and 1.2 x 10^3 as 1.2e3.</summary>
    public static string WithPlainExponent(string text)
    {
        if (!text.Contains("10", StringComparison.Ordinal) || TimesTen().Match(text) is not { Success: true } match)
        {
            return text;
        }

        var power = match.Groups["power"].Value.Normalize(NormalizationForm.FormKC).Replace('−', '-');
        return $"{match.Groups["digits"]}e{power}";
    }

    public static bool IsPercentage(string text) => WithoutFootnote(text) is [.., '%'];

    public static ReadOnlySpan<char> WithoutFootnote(ReadOnlySpan<char> text) =>
        (
            text switch
            {
                // Statistics offices flag a break, an estimate and a provisional or revised value.
                [_, .., '[', _, ']'] or [_, .., '(', 'b' or 'e' or 'p' or 'r', ')'] or [_, .., ' ', 'e', 'p'] => text[
                    ..^3
                ],
                [_, .., ' ', 'b' or 'e' or 'p'] => text[..^2],
                _ => text,
            }
        ).TrimEnd("*†‡§ᵃᵇᶜᵈ ");

    private static bool IsDigits(string text) => text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('0', '9');

    [GeneratedRegex(@"^(?:[<>≤≥~≈]=? ?[0-9]|-?[0-9][0-9.,]* ?(?:±|\+/-))")]
    private static partial Regex BoundOrRange();

    [GeneratedRegex(@"^(?<digits>[+-]?[0-9][0-9.,]*) ?[x×*·] ?10(?:\^(?<power>[+-]?[0-9]+)|(?<power>⁻?[⁰¹²³⁴-⁹]+))$")]
    private static partial Regex TimesTen();

    // The second kind of grouping is India's: 12,34,567.
    [GeneratedRegex(
        @"^[+-]?(?:(?:[0-9]+|[1-9][0-9]{0,2}(?:[, '][0-9]{3})+|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3})"
            + @"(?:\.[0-9]*)?|\.[0-9]+)"
            + Tail
    )]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^[+-]?(?:(?:[0-9]+|[1-9][0-9]{0,2}(?:[. '][0-9]{3})+)(?:,[0-9]+)?|,[0-9]+)" + Tail)]
    private static partial Regex WithComma();
}
