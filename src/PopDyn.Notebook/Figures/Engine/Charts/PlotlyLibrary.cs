namespace PopDyn.Notebook.Figures.Engine.Charts;

/// <summary>The copy of plotly.js that Plotly.NET embeds.</summary>
internal static class PlotlyLibrary
{
    /// <summary>Where the same version is published, without the ".js".</summary>
    public const string CdnAddress = "https://cdn.plot.ly/plotly-" + Version + ".min";

    public const string ResourceName = "Plotly.NET.plotly-" + Version + ".min.js";

    private const string Version = "2.28.0";
}
