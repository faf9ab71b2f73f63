using PopDyn.Analysis;
using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures.LongRun;

/// <summary>Draws the kind of long-run outcome over two parameters.</summary>
internal static class OutcomeMapFigure
{
    // Where a variable dies out, the same kind of outcome is paler, and fewer periods are told apart.
    private const double OpacityWithLosses = 0.42;
    private const int LongestNamedWithLosses = 2;

    public static Sketch Of(OutcomeMap outcomes)
    {
        var grid = outcomes.Grid;
        var legend = new RegionLegend();
        var entries = new int[grid.Fates.Count];
        foreach (var i in InLegendOrder(outcomes))
        {
            entries[i] = AddToLegend(legend, outcomes, i);
        }

        var description = $"A map of long-run outcomes: {legend}.";
        return new Sketch(AxisTitle(grid.Cells.Across!), AxisTitle(grid.Cells.Up!), description)
            .Picture(OutcomePicture.Of(grid, entries, legend))
            .Aspect(0.8);
    }

    private static string AxisTitle(SymbolRange range) =>
        (range.Symbol is Variable ? "starting " : "") + OutcomeWords.Label(range.Symbol);

    private static IEnumerable<int> InLegendOrder(OutcomeMap outcomes)
    {
        var fates = outcomes.Grid.Fates;
        return Enumerable
            .Range(0, fates.Count)
            .OrderBy(i => !fates[i].IsBounded)
            .ThenBy(i => outcomes.Words[i].Losses.Length > 0)
            .ThenBy(i => fates[i].Kind)
            .ThenBy(i => fates[i].PointCount);
    }

    private static int AddToLegend(RegionLegend legend, OutcomeMap outcomes, int index)
    {
        var fate = outcomes.Grid.Fates[index];
        var words = outcomes.Words[index];
        var hasLosses = words.Losses.Length > 0;
        var opacity = hasLosses ? OpacityWithLosses : 1;
        if (fate.Kind != OutcomeKind.Cycle)
        {
            return legend.Add(words.Name, OutcomePicture.ColourOf(fate.Kind), opacity);
        }

        if (fate.PointCount > (hasLosses ? LongestNamedWithLosses : OutcomePicture.LongestNamedPeriod))
        {
            return legend.Add("longer cycle" + words.Losses, Palette.Brown, opacity);
        }

        var colour = fate.PointCount switch
        {
            <= 2 => Palette.Amber,
            3 => Palette.Sky,
            _ => Palette.Purple,
        };
        return legend.Add(words.Name, colour, opacity);
    }
}
