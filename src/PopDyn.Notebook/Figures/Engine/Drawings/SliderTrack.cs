namespace PopDyn.Notebook.Figures.Engine.Drawings;

/// <summary>A slider's name and the label of each position, as markup.</summary>
internal sealed record SliderTrack(string Name, string[] Labels, int Start)
{
    /// <summary>The one slider that figures shown together share, if any of them has one.</summary>
    public static SliderTrack? SharedBy(IEnumerable<Drawing> figures)
    {
        var sliders = figures.Select(figure => figure.Slider).OfType<SliderTrack>().ToArray();
        if (!Array.TrueForAll(sliders, slider => slider.HasPositionsOf(sliders[0])))
        {
            throw new ArgumentException(
                "These figures have different sliders, and a figure can have only one. "
                    + "Combine them inside one Plot.Slider(...)."
            );
        }

        return sliders.FirstOrDefault();
    }

    private bool HasPositionsOf(SliderTrack other) => Name == other.Name && Labels.SequenceEqual(other.Labels);
}
