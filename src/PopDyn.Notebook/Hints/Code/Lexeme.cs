using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace PopDyn.Notebook.Hints.Code;

internal enum LexemeKind
{
    /// <summary>Before the first lexeme of a cell, or after the last.</summary>
    Edge,
    Number,
    Name,
    Keyword,
    Text,
    Sign,
}

/// <summary>
/// A word, number or sign as a reader of mathematics sees it. The compiler's tokens will not do: to it, the 2d of
/// "2d + 1" is one number, and a line that begins with # is not code at all.
/// </summary>
internal sealed partial class Lexeme
{
    private const string Openers = "([{";
    private const string Closers = ")]}";

    private Lexeme(LexemeKind kind, string text, int start, int line)
    {
        Kind = kind;
        Text = text;
        Start = start;
        Line = line;
        Previous = this;
        Next = this;
    }

    public LexemeKind Kind { get; }

    public string Text { get; }

    public int Start { get; }

    public int End => Start + Text.Length;

    public int Line { get; }

    public Lexeme Previous { get; private set; }

    public Lexeme Next { get; private set; }

    /// <summary>The other bracket of a pair, even if it has the wrong shape.</summary>
    public Lexeme? Partner { get; private set; }

    /// <summary>The opening bracket of the innermost pair around this lexeme.</summary>
    public Lexeme? Enclosing { get; private set; }

    public bool IsNumber => Kind == LexemeKind.Number;

    public bool IsName => Kind == LexemeKind.Name;

    public bool IsWord => Kind is LexemeKind.Name or LexemeKind.Keyword;

    public bool Opens => Text.Length == 1 && Openers.Contains(Text[0]);

    public bool Closes => Text.Length == 1 && Closers.Contains(Text[0]);

    public bool EndsOperand => IsNumber || (IsName && !Is("var")) || Is(")", "]");

    public bool StartsOperand => IsNumber || IsName || Is("(");

    public bool TouchesNext => End == Next.Start && Next.Kind != LexemeKind.Edge;

    public bool StartsLine => Previous.Line != Line;

    public bool EndsLine => Next.Line != Line;

    /// <summary>The lexemes of some code, without its comments.</summary>
    public static IReadOnlyList<Lexeme> AllIn(SourceText code)
    {
        var all = new List<Lexeme>();
        var last = new Lexeme(LexemeKind.Edge, "", 0, line: -1);
        foreach (var match in Pattern().Matches(code.ToString()).Where(match => !match.Groups["comment"].Success))
        {
            var lexeme = new Lexeme(KindOf(match), match.Value, match.Index, code.Lines.IndexOf(match.Index));
            Link(last, lexeme);
            all.Add(lexeme);
            last = lexeme;
        }

        Link(last, new Lexeme(LexemeKind.Edge, "", code.Length, line: -1));
        PairBrackets(all);
        return all;
    }

    public bool Is(params ReadOnlySpan<string> texts) => texts.Contains(Text);

    public TextSpan To(Lexeme last) => TextSpan.FromBounds(Start, last.End);

    /// <summary>This lexeme and those after it, to the end of the cell.</summary>
    public IEnumerable<Lexeme> Onward()
    {
        for (var lexeme = this; lexeme.Kind != LexemeKind.Edge; lexeme = lexeme.Next)
        {
            yield return lexeme;
        }
    }

    /// <summary>This lexeme and those after it, up to and with another.</summary>
    public Lexeme[] Through(Lexeme last) => [.. Onward().TakeWhile(lexeme => lexeme.Start <= last.Start)];

    private static void Link(Lexeme first, Lexeme second)
    {
        first.Next = second;
        second.Previous = first;
    }

    private static LexemeKind KindOf(Match match)
    {
        if (match.Groups["name"].Success)
        {
            return SyntaxFacts.GetKeywordKind(match.Value) == SyntaxKind.None ? LexemeKind.Name : LexemeKind.Keyword;
        }

        if (match.Groups["number"].Success)
        {
            return LexemeKind.Number;
        }

        return match.Groups["text"].Success ? LexemeKind.Text : LexemeKind.Sign;
    }

    private static void PairBrackets(List<Lexeme> all)
    {
        var open = new Stack<Lexeme>();
        foreach (var lexeme in all)
        {
            if (lexeme.Closes && open.TryPop(out var opener))
            {
                opener.Partner = lexeme;
                lexeme.Partner = opener;
            }

            lexeme.Enclosing = open.Count > 0 ? open.Peek() : null;
            if (lexeme.Opens)
            {
                open.Push(lexeme);
            }
        }
    }

    [GeneratedRegex(
        """
            (?<comment> //[^\n]* | /\*[\s\S]*?\*/ )
            | (?<text> [$@]{0,2}"(?:[^"\\\n]|\\.)*" | (?<![\w)\]])'[^'\n]*' )
            | (?<number> (?:[0-9][0-9_]*(?:\.[0-9]+)? | (?<![\w)\].])\.[0-9]+) (?:[eE][+-]?[0-9]+)? )
            | (?<name> [\p{L}_][\p{L}0-9_]* )
            | \*\* | [=!<>+*/-]= | => | && | \|\| | \+\+ | -- | \S
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Pattern();
}
