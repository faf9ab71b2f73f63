using Plotly.NET;
using PopDyn.Notebook.Figures.Saving;
using PopDyn.Saving;

namespace PopDyn.Notebook.Figures;

/// <summary>Takes a figure out of the notebook.</summary>
public static class FigureFile
{
    /// <summary>
    /// Saves the figure as one web page, as in <c>figure.Save("cobweb.html")</c>, and gives the file's full path. The
    /// page works with no network, slider and all. For a picture, use the PNG and SVG buttons under the figure.
    /// </summary>
    /// <param name="chart">The figure.</param>
    /// <param name="path">A name that ends in .html. A plain name puts the file beside the notebook.</param>
    /// <param name="replace">
    /// Whether to replace any file of that name. Without it, only a page that was saved this way, and not edited since,
    /// is replaced.
    /// </param>
    public static string Save(this GenericChart chart, string path, bool replace = false)
    {
        ArgumentNullException.ThrowIfNull(chart);
        var advice = "For a picture, show the figure and press its PNG or SVG button.";
        var file = new SavedFile(path, "A figure is saved as a web page", [".html", ".htm"], advice);
        var page = StandalonePage.Of(chart);
        return file.Write(
            stream => stream.Write(page),
            mayReplace: existing => replace || StandalonePage.IsUnedited(existing)
        );
    }
}
