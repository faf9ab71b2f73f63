namespace PopDyn.Notebook.Figures.Engine.Style;

/// <summary>
/// The house colours, after Okabe and Ito's set for colour-blind readers. On a dark page each is swapped for its twin.
/// </summary>
internal static class Palette
{
    public const string Blue = "#0072b2";
    public const string Vermilion = "#d55e00";
    public const string Green = "#009e73";
    public const string Purple = "#b8609a";
    public const string Amber = "#d99400";
    public const string Sky = "#4aa8de";
    public const string Brown = "#7a5230";
    public const string Slate = "#5b6470";

    /// <summary>The colour of text: for equilibria and labels.</summary>
    public const string Ink = "#1f2630";

    /// <summary>For reference lines and direction fields.</summary>
    public const string Grey = "#858d98";

    /// <summary>For a region or category that means "nothing here".</summary>
    public const string Faint = "#e3e6ea";

    /// <summary>The page's own background: the inside of an open marker.</summary>
    public const string Paper = "#fffffe";

    public static IReadOnlyList<string> Series { get; } = [Blue, Vermilion, Green, Purple, Amber, Sky, Brown, Slate];

    public static IReadOnlyDictionary<string, object?> DarkTwins { get; } =
        new Dictionary<string, object?>
        {
            [Blue] = "#4aa3e8",
            [Vermilion] = "#f5823a",
            [Green] = "#2cc497",
            [Purple] = "#dd92c0",
            [Amber] = "#f0cf4a",
            [Sky] = "#b0e0fa",
            [Brown] = "#c29a72",
            [Slate] = "#aab3bf",
            [Ink] = "#e8ebef",
            [Grey] = "#8f98a3",
            [Faint] = "#383d45",
        };

    /// <summary>The colour of a series, starting again after the eighth.</summary>
    public static string At(int index) => Series[index % Series.Count];

    /// <summary>A see-through version of a colour, for shading.</summary>
    public static string Tint(string colour, double opacity = 0.16) =>
        colour[..7] + Convert.ToHexStringLower([(byte)Math.Round(255 * opacity)]);
}
