using PopDyn.Analysis;
using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Equilibria;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures.LongRun;

/// <summary>Draws basins of attraction, with their fixed points and cycles marked.</summary>
internal static class BasinsFigure
{
    public static Sketch Of(Basins basins)
    {
        var legend = new RegionLegend();
        var entries = new int[basins.Outcomes.Length];
        foreach (var outcome in basins.Attractors.Concat(basins.Outcomes.Except(basins.Attractors)))
        {
            entries[Array.IndexOf(basins.Outcomes, outcome)] = AddToLegend(legend, outcome);
        }

        var across = basins.Grid.Cells.Across!;
        var up = basins.Grid.Cells.Up;
        var sketch = new Sketch(AxisTitle(across), AxisTitle(up), $"Basins of attraction: {legend}.");
        sketch.Picture(OutcomePicture.Of(basins.Grid, entries, legend));
        var isMap = basins.Grid.Cells.Setup.Written is Map;
        foreach (var attractor in basins.Attractors.Where(outcome => IsMadeOfStablePoints(outcome, isMap)))
        {
            MarkPoints(sketch, attractor, across, up);
        }

        // The basins of one variable are a strip.
        return up is null ? sketch.Aspect(0.2).Set("yaxis.visible", false) : sketch.Aspect(0.85);
    }

    private static string AxisTitle(SymbolRange? range) =>
        range is null ? "" : $"starting {OutcomeWords.Label(range.Symbol)}";

    // Attractors take the palette's colours in turn. The other outcomes have colours that mean the same everywhere.
    private static int AddToLegend(RegionLegend legend, Outcome outcome) =>
        outcome.Kind is OutcomeKind.Extinct or OutcomeKind.Unbounded or OutcomeKind.Undecided
            ? legend.Add(outcome.Place, OutcomePicture.ColourOf(outcome.Kind), opacity: 1)
            : legend.Add(outcome.Place, colour: null, RegionLegend.UsualOpacity);

    private static bool IsMadeOfStablePoints(Outcome outcome, bool isMap) =>
        outcome.Kind switch
        {
            _ when outcome.IsNeutral => false,
            OutcomeKind.FixedPoint or OutcomeKind.Extinct => true,
            OutcomeKind.Cycle => isMap,
            _ => false,
        };

    private static void MarkPoints(Sketch sketch, Outcome attractor, SymbolRange across, SymbolRange? up)
    {
        var view = new Viewport(across.ToExtent(), up?.ToExtent() ?? new(0, 1));
        var size = attractor.Period > OutcomePicture.LongestNamedPeriod ? 5 : 10;
        foreach (var (i, x) in attractor[(Variable)across.Symbol].Index())
        {
            var point = new PlanePoint(x, up is null ? 0.5 : attractor[(Variable)up.Symbol][i]);
            if (view.Contains(point))
            {
                sketch.AddEquilibrium(point, Stability.Stable, attractor.Place, size, inLegend: false);
            }
        }
    }
}
