using System.Globalization;
using System.Text;
using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>Signs that came from a printed page, a word processor or another keyboard.</summary>
internal static class PastedSigns
{
    private const string StraightQuotes = "A text needs the keyboard's straight double quotes, not curly ones.";
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿˣᵗʳᵈᵏ";
    private const string Level = "0123456789+-nxtrdk";
    private const string Quotes = "“”„‟‘’‚«»″´";
    private const string Inverse = "An inverse function has a name of its own.";
    private const string Tex = "A cell takes C#, not the notation in which the page is typeset.";

    private static readonly (string Signs, string Typed)[] LookAlikes =
    [
        ("−–—‐‑‒―﹣", "-"),
        ("×·⋅∙∗•✕⨯", "*"),
        ("÷∕⁄", "/"),
        ("≤⩽", "<="),
        ("≥⩾", ">="),
        ("≠", "!="),
        ("←", "="),
        ("→⇒↦", "=>"),
        ("ˆ", "^"),
        ("、", ","),
        ("。", "."),
        ("【", "["),
        ("】", "]"),
        ("∞", "double.PositiveInfinity"),
    ];

    private static readonly Rewrite[] Rewrites =
    [
        new($"[{Quotes}\"]([^{Quotes}\"\\n]*)[{Quotes}]", "\"$1\"", StraightQuotes) { IsCertain = true },
        new($"[{Quotes}]([^{Quotes}\"\\n]*)\"", "\"$1\"", StraightQuotes) { IsCertain = true },
        new(@"\b[cC]os(?:⁻¹|\^-1|\^\(-1\))", "Math.Acos", Inverse),
        new(@"\b[sS]in(?:⁻¹|\^-1|\^\(-1\))", "Math.Asin", Inverse),
        new(@"\b[tT]an(?:⁻¹|\^-1|\^\(-1\))", "Math.Atan", Inverse),
        new(@"\b([sS]in|[cC]os|[lL]og|ln)(²|\^2)(\([^()\n]*\))", "$1$3$2", Powers.Reason) { IsCertain = true },
        new(@"`+([^`\n]+)`+", "$1", "The marks around code on the page are not part of the code."),
        new(@"(?<== *)[≈~] *", "", "A number is written without a sign for \"about\"."),
        new("≈", "=", "A variable gets its value with `=`, even if the value is rounded."),
        new(@"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}", "($1)/($2)", Tex),
        new(@"\\sqrt\{([^{}]*)\}", "Sqrt($1)", Tex),
        new(@"\\(?:cdot|times)\b", "*", Tex),
        new(@"\\(?:left|right)\b", "", Tex),
        new(@"(?<![\w)] *)\\([A-Za-z]+)", "$1", Tex),
        new(@"\$([^$\n]+)\$", "$1", Tex),
        new(@"\^\{([^{}]*)\}", "^($1)", Powers.Reason) { IsCertain = true },
        new(@"(?<=[\w)\]] *)(?:\*\*|\.\^|\^\^)", "^", Powers.Reason) { IsCertain = true },
    ];

    public static IEnumerable<Mend> Propose(SlipSite site) =>
        Rewrite.Propose(Rewrites, site).Concat(Exponents(site)).Concat(Roots(site)).Concat(Characters(site));

    // These become a ^ first, since what the power applies to is not clear until products such as rx² are mended.
    private static IEnumerable<Mend> Exponents(SlipSite site) =>
        from match in site.Matches($"[{Raised}]+")
        let exponent = string.Concat(match.Value.Select(c => Level[Raised.IndexOf(c)]))
        let replacement = exponent.Length == 1 ? $"^{exponent}" : $"^({exponent})"
        select new Mend(new(match.Index, match.Length), replacement, Powers.Reason) { IsCertain = true };

    private static IEnumerable<Mend> Roots(SlipSite site) =>
        from root in site.Lexemes
        where root.Is("√") && root.Next.StartsOperand
        let last = Operands.EndOf(root.Next)
        let times = root.Previous.EndsOperand ? "*" : ""
        let call = $"{times}Sqrt({Operands.AsArgument(site.Cell.Text, root.Next, last)})"
        select new Mend(root.To(last), call, "C# writes a square root with `Sqrt`.") { IsCertain = true };

    private static IEnumerable<Mend> Characters(SlipSite site)
    {
        foreach (var match in site.Matches(@"[\uD800-\uDBFF][\uDC00-\uDFFF]|[^\u0000-\u007F\uD800-\uDFFF]"))
        {
            if (Typed(match.Value) is { } typed)
            {
                var reason =
                    typed == ""
                        ? "An invisible character came along with pasted text. Type this piece afresh."
                        : $"`{match.Value}` is a printed sign, which C# does not know.";
                yield return new(new(match.Index, match.Length), typed, reason) { IsCertain = true };
            }
        }
    }

    private static string? Typed(string sign)
    {
        if (char.GetUnicodeCategory(sign[0]) is UnicodeCategory.Format or UnicodeCategory.Control)
        {
            return "";
        }

        if (LookAlikes.FirstOrDefault(alike => alike.Signs.Contains(sign[0])).Typed is { } typed)
        {
            return typed;
        }

        if (
            sign.Length == 1
            && (char.IsLetter(sign[0]) || sign == "…" || !Rune.IsValid(sign[0]) || sign[0] >= '\uFFF0')
        )
        {
            return null;
        }

        // Wide forms, subscripts, italic letters and fractions such as ½.
        var plain = sign.Normalize(NormalizationForm.FormKC);
        if (plain.Split('⁄') is [var top, var bottom])
        {
            return $"({top}.0/{bottom})";
        }

        return plain != sign && plain.All(c => char.IsAscii(c) || char.IsLetter(c)) ? plain : null;
    }
}
