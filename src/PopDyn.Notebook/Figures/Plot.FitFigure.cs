using PopDyn.Data;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Reporting;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Notebook.Figures;

/// <summary>
/// Draws fits over their data. With one fit, colour tells the columns apart; with several, colour and dashes tell the
/// fits apart.
/// </summary>
internal sealed class FitFigure
{
    private const int MostFits = 8;
    private const int MostJoinedSteps = 60;

    private static readonly string[] Dashes = [Dash.Solid, Dash.Dashed, Dash.Dotted, Dash.DashDot];

    private readonly (string Name, FitResult Fit)[] fits;
    private readonly Observations data;
    private readonly string[] columns;

    public FitFigure((string Name, FitResult Fit)[] fits)
    {
        Require.InRange(fits.Length, 1, MostFits, "The number of fits to draw");
        (this.fits, data) = (fits, fits[0].Fit.Data);
        columns = [.. ColumnsOf(fits[0].Fit)];
        foreach (var (name, fit) in fits)
        {
            if (
                !fit.Data.Times.SequenceEqual(data.Times)
                || !ColumnsOf(fit).ToHashSet().SetEquals(columns)
                || !columns.All(c => fit.Data[c].SequenceEqual(data[c]))
            )
            {
                throw new ArgumentException(
                    $"\"{fits[0].Name}\" and \"{name}\" were fitted to different data. "
                        + "Draw each with Plot.Fit(fit, residuals: false), and join them with Overlay."
                );
            }
        }
    }

    private string Subject => $"{Words.List(columns)} against {data.TimeName}";

    private string? Unit => columns.Select(data.Unit).Distinct().ToArray() is [var shared] ? shared : null;

    public Sketch Curves(double? until, params Observations[] heldOut)
    {
        var label =
            columns.Length == 1
                ? data.Label(columns[0])
                : new Heading(columns.Length == 2 ? Words.List(columns) : "observed", Unit).ToString();
        var sketch = new Sketch(
            data.TimeLabel,
            label,
            $"Observed {Subject}, with "
                + $"{(fits.Length == 1 ? "the fitted model" : Words.List(fits.Select(entry => entry.Name)))}"
                + (heldOut.Length == 0 ? "." : " carried on through held-out observations.")
        );
        var span = Span(heldOut.Length == 0 ? until : heldOut.Max(later => later.Times[^1]));
        for (var f = 0; f < fits.Length; f++)
        {
            AddModel(sketch, f, span.High);
        }

        foreach (var (c, column) in columns.Index())
        {
            var (colour, symbol) = (
                fits.Length == 1 && columns.Length > 1 ? Palette.At(c) : Palette.Ink,
                Sketch.SymbolAt(c)
            );
            sketch.Points(
                data.Times,
                data[column],
                columns.Length == 1 ? "observed" : column,
                colour,
                symbol: symbol,
                role: Role.Fixed
            );
            foreach (var later in heldOut.Where(later => later.Has(column)).DistinctBy(later => later.ToCsv()))
            {
                var name = columns.Length == 1 ? "held out" : $"{column}, held out";
                sketch.Points(later.Times, later[column], name, Palette.Paper, symbol: symbol, role: Role.Fixed);
                sketch.Last.Set("marker.line.color", colour).Set("marker.line.width", 1.6);
            }
        }

        if (span.High > data.Times[^1])
        {
            // The line is named in the legend, where its words cannot hide a point.
            sketch
                .VerticalLine(data.Times[^1])
                .Curve(
                    [double.NaN],
                    [double.NaN],
                    $"fitted up to {Words.Number(data.Times[^1])}",
                    Palette.Grey,
                    Dash.Dotted,
                    1.5,
                    Role.Fixed
                );
        }

        return sketch.XRange(span.Padded(0.02)).FromZero();
    }

    public Sketch Residuals(double? until)
    {
        // Plain and log residuals cannot share an axis, so a mixture is drawn plain.
        var logs = fits.All(entry => entry.Fit.Sample.LogErrors);
        var sketch = new Sketch(
            data.TimeLabel,
            logs ? "log residual" : "residual",
            $"The residuals of {Subject}."
        ).HorizontalLine(0, dash: Dash.Solid);
        foreach (var (f, (_, fit)) in fits.Index())
        {
            foreach (var (c, column) in columns.Index())
            {
                var residuals = fit.Residuals[column]
                    .Zip(data[column], (residual, seen) =>
                        fit.Sample.LogErrors && !logs ? seen * (1 - Math.Exp(-residual)) : residual
                    );
                sketch.Steps(
                    data.Times,
                    residuals,
                    colour: Colour(f, c),
                    symbol: Sketch.SymbolAt(columns.Length == 1 ? f : c)
                );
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

        var last = (int)
            Math.Min(
                Math.Floor((end - fit.StartTime) / step + 0.01),
                PopDyn.Fitting.Estimation.Timeline.MostSteps - fit.Sample.Anchors[0].Time
            );
        return
        [
            .. Enumerable
                .Range(0, last + 1)
                .Skip(fit.Sample.OneStepAhead ? 1 : 0)
                .Select(i => fit.StartTime + i * step),
        ];
    }

    private string Colour(int fit, int column) => Palette.At(fits.Length == 1 ? column : fit);

    private Extent Span(double? until) =>
        new(
            Math.Min(data.Times[0], fits.Min(entry => entry.Fit.StartTime)),
            Math.Max(data.Times[^1], Require.Finite(until ?? data.Times[^1], "The end time (until)"))
        );

    private void AddModel(Sketch sketch, int f, double end)
    {
        var (name, fit) = fits[f];
        var times = TimesFor(fit, end);
        var (states, failure) = fit.Predictor.At(times);
        foreach (var (c, column) in columns.Index())
        {
            var variable = Array.IndexOf(fit.Sample.Pairing.Columns, column);
            var legend = fits.Length == 1 && columns.Length > 1 ? $"{column}, {name}" : name;
            sketch.Curve(
                times,
                states.Select(state => state[variable]),
                legend,
                Colour(f, c),
                Dashes[f % Dashes.Length]
            );
            if (fit.Sample.Timeline.Step is not null && times.Length <= MostJoinedSteps)
            {
                // A map has values only at its steps.
                sketch
                    .Last.Set("mode", "lines+markers")
                    .Set("line.width", 1.3)
                    .Set("marker.size", 5)
                    .Set("marker.color", Colour(f, c));
            }
        }

        var which = fits.Length == 1 ? "This fit" : name;
        sketch.Note(failure);
        sketch.Note(
            !fit.Converged ? $"{which} did not converge."
            : fit.Undetermined.Count > 0 ? $"{which} leaves {Words.List(fit.Undetermined)} undetermined."
            : null
        );
    }
}
