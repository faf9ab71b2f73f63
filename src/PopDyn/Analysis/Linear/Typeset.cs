using PopDyn.Reporting;

namespace PopDyn.Analysis.Linear;

/// <summary>A piece of a formula, in TeX and as plain text.</summary>
internal readonly record struct Typeset(string Tex, string Plain)
{
    public static Typeset Nothing => "";

    public static implicit operator Typeset(string both) => new(both, both);

    public static Typeset operator +(Typeset a, Typeset b) => new(a.Tex + b.Tex, a.Plain + b.Plain);

    public static Typeset Number(double value, int digits = 6)
    {
        var plain = Words.Number(value, digits);
        var parts = plain.Replace('−', '-').Split('e');
        return new(
            parts.Length == 2 && double.IsFinite(value) ? $@"{parts[0]} \times 10^{{{parts[1]}}}" : parts[0],
            plain
        );
    }

    public Typeset Power(int exponent) =>
        exponent switch
        {
            0 => Nothing,
            1 => this,
            _ => new(
                $"{Tex}^{{{exponent}}}",
                Plain + string.Concat($"{exponent}".Select(digit => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']))
            ),
        };

    /// <summary>"2x − y + 3": leaves out zero terms and coefficients of 1, and breaks a long sum into lines.</summary>
    public static Typeset Sum(
        IEnumerable<(double Coefficient, Typeset Factor)> terms,
        int digits = 6,
        int termsOnALine = 7
    )
    {
        var (sum, count) = (Nothing, 0);
        foreach (var (coefficient, factor) in terms.Where(term => term.Coefficient != 0))
        {
            var size = Number(Math.Abs(coefficient), digits);
            var needsDot =
                factor.Plain.Length > 0
                && (char.IsAsciiDigit(factor.Plain[0]) || size.Plain.Contains('e', StringComparison.Ordinal));
            sum += count > 0 && count % termsOnALine == 0 ? new Typeset(@" \\ &", "") : Nothing;
            sum +=
                count++ == 0 ? (coefficient < 0 ? new("-", "−") : Nothing)
                : coefficient < 0 ? new Typeset(" - ", " − ")
                : " + ";
            sum +=
                factor == Nothing ? size
                : size.Plain == "1" ? factor
                : size + (needsDot ? new Typeset(@" \cdot ", "·") : new(@"\,", " ")) + factor;
        }

        return count == 0 ? "0"
            : count > termsOnALine ? sum with { Tex = $@"\begin{{aligned}} &{sum.Tex} \end{{aligned}}" }
            : sum;
    }

    public Report ToReport() => Report.Empty.Equation(Tex, Plain);
}
