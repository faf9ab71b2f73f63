using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>Texts whose quotes are missing, single or unpaired.</summary>
internal static class Quotation
{
    private const string Reason = "Letters and words that are not names of variables stand in double quotes.";
    private const string Paired = "A text needs a double quote at each end.";

    /// <summary>What the course's questions take as answers. Any other lone word may be a variable's name.</summary>
    private static readonly HashSet<string> AnswerWords = new(
        (
            "a b c d yes no stable unstable semi semistable neutral primitive imprimitive "
            + "reducible fold flip pitchfork "
            + "transcritical node saddle focus centre center predation competition mutualism commensalism amensalism "
            + "steady swings invasion coexistence bistability"
        ).Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    private static readonly Rewrite[] Rewrites =
    [
        new(@"(?<=^[^""\n]*)""([^""\n;]*?) *\n *([^""\n]*)""(?= *;)", "\"$1 $2\"", "A text must stay on one line."),
        new(@"''([^'""\n]+)''|""""(\w[^'""\n]*)""""", "\"$1$2\"", "A text stands in one pair of double quotes."),
        new(@"(?<![\w)\]])'([^'""\n]{2,})'", "\"$1\"", "A text stands in double quotes, not single ones."),
        new(
            @"(?<=[(,] *|\bstring +\w+ *= *)'([^'""\n])'",
            "\"$1\"",
            "A text stands in double quotes, not single ones."
        ),
        new(@"""([^'""\n]*)'|'([^'""\n]*)""", "\"$1$2\"", Paired),
    ];

    public static IEnumerable<Mend> Propose(SlipSite site) =>
        Rewrite.Propose(Rewrites, site).Concat(Unpaired(site)).Concat(Answers(site));

    /// <summary>The reverse slip: a number or a name in quotes.</summary>
    public static Mend? Unquoted(ExpressionSyntax value) =>
        value is LiteralExpressionSyntax { Token.Value: string text } && text.Trim() != ""
            ? Mend.Of(value, text, "Numbers and the names of variables stand without quotes.")
            : null;

    /// <summary>Words given to a method that takes a text.</summary>
    public static IEnumerable<Mend> Arguments(SlipSite site)
    {
        foreach (var before in site.Lexemes.Where(lexeme => lexeme.Is("(", ",")))
        {
            var words = before
                .Next.Onward()
                .TakeWhile(word => word.IsWord || word.IsNumber || word.Is("-", ".", "/"))
                .ToArray();
            var opener = before.Opens ? before : before.Enclosing;
            if (
                words.Length > 0
                && words[^1].Next.Is(",", ")")
                && opener is { Text: "(", Previous.IsName: true }
                && TakesText(opener.Previous, site)
                && words.Any(word => word.IsWord)
            )
            {
                yield return new(words[0].To(words[^1]), $"\"{site.Text(words[0], words[^1])}\"", Reason);
            }
        }
    }

    private static bool TakesText(Lexeme name, SlipSite site)
    {
        var node = site.Cell.Root.FindToken(name.Start).Parent!;
        var methods = node.Parent is ObjectCreationExpressionSyntax made
            ? (site.Cell.TypeOf(made) as INamedTypeSymbol)?.Constructors ?? []
            : site.Cell.Model.GetMemberGroup(node).OfType<IMethodSymbol>();
        return !name.Is("WriteLine", "Write")
            && methods.Any(method =>
                method.Parameters.Any(parameter => parameter.Type.IsText() && parameter.Ordinal == 0)
            );
    }

    private static IEnumerable<Mend> Unpaired(SlipSite site)
    {
        if (site.Lexemes.FirstOrDefault(lexeme => lexeme.Is("\"")) is not { } lone)
        {
            yield break;
        }

        // The quotes pair up from the left, so the one that is left over need not be the one that lacks a partner.
        var line = site.Cell.Source.Lines[lone.Line];
        var text = line.ToString();
        for (var i = 1; i <= text.Length; i++)
        {
            var isOpen = text.Take(i).Count(c => c == '"') % 2 == 1;
            var rest = text[i..].TrimEnd();
            var mayClose =
                isOpen
                && (
                    rest.All(c => c is ')' or ';')
                    || rest.StartsWith(", \"", StringComparison.Ordinal)
                    || IsBeforeNumber(rest)
                );
            var mayOpen =
                !isOpen
                && i < text.Length
                && char.IsLetterOrDigit(text[i])
                && text[..i].TrimEnd() is [.., '=' or '(' or ','];
            if ((mayClose && !text[..i].TrimEnd().EndsWith('"')) || (mayOpen && rest.Contains('"')))
            {
                yield return Mend.Insert(line.Start + i, "\"", Paired);
            }
        }
    }

    private static bool IsBeforeNumber(string rest) =>
        rest is [',', ..] && rest[1..].TrimStart() is [>= '0' and <= '9', ..];

    private static IEnumerable<Mend> Answers(SlipSite site)
    {
        foreach (
            var match in site.Matches(
                @"(?<=\b(?:var|string) +\w+ *= *)(?:[(\[{] *)?([A-Za-z][A-Za-z ,-]*?) *[)\]}]?(?= *;| *$)"
            )
        )
        {
            var words = site
                .Lexemes.Where(word =>
                    word.IsWord && word.Start >= match.Index && word.End <= match.Index + match.Length
                )
                .ToArray();
            var unknown = words.Where(word => !site.IsKnown(word)).ToArray();
            var isPhrase =
                words.Length > 1
                && unknown.Length == words.Length
                && !match.Value.Contains('-')
                && words.Any(word => word.Text.Length > 2);
            var isLetters =
                words.Length > 1 && match.Value.Contains(',') && words.All(word => AnswerWords.Contains(word.Text));
            var isSubtraction = match.Value.Contains('-') && !words.Any(word => word.Is("semi", "saddle", "period"));
            var hasAnswerWord = unknown.Any(word =>
                AnswerWords.Contains(word.Text) && (word.Text.Length > 1 || words.Length == 1)
            );
            if ((isPhrase || isLetters || hasAnswerWord) && !isSubtraction && !words.Any(word => word.Is("new")))
            {
                yield return new(new(match.Index, match.Length), $"\"{site.Text(match.Groups[1])}\"", Reason)
                {
                    Note =
                        words.Length == 1 ? $"If `{words[0].Text}` is a variable, run the cell that defines it." : null,
                };
            }
        }
    }
}
