using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>
/// Lists and matrices in the notation of paper, R, Python or MATLAB, or in a C# that is nearly right.
/// </summary>
internal static class Lists
{
    public const string MatrixReason = "A matrix is written `new double[,] { { 1, 2 }, { 3, 4 } }`, row by row.";

    private const string ListReason = "A list begins with `new double[]`, and has commas between its items.";
    private const string TextsReason = "Several texts make a list when they stand in `new[] { … }`, between commas.";

    /// <summary>What may stand before the bracket that holds the items.</summary>
    private const string Maker =
        @"(?:new\b *)?(?:(?:np\.|numpy\.)?(?i:double|int|float|string|c|list|array|vector|matrix|rbind)\b *)?"
        + @"(?:<\w+> *)?(?:\[[ ,]*\] *|\[[ ,\d]+\] *(?=\s*\{)|\(\) *)*\s*";

    private static readonly Rewrite Semicolons = new(
        @"(?<=\bvar +\w+ *= *)(-?[\d.]+); *(-?[\d.]+)(?= *;)",
        "new double[] { $1, $2 }",
        ListReason
    );

    public static IEnumerable<Mend> Propose(SlipSite site) =>
        Declared(site).Concat(Arguments(site)).Concat(Rewrite.Propose([Semicolons], site));

    private static IEnumerable<Mend> Declared(SlipSite site)
    {
        foreach (
            var match in site.Matches(
                @"(?:\b(var|(?:double|int|string)[\[\], ]*) *(\w+)(?:\[,?\])? *|^ *\w+ *)=(?!=)\s*()" + Maker
            )
        )
        {
            var start = match.Groups[3].Index;
            var value = site.Cell.Lexemes.FirstOrDefault(lexeme => lexeme.Start >= start);
            var afterMaker = site.Cell.Lexemes.FirstOrDefault(lexeme => lexeme.Start >= match.Index + match.Length);
            if (value is null || afterMaker is null || (value != afterMaker && !afterMaker.Opens))
            {
                continue;
            }

            var last = LastOfValue(afterMaker);
            var isCall = value.IsName && afterMaker.Is("(");
            var hasBrackets = afterMaker.Is("[", "{") && afterMaker.Partner == last;
            if (Write(afterMaker, last, site, mayHaveOneItem: hasBrackets && !isCall) is not var (list, reason))
            {
                continue;
            }

            if (match.Value.Contains("[,]", StringComparison.Ordinal) && reason != MatrixReason)
            {
                continue;
            }

            yield return new(value.To(last), list, reason);
            if (match.Groups[1].Success)
            {
                yield return new(
                    new(match.Index, last.End - match.Index),
                    $"var {match.Groups[2].Value} = {list}",
                    reason
                );
            }
        }
    }

    /// <summary>A list given to a method takes square brackets.</summary>
    private static IEnumerable<Mend> Arguments(SlipSite site)
    {
        const string Reason =
            "A list that is given to a method stands in square brackets, with commas between its items.";
        foreach (var opener in site.Lexemes.Where(lexeme => lexeme.Opens && lexeme.Enclosing?.Is("(") == true))
        {
            var first = opener.Is("(") && opener.Previous.Is("c") ? opener.Previous : opener;
            if (opener.Partner is { } closer && first.Previous.Is("(", ",", ":") && closer.Next.Is(",", ")"))
            {
                if (Write(opener, closer, site, mayHaveOneItem: false) is (var matrix, MatrixReason))
                {
                    yield return new(first.To(closer), matrix, MatrixReason);
                }

                var items = Items(opener.Next, closer.Previous);
                if (items.Count > 1 || !first.Is("("))
                {
                    yield return new(first.To(closer), $"[{Join(items, site)}]", Reason);
                }
            }
        }
    }

    private static Lexeme LastOfValue(Lexeme first)
    {
        var last = first.Opens ? first.Partner ?? first : first;
        while (
            last.Next.Kind != LexemeKind.Edge
            && !last.Next.Is(";")
            && !last.Next.Closes
            && (!last.EndsLine || last.Is(","))
        )
        {
            last = last.Next.Opens ? last.Next.Partner ?? last.Next : last.Next;
        }

        return last;
    }

    private static (string List, string Reason)? Write(Lexeme first, Lexeme last, SlipSite site, bool mayHaveOneItem)
    {
        while (first.Opens && first.Partner == last && first.Next != last)
        {
            first = first.Next;
            last = last.Previous;
        }

        if (
            first
                .Through(last)
                .Any(lexeme => lexeme.Is("=", ":", "=>", "\"") || (lexeme.Opens && lexeme.Partner is null))
        )
        {
            return null;
        }

        if (Rows(first, last) is { Count: > 1 } rows)
        {
            var written = string.Join(", ", rows.Select(row => $"{{ {Join(row, site)} }}"));
            return ($"new double[,] {{ {written} }}", MatrixReason);
        }

        var items = Items(first, last);
        if (items.Count < (mayHaveOneItem ? 1 : 2))
        {
            return null;
        }

        if (items.All(item => item.First.Kind == LexemeKind.Text))
        {
            return ($"new[] {{ {Join(items, site)} }}", TextsReason);
        }

        var hasSymbols = first.Through(last).Any(lexeme => site.TypeOf(lexeme).IsFormula());
        return ($"new {(hasSymbols ? "Expr" : "double")}[] {{ {Join(items, site)} }}", ListReason);
    }

    /// <summary>Rows that each have brackets of their own, or that semicolons or line breaks part.</summary>
    private static List<List<Item>>? Rows(Lexeme first, Lexeme last)
    {
        var level = first.Through(last).Where(lexeme => lexeme.Enclosing == first.Enclosing).ToArray();
        var openers = level.Where(lexeme => lexeme.Opens).ToArray();
        List<List<Item>> rows;
        if (openers.Length > 1 && level.All(lexeme => lexeme.Opens || lexeme.Closes || lexeme.Is(",", ";", "c")))
        {
            rows = [.. openers.Select(opener => Items(opener.Next, opener.Partner!.Previous))];
        }
        else
        {
            var ends = level
                .Where(lexeme =>
                    lexeme != last && (lexeme.Is(";") || (lexeme.EndsLine && lexeme.IsNumber && lexeme.Next.IsNumber))
                )
                .ToArray();
            rows = [.. ends.Select(end => end.Next).Prepend(first).Zip(ends.Append(last), Items)];
        }

        return rows.TrueForAll(row => row.Count > 1) ? rows : null;
    }

    private static List<Item> Items(Lexeme first, Lexeme last)
    {
        var level = first.Through(last).Where(lexeme => lexeme.Enclosing == first.Enclosing).ToArray();
        var items = new List<Item>();
        Lexeme? start = null;
        foreach (var lexeme in level.Where(lexeme => !IsSeparator(lexeme)))
        {
            start ??= lexeme;
            if (lexeme == last || IsSeparator(lexeme.Next) || IsGapAfter(lexeme, level))
            {
                items.Add(new(start, lexeme));
                start = null;
            }
        }

        return items;
    }

    private static bool IsSeparator(Lexeme lexeme) =>
        lexeme.Is(",", ";")
        || (lexeme.Is("and") && lexeme.Next.Kind is LexemeKind.Number or LexemeKind.Text && !IsComparison(lexeme));

    private static bool IsComparison(Lexeme and) => and.Next.Next.Is("<", ">", "<=", ">=", "==");

    /// <summary>As in MATLAB, [1 -2] has two items, and [1 - 2] has one. But 1 1/2 is no list.</summary>
    private static bool IsGapAfter(Lexeme lexeme, Lexeme[] level)
    {
        var next = lexeme.Next;
        if (lexeme.TouchesNext || (lexeme.Enclosing is null && level.Any(other => other.Is("/"))))
        {
            return false;
        }

        var isNegative = next.Is("-") && next.TouchesNext && next.Next.IsNumber && lexeme.Enclosing is not null;
        return lexeme.Kind == LexemeKind.Text
            ? next.Kind == LexemeKind.Text
            : lexeme.IsNumber && (next.IsNumber || isNegative);
    }

    private static string Join(List<Item> items, SlipSite site) =>
        string.Join(", ", items.Select(item => site.Text(item.First, item.Last)));

    private sealed record Item(Lexeme First, Lexeme Last);
}
