namespace PopDyn.Notebook.Figures.Engine.Style;

/// <summary>A shape for each series, so that colour is not all that tells them apart.</summary>
internal static class MarkerShape
{
    // All are filled: open means unstable.
    private static readonly string[] Series =
    [
        "circle",
        "square",
        "diamond",
        "triangle-up",
        "triangle-down",
        "cross",
        "x",
        "star",
    ];

    public static string At(int index) => Series[index % Series.Length];
}
