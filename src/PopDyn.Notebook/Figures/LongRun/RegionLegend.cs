using PopDyn.Notebook.Figures.Engine.Style;

namespace PopDyn.Notebook.Figures.LongRun;

/// <summary>Gives each named region a colour of its own.</summary>
internal sealed class RegionLegend
{
    /// <summary>More regions than this cannot be told apart by colour.</summary>
    public const int MostRegions = 16;

    /// <summary>Pale enough for a mark to show on it.</summary>
    public const double UsualOpacity = 0.6;

    public List<(string Name, string Colour)> Entries { get; } = [];

    /// <summary>
    /// The index of a name. A new one gets the colour that it asks for, or else the first that is free.
    /// </summary>
    public int Add(string name, string? colour, double opacity)
    {
        var index = Entries.FindIndex(entry => entry.Name == name);
        if (index >= 0)
        {
            return index;
        }

        var free = Choices(colour, opacity).Where(choice => !Entries.Exists(entry => entry.Colour == choice));
        Entries.Add((name, free.FirstOrDefault(Palette.At(Entries.Count))));
        return Entries.Count - 1;
    }

    public override string ToString() =>
        Entries.Count == 0 ? "none" : string.Join("; ", Entries.Take(MostRegions).Select(entry => entry.Name));

    // When the colours run out at the opacity asked for, they come again at two others.
    private static IEnumerable<string> Choices(string? wanted, double wantedOpacity) =>
        from opacity in new[] { wantedOpacity, wantedOpacity < 1 ? 1 : 0.7, 0.25 }
        from colour in Palette.Series.Prepend(wanted).OfType<string>()
        select opacity < 1 ? Palette.Tint(colour, opacity) : colour;
}
