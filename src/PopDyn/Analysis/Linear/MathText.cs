using PopDyn.Reporting;

namespace PopDyn.Analysis.Linear;

/// <summary>A piece of a formula, in TeX and as plain text.</summary>
internal readonly record struct MathText(string Tex, string Plain)
{
    public static MathText Nothing => "";

    public static MathText Dot => new(@" \cdot ", "·");

    public static implicit operator MathText(string both) => new(both, both);

    public static MathText operator +(MathText a, MathText b) => new(a.Tex + b.Tex, a.Plain + b.Plain);

    public static MathText Number(double value, int digits = 6)
    {
        var plain = Words.Number(value, digits);
        var parts = plain.Replace('−', '-').Split('e');
        return new(
            parts.Length == 2 && double.IsFinite(value) ? $@"{parts[0]} \times 10^{{{parts[1]}}}" : parts[0],
            plain
        );
    }

    public MathText Power(int exponent) =>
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
    public static MathText Sum(
        IEnumerable<(double Coefficient, MathText Factor)> terms,
        int digits = 6,
        int termsOnALine = 7
    )
    {
        var sum = Nothing;
        var count = 0;
        foreach (var (coefficient, factor) in terms.Where(term => term.Coefficient != 0))
        {
            if (count > 0 && count % termsOnALine == 0)
            {
                sum += new MathText(@" \\ &", "");
            }

            sum += Sign(coefficient, isFirst: count == 0);
            sum += Product(Number(Math.Abs(coefficient), digits), factor);
            count++;
        }

        if (count == 0)
        {
            return "0";
        }

        return count > termsOnALine ? sum with { Tex = $@"\begin{{aligned}} &{sum.Tex} \end{{aligned}}" } : sum;
    }

    /// <summary>A matrix in brackets, from its rows.</summary>
    public static MathText Matrix(IEnumerable<IEnumerable<MathText>> rows)
    {
        var texRows = rows.Select(row => string.Join(" & ", row.Select(cell => cell.Tex)));
        var plainRows = rows.Select(row => string.Join(", ", row.Select(cell => cell.Plain)));
        return new(
            $@"\begin{{pmatrix}} {string.Join(@" \\ ", texRows)} \end{{pmatrix}}",
            $"[{string.Join("; ", plainRows)}]"
        );
    }

    public static MathText Column(IEnumerable<MathText> entries) => Matrix(entries.Select(entry => new[] { entry }));

    public Report ToReport() => Report.Empty.Equation(Tex, Plain);

    private static MathText Sign(double coefficient, bool isFirst)
    {
        if (isFirst)
        {
            return coefficient < 0 ? new("-", "−") : Nothing;
        }

        return coefficient < 0 ? new MathText(" - ", " − ") : " + ";
    }

    private static MathText Product(MathText number, MathText factor)
    {
        if (factor == Nothing)
        {
            return number;
        }

        if (number.Plain == "1")
        {
            return factor;
        }

        var needsDot =
            factor.Plain.Length > 0
            && (char.IsAsciiDigit(factor.Plain[0]) || number.Plain.Contains('e', StringComparison.Ordinal));
        return number + (needsDot ? Dot : new(@"\,", " ")) + factor;
    }
}
