using PopDyn.Analysis;
using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Data;
using PopDyn.Demography;
using PopDyn.Dynamics;
using PopDyn.Symbolic;

namespace PopDyn.Saving;

/// <summary>The table of each kind of result. Symbols have their names as they were typed.</summary>
internal static class ResultTables
{
    public static CsvTable Of(Trajectory run)
    {
        ArgumentNullException.ThrowIfNull(run);
        Series[] columns = [run.Times, .. run.Model.Variables.Select(variable => run[variable])];
        var rows = Enumerable.Range(0, run.Count).Select(i => Cells(columns.Select(column => column[i])));
        return new([run.TimeName, .. NamesOf(run.Model)], rows);
    }

    public static CsvTable Of(Projection run)
    {
        ArgumentNullException.ThrowIfNull(run);
        var rows = Enumerable.Range(0, run.Steps + 1).Select(step => Cells([step, .. run[step], run.Totals[step]]));
        return new(["step", .. run.Matrix.Stages, "total"], rows);
    }

    public static CsvTable Of(OrbitDiagram diagram)
    {
        ArgumentNullException.ThrowIfNull(diagram);
        var shown = (diagram.Setup.Written is Flow ? "maxima of " : "") + diagram.Variable.Name;
        return new([diagram.Range.Symbol.Name, shown], RowsOf(diagram));
    }

    public static CsvTable Of(LyapunovCurve curve)
    {
        ArgumentNullException.ThrowIfNull(curve);
        var rows = curve.Values.Select((value, i) => Cells([value, curve.Exponents[i], curve.Uncertainties[i]]));
        return new([curve.Range.Symbol.Name, "exponent", "uncertainty"], rows);
    }

    public static CsvTable Of(Basins basins)
    {
        ArgumentNullException.ThrowIfNull(basins);
        var attractors = basins.Attractors.ToList();
        string[] CellsOf(Outcome outcome)
        {
            var index = attractors.IndexOf(outcome);
            return [PlainCsv.Number(index < 0 ? double.NaN : index), PlainCsv.Text(outcome.Place)];
        }

        return OfGrid(basins.Grid, ["attractor", "outcome"], Array.ConvertAll(basins.Outcomes, CellsOf));
    }

    public static CsvTable Of(OutcomeMap outcomes)
    {
        ArgumentNullException.ThrowIfNull(outcomes);
        return OfGrid(
            outcomes.Grid,
            ["outcome"],
            [.. outcomes.Words.Select(words => new[] { PlainCsv.Text(words.Name) })]
        );
    }

    public static CsvTable Of(BifurcationSet found)
    {
        ArgumentNullException.ThrowIfNull(found);
        string[] headers =
        [
            "branch",
            "stability",
            "period",
            "point",
            found.Ranges[^1].Symbol.Name,
            .. NamesOf(found.Model),
        ];
        return new(headers, found.Branches.SelectMany(RowsOf));
    }

    private static IEnumerable<string> Cells(IEnumerable<double> values) => values.Select(PlainCsv.Number);

    private static IEnumerable<string> NamesOf(Model model) => model.Variables.Select(variable => variable.Name);

    private static IEnumerable<IEnumerable<string>> RowsOf(OrbitDiagram diagram)
    {
        foreach (var (index, value) in diagram.Values.Index())
        {
            // A value at which the orbit escapes still has a row.
            var parameter = PlainCsv.Number(value);
            foreach (var point in diagram[index].DefaultIfEmpty(double.NaN))
            {
                yield return [parameter, PlainCsv.Number(point)];
            }
        }
    }

    // Each point of a cycle has its rows together, so that they draw as one curve.
    private static IEnumerable<IEnumerable<string>> RowsOf(Branch branch, int index)
    {
        var stability = branch.Stability.ToString().ToLowerInvariant();
        for (var phase = 0; phase < branch.Period; phase++)
        {
            foreach (var point in branch.Points)
            {
                yield return
                [
                    PlainCsv.Number(index),
                    stability,
                    .. Cells([branch.Period, phase, point.Value, .. point.Orbit[phase]]),
                ];
            }
        }
    }

    /// <summary>A row for each cell: its centre, and then the cells given for its class.</summary>
    private static CsvTable OfGrid(OutcomeGrid grid, string[] headers, string[][] cellsOfClass)
    {
        static string Heading(SymbolRange range) => (range.Symbol is Variable ? "starting " : "") + range.Symbol.Name;
        var cells = grid.Cells;
        var across = SweepGrid.Centres(cells.Across!, cells.Columns);
        var up = cells.Up is null ? null : SweepGrid.Centres(cells.Up, cells.Rows);
        IEnumerable<string> Row(int cell)
        {
            var (row, column) = Math.DivRem(cell, cells.Columns);
            double[] centre = up is null ? [across[column]] : [across[column], up[row]];
            return [.. Cells(centre), .. cellsOfClass[grid.Classes[cell]]];
        }

        var axes = new[] { cells.Across, cells.Up }.OfType<SymbolRange>().Select(Heading);
        return new([.. axes, .. headers], Enumerable.Range(0, cells.Count).Select(Row));
    }
}
