using System.Text;
using PopDyn.Symbolic.Trees;
using PopDyn.Symbolic.Typesetting;

namespace PopDyn.Symbolic;

/// <summary>
/// A named quantity in a formula. Symbols of one name are the same symbol, even when made in different cells.
/// </summary>
public abstract class Symbol : Expr
{
    private const int LongestName = 40;

    private protected Symbol(char kind, string name)
        : base(Fingerprint.Of(kind, KeyOf(name)), depth: 1, size: 1)
    {
        Name = Tidy(name);
        Key = KeyOf(name);
    }

    /// <summary>The name. <c>"alpha"</c> is typeset as α, and <c>"x1"</c> or <c>"K_A"</c> with a subscript.</summary>
    public string Name { get; }

    /// <summary>
    /// The name as it is typeset, which is what identifies a symbol: "alpha1" and "α₁" look alike, so they are one.
    /// </summary>
    internal string Key { get; }

    /// <summary>
    /// The range of this symbol from <paramref name="low"/> to <paramref name="high"/>, both included.
    /// </summary>
    public SymbolRange In(double low, double high) => new(this, low, high);

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    private static string KeyOf(string name) => SymbolName.Of(Tidy(name)).ToString();

    private static string Tidy(string name)
    {
        name = name?.Trim().Normalize(NormalizationForm.FormC) ?? "";
        var wellFormed =
            name.Length is > 0 and <= LongestName
            && char.IsLetter(name[0])
            && name.All(c =>
                char.IsLetterOrDigit(c) || c is (>= '₀' and <= '₉') or '_' or ' ' or '.' or '-' or '\'' or '*'
            );
        return wellFormed
            ? name
            : throw new ArgumentException(
                $"\"{name[..Math.Min(name.Length, 2 * LongestName)]}\" cannot name a symbol. "
                    + $"Start with a letter, and use up to {LongestName} letters, digits, spaces and _ . "
                    + "- ' *, as in \"x\", \"K_A\" or \"hares\"."
            );
    }
}
