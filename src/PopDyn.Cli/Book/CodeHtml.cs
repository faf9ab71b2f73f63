using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static System.Net.WebUtility;

namespace PopDyn.Cli.Book;

/// <summary>Colours C# with the compiler's own lexer.</summary>
internal static class CodeHtml
{
    public static string Write(string code)
    {
        var tokens = SyntaxFactory
            .ParseTokens(code.TrimEnd(), options: CSharpParseOptions.Default.WithKind(SourceCodeKind.Script))
            .ToArray();
        var html = new StringBuilder("""<pre class="code" tabindex="0"><code>""");
        foreach (var (index, token) in tokens.Index())
        {
            AppendTrivia(token.LeadingTrivia);
            Append(token.Text, ClassOf(token, tokens.ElementAtOrDefault(index + 1)));
            AppendTrivia(token.TrailingTrivia);
        }

        return html.Append("</code></pre>\n").ToString();

        void Append(string text, string? kind) =>
            html.Append(kind is null ? HtmlEncode(text) : $"""<span class="{kind}">{HtmlEncode(text)}</span>""");

        void AppendTrivia(SyntaxTriviaList list)
        {
            foreach (var trivia in list)
            {
                var text = trivia.ToFullString();
                Append(
                    text,
                    string.IsNullOrWhiteSpace(text) ? null
                        : text.StartsWith('#') ? "keyword"
                        : "comment"
                );
            }
        }
    }

    private static string? ClassOf(SyntaxToken token, SyntaxToken next) =>
        token.Kind() switch
        {
            SyntaxKind.NumericLiteralToken => "number",
            SyntaxKind.IdentifierToken when token.Text is "var" or "await" or "record" or "with" => "keyword",
            SyntaxKind.IdentifierToken
                when next.IsKind(SyntaxKind.OpenParenToken)
                    || (next.IsKind(SyntaxKind.OpenBraceToken) && char.IsUpper(token.Text[0])) => "call",
            var kind when SyntaxFacts.IsKeywordKind(kind) => "keyword",
            _ => token.Text is [.., '"' or '\''] ? "string" : null,
        };
}
