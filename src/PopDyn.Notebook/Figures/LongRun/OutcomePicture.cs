using PopDyn.Analysis;
using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Notebook.Figures.Engine.Rasters;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;

namespace PopDyn.Notebook.Figures.LongRun;

/// <summary>What the pictures of basins and of outcome maps have in common.</summary>
internal static class OutcomePicture
{
    /// <summary>Longer cycles share a colour, and their points are marked smaller.</summary>
    public const int LongestNamedPeriod = 4;

    public static string ColourOf(OutcomeKind kind) =>
        kind switch
        {
            OutcomeKind.FixedPoint => Palette.Blue,
            OutcomeKind.QuasiPeriodic => Palette.Green,
            OutcomeKind.Chaotic => Palette.Vermilion,
            OutcomeKind.Extinct => Palette.Faint,
            OutcomeKind.Unbounded => Palette.Grey,
            _ => Palette.Ink,
        };

    /// <summary><paramref name="entries"/> gives the legend's entry for each class of the grid.</summary>
    public static Raster Of(OutcomeGrid grid, int[] entries, RegionLegend legend)
    {
        var cells = grid.Cells;
        var classes = grid.Classes;
        var columns = cells.Columns;
        int EntryAt(int column, int row) => entries[classes[row * columns + column]];
        var up = cells.Up?.ToExtent() ?? new(0, 1);
        return Raster.Categories(cells.Across!.ToExtent(), up, columns, cells.Rows, EntryAt, legend.Entries);
    }
}
