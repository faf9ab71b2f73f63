using System.Text.RegularExpressions;
using static System.Net.WebUtility;

namespace PopDyn.Cli.Book;

/// <summary>The frame around every page, and the contents page.</summary>
internal static partial class PageLayout
{
    private const string BookTitle = "PopDyn Notebooks";
    private const string Icon = """<img src="assets/icon.svg" alt="" width="24" height="24">""";
    private const string SearchBox =
        """<input type="search" aria-label="Words to find" placeholder="Search the book" autocomplete="off">""";
    private const int LongestTeaser = 170;

    public static string Write(Page page, Page? previous, Page? next)
    {
        var chapter = page.Number is null ? "" : $"<b>Chapter {page.Number}</b> ";
        var turns = Turn(previous, "prev", "Previous") + Turn(next, "next", "Next");
        return Frame(
            $"{page.Number} {page.Title} · {BookTitle}".Trim(),
            Teaser(page),
            $"""
            <div class="spread">
            {Outline(page)}
            <main id="main-text">
            <p class="kicker">{chapter}{HtmlEncode(page.Part)}</p>
            {page.Body}
            {(page.Number is null ? "" : Invitation(page))}
            <nav class="turn" aria-label="Previous and next">{turns}</nav>
            </main>
            </div>
            """,
            needsPlotly: page.Body.Contains("popdyn-figure", StringComparison.Ordinal)
        );
    }

    public static string Contents(IReadOnlyList<Page> pages)
    {
        const string Summary =
            "How populations grow, settle, cycle and collapse, told through models that you write, run and test in C#.";
        var parts = pages
            .GroupBy(page => page.Part)
            .Select(part =>
                $"""
                    <section class="part"><h2>{HtmlEncode(part.Key)}</h2>
                    <ul>{string.Concat(part.Select(Entry))}</ul></section>
                    """
            );
        return Frame(
            BookTitle,
            Summary,
            $"""
            <main id="main-text" class="front">
            <p class="kicker">A course in population dynamics</p>
            <h1>{BookTitle}</h1>
            <p class="lead">{Summary}</p>
            <p>Every result and figure here was computed by the code above it, and the sliders work as you read.
            Each chapter is also a notebook, in which you can change anything and have your answers checked.</p>
            {string.Join('\n', parts)}
            </main>
            """,
            needsPlotly: false
        );
    }

    private static string Invitation(Page page) =>
        """<p class="source">To run this chapter and have your answers checked, open """
        + $"<code>{HtmlEncode(Path.GetFileName(page.Source))}</code>.</p>";

    private static string Entry(Page page) =>
        $"""<li><span class="numeral">{page.Number}</span>"""
        + $"""<a href="{page.FileName}">{page.Sections[0].TitleHtml}</a><p>{HtmlEncode(Teaser(page))}</p></li>""";

    /// <summary>As many whole sentences of the opening as fit.</summary>
    private static string Teaser(Page page) =>
        SentenceEnd()
            .Matches(page.Opening)
            .Select(end => page.Opening[..(end.Index + 1)])
            .Where((text, index) => index == 0 || text.Length <= LongestTeaser)
            .LastOrDefault()
        ?? "";

    private static string Outline(Page page)
    {
        var entries = page
            .Sections.Where(section => section.Level == 2)
            .Select(section => $"""<li><a href="#{HtmlEncode(section.Anchor)}">{section.TitleHtml}</a></li>""")
            .ToArray();
        return entries.Length == 0
            ? ""
            : """<nav class="outline" aria-label="On this page"><details><summary>On this page</summary>"""
                + $"<ol>{string.Concat(entries)}</ol></details></nav>";
    }

    private static string Turn(Page? page, string relation, string label) =>
        page is null
            ? ""
            : $"""<a rel="{relation}" href="{page.FileName}"><small>{label}</small>"""
                + $"{page.Number} {page.Sections[0].TitleHtml}</a>";

    private static string Frame(string title, string description, string content, bool needsPlotly) =>
        $"""
            <!DOCTYPE html>
            <html lang="en-GB">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="description" content="{HtmlEncode(description)}">
            <title>{HtmlEncode(title)}</title>
            <link rel="icon" href="assets/icon.svg">
            <link rel="stylesheet" href="assets/katex/katex.min.css">
            <link rel="stylesheet" href="assets/book.css">
            <script src="assets/katex/katex.min.js"></script>
            <script src="assets/book.js"></script>
            <script defer src="assets/search.js"></script>
            {(needsPlotly ? """<script defer src="assets/plotly.js"></script>""" : "")}
            </head>
            <body>
            <a class="skip" href="#main-text">Skip to the text</a>
            <header class="bar">
            <a class="home" href="index.html">{Icon}<span>{BookTitle}</span></a>
            <a href="index.html">Contents</a>
            <button type="button" id="open-search" aria-keyshortcuts="/">Search</button>
            <button type="button" id="switch-theme">Dark</button>
            </header>
            {content}
            <dialog id="search-box" aria-label="Search the book">
            <form method="dialog">{SearchBox}<button>Close</button></form>
            <p role="status"></p>
            <ol></ol>
            </dialog>
            </body>
            </html>

            """;

    // A single capital before the stop is an initial, as in G. F. Gause.
    [GeneratedRegex(@"(?<!\b\p{Lu})[.?!](?=\s+\p{Lu}|\s*$)")]
    private static partial Regex SentenceEnd();
}
