using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>Brackets, commas and semicolons that are missing, extra or of the wrong shape.</summary>
internal static class Punctuation
{
    private const int MostOtherPlaces = 2;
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
        new(
            @"(?<=[\w)\]])(?:\.\.|,| )(?=[A-Z][a-z]\w+\()",
            ".",
            "One dot stands between a thing and what it is asked for."
        ),
        new(@"(?<=\w)\.(?=\()", "", "No dot stands before a bracket."),
        new(@"(?<=\.[A-Za-z]+) (?=[A-Z])", "", "A name has no spaces in it."),
        new(@", *(?=[,)])|(?<=\( *), *", "", "There is a comma with no value beside it."),
        new(
            @"(?<=[\w)\]]) *([*/+-])(?=\s*[;)])",
            "",
            "The sign `$1` needs a value on each side.",
            "Or add the value that is missing."
        ),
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
        Rewrite.Propose(Rewrites, site).Concat(Grouping(site)).Concat(Commas(site));

    /// <summary>These come last: the compiler asks for a semicolon after most slips, whatever their cause.</summary>
    public static IEnumerable<Mend> Semicolons(SlipSite site) =>
        from end in site.Lexemes
        where !site.Cell.Parses && MayEndStatement(end)
        orderby Math.Abs(end.End - site.Error.Location.SourceSpan.Start)
        select Mend.Of(end, end.Text + ";", Semicolon) with
        {
            IsPlain = site.Lexemes.Any(first => first.Is("var") && first.Line == end.Line),
        };

    private static bool MayEndStatement(Lexeme last)
    {
        var endsValue = last.EndsOperand || last.Kind == LexemeKind.Text || last.Is("}", "++", "--", "true", "false");
        var endsHeading = last.Is(")") && last.Partner?.Previous.Is("for", "foreach", "if", "while") == true;
        var isInBlock = last.Enclosing is null or { Text: "{", Previous.Text: ")" or "else" or "=>" or "" or ";" };
        return (last.EndsLine || last.Next.Is("var", "}")) && endsValue && !endsHeading && isInBlock;
    }

    private static IEnumerable<Mend> Mismatched(Lexeme? opener, Lexeme closer, SlipSite site)
    {
        var closers = site.Cell.Lexemes.Count(lexeme => lexeme.Closes);
        var surplus = closers - site.Cell.Lexemes.Count(lexeme => lexeme.Opens);
        if (opener is null || surplus > 0)
        {
            var shape = CloserOf.First(pair => pair.Value == closer.Text).Key;
            var reason = $"There is a `{closer.Text}` with no `{shape}` before it.";
            var early = site.Lexemes.Where(lexeme =>
                lexeme.Is(closer.Text) && lexeme.Next.Is(",") && lexeme.Enclosing is null
            );
            return early
                .Append(closer)
                .Select(extra => Mend.Of(extra, "", reason) with { Note = $"Or add the `{shape}` where it belongs." });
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
        if (opener.Is("{") && opener.Previous.Is(")", "else") && !opener.Previous.Previous.Is("("))
        {
            var last = EndOfBlock(followers, site);
            yield return Mend.Of(last, last.Text + "\n}", reason);
            yield break;
        }

        var ends = followers.Where(lexeme =>
            lexeme == followers[^1]
            || (lexeme.Next.Is(";") && lexeme.Next.Enclosing == opener)
            || (lexeme.EndsLine && lexeme.EndsOperand && !opener.Is("{"))
            || (lexeme.Next.Is(",") && (lexeme.Enclosing == opener || opener.Is("{")) && !opener.Is("("))
        );

        // A call's inner bracket takes the closer of the outer one, as in Pow(2 * (1 - x, 3).
        var beforeCommas = followers.Where(lexeme =>
            lexeme.Next.Is(",") && opener.Is("(") && lexeme.Next.Enclosing != opener
        );
        foreach (var end in ends.OrderBy(end => end.Next.Is(",")).Concat(beforeCommas))
        {
            var space = opener.Is("{") ? " " : "";
            var first = opener.Line == end.Line ? opener : end;
            var mend = new Mend(first.To(end), site.Text(first, end) + space + closer, reason);
            yield return opener.Is("(") ? WithOtherPlaces(mend, opener, end, site) : mend;
        }
    }

    /// <summary>Several places would compile, and only the student knows which formula was meant.</summary>
    private static Mend WithOtherPlaces(Mend atEnd, Lexeme opener, Lexeme end, SlipSite site)
    {
        bool FollowsSum(Lexeme last) =>
            last.Enclosing!.Through(last)
                .Any(sign => sign.Is("+", "-") && sign.Enclosing == last.Enclosing && sign.Previous.EndsOperand);
        var first = opener.Previous is { IsName: true, TouchesNext: true } function ? function : opener;
        string[] others =
        [
            .. opener
                .Through(end)
                .Where(last =>
                    last != end && last.EndsOperand && last.Enclosing is not null && last.Next.Is("*", "/", "+", "-")
                )
                .Where(last => last.Is(")") || (last.Next.Is("*", "/") && FollowsSum(last)))
                .OrderByDescending(FollowsSum)
                .ThenByDescending(last => last.Is(")"))
                .Take(MostOtherPlaces)
                .Select(last => Mend.Quote($"{site.Text(first, last)}) {site.Text(last.Next, end)}")),
        ];
        return others.Length == 0
            ? atEnd.Noting("Check that this is where you meant it to close.")
            : atEnd with
            {
                Reason = "A `(` is never closed, and only you can tell where it should be.",
                Note = $"But if it closes sooner, write {string.Join(" or ", others)}. The place changes the formula.",
            };
    }

    /// <summary>The last lexeme that is indented further than the block's first line.</summary>
    private static Lexeme EndOfBlock(Lexeme[] block, SlipSite site)
    {
        int Indent(Lexeme lexeme) =>
            site.Cell.Source.Lines[lexeme.Line].ToString().TakeWhile(char.IsWhiteSpace).Count();
        var inside = block
            .Skip(1)
            .TakeWhile(lexeme => lexeme.Line == block[0].Line || Indent(lexeme) > Indent(block[0]));
        return inside.LastOrDefault() ?? block[^1];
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

    private static IEnumerable<Mend> Grouping(SlipSite site) =>
        from opener in site.Lexemes
        where opener.Is("[", "{") && opener.Partner is not null
        let closer = opener.Partner!
        let isCall = opener.Previous.IsName && opener.Previous.TouchesNext && site.TypeOf(opener.Previous) is null
        let isFactor = opener.Previous.IsNumber
            || site.TypeOf(opener.Previous).IsQuantity()
            || (opener.Previous.Is(")") && opener.Is("["))
        where
            isCall || isFactor || opener.Previous.Is("*", "/", "+", "-", "^") || closer.Next.Is("*", "/", "+", "-", "^")
        select new Mend(
            opener.To(closer),
            $"({site.Cell.Text[opener.End..closer.Start]})",
            isCall ? "A function's inputs stand in round brackets." : "Only round brackets group a calculation."
        );
}
