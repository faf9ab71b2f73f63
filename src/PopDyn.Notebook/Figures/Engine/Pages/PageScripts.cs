using System.Text;
using Plotly.NET;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;

namespace PopDyn.Notebook.Figures.Engine.Pages;

/// <summary>The scripts in this folder, as a page carries them.</summary>
internal static class PageScripts
{
    private static readonly string Figure = Compact("figure.js");
    private static readonly string Pictures = Compact("pictures.js");
    private static readonly string Scenes = Compact("scenes.js");

    /// <summary>plotly.js as Plotly.NET embeds it.</summary>
    public static string Plotly => Resource(typeof(GenericChart), PlotlyLibrary.ResourceName);

    /// <summary>
    /// What a page needs once: plotly.js, wrapped so that require.js does not see it, and the download buttons.
    /// </summary>
    public static string Library =>
        "window.PlotlyConfig ??= { MathJaxConfig: 'local' };\n"
        + "window.popdynPlotly ??= (function (module, exports, define) {\n"
        + Plotly
        + "\nreturn module.exports; })({}, {});\n"
        + $"window.popdynDownloads = {Compact("downloads.js")};\n"
        + "window.dispatchEvent(new Event('popdyn-plotly'));\n";

    /// <summary>The call that draws a figure, with only the scripts that this one needs.</summary>
    public static string Drawing(Drawing figure, string id, string payload)
    {
        List<string> extras = [];
        if (figure.Items.Exists(item => item.Kind == ItemKind.Image || item.Props.ContainsKey("source")))
        {
            extras.Add("recolourPicture: " + Pictures);
        }

        if (figure.Panels.Exists(panel => panel.IsScene))
        {
            extras.Add("prepareScenes: " + Scenes);
        }

        return $"({Figure})(\"{id}\", {payload}, {{{string.Join(", ", extras)}}});";
    }

    /// <summary>
    /// A script without its comments and indentation. Each is one function, and has no comment marks in its strings.
    /// </summary>
    private static string Compact(string name)
    {
        var script = new StringBuilder();
        var code = WithoutBlockComments(Resource(typeof(PageScripts), name));
        foreach (var line in code.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (!line.StartsWith("//", StringComparison.Ordinal))
            {
                script.Append(line).Append(line[^1] is '{' or ',' or ';' ? "" : "\n");
            }
        }

        return script.ToString();
    }

    private static string WithoutBlockComments(string code)
    {
        var parts = code.Split("/*");
        for (var i = 1; i < parts.Length; i++)
        {
            parts[i] = parts[i].Split("*/", 2)[1];
        }

        return string.Concat(parts);
    }

    private static string Resource(Type neighbour, string name)
    {
        var stream = neighbour.Assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"{name} is not embedded.");
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }
}
