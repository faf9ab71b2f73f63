using Plotly.NET;
using PopDyn.Analysis;
using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    private const int LargestNamedPeriod = 4;

    /// <summary>
    /// Which start leads to which attractor, as in <c>Plot.Basins(rivals, u.In(0, 0.3), v.In(0, 0.3))</c>.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="first">The starts along the horizontal axis.</param>
    /// <param name="second">The starts along the vertical axis.</param>
    /// <param name="start">
    /// For a model with more variables, a whole start. The ranges replace two of its values.
    /// </param>
    /// <param name="slider">A parameter's range, to slide along.</param>
    /// <param name="count">
    /// How many cells along each side. The default is smaller for a flow, and with a slider.
    /// </param>
    public static GenericChart Basins(
        Model model,
        SymbolRange first,
        SymbolRange second,
        IReadOnlyList<double>? start = null,
        SymbolRange? slider = null,
        int? count = null
    ) =>
        WithSlider(model, slider, one =>
            Basins(one.Basins(first, second, start, count ?? SideUnder(slider, model is Map ? 200 : 40)))
        );

    /// <summary>
    /// Which start along one variable's range leads to which attractor, as in <c>Plot.Basins(allee, x.In(0, 2))</c>.
    /// </summary>
    public static GenericChart Basins(
        Model model,
        SymbolRange range,
        IReadOnlyList<double>? start = null,
        SymbolRange? slider = null,
        int? count = null
    ) =>
        WithSlider(model, slider, one =>
            Basins(one.Basins(range, start, count ?? SideUnder(slider, model is Map ? 700 : 200)))
        );

    /// <summary>Basins that are already computed, with their fixed points and cycles marked.</summary>
    public static GenericChart Basins(Basins basins)
    {
        ArgumentNullException.ThrowIfNull(basins);
        var (cells, legend) = (basins.Grid.Cells, new RegionLegend());
        var entries = new int[basins.Outcomes.Length];
        foreach (var outcome in basins.Attractors.Concat(basins.Outcomes.Except(basins.Attractors)))
        {
            var colour = outcome.Kind is OutcomeKind.Extinct or OutcomeKind.Unbounded or OutcomeKind.Undecided
                ? ColourOf(outcome.Kind)
                : null;
            entries[Array.IndexOf(basins.Outcomes, outcome)] = legend.Add(
                outcome.Place,
                colour,
                opacity: colour is null ? 0.6 : 1
            );
        }

        var (across, up) = (cells.Across!, cells.Up);
        var sketch = new Sketch(
            $"starting {OutcomeWords.Label(across.Symbol)}",
            up is null ? "" : $"starting {OutcomeWords.Label(up.Symbol)}",
            $"Basins of attraction: {legend}."
        );
        sketch.Picture(SurveyPicture(basins.Grid, entries, legend)).Aspect(up is null ? 0.2 : 0.85);
        var marked = basins.Attractors.Where(outcome =>
            !outcome.IsNeutral
            && (
                outcome.Kind is OutcomeKind.FixedPoint or OutcomeKind.Extinct
                || (outcome.Kind == OutcomeKind.Cycle && cells.Setup.Written is Map)
            )
        );
        foreach (var outcome in marked)
        {
            foreach (var (i, x) in outcome[(Variable)across.Symbol].Index())
            {
                var y = up is null ? 0.5 : outcome[(Variable)up.Symbol][i];
                if (ExtentOf(across).Contains(x) && (up is null || ExtentOf(up).Contains(y)))
                {
                    sketch
                        .Equilibrium(x, y, Mark.Stable, outcome.Place, inLegend: false)
                        .Last.Set("marker.size", outcome.Period > LargestNamedPeriod ? 5 : 10);
                }
            }
        }

        return (up is null ? sketch.Set("yaxis.visible", false) : sketch).ToChart();
    }

    /// <summary>
    /// The kind of outcome over two parameters, as in <c>Plot.OutcomeMap(beddington, r.In(0, 3), K.In(1, 30), [12,
    /// 1])</c>.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="first">The parameter along the horizontal axis. A variable's range varies its start.</param>
    /// <param name="second">The parameter along the vertical axis.</param>
    /// <param name="start">One value for each variable.</param>
    /// <param name="slider">A third parameter's range, to slide along.</param>
    /// <param name="count">
    /// How many cells along each side. The default is smaller for a flow, and with a slider.
    /// </param>
    public static GenericChart OutcomeMap(
        Model model,
        SymbolRange first,
        SymbolRange second,
        IReadOnlyList<double> start,
        SymbolRange? slider = null,
        int? count = null
    ) =>
        WithSlider(model, Unswept(slider, first, second), one =>
            OutcomeMap(one.OutcomeMap(first, second, start, count ?? SideUnder(slider, model is Map ? 140 : 20)))
        );

    /// <summary>An outcome map that is already computed. Periods above 4 share a colour.</summary>
    public static GenericChart OutcomeMap(OutcomeMap outcomes)
    {
        ArgumentNullException.ThrowIfNull(outcomes);
        var (survey, legend) = (outcomes.Grid, new RegionLegend());
        var (verdicts, entries) = (survey.Fates, new int[survey.Fates.Count]);
        foreach (
            var i in Enumerable
                .Range(0, entries.Length)
                .OrderBy(i =>
                    (
                        !verdicts[i].IsBounded,
                        outcomes.Words[i].Losses.Length > 0,
                        verdicts[i].Kind,
                        verdicts[i].PointCount
                    )
                )
        )
        {
            var (verdict, words) = (verdicts[i], outcomes.Words[i]);
            var isLong =
                verdict.Kind == OutcomeKind.Cycle
                && verdict.PointCount > (words.Losses.Length > 0 ? 2 : LargestNamedPeriod);
            var colour =
                isLong ? Palette.Brown
                : verdict.Kind != OutcomeKind.Cycle ? ColourOf(verdict.Kind)
                : verdict.PointCount <= 2 ? Palette.Amber
                : verdict.PointCount == 3 ? Palette.Sky
                : Palette.Purple;

            // Where a variable dies out, the same kind of outcome is paler.
            entries[i] = legend.Add(
                isLong ? "longer cycle" + words.Losses : words.Name,
                colour,
                opacity: words.Losses.Length > 0 ? 0.42 : 1
            );
        }

        static string Title(SymbolRange range) =>
            (range.Symbol is Variable ? "starting " : "") + OutcomeWords.Label(range.Symbol);
        return new Sketch(
            Title(survey.Cells.Across!),
            Title(survey.Cells.Up!),
            $"A map of long-run outcomes: {legend}."
        )
            .Picture(SurveyPicture(survey, entries, legend))
            .Aspect(0.8)
            .ToChart();
    }

    private static int? SideUnder(SymbolRange? slider, int side) => slider is null ? null : side;

    private static string ColourOf(OutcomeKind kind) =>
        kind switch
        {
            OutcomeKind.FixedPoint => Palette.Blue,
            OutcomeKind.QuasiPeriodic => Palette.Green,
            OutcomeKind.Chaotic => Palette.Vermilion,
            OutcomeKind.Extinct => Palette.Faint,
            OutcomeKind.Unbounded => Palette.Grey,
            _ => Palette.Ink,
        };

    private static Raster SurveyPicture(OutcomeGrid survey, int[] entries, RegionLegend legend)
    {
        var (cells, classes, columns) = (survey.Cells, survey.Classes, survey.Cells.Columns);
        return Raster.Categories(
            ExtentOf(cells.Across!),
            cells.Up is null ? new(0, 1) : ExtentOf(cells.Up),
            columns,
            cells.Rows,
            (column, row) => entries[classes[row * columns + column]],
            legend.Entries
        );
    }
}
