using Microsoft.CodeAnalysis.CSharp.Syntax;
using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>Brackets, commas and semicolons that are missing, extra or of the wrong shape.</summary>
internal static class Punctuation
{
    private const string Semicolon = "Each instruction ends with a semicolon.";

    private static readonly Dictionary<string, string> CloserOf = new()
    {
        ["("] = ")",
        ["["] = "]",
        ["{"] = "}",
    };

    private static readonly Rewrite[] Rewrites =
    [
        new(@";(?=\s*\.[A-Za-z])", "", "A chain of calls is one instruction, so no semicolon stands before a dot."),
        new(@";(?=\s*[*/+] *[\w(])", "", "A calculation over several lines has a semicolon only at its end."),
        new(@"(?<=[\w)\]""}]) *[:.,](?= *(?:\z|\n\s*(?:\z|var\b)))", ";", Semicolon),
        new(@"(?<=[\w)\]""]) *[.,](?= *;)", "", "Nothing stands between a value and its semicolon."),
        new(@", *(?=[,)])|(?<=\( *), *", "", "There is a comma with no value beside it."),
        new(@"(?<=[\w)\]]) *([*/+-])(?= *[;)])", "", "The sign `$1` needs a value on each side.", "Or add the value that is missing."),
        new(@"(?<=[\w)\]] *)([*/+]) +\1|(?<=[\w)\]] *)(\+)\+(?= *[\w(])", "$1$2", "The sign `$1$2` is there twice."),
    ];

    /// <summary>These come early: other rules trust the brackets.</summary>
    public static IEnumerable<Mend> Brackets(SlipSite site)
    {
        var open = new Stack<Lexeme>();
        foreach (var lexeme in site.Cell.Lexemes)
        {
            if (lexeme.Opens)
            {
                open.Push(lexeme);
            }
            else if (lexeme.Closes && (!open.TryPeek(out var opener) || CloserOf[opener.Text] != lexeme.Text))
            {
                return Mismatched(opener, lexeme, site);
            }
            else if (lexeme.Closes)
            {
                open.Pop();
            }
        }

        return open.TryPeek(out var unclosed) ? Unclosed(unclosed, null, site) : [];
    }

    public static IEnumerable<Mend> Propose(SlipSite site) =>
        Rewrite.Propose(Rewrites, site).Concat(Commas(site)).Concat(Semicolons(site)).Concat(Grouping(site));

    private static IEnumerable<Mend> Mismatched(Lexeme? opener, Lexeme closer, SlipSite site)
    {
        var closers = site.Cell.Lexemes.Count(lexeme => lexeme.Closes);
        var surplus = closers - site.Cell.Lexemes.Count(lexeme => lexeme.Opens);
        if (opener is null || surplus > 0)
        {
            var shape = CloserOf.First(pair => pair.Value == closer.Text).Key;
            var reason = $"There is a `{closer.Text}` with no `{shape}` before it.";
            return [Mend.Of(closer, "", reason) with { Note = $"Or add the `{shape}` where it belongs." }];
        }

        return surplus < 0
            ? Unclosed(opener, closer, site)
            : [Mend.Of(closer, CloserOf[opener.Text], $"A `{opener.Text}` is closed by `{CloserOf[opener.Text]}`.")];
    }

    private static IEnumerable<Mend> Unclosed(Lexeme opener, Lexeme? limit, SlipSite site)
    {
        var closer = CloserOf[opener.Text];
        var reason = $"A `{opener.Text}` is never closed.";
        var followers = opener.Onward().TakeWhile(lexeme => lexeme != limit).ToArray();
        var ends = followers.Where(lexeme =>
            lexeme == followers[^1]
            || (lexeme.Next.Is(";") && lexeme.Next.Enclosing == opener)
            || (lexeme.EndsLine && lexeme.EndsOperand && !opener.Is("{"))
            || (lexeme.Next.Is(",") && (lexeme.Enclosing == opener || opener.Is("{")) && !opener.Is("("))
        );

        // A call's inner bracket takes the closer of the outer one, as in Pow(2 * (1 - x, 3).
        var beforeCommas = followers.Where(lexeme => lexeme.Next.Is(",") && opener.Is("(") && lexeme.Next.Enclosing != opener);
        foreach (var end in ends.OrderBy(end => end.Next.Is(",")).Concat(beforeCommas))
        {
            var space = opener.Is("{") ? " " : "";
            var first = opener.Line == end.Line ? opener : end;
            yield return new(first.To(end), site.Text(first, end) + space + closer, reason)
            {
                Note = opener.Is("(") ? "Check that this is where you meant it to close." : null,
            };
        }
    }

    private static IEnumerable<Mend> Commas(SlipSite site)
    {
        const string Reason = "Commas part the items between brackets.";
        foreach (var lexeme in site.Lexemes.Where(lexeme => lexeme.Next.Enclosing is not null))
        {
            var next = lexeme.Next;
            var opener = next.Enclosing!;
            if (next.Is(";") && !opener.Is("{") && !opener.Previous.Is("for") && opener.Partner is not null)
            {
                yield return Mend.Of(next, ",", Reason);
            }

            var endsItem = lexeme.EndsOperand || lexeme.Kind == LexemeKind.Text || lexeme.Is("}");
            var startsItem = next.StartsOperand || next.Kind == LexemeKind.Text || next.Is("{", "[");
            var isList = opener.Is("(") ? opener.Previous.IsName : opener.Is("[") || !opener.Previous.Is(")");
            if (endsItem && startsItem && isList && (!lexeme.TouchesNext || lexeme.Is("}")))
            {
                yield return new(lexeme.To(next), lexeme.Text + "," + site.Cell.Text[lexeme.End..next.End], Reason);
            }
        }
    }

    private static IEnumerable<Mend> Semicolons(SlipSite site)
    {
        var position = site.Error.Location.SourceSpan.Start;
        var ends = site.Lexemes.Where(lexeme =>
            (lexeme.EndsLine || lexeme.Next.Is("var", "}"))
            && (lexeme.EndsOperand || lexeme.Kind == LexemeKind.Text || lexeme.Is("}", "++", "--", "true", "false"))
            && lexeme.Enclosing?.Is("(", "[") != true
        );
        foreach (var end in ends.OrderBy(end => Math.Abs(end.End - position)))
        {
            yield return Mend.Of(end, end.Text + ";", Semicolon);
        }

        if (site.Is("CS0201") && site.Node.FirstAncestorOrSelf<ExpressionStatementSyntax>() is { } statement && statement.SemicolonToken.GetNextToken().RawKind == 0)
        {
            var reason = "To show a value, leave the semicolon off the cell's last line.";
            yield return Mend.Of(statement, statement.Expression.ToString(), reason);
        }
    }

    private static IEnumerable<Mend> Grouping(SlipSite site) =>
        from opener in site.Lexemes
        where opener.Is("[", "{") && opener.Partner is not null
        let closer = opener.Partner!
        let isCall = opener.Previous.IsName && site.TypeOf(opener.Previous) is null
        let isFactor = opener.Previous.IsNumber || site.TypeOf(opener.Previous).IsQuantity() || opener.Previous.Is(")")
        where isCall || isFactor || opener.Previous.Is("*", "/", "+", "-", "^") || closer.Next.Is("*", "/", "+", "-", "^")
        select new Mend(
            opener.To(closer),
            $"({site.Cell.Text[opener.End..closer.Start]})",
            isCall ? "A function's inputs stand in round brackets." : "Only round brackets group a calculation."
        );
}
