using PopDyn.Fitting.Estimation;
using PopDyn.Reporting;

namespace PopDyn.Data;

/// <summary>
/// A fit's predictions against observations that it has not seen. An error is observed minus predicted, in the data's
/// own units.
/// </summary>
public sealed class Forecast : IReportable
{
    private readonly (double Time, string Column, double Observed, double Predicted)[] points;
    private readonly int alreadySeen;

    internal Forecast(FitResult fit, Observations heldOut)
    {
        ArgumentNullException.ThrowIfNull(heldOut);
        Fit = fit;
        Observed = heldOut;
        var columns = fit.Sample.Pairing.Columns.OfType<string>().Where(heldOut.Has).ToArray();
        if (!columns.Any(column => heldOut[column].Any(double.IsFinite)))
        {
            throw new ArgumentException(
                "These observations have no values in a column that was fitted "
                    + $"({Heading.List(fit.Sample.Pairing.Observed.Select(fit.HeadingOf))}). "
                    + "Give their columns the same names, with Rename."
            );
        }

        bool HasOtherUnit(string column) =>
            heldOut.Unit(column) is { } unit && fit.Data.Unit(column) is { } fitted && unit != fitted;
        if (Array.Find(columns, HasOtherUnit) is { } other)
        {
            throw new ArgumentException(
                $"The fit was to \"{fit.Data.Label(other)}\", but these observations are of "
                    + $"\"{heldOut.Label(other)}\". "
                    + "Scale both in the same way."
            );
        }

        Predicted = fit.Predict(heldOut.Times);
        points =
        [
            .. from column in columns
            from row in heldOut.Times.Zip(heldOut[column], Predicted[column])
            where !double.IsNaN(row.Second)
            select (row.First, column, row.Second, row.Third),
        ];
        var seen = columns
            .SelectMany(column => fit.Data.Times.Zip(fit.Data[column], (time, value) => (time, column, value)))
            .ToHashSet();
        alreadySeen = points.Count(point => seen.Contains((point.Time, point.Column, point.Observed)));
    }

    /// <summary>The held-out observations.</summary>
    public Observations Observed { get; }

    /// <summary>The fitted model at their times.</summary>
    public Observations Predicted { get; }

    /// <summary>The square root of the mean squared error.</summary>
    public double RootMeanSquareError =>
        Math.Sqrt(points.Average(point => Math.Pow(point.Observed - point.Predicted, 2)));

    /// <summary>The mean error: above 0 when the forecast was too low.</summary>
    public double MeanError => points.Average(point => point.Observed - point.Predicted);

    internal FitResult Fit { get; }

    /// <inheritdoc/>
    public Report ToReport() =>
        Report
            .Empty.Text(
                $"On {Words.Count(points.Length, "held-out value")}, the root mean square error is "
                    + $"{Words.Number(RootMeanSquareError, 4)}. "
                    + $"On average the forecast is too {(MeanError > 0 ? "low" : "high")} by "
                    + $"{Words.Number(Math.Abs(MeanError), 4)}."
            )
            .LongTable([Observed.TimeLabel, "column", "observed", "predicted", "error"], points.Length, Row)
            .Caution(
                alreadySeen == 0
                    ? null
                    : $"The fit has already seen {alreadySeen} of these values, so this is no fair test. "
                        + "Fit to data.Until(t), and test on data.After(t)."
            )
            .Caution(
                Fit.Converged && Fit.Undetermined.Count == 0
                    ? null
                    : "The fit behind this forecast did not converge, or left something undetermined: "
                        + "read its cautions."
            );

    /// <summary>The errors as plain text.</summary>
    public override string ToString() => ToReport().ToString();

    private string[] Row(int i)
    {
        var (time, column, observed, predicted) = points[i];
        return
        [
            Timeline.Show(time),
            column,
            Words.Number(observed),
            Words.Number(predicted),
            Words.Number(observed - predicted, 4),
        ];
    }
}
