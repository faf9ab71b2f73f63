using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>A cell's first error, with the lines around it in which the rules look for its cause.</summary>
internal sealed class SlipSite
{
    /// <summary>How far an error may lie from its cause, in a statement that runs over several lines.</summary>
    private const int MostLinesAway = 12;

    /// <summary>Only a very odd line could keep a pattern busy for so long. It then gets no hint.</summary>
    private static readonly TimeSpan LongestMatch = TimeSpan.FromSeconds(2);

    private static readonly ConcurrentDictionary<string, Regex> Patterns = [];

    private string? masked;

    public SlipSite(CompiledCell cell)
    {
        Cell = cell;
        Error = cell.Errors[0];
        var span = Error.Location.SourceSpan;
        Node = cell.Root.FindNode(span, getInnermostNodeForTie: true);
        Lines = LinesOfStatement(cell, span);
        Lexemes = [.. cell.Lexemes.Where(lexeme => Lines.Contains(lexeme.Start))];
    }

    public CompiledCell Cell { get; }

    public Diagnostic Error { get; }

    /// <summary>The innermost piece of syntax that holds the error.</summary>
    public SyntaxNode Node { get; }

    /// <summary>The whole lines of the statement that has the error.</summary>
    public TextSpan Lines { get; }

    public IReadOnlyList<Lexeme> Lexemes { get; }

    public bool Is(params ReadOnlySpan<string> errorIds) => errorIds.Contains(Error.Id);

    public string Text(Lexeme first, Lexeme last) => Cell.Text[first.Start..last.End];

    public string Text(Group group) => Cell.Text.Substring(group.Index, group.Length);

    public bool IsKnown(Lexeme name) => Cell.InScope(name.Start, name.Text).Count > 0;

    public ITypeSymbol? TypeOf(Lexeme name) =>
        name.IsName && !name.Previous.Is(".") ? Cell.TypeOfVariable(name.Text, name.Start) : null;

    /// <summary>The names of the numbers and formulas that can be used here.</summary>
    public HashSet<string> Quantities() =>
        [
            .. Cell.InScope(Error.Location.SourceSpan.Start)
                .Where(symbol => TypeKinds.OfValue(symbol).IsQuantity())
                .Select(symbol => symbol.Name),
        ];

    /// <summary>The matches that start in these lines. Comments and the insides of texts match nothing.</summary>
    public IEnumerable<Match> Matches(string pattern) =>
        Patterns
            .GetOrAdd(pattern, text => new(text, RegexOptions.Multiline | RegexOptions.CultureInvariant, LongestMatch))
            .Matches(masked ??= Mask(), Lines.Start)
            .TakeWhile(match => match.Index <= Lines.End);

    private static TextSpan LinesOfStatement(CompiledCell cell, TextSpan error)
    {
        var lines = cell.Source.Lines;
        var line = cell.LineOf(error.Start);
        var lineEnds = cell.Lexemes.Where(lexeme => lexeme.EndsLine).ToArray();
        var lastWithCode = lineEnds.LastOrDefault(end => end.Line <= line)?.Line ?? line;
        var above = lineEnds.LastOrDefault(end => end.Line < lastWithCode && EndsStatement(end));
        var below = lineEnds.FirstOrDefault(end => end.Line >= lastWithCode && EndsStatement(end));
        var first = Math.Max((above?.Line ?? -1) + 1, line - MostLinesAway);
        var last = Math.Clamp(below?.Line ?? lines.Count - 1, line, line + MostLinesAway);
        return TextSpan.FromBounds(lines[first].Start, lines[last].End);
    }

    private static bool EndsStatement(Lexeme lineEnd) => lineEnd.Is(";") && !lineEnd.Next.Is(".", "*", "/", "+");

    private string Mask()
    {
        var text = Cell.Text.Select(c => c == '\n' ? c : ' ').ToArray();
        foreach (var lexeme in Cell.Lexemes)
        {
            lexeme.Text.CopyTo(text.AsSpan(lexeme.Start));
            if (lexeme.Kind == LexemeKind.Text)
            {
                text.AsSpan(lexeme.Start + 1, lexeme.Text.Length - 2).Fill('_');
            }
        }

        return new(text);
    }
}
