using System.Globalization;
using System.Text.RegularExpressions;
using static System.Net.WebUtility;

namespace PopDyn.Cli.Book;

/// <summary>
/// The mathematics of a piece of Markdown. Like Jupyter, we lift it out before the Markdown is read and put it back
/// afterwards, so that a formula means the same in both, even with a bar in a table or a line that starts with a minus
/// sign.
/// </summary>
internal sealed partial class Formulas
{
    private readonly List<(string Tex, bool IsDisplayed)> found = [];

    /// <summary>Replaces each formula with a mark that Markdown takes for a word.</summary>
    public string Lift(string markdown) =>
        CodeOrFormula()
            .Replace(markdown, match =>
            {
                if (match.Groups["displayed"] is { Success: false } && match.Groups["inline"] is { Success: false })
                {
                    return match.Value == @"\\$" ? "$" : match.Value;
                }

                var tex = match.Groups["displayed"].Value + match.Groups["inline"].Value;
                var isQuoted = markdown
                    .AsSpan(markdown.LastIndexOf('\n', match.Index) + 1)
                    .TrimStart(' ')
                    .StartsWith(">");
                found.Add(
                    ((isQuoted ? QuoteMarks().Replace(tex, "\n") : tex).Trim(), match.Groups["displayed"].Success)
                );
                return $"\uE000{found.Count - 1}\uE001";
            });

    /// <summary>Puts the formulas back as elements for KaTeX, or as plain text inside an attribute.</summary>
    public string Restore(string html) =>
        TagOrMark()
            .Replace(html, match => match.Value[0] == '<'
                    ? Mark().Replace(match.Value, mark => HtmlEncode(AsText(mark.Value)))
                : At(match) is var (tex, isDisplayed)
                    ? $"""<span class="math{(isDisplayed ? " displayed" : "")}">{HtmlEncode(tex)}</span>"""
                : match.Value);

    /// <summary>Puts the formulas back roughly, for searching and for titles.</summary>
    public string AsText(string text) =>
        Mark().Replace(text, mark => At(mark) is (var tex, false) ? TexMarkup().Replace(tex, "") : " ");

    private (string Tex, bool IsDisplayed)? At(Match mark) =>
        int.TryParse(mark.Groups[1].Value, CultureInfo.InvariantCulture, out var index) && index < found.Count
            ? found[index]
            : null;

    [GeneratedRegex(
        """
            ^[ >]*(?<fence>`{3,}|~{3,})[^`\n]*\n(?s:.*?)^[ >]*\k<fence>
            | (?<ticks>`+)(?!`)(?:[^\n]|\n(?!\n))+?(?<!`)\k<ticks>(?!`)
            | \\\\?\$
            | \$\$(?<displayed>(?>\\.|[^\n]|\n(?!\n))+?)\$\$
            | (?<displayed>\\begin\{(?<name>[a-z]+\*?)\}(?s:.*?)\\end\{\k<name>\})
            | \$(?<inline>(?>\\.|[^$\n]|\n(?!\n))+)\$
            """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex CodeOrFormula();

    [GeneratedRegex(@"\n *>")]
    private static partial Regex QuoteMarks();

    [GeneratedRegex("\uE000([0-9]+)\uE001")]
    private static partial Regex Mark();

    [GeneratedRegex("<[^<>]*>|\uE000([0-9]+)\uE001")]
    private static partial Regex TagOrMark();

    [GeneratedRegex(@"\\(left|right|math[a-z]+|text|[dt]?frac|operatorname|[,;! ])|[\\{}]")]
    private static partial Regex TexMarkup();
}
