using Plotly.NET;
using PopDyn.Data;
using PopDyn.Notebook.Figures.Fits;
using PopDyn.Notebook.Figures.Panels;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// The data with the fitted model through them, and the residuals underneath. A good fit leaves no pattern in its
    /// residuals.
    /// </summary>
    /// <param name="fit">The result of <c>model.Fit(…)</c>.</param>
    /// <param name="until">Carries the model on to this time, in the data's calendar.</param>
    /// <param name="residuals">False leaves out the lower panel.</param>
    public static GenericChart Fit(FitResult fit, double? until = null, bool residuals = true)
    {
        ArgumentNullException.ThrowIfNull(fit);
        var figure = new FitFigure([("fit", fit)]);
        return residuals ? WithResiduals(figure, until) : figure.Curves(until).ToChart();
    }

    /// <summary>
    /// Several fits to the same data, with their residuals underneath: <c>Plot.Fit(("Malthus", first), ("Verhulst",
    /// second))</c>.
    /// </summary>
    public static GenericChart Fit(params (string Name, FitResult Fit)[] fits) => WithResiduals(new(fits), until: null);

    /// <summary>
    /// A fit carried on through the observations that were held out from it: <c>Plot.Forecast(fit.Forecast(later))</c>.
    /// </summary>
    public static GenericChart Forecast(Forecast forecast) => Forecast(("forecast", forecast));

    /// <summary>
    /// Several forecasts of the same held-out observations: <c>Plot.Forecast(("Malthus", first), ("Verhulst",
    /// second))</c>.
    /// </summary>
    public static GenericChart Forecast(params (string Name, Forecast Forecast)[] forecasts)
    {
        var figure = new FitFigure([.. forecasts.Select(entry => (entry.Name, entry.Forecast.Fit))]);
        Observations[] heldOut = [.. forecasts.Select(entry => entry.Forecast.Observed)];
        return figure.Curves(until: null, heldOut).ToChart();
    }

    private static GenericChart WithResiduals(FitFigure figure, double? until) =>
        PanelGrid.WithCompanion(figure.Curves(until).Aspect(0.42), figure.Residuals(until).Aspect(0.22));
}
