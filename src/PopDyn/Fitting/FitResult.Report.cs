using PopDyn.Fitting.Estimation;
using PopDyn.Fitting.Inference;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Typesetting;

namespace PopDyn.Data;

public abstract partial class FitResult
{
    private const int MostFixedStartsShown = 8;

    /// <inheritdoc/>
    public Report ToReport()
    {
        var report = Report
            .Empty.Text(
                $"Fitted {Sample.Pairing}: {Words.Count(Count, "value")}, "
                    + $"{(Sample.LogErrors ? "log" : "plain")} errors.{Setting()}"
            )
            .Table(["", "estimate", "standard error", "95% interval"], unknowns.Select(Row))
            .Text(Summary());
        return Cautions.Aggregate(report, (all, caution) => all.Caution(caution));
    }

    /// <summary>The estimates and the verdict as plain text.</summary>
    public override string ToString() => ToReport().ToString();

    private string Label(Symbol symbol) =>
        SymbolName.Of(symbol.Name) + (symbol is Variable ? $" at {Timeline.Show(StartTime)}" : "");

    private string Setting()
    {
        var known = Model
            .Variables.Except(unknowns.Select(unknown => unknown.Symbol))
            .Take(MostFixedStartsShown)
            .Select(variable => $"{Label(variable)} is {Words.Number(this[variable])}")
            .ToArray();
        var (origin, step) = Sample.Timeline;
        var text = "";
        if (step is { } length)
        {
            text +=
                $" Each step of the map adds {Words.Number(length)} to the {Data.TimeLabel}, from "
                + $"{Timeline.Show(origin)} at step 0.";
        }

        if (Sample.OneStepAhead)
        {
            text += " Each value is predicted from the observation before it.";
        }
        else if (known.Length > 0)
        {
            text += $" Fixed: {Words.List(known)}.";
        }

        return isExact ? text : text + " The sensitivities were taken by finite differences.";
    }

    private string[] Row(UnknownQuantity unknown, int j)
    {
        var error = StandardError(unknown.Symbol);
        var (low, high) = Interval(unknown.Symbol);
        var missing = diagnosis.Standings[j] switch
        {
            Identifiability.Determined => "none",
            Identifiability.OnBound => "on its bound",
            _ => "not determined",
        };
        return double.IsNaN(error)
            ? [Label(unknown.Symbol), Words.Number(this[unknown.Symbol]), missing, ""]
            :
            [
                Label(unknown.Symbol),
                Words.Number(this[unknown.Symbol]),
                Words.Number(error, 4),
                $"{Words.Number(low, 5)} to {Words.Number(high, 5)}",
            ];
    }

    private string Summary() =>
        "Residual sum of squares "
        + $"{Words.Number(ResidualSumOfSquares, 8)}{(Sample.LogErrors ? " (of logarithms)" : "")}, "
        + $"on {Words.Count(DegreesOfFreedom, "degree")} of freedom."
        + (
            double.IsNaN(Aicc)
                ? ""
                : $" AICc {Words.Number(Aicc, 5)}, with k = {ParameterCount} (the estimates and the error variance)."
        )
        + (
            Converged
                ? $" Converged: {starts.Agreeing} of {Words.Count(starts.Tried, "starting point")} led to this fit."
                : ""
        );
}
