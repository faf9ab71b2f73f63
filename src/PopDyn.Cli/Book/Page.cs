namespace PopDyn.Cli.Book;

/// <summary>A heading and the words under it, for the page's contents and for searching.</summary>
internal sealed record Section(int Level, string Anchor, string Title, string TitleHtml, string Text);

/// <summary>A page of the book, without the frame that all pages share.</summary>
/// <param name="Source">The notebook or Markdown file that it was made from.</param>
/// <param name="Number">A chapter's number, or null for a page that is not a chapter.</param>
/// <param name="Part">The heading that it stands under in the contents.</param>
/// <param name="Body">Its HTML.</param>
/// <param name="Sections">Its sections, of which the first is its title and opening.</param>
/// <param name="Opening">The first paragraph, as plain text.</param>
internal sealed record Page(
    string Source,
    string? Number,
    string Part,
    string Body,
    IReadOnlyList<Section> Sections,
    string Opening
)
{
    public string FileName => SiteLinks.PageName(Source);

    public string Title => Sections[0].Title;

    public static Page FromMarkdown(string file, SiteLinks links)
    {
        var prose = new Prose(links);
        var text = File.ReadAllText(file);
        var body = prose.Write(
            text.TrimStart().StartsWith("# ", StringComparison.Ordinal)
                ? text
                : $"# {Path.GetFileNameWithoutExtension(file)}\n\n{text}",
            file
        );
        return new(file, null, "For reference", body, prose.Sections, prose.Opening ?? "");
    }
}
