using System.Net;
using System.Security.Cryptography;
using System.Text;
using Plotly.NET;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Pages;
using PopDyn.Notebook.Figures.Engine.Style;

namespace PopDyn.Notebook.Figures;

/// <summary>Turns any Plotly.NET chart into HTML that draws with no network, in light and dark pages.</summary>
public static class FigureHtml
{
    /// <summary>Marks the output that holds plotly.js, for a page that would rather link to one shared file.</summary>
    internal const string LibraryMarker = "data-popdyn-library";

    /// <summary>The script that figures wait for, as the text of a .js file.</summary>
    internal static string LibraryScript => PageScripts.Library;

    /// <summary>
    /// The HTML that brings plotly.js (3.6 MB). A page needs it once; without it, figures fetch plotly.js from its CDN.
    /// </summary>
    public static string Library()
    {
        var script = LibraryScript.Replace("</script", "<\\/script", StringComparison.OrdinalIgnoreCase);
        return $"<script {LibraryMarker}>{script}</script>";
    }

    /// <summary>
    /// The chart as a piece of HTML. Where scripts do not run, it shows the description and how to see the figure.
    /// </summary>
    public static string Render(GenericChart chart)
    {
        var figure = chart.ToDrawing();
        var description = Describe(figure);
        var data = Payload.Write(figure);
        var id = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(data)), 0, 8);
        var described = figure.HasOwnDescription ? "own" : "default";
        return "<div class=\"popdyn-figure tex2jax_ignore mathjax_ignore\" "
            + $"data-popdyn-figure=\"{id}\" data-described=\"{described}\" style=\"width:100%;margin:0.5em 0\">\n"
            + $"<p class=\"popdyn-fallback\"><span>Figure: {WebUtility.HtmlEncode(description)}</span> "
            + "<em>To see it, run this notebook, or open the page in a browser that allows scripts.</em></p>\n"
            + $"</div>\n<script>{PageScripts.Drawing(figure, id, data)}</script>";
    }

    /// <summary>The chart in words, for readers who cannot see it.</summary>
    public static string Description(GenericChart chart) => Describe(chart.ToDrawing());

    private static string Describe(Drawing figure)
    {
        var notes = figure.Items.Where(item => item.Kind == ItemKind.Note && item.ShowsAt(figure.OpeningPosition));
        var sentences = notes.Select(note => Markup.Plain((string)note.Props["text"]!)).Distinct();
        return string.Join(' ', sentences.Prepend(figure.Description));
    }
}
