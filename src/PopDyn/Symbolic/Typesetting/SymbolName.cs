namespace PopDyn.Symbolic.Typesetting;

/// <summary>A symbol's name split as it is typeset: "alpha1" is α with the subscript 1.</summary>
internal readonly record struct SymbolName(string Stem, string Subscript)
{
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    private static readonly string[] GreekNames = (
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi "
        + "psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
    ).Split(' ');

    public static SymbolName Of(string name)
    {
        name = string.Concat(name.Select(Plain));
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

    private static char Plain(char c) =>
        c switch
        {
            >= '₀' and <= '₉' => (char)('0' + c - '₀'),

            // The micro sign of many keyboards stands for μ.
            '\u00B5' => 'μ',
            _ => c,
        };

    private static string Tex(string text)
    {
        var greek =
            text.Length == 1
                ? GreekLetters.IndexOf(text[0], StringComparison.Ordinal)
                : Array.IndexOf(GreekNames, text);
        return text switch
        {
            _ when greek >= 0 => "\\" + GreekNames[greek],
            _ when text.All(char.IsAsciiDigit) => text,
            [var letter] when char.IsAsciiLetter(letter) => text,
            [_, '*'] => $"{{{Tex(text[..1])}^{{*}}}}",
            [_, '\''] => $"{{{Tex(text[..1])}'}}",
            _ => string.Join("\\_", text.Split('_').Select(part => $"\\text{{{part}}}")),
        };
    }
}
