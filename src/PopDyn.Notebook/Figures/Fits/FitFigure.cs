using PopDyn.Data;
using PopDyn.Fitting.Estimation;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Reporting;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Notebook.Figures.Fits;

/// <summary>
/// Draws fits over their data. With one fit, colour tells the columns apart; with several, colour and dashes tell the
/// fits apart.
/// </summary>
internal sealed class FitFigure
{
    private const int MostFits = 8;
    private const int MostMarkedSteps = 60;

    private readonly (string Name, FitResult Fit)[] fits;
    private readonly Observations data;
    private readonly string[] columns;

    public FitFigure((string Name, FitResult Fit)[] fits)
    {
        Require.InRange(fits.Length, 1, MostFits, "The number of fits to draw");
        this.fits = fits;
        data = fits[0].Fit.Data;
        columns = [.. ColumnsOf(fits[0].Fit)];
        foreach (var (name, fit) in fits)
        {
            if (!HasSameData(fit))
            {
                throw new ArgumentException(
                    $"\"{fits[0].Name}\" and \"{name}\" were fitted to different data. "
                        + "Draw each with Plot.Fit(fit, residuals: false), and join them with Overlay."
                );
            }
        }
    }

    private string Subject => $"{Words.List(columns)} against {data.TimeName}";

    private bool ColourTellsColumns => fits.Length == 1 && columns.Length > 1;

    public Sketch Curves(double? until, params Observations[] heldOut)
    {
        var models = fits.Length == 1 ? "the fitted model" : Words.List(fits.Select(entry => entry.Name));
        var carriedOn = heldOut.Length == 0 ? "" : " carried on through held-out observations";
        var sketch = new Sketch(data.TimeLabel, VerticalTitle(), $"Observed {Subject}, with {models}{carriedOn}.");
        var span = Span(heldOut.Length == 0 ? until : heldOut.Max(later => later.Times[^1]));
        for (var fit = 0; fit < fits.Length; fit++)
        {
            AddModel(sketch, fit, span.High);
        }

        for (var column = 0; column < columns.Length; column++)
        {
            AddObservations(sketch, column, heldOut);
        }

        if (span.High > data.Times[^1])
        {
            MarkEndOfData(sketch);
        }

        return sketch.XRange(span.Padded(0.02)).FromZero();
    }

    public Sketch Residuals(double? until)
    {
        // Plain and log residuals cannot share an axis, so a mixture is drawn plain.
        var asLogs = fits.All(entry => entry.Fit.Sample.LogErrors);
        var sketch = new Sketch(data.TimeLabel, asLogs ? "log residual" : "residual", $"The residuals of {Subject}.");
        sketch.HorizontalLine(0, dash: Dash.Solid);
        foreach (var (fitIndex, (_, fit)) in fits.Index())
        {
            foreach (var (columnIndex, column) in columns.Index())
            {
                IEnumerable<double> residuals = fit.Residuals[column];
                if (fit.Sample.LogErrors && !asLogs)
                {
                    residuals = residuals.Zip(data[column], (logRatio, seen) => seen * (1 - Math.Exp(-logRatio)));
                }

                var shape = MarkerShape.At(columns.Length == 1 ? fitIndex : columnIndex);
                sketch.Steps(data.Times, residuals, colour: Colour(fitIndex, columnIndex), symbol: shape);
            }
        }

        return sketch.XRange(Span(until).Padded(0.02));
    }

    private static IEnumerable<string> ColumnsOf(FitResult fit) => fit.Sample.Pairing.Columns.OfType<string>();

    /// <summary>A map's whole steps; or, for a flow, enough times to follow it between the observations.</summary>
    private static double[] TimesFor(FitResult fit, double end)
    {
        if (fit.Sample.Timeline.Step is not { } step)
        {
            return new Extent(fit.StartTime, end).Spread(Math.Clamp(10 * fit.Data.Count, 400, 4000));
        }

        // An end that falls a hair short of a whole step, as dates do, still gets that step.
        const double NearlyAStep = 0.01;
        var wanted = Math.Floor((end - fit.StartTime) / step + NearlyAStep);
        var last = (int)Math.Min(wanted, Timeline.MostSteps - fit.Sample.Anchors[0].Time);
        var steps = Enumerable.Range(0, last + 1).Skip(fit.Sample.OneStepAhead ? 1 : 0);
        return [.. steps.Select(i => fit.StartTime + i * step)];
    }

    private static string? Caution(string subject, FitResult fit)
    {
        if (!fit.Converged)
        {
            return $"{subject} did not converge.";
        }

        return fit.Undetermined.Count > 0 ? $"{subject} leaves {Words.List(fit.Undetermined)} undetermined." : null;
    }

    private bool HasSameData(FitResult fit) =>
        fit.Data.Times.SequenceEqual(data.Times)
        && ColumnsOf(fit).ToHashSet().SetEquals(columns)
        && columns.All(column => fit.Data[column].SequenceEqual(data[column]));

    private string VerticalTitle()
    {
        if (columns is [var only])
        {
            return data.Label(only);
        }

        var sharedUnit = columns.Select(data.Unit).Distinct().ToArray() is [var unit] ? unit : null;
        return new Heading(columns.Length == 2 ? Words.List(columns) : "observed", sharedUnit).ToString();
    }

    private string Colour(int fit, int column) => Palette.At(fits.Length == 1 ? column : fit);

    private Extent Span(double? until)
    {
        var start = Math.Min(data.Times[0], fits.Min(entry => entry.Fit.StartTime));
        var end = Math.Max(data.Times[^1], Require.Finite(until ?? data.Times[^1], "The end time (until)"));
        return new(start, end);
    }

    private void AddModel(Sketch sketch, int fitIndex, double end)
    {
        var (name, fit) = fits[fitIndex];
        var times = TimesFor(fit, end);
        var (states, failure) = fit.Predictor.At(times);
        foreach (var (columnIndex, column) in columns.Index())
        {
            var variable = Array.IndexOf(fit.Sample.Pairing.Columns, column);
            var colour = Colour(fitIndex, columnIndex);
            var legend = ColourTellsColumns ? $"{column}, {name}" : name;
            sketch.Curve(times, states.Select(state => state[variable]), legend, colour, Dash.At(fitIndex));
            if (fit.Sample.Timeline.Step is not null && times.Length <= MostMarkedSteps)
            {
                // A map has values only at its steps.
                sketch.Last.Set("mode", "lines+markers").Set("line.width", 1.3);
                sketch.Last.Set("marker.size", 5).Set("marker.color", colour);
            }
        }

        sketch.Note(failure).Note(Caution(fits.Length == 1 ? "This fit" : name, fit));
    }

    private void AddObservations(Sketch sketch, int columnIndex, Observations[] heldOut)
    {
        var column = columns[columnIndex];
        var colour = ColourTellsColumns ? Palette.At(columnIndex) : Palette.Ink;
        var shape = MarkerShape.At(columnIndex);
        sketch.Points(
            data.Times,
            data[column],
            columns.Length == 1 ? "observed" : column,
            colour,
            symbol: shape,
            role: Role.Fixed
        );
        foreach (var later in heldOut.Where(later => later.Has(column)).DistinctBy(later => later.ToCsv()))
        {
            var name = columns.Length == 1 ? "held out" : $"{column}, held out";
            sketch.Points(later.Times, later[column], name, Palette.Paper, symbol: shape, role: Role.Fixed);
            sketch.Last.Set("marker.line.color", colour).Set("marker.line.width", 1.6);
        }
    }

    // The line is named in the legend, where its words cannot hide a point.
    private void MarkEndOfData(Sketch sketch)
    {
        var end = data.Times[^1];
        sketch.VerticalLine(end);
        sketch.Curve(
            [PlanePoint.Gap],
            $"fitted up to {Words.Number(end)}",
            Palette.Grey,
            Dash.Dotted,
            width: 1.5,
            Role.Fixed
        );
    }
}
