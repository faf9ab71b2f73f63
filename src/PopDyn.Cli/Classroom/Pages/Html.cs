using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Ganss.Xss;
using Markdig;
using PopDyn.Cli.Book;
using PopDyn.Cli.Classroom.Submissions;

namespace PopDyn.Cli.Classroom.Pages;

/// <summary>
/// What the classroom's pages share. Each is one file, fit to be mailed or uploaded, that asks the network for nothing.
/// </summary>
internal static partial class Html
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .DisableHtml()
        .UsePipeTables()
        .Build();

    private static readonly HtmlSanitizer Sanitizer = new(
        new HtmlSanitizerOptions
        {
            AllowedTags = "p br hr em strong code pre blockquote ul ol li table thead tbody tr th td span"
                .Split(' ')
                .ToHashSet(StringComparer.OrdinalIgnoreCase),
            AllowedAttributes = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "class", "start" },
        }
    )
    {
        KeepChildNodes = true,
    };

    private static readonly Lazy<string> MathStyle = new(() =>
        FontFace().Replace(Resource("assets/katex/katex.min.css"), WithFontInside)
    );

    public static string Text(string? text) => WebUtility.HtmlEncode(text ?? "");

    public static string Number(double value) => StoredFormat.Number(value);

    public static string Each<T>(IEnumerable<T> items, Func<T, string> write) => string.Join('\n', items.Select(write));

    /// <summary>A hint: plain text, with code between backticks.</summary>
    public static string Hint(string text) =>
        string.Concat(text.Split('`').Select((part, i) => i % 2 == 0 ? Text(part) : $"<code>{Text(part)}</code>"));

    /// <summary>Markdown with formulas, from anyone. Markup stays text, and links and pictures are left out.</summary>
    public static string Prose(string markdown)
    {
        try
        {
            var formulas = new Formulas();
            return Sanitizer.Sanitize(
                formulas.Restore(Markdown.ToHtml(formulas.Lift(markdown.ReplaceLineEndings("\n")), Pipeline))
            );
        }
        catch (ArgumentException)
        {
            // Markdig refuses text that is nested too deeply.
            return $"<pre>{Text(markdown)}</pre>";
        }
    }

    public static string Written(WrittenAnswer answer)
    {
        var pictures = Each(answer.Pictures, data => $"""<img src="{Text(data)}" alt="The student's picture">""");
        return $"""<div class="written">{Prose(answer.Text)}{pictures}</div>""";
    }

    public static string Page(string title, string body, string? script = null)
    {
        var hasMath = body.Contains("<span class=\"math", StringComparison.Ordinal);
        string[] scripts =
        [
            .. hasMath ? [Resource("assets/katex/katex.min.js"), Resource("classroom/math.js")] : Array.Empty<string>(),
            .. script is null ? Array.Empty<string>() : [Resource($"classroom/{script}")],
        ];
        var allowed = scripts
            .Select(code => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(code)))}'")
            .DefaultIfEmpty("'none'");
        var policy =
            "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; "
            + $"script-src {string.Join(' ', allowed)}";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="{policy}">
            <title>{Text(title)}</title>
            <style>{(hasMath ? MathStyle.Value : "")}
            {Resource("classroom/pages.css")}</style>
            </head>
            <body>
            {body}
            {Each(scripts, code => $"<script>{code}</script>")}
            </body>
            </html>

            """;
    }

    private static string WithFontInside(Match fontFace)
    {
        if (CommonFont().Match(fontFace.Value) is not { Success: true } font)
        {
            return "";
        }

        var data = Convert.ToBase64String(Bytes($"assets/katex/fonts/{font.Value}"));
        return FontSource().Replace(fontFace.Value, $"src:url(data:font/woff2;base64,{data})");
    }

    private static string Resource(string name) => Encoding.UTF8.GetString(Bytes(name)).ReplaceLineEndings("\n");

    private static byte[] Bytes(string name)
    {
        using var stream = typeof(Html).Assembly.GetManifestResourceStream(name)!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }

    [GeneratedRegex(@"@font-face\{[^}]*\}")]
    private static partial Regex FontFace();

    [GeneratedRegex("src:[^;}]*")]
    private static partial Regex FontSource();

    // Rarer alphabets fall back on the system's fonts, which keeps a page small.
    [GeneratedRegex(@"KaTeX_(Main-Regular|Main-Bold|Math-Italic|Size[1-4]-Regular)\.woff2")]
    private static partial Regex CommonFont();
}
