using System.Net;
using System.Security.Cryptography;
using System.Text;
using Plotly.NET;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Style;

namespace PopDyn.Notebook.Figures.Saving;

/// <summary>
/// A web page that holds one figure and all that it needs. It ends in a checksum of itself, by which a later notebook
/// can tell that replacing it loses nobody's work.
/// </summary>
internal static class StandalonePage
{
    // No page of ours is larger.
    private const long MostBytes = 100_000_000;

    public static byte[] Of(GenericChart chart)
    {
        var page = Encoding.UTF8.GetBytes(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="color-scheme" content="light dark">
            <title>{WebUtility.HtmlEncode(TitleOf(chart.ToDrawing()))}</title>
            </head>
            <body style="font: 15px system-ui, sans-serif; background: Canvas; color: CanvasText; margin: 1.5em 8px">
            {FigureHtml.Library()}
            <main>{FigureHtml.Render(chart)}</main>
            </body>
            </html>

            """
        );
        return [.. page, .. Seal(page)];
    }

    public static bool IsUnedited(FileInfo file)
    {
        var sealLength = Seal([]).Length;
        if (file.Length < sealLength || file.Length > MostBytes)
        {
            return false;
        }

        var content = File.ReadAllBytes(file.FullName).AsSpan();
        return content.EndsWith(Seal(content[..^sealLength]));
    }

    private static byte[] Seal(ReadOnlySpan<byte> page) =>
        Encoding.ASCII.GetBytes(
            $"<!-- Saved by PopDyn Notebooks. SHA-256 {Convert.ToHexStringLower(SHA256.HashData(page))} -->\n"
        );

    private static string TitleOf(Drawing figure)
    {
        var title = figure
            .ItemsOf(figure.TitlePanel)
            .Find(item => item.Kind == ItemKind.Title && item.ShowsAt(figure.OpeningPosition));
        return title?.Props["text"] is string markup ? Markup.Plain(markup) : figure.Description;
    }
}
