using System.Text.RegularExpressions;
using Markdig;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace PopDyn.Cli.Book;

/// <summary>Writes the Markdown of one page as HTML, and gathers the page's sections on the way.</summary>
internal sealed partial class Prose(SiteLinks links)
{
    // What Jupyter's own Markdown has, and no more.
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoLinks()
        .UseTaskLists()
        .UseEmphasisExtras(Markdig.Extensions.EmphasisExtras.EmphasisExtraOptions.Strikethrough)
        .Build();

    private readonly List<Section> sections = [];
    private readonly HashSet<string> anchors = [];

    public IReadOnlyList<Section> Sections => sections;

    /// <summary>The first paragraph, as plain text.</summary>
    public string? Opening { get; private set; }

    /// <summary>Text that is not listed, such as a solution, stays out of the contents and the search.</summary>
    public string Write(string markdown, string sourceFile, bool isListed = true)
    {
        var formulas = new Formulas();
        var document = Markdown.Parse(formulas.Lift(markdown.ReplaceLineEndings("\n")), Pipeline);
        foreach (var link in document.Descendants<LinkInline>().ToArray())
        {
            Redirect(link, sourceFile);
        }

        foreach (var block in isListed ? document.Descendants<LeafBlock>() : [])
        {
            List(block, formulas);
        }

        return formulas
            .Restore(ToHtml(document))
            .Replace("<table", """<div class="scrolls" tabindex="0"><table""", StringComparison.Ordinal)
            .Replace("</table>", "</table></div>", StringComparison.Ordinal);
    }

    /// <summary>Adds words that a search should find under the latest heading.</summary>
    public void AddText(string text)
    {
        if (sections.Count > 0)
        {
            sections[^1] = sections[^1] with { Text = $"{sections[^1].Text} {Spaces().Replace(text, " ")}".Trim() };
        }
    }

    private static string ToHtml(MarkdownObject part, bool asText = false)
    {
        using var writer = new StringWriter();
        var renderer = new HtmlRenderer(writer) { EnableHtmlForInline = !asText, EnableHtmlEscape = !asText };
        Pipeline.Setup(renderer);
        renderer.ObjectRenderers.Replace<CodeBlockRenderer>(new CodeRenderer());
        renderer.Render(part);
        return writer.ToString();
    }

    private void List(LeafBlock block, Formulas formulas)
    {
        var text =
            block.Inline is { } inline ? formulas.AsText(ToHtml(inline, asText: true))
            : block is CodeBlock ? block.Lines.ToString()
            : "";
        if (block is HeadingBlock { Inline: { } title } heading)
        {
            var stem = SiteLinks.Anchor(text) is { Length: > 0 } named ? named : "section";
            var anchor = Enumerable
                .Range(0, anchors.Count + 1)
                .Select(copy => copy == 0 ? stem : $"{stem}-{copy}")
                .First(anchors.Add);
            heading.GetAttributes().Id = anchor;
            sections.Add(new(heading.Level, anchor, text, LinkTags().Replace(formulas.Restore(ToHtml(title)), ""), ""));
        }
        else
        {
            Opening ??= block is ParagraphBlock ? Spaces().Replace(text, " ") : null;
            AddText(text);
        }
    }

    /// <summary>A link to something that the book does not hold becomes its own words.</summary>
    private void Redirect(LinkInline link, string sourceFile)
    {
        if (links.Resolve(link.Url ?? "", sourceFile) is { } url)
        {
            link.Url = url;
        }
        else
        {
            link.MoveChildrenAfter(link);
            link.Remove();
        }
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"</?a\b[^>]*>")]
    private static partial Regex LinkTags();

    private sealed class CodeRenderer : HtmlObjectRenderer<CodeBlock>
    {
        protected override void Write(HtmlRenderer renderer, CodeBlock block)
        {
            var code = block.Lines.ToString();
            renderer.Write(
                block is FencedCodeBlock { Info: "csharp" or "cs" or "c#" }
                    ? CodeHtml.Write(code)
                    : $"""<pre class="code" tabindex="0"><code>{System.Net.WebUtility.HtmlEncode(code)}</code></pre>"""
            );
        }
    }
}
