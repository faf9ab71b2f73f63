using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Notebook.Figures.Engine.Rasters;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Reporting;
using PopDyn.Stopping;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures.LongRun;

/// <summary>Colours a plane by the name that a function gives each point.</summary>
internal static class RegionsFigure
{
    public const int MostCellsAlongSide = 1000;

    public static Sketch Of(SymbolRange first, SymbolRange second, Func<double, double, string?> nameAt, int count)
    {
        var (cellNames, names) = NameCells(SweepGrid.Centres(first, count), SweepGrid.Centres(second, count), nameAt);
        var legend = new RegionLegend();
        var entries = names.ToDictionary(
            name => name,
            name => legend.Add(name, colour: null, RegionLegend.UsualOpacity)
        );
        int EntryAt(int column, int row) => cellNames[row * count + column] is { } name ? entries[name] : -1;

        var description = $"Regions of the plane with {first} and {second}: {legend}.";
        return new Sketch(OutcomeWords.Label(first.Symbol), OutcomeWords.Label(second.Symbol), description)
            .Picture(Raster.Categories(first.ToExtent(), second.ToExtent(), count, count, EntryAt, legend.Entries))
            .NoteIf(names.Count == 0, "No point in these ranges is shaded.")
            .Aspect(0.8);
    }

    private static (string?[] Cells, SortedSet<string> Names) NameCells(
        double[] across,
        double[] up,
        Func<double, double, string?> nameAt
    )
    {
        var cells = new string?[across.Length * up.Length];
        var names = new SortedSet<string>(StringComparer.Ordinal);
        for (var cell = 0; cell < cells.Length; cell++)
        {
            Interruption.ThrowIfRequested();
            cells[cell] = nameAt(across[cell % across.Length], up[cell / across.Length]);
            if (cells[cell] is { } name)
            {
                names.Add(name);
            }

            if (names.Count > RegionLegend.MostRegions)
            {
                throw new ArgumentException(
                    $"The function gives more than {RegionLegend.MostRegions} different names, such as "
                        + $"{Words.List(names.Take(3))}. Sort the points into a few kinds."
                );
            }
        }

        return (cells, names);
    }
}
