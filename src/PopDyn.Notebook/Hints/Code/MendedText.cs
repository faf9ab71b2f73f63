using Microsoft.CodeAnalysis.Text;

namespace PopDyn.Notebook.Hints.Code;

/// <summary>
/// A cell after some mends. It remembers what each changed piece was as it was typed, so that a hint quotes the
/// student's own text, and gives it with all its mends at once.
/// </summary>
internal sealed class MendedText
{
    private const int MostHints = 4;
    private const int MostPiecesInAHint = 3;

    /// <summary>How far a piece may grow to take in the partners of its brackets.</summary>
    private const int MostContext = 70;

    /// <summary>A shorter piece is hard to find, so its whole line is quoted.</summary>
    private const int LeastContext = 4;

    private readonly string typed;
    private readonly IReadOnlyList<Piece> pieces;

    public MendedText(string typed)
        : this(typed, typed, []) { }

    private MendedText(string typed, string text, IReadOnlyList<Piece> pieces)
    {
        this.typed = typed;
        this.pieces = pieces;
        Text = text;
    }

    public string Text { get; }

    public IEnumerable<Mend> Mends => pieces.SelectMany(piece => piece.Mends);

    /// <summary>Where the changed pieces stand in <see cref="Text"/>.</summary>
    public IEnumerable<TextSpan> Changes => pieces.Select(piece => piece.Now);

    /// <summary>Whether a guess has changed this part of <see cref="Text"/>, or what it touches.</summary>
    public bool HasGuessAt(TextSpan span) =>
        pieces.Any(piece => piece.Now.IntersectsWith(span) && piece.Mends.Any(mend => mend.IsGuess));

    /// <summary>Whether a changed piece holds this sign now.</summary>
    public bool HasChanged(char sign) => Changes.Any(change => Text.AsSpan(change.Start, change.Length).Contains(sign));

    public MendedText Apply(Mend mend) => Replace(mend.Span, mend.Replacement, [mend]);

    /// <summary>A sentence or two for each kind of slip, from the top of the cell.</summary>
    public IReadOnlyList<string> Describe()
    {
        var widened = this;
        foreach (var piece in pieces)
        {
            var span = WithContext(piece.Now);
            widened = widened.Replace(span, Text.Substring(span.Start, span.Length), []);
        }

        string[] hints = [.. widened.pieces.GroupBy(Reasons).Take(MostHints).Select(Describe)];
        if (widened.pieces is [var first, .., var last] && LineAround(first.Now) is var line && line.Contains(last.Now))
        {
            hints[^1] += $" The whole line is then {Mend.Quote(Text.Substring(line.Start, line.Length))}.";
        }

        return hints;
    }

    private static string Reasons(Piece piece) => string.Join(' ', piece.Mends.Select(mend => mend.Reason).Distinct());

    private string Describe(IGrouping<string, Piece> alike)
    {
        var changes = alike.Select(Change).Distinct().Take(MostPiecesInAHint);
        var notes = alike.SelectMany(piece => piece.Mends).Select(mend => mend.Note).OfType<string>().Distinct();
        return string.Join(' ', [alike.Key, .. changes, .. notes.Take(MostPiecesInAHint)]);
    }

    private string Change(Piece piece)
    {
        var before = Mend.Quote(typed.Substring(piece.Typed.Start, piece.Typed.Length));
        var after = Text.Substring(piece.Now.Start, piece.Now.Length);
        return string.IsNullOrWhiteSpace(after)
            ? $"Remove {before}."
            : $"In place of {before}, write {Mend.Quote(after)}.";
    }

    private MendedText Replace(TextSpan span, string replacement, Mend[] mends)
    {
        var before = pieces.Where(piece => piece.Now.End < span.Start).ToArray();
        var after = pieces.Where(piece => piece.Now.Start > span.End).ToArray();
        var touched = pieces.Except(before).Except(after).ToArray();
        var start = touched.Select(piece => piece.Now.Start).Append(span.Start).Min();
        var end = touched.Select(piece => piece.Now.End).Append(span.End).Max();
        var grownBefore = before.Sum(piece => piece.Growth);
        var growth = replacement.Length - span.Length;
        var merged = new Piece(
            TextSpan.FromBounds(start - grownBefore, end - grownBefore - touched.Sum(piece => piece.Growth)),
            TextSpan.FromBounds(start, end + growth),
            [.. touched.SelectMany(piece => piece.Mends), .. mends]
        );
        var moved = after.Select(piece => piece with { Now = new(piece.Now.Start + growth, piece.Now.Length) });
        return new(typed, Text[..span.Start] + replacement + Text[span.End..], [.. before, merged, .. moved]);
    }

    /// <summary>Enough around a change to find it by: whole words, and both brackets of each pair.</summary>
    private TextSpan WithContext(TextSpan change)
    {
        var span = ToSpaces(change.Start, change.End);
        if (change.IsEmpty || !Text.Substring(span.Start, span.Length).Any(char.IsLetterOrDigit))
        {
            span = ToSpaces(SkipBack(span.Start, c => c is ' ' or '\t'), Skip(span.End, c => c is ' ' or '\t'));
        }

        if (span.Length < LeastContext && LineAround(span) is { Length: <= MostContext } line)
        {
            span = line;
        }

        var lexemes = Lexeme.AllIn(SourceText.From(Text));
        var first = span;
        foreach (var bracket in lexemes.Where(lexeme => first.Contains(lexeme.Start)))
        {
            if (bracket.Partner is { } partner && partner.Line == bracket.Line && !span.Contains(partner.Start))
            {
                var start = partner.Opens ? SkipBack(partner.Start, char.IsLetterOrDigit) : span.Start;
                var wider = TextSpan.FromBounds(Math.Min(start, span.Start), Math.Max(partner.End, span.End));
                span = wider.Length <= MostContext ? wider : span;
            }
        }

        var end = Math.Max(change.End, SkipBack(span.End, c => c is ';' or ','));
        return TextSpan.FromBounds(span.Start, end);
    }

    private TextSpan LineAround(TextSpan span) =>
        TextSpan.FromBounds(SkipBack(span.Start, c => c != '\n'), Skip(span.End, c => c != '\n'));

    private TextSpan ToSpaces(int start, int end) =>
        TextSpan.FromBounds(SkipBack(start, c => !char.IsWhiteSpace(c)), Skip(end, c => !char.IsWhiteSpace(c)));

    private int Skip(int position, Func<char, bool> passes) => position + Text.Skip(position).TakeWhile(passes).Count();

    private int SkipBack(int position, Func<char, bool> passes) =>
        position - Text.Take(position).Reverse().TakeWhile(passes).Count();

    private sealed record Piece(TextSpan Typed, TextSpan Now, IReadOnlyList<Mend> Mends)
    {
        public int Growth => Now.Length - Typed.Length;
    }
}
