namespace PopDyn.Notebook.Figures.Engine.Drawings;

/// <summary>
/// One pair of axes. <paramref name="Aspect"/> is its height over its width; <paramref name="Columns"/> of its kind
/// fill a row.
/// </summary>
internal sealed record Panel(Props Layout, double Aspect = Panel.Wide, int Columns = 1)
{
    public const double Wide = 0.56;
    public const double Square = 0.9;

    /// <summary>
    /// Whether it shows another quantity, such as residuals, under the main panel. Changes to the vertical axis pass it
    /// by.
    /// </summary>
    public bool IsCompanion { get; init; }

    /// <summary>Whether it has three dimensions.</summary>
    public bool IsScene => AxisRanges.HasScene(Layout);

    public bool Follows(string letter) =>
        letter switch
        {
            "x" => true,
            "y" => !IsCompanion,
            _ => IsScene,
        };
}
