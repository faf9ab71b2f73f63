namespace PopDyn.Symbolic.Typesetting;

/// <summary>A symbol's name split as it is typeset: "alpha1" is α with the subscript 1.</summary>
internal readonly record struct SymbolName(string Stem, string Subscript)
{
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    private static readonly string[] GreekNames =
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega".Split(
            ' '
        );

    public static SymbolName Of(string name)
    {
        // The micro sign of many keyboards stands for μ.
        name = string.Concat(
            name.Select(c =>
                c is >= '₀' and <= '₉' ? (char)('0' + c - '₀')
                : c == 'µ' ? 'μ'
                : c
            )
        );
        var underscore = name.IndexOf('_', StringComparison.Ordinal);
        var stem = underscore > 0 ? name[..underscore] : name.TrimEnd("0123456789".ToCharArray());
        var greek = Array.IndexOf(GreekNames, stem);
        return new(greek < 0 ? stem : GreekLetters[greek].ToString(), name[(stem.Length + (underscore > 0 ? 1 : 0))..]);
    }

    /// <summary>Whether it is a word, which needs a dot to part it from a neighbouring factor.</summary>
    public bool IsWord => Stem.Count(char.IsLetter) > 1;

    /// <summary>The name in TeX, with <paramref name="index"/> joining its subscript.</summary>
    public string ToTex(string index = "")
    {
        var subscript = string.Join(',', new[] { Tex(Subscript), index }.Where(part => part.Length > 0));
        return subscript.Length == 0 ? Tex(Stem) : $"{Tex(Stem)}_{{{subscript}}}";
    }

    /// <summary>The name in Unicode: Greek letters, and digits lowered.</summary>
    public override string ToString() =>
        Subscript.All(char.IsAsciiDigit)
            ? Stem + string.Concat(Subscript.Select(c => (char)('₀' + c - '0')))
            : $"{Stem}_{Subscript}";

    private static string Tex(string text)
    {
        var greek =
            text.Length == 1
                ? GreekLetters.IndexOf(text[0], StringComparison.Ordinal)
                : Array.IndexOf(GreekNames, text);
        return greek >= 0 ? "\\" + GreekNames[greek]
            : text.All(char.IsAsciiDigit) || (text.Length == 1 && char.IsAsciiLetter(text[0])) ? text
            : text is [_, '*' or '\''] ? $"{{{Tex(text[..1])}{(text[1] == '*' ? "^{*}" : "'")}}}"
            : string.Join("\\_", text.Split('_').Select(part => $"\\text{{{part}}}"));
    }
}
