using PopDyn.Notebook.Figures.Engine.Geometry;

namespace PopDyn.Notebook.Figures.Engine.Drawings;

/// <summary>Fixes every axis that a slider would otherwise move, and notes the positions that do not fit.</summary>
internal static class SteadyAxes
{
    // A position that needs an axis this many times longer than a typical one would flatten all the others.
    private const double MostStretch = 6;

    // A position that loses no more than its margin needs no note.
    private const double UnnoticedOverhang = 0.03;

    public static void Hold(Drawing figure, SliderTrack slider)
    {
        var cutPositions = new SortedSet<int>();
        foreach (var (index, panel) in figure.Panels.Index())
        {
            var items = figure.ItemsOf(index);
            var letters = AxisRanges.LettersOf(panel.Layout);
            foreach (var letter in letters.Where(letter => AxisRanges.IsOpen(panel.Layout, letter)))
            {
                cutPositions.UnionWith(HoldAxis(panel.Layout, letter, items, slider));
            }
        }

        foreach (var position in cutPositions)
        {
            figure.Items.Add(FigureItem.Note("Here the values run beyond the axes.", position));
        }
    }

    /// <summary>Gives the positions that the axis cuts.</summary>
    private static IEnumerable<int> HoldAxis(Props layout, string letter, List<FigureItem> items, SliderTrack slider)
    {
        var positions = Enumerable.Range(0, slider.Labels.Length);
        var shown = positions.Select(position => items.FindAll(item => item.ShowsAt(position))).ToArray();
        var needs = Array.ConvertAll(shown, itemsShown => RangeNeeded(itemsShown, layout, letter));
        var tameNeeds = positions.Select(i => shown[i].Exists(item => item.RunsAway) ? null : needs[i]).ToArray();
        if ((SharedRange(tameNeeds, slider.Start) ?? SharedRange(needs, slider.Start)) is not { } range)
        {
            return [];
        }

        AxisRanges.State(layout, letter, range.Padded(0));
        var tolerated = range.Padded(UnnoticedOverhang);
        return positions.Where(position => Extent.Union(needs[position], tolerated) != tolerated);
    }

    private static Extent? RangeNeeded(List<FigureItem> items, Props layout, string letter)
    {
        var asked = items.Where(item => item.Kind == ItemKind.View).Select(item => item.Props.Get(letter));
        if (asked.OfType<double[]>().FirstOrDefault() is [var low, var high])
        {
            return new Extent(low, high);
        }

        var reach = AxisRanges.Reach(items, layout, letter);
        var margin = letter == "x" ? 0.02 : 0.05;
        return reach is { Length: > 0 } ? reach.Value.Padded(margin) : reach;
    }

    /// <summary>One range that holds every position but those that need far more than the others.</summary>
    private static Extent? SharedRange(Extent?[] needs, int start)
    {
        var byLength = needs.OfType<Extent>().OrderBy(extent => extent.Length).ToArray();
        if (byLength.Length == 0)
        {
            return null;
        }

        var median = byLength[(byLength.Length - 1) / 2].Length;
        var typical = byLength.FirstOrDefault(extent => extent.Length > 0 && extent.Length >= median);
        var longest = MostStretch * Math.Max(typical.Length, needs[start]?.Length ?? 0);
        Extent? shared = null;
        foreach (var extent in byLength.Where(extent => extent.Length <= longest))
        {
            shared = Extent.Union(shared, extent);
        }

        return shared;
    }
}
