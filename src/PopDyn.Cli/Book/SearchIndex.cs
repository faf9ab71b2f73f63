using System.Text.Json.Nodes;

namespace PopDyn.Cli.Book;

/// <summary>
/// The book's words, as a script: a page opened from disk may load a script, but may not fetch a file.
/// </summary>
internal static class SearchIndex
{
    public static string Write(IEnumerable<Page> pages)
    {
        var entries = pages.SelectMany(page =>
            page.Sections.Select(section => new JsonObject
            {
                ["url"] = section.Level == 1 ? page.FileName : $"{page.FileName}#{section.Anchor}",
                ["page"] = $"{page.Number} {page.Title}".Trim(),
                ["title"] = section.Title,
                ["text"] = section.Text,
            })
        );
        return $"window.bookSections = {new JsonArray([.. entries]).ToJsonString()};\n";
    }
}
