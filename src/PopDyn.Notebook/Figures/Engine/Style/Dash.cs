namespace PopDyn.Notebook.Figures.Engine.Style;

/// <summary>plotly.js's names for kinds of line.</summary>
internal static class Dash
{
    public const string Solid = "solid";
    public const string Dashed = "7px,5px";
    public const string Dotted = "2px,3px";
    public const string DashDot = "9px,3px,2px,3px";

    private static readonly string[] Series = [Solid, Dashed, Dotted, DashDot];

    /// <summary>The line of a series, starting again after the fourth.</summary>
    public static string At(int index) => Series[index % Series.Length];
}
