using System.Net;
using System.Text.RegularExpressions;
using PopDyn.Cli.Book;
using PopDyn.Notebook.Formatting;
using PopDyn.Reporting;

namespace PopDyn.Cli.Tests.Book;

public sealed class ProseTests : IDisposable
{
    private readonly ScratchCourse scratch = new(withLibrary: false);
    private readonly List<string> warnings = [];
    private readonly SiteLinks links;
    private readonly Prose prose;

    public ProseTests()
    {
        links = new(scratch.Course, [scratch.Write("08-cobwebs")], warnings.Add);
        prose = new(links);
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(
        "the $n$th of $a_1 * b_1 * c$",
        """the <span class="math">n</span>th of <span class="math">a_1 * b_1 * c</span>"""
    )]
    [InlineData("$$a\n- b < c$$", "<span class=\"math displayed\">a\n- b &lt; c</span>")]
    [InlineData("> $$\n> a\n> + b\n> $$", "<span class=\"math displayed\">a\n + b</span>")]
    [InlineData("| a | b |\n|--|--|\n| $|x|$ | 1 |", """<td><span class="math">|x|</span></td>""")]
    [InlineData(
        "`$\"{x}\"` and `$y` cost \\$5 or \\$6",
        "<code>$&quot;{x}&quot;</code> and <code>$y</code> cost $5 or $6"
    )]
    [InlineData("```\n$a$\n```", "<code>$a$</code>")]
    [InlineData(
        "```cs\nvar s = F(\"<b>\"); // 1\n```",
        """<span class="call">F</span>(<span class="string">&quot;&lt;b&gt;&quot;</span>); """
            + """<span class="comment">// 1</span>"""
    )]
    [InlineData(
        "[it](08-cobwebs.ipynb#Exercise-8.2:-The-slope)",
        """<a href="08-cobwebs.html#exercise-82-the-slope">it</a>"""
    )]
    [InlineData("[it](https://example.org/a.ipynb)", """<a href="https://example.org/a.ipynb">it</a>""")]
    public void Reads_Markdown_as_Jupyter_does(string markdown, string html) =>
        Assert.Contains(html, Write(markdown), StringComparison.Ordinal);

    [Fact]
    public void Colouring_changes_no_character_of_the_code()
    {
        const string Code = "#!import setup.csx\n/// doc\nvar a = $\"{b:F2} <i>\" + 'c'; /* x */ \\ @ \"open";

        Assert.Equal(Code, Words(CodeHtml.Write(Code)));
    }

    [Fact]
    public void A_link_to_nothing_becomes_words_and_a_linked_table_is_copied()
    {
        scratch.Folder.Write("data/my yeast.csv", "t,n");

        Assert.Equal(
            "<p>See <em>this</em> one, <a href=\"files/data/my%20yeast.csv\">data</a>.</p>",
            Write("See [*this* one](99-x.ipynb), [data](../data/my%20yeast.csv).").Trim()
        );
        Assert.Contains("99-x.ipynb", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.Equal("files/data/my yeast.csv", Assert.Single(links.CopiedFiles).Key);
    }

    [Fact]
    public void Headings_get_distinct_anchors_and_keep_their_words_for_the_search()
    {
        Write("## The rate $\\lambda$\n\nIt *grows* & grows.\n\n## Summary\n\n## Summary");

        Assert.Equal(["the-rate-lambda", "summary", "summary-1"], prose.Sections.Select(section => section.Anchor));
        Assert.Equal("It grows & grows.", prose.Sections[0].Text);
    }

    [Theory]
    [InlineData("<img src=x> **a** _b_ `c` [d](e) $5 or $6 \\(f\\) a|b &amp; ~~g~~")]
    [InlineData("# not a heading")]
    [InlineData("1. not a list")]
    [InlineData("- nor this")]
    public void A_reports_text_stays_text(string text)
    {
        var html = Write(
            ReportMarkdown.Write(
                Report
                    .Empty.Text(text)
                    .Table(
                        [text],
                        [
                            [text],
                        ]
                    )
            )
        );

        Assert.Equal([text, text, text], Words(html).Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.DoesNotContain("class=\"math", html, StringComparison.Ordinal);
    }

    private static string Words(string html) => WebUtility.HtmlDecode(Regex.Replace(html, "<[^>]*>", "")).Trim();

    private string Write(string markdown) => prose.Write(markdown, scratch.Folder["notebooks/01-here.ipynb"]);
}
