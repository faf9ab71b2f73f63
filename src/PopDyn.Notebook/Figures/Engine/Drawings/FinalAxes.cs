namespace PopDyn.Notebook.Figures.Engine.Drawings;

/// <summary>What can be decided about the axes only when nothing more will be added to a figure.</summary>
internal static class FinalAxes
{
    // A logarithmic axis of more decades is labelled at powers of ten alone, at most MostLogTicks of them.
    private const double ManyDecades = 2.5;
    private const int MostLogTicks = 7;

    // From about here plotly.js would label every digit, and 7, 8 and 9 collide.
    private const double CrowdedDecades = 0.8;

    /// <summary>Alters the figure, so call it on one that nothing else holds.</summary>
    public static void Settle(Drawing figure)
    {
        PlaceLabelsOnLogAxes(figure);
        if (figure.Slider is { } slider)
        {
            SteadyAxes.Hold(figure, slider);
        }

        foreach (var (index, panel) in figure.Panels.Index())
        {
            var items = figure.ItemsOf(index);
            foreach (var letter in AxisRanges.LettersOf(panel.Layout))
            {
                if (AxisRanges.IsLog(panel.Layout, letter))
                {
                    ChooseLogTicks(panel.Layout, letter, items);
                }
                else if (AxisRanges.IsOpen(panel.Layout, letter) && items.Exists(item => item.RunsAway))
                {
                    // Left to plotly.js, a run that overflowed would flatten the rest.
                    AxisRanges.State(panel.Layout, letter, AxisRanges.Reach(items, panel.Layout, letter)?.Padded());
                }
            }
        }
    }

    // plotly.js wants a label's place on a logarithmic axis in powers of ten, unlike a point's.
    private static void PlaceLabelsOnLogAxes(Drawing figure)
    {
        foreach (var label in figure.Items.Where(item => item is { Kind: ItemKind.Annotation, Role: Role.Fixed }))
        {
            var layout = figure.Panels[label.Panel].Layout;
            foreach (var letter in AxisRanges.Letters.Where(letter => AxisRanges.IsLog(layout, letter)))
            {
                if (!letter.Equals(label.Props.Get(letter + "ref")) || label.Props.Get(letter) is not double at)
                {
                    continue;
                }

                if (at > 0)
                {
                    label.Props.Set(letter, Math.Log10(at));
                }
                else
                {
                    label.Props.Set("visible", false);
                }
            }
        }
    }

    // Between powers of ten plotly.js would write a bare "2" and "5".
    private static void ChooseLogTicks(Props layout, string letter, List<FigureItem> items)
    {
        var axis = AxisRanges.PathOf(layout, letter);
        var range = AxisRanges.Stated(layout, letter) ?? AxisRanges.Reach(items, layout, letter);
        if (range is not { } decades || layout.Get(axis + ".dtick") is not null)
        {
            return;
        }

        if (decades.Length > ManyDecades)
        {
            layout.Set(axis + ".dtick", Math.Ceiling(decades.Length / MostLogTicks));
            return;
        }

        var isShortInFull = decades is { Low: > -5, High: < 6 };
        layout.Set(axis + ".tickformat", layout.Get(axis + ".tickformat") ?? (isShortInFull ? "~r" : "~e"));
        if (decades.Length > CrowdedDecades)
        {
            // This labels 1, 2 and 5.
            layout.Set(axis + ".dtick", "D2");
        }
    }
}
