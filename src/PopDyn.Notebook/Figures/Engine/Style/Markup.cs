using System.Net;

namespace PopDyn.Notebook.Figures.Engine.Style;

/// <summary>
/// plotly.js reads tags in any text. Here only subscripts and superscripts get through; all else stays as it was typed.
/// </summary>
internal static class Markup
{
    private static readonly string[] Tags = ["sub", "/sub", "sup", "/sup"];

    public static string Escape(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var escaped = text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
        foreach (var tag in Tags)
        {
            escaped = escaped.Replace($"&lt;{tag}&gt;", $"<{tag}>");
        }

        return escaped.ReplaceLineEndings("<br>");
    }

    /// <summary>Markup as words for a description.</summary>
    public static string Plain(string markup) => WebUtility.HtmlDecode(WithoutTags(markup.Replace("<br>", " ")));

    public static string WithoutTags(string text) =>
        text.Replace("<sub>", "_").Replace("<sup>", "^").Replace("</sub>", "").Replace("</sup>", "");
}
