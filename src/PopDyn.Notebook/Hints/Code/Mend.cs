using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace PopDyn.Notebook.Hints.Code;

/// <summary>A change that a rule proposes to a cell.</summary>
/// <param name="Span">What to replace.</param>
/// <param name="Replacement">What to put there.</param>
/// <param name="Reason">The rule of C# that was broken, as a sentence for a beginner.</param>
internal sealed partial record Mend(TextSpan Span, string Replacement, string Reason)
{
    private const int LongestQuote = 110;

    /// <summary>A sentence to follow the mend, such as the other thing that may have been meant.</summary>
    public string? Note { get; init; }

    /// <summary>Whether the piece is at fault whatever else the compiler then says.</summary>
    public bool IsCertain { get; init; }

    /// <summary>
    /// Whether it is safe to tell even if an unknown name or a missing input keeps its line from compiling.
    /// </summary>
    public bool IsPlain { get; init; }

    /// <summary>
    /// Whether nothing but the compiler's consent speaks for it. Enough such mends on one piece would make anything
    /// compile.
    /// </summary>
    public bool IsGuess { get; init; }

    public static Mend Of(Lexeme lexeme, string replacement, string reason) =>
        new(lexeme.To(lexeme), replacement, reason);

    public static Mend Of(SyntaxNode node, string replacement, string reason) => new(node.Span, replacement, reason);

    public static Mend Insert(int position, string text, string reason) => new(new(position, 0), text, reason);

    public Mend Noting(string? note) => this with { Note = note };

    /// <summary>A name for the student's own value that leaves the symbol alone.</summary>
    public static string OwnName(string symbol) => $"my{char.ToUpperInvariant(symbol[0])}{symbol[1..]}";

    /// <summary>Code between backticks, on one short line, with any invisible character made visible.</summary>
    public static string Quote(object code)
    {
        var line = Spaces().Replace(code.ToString()!.Trim(), " ").Replace('`', '\'');
        line = Invisible().Replace(line, found => $"<U+{(int)found.Value[0]:X4}>");
        return line.Length <= LongestQuote
            ? $"`{line}`"
            : $"`{line[..(LongestQuote / 2)]} … {line[^(LongestQuote / 2)..]}`";
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"[\p{Cf}\p{Cc}]")]
    private static partial Regex Invisible();
}
