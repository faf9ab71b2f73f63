using PopDyn.Notebook.Figures.Engine.Drawings;

namespace PopDyn.Notebook.Figures.Engine.Charts;

/// <summary>
/// Rides along in a Plotly.NET chart, to remember what a part of it was made from. It has nothing public, so nothing of
/// it shows in Plotly.NET's own JSON.
/// </summary>
internal sealed class ChartTag(object source)
{
    public const string Key = "popdyn";

    internal object Source { get; } = source;

    /// <summary>Removes the tag from some attributes, and gives its source if that is of this type.</summary>
    public static T? TakeFrom<T>(Props props)
        where T : class => (props.Take(Key) as ChartTag)?.Source as T;
}
