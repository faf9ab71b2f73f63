using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Analysis;

/// <summary>
/// The largest Lyapunov exponent at each of many values of a parameter. It is positive where there is chaos.
/// </summary>
public sealed class LyapunovCurve : IReportable
{
    private readonly ExponentEstimate[] estimates;
    private readonly double duration;

    internal LyapunovCurve(SymbolRange range, double[] values, ExponentEstimate[] estimates, double duration)
    {
        this.estimates = estimates;
        this.duration = duration;
        Range = range;
        Values = values.AsReadOnly();
        Exponents = Array.ConvertAll(estimates, estimate => estimate.Value).AsReadOnly();
        Uncertainties = Array.ConvertAll(estimates, estimate => estimate.Error).AsReadOnly();
    }

    /// <summary>The values of the parameter, evenly spaced, with both ends included.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>
    /// The exponent at each of the <see cref="Values"/>: −∞ on a superstable orbit, and NaN where the orbit escapes.
    /// </summary>
    public IReadOnlyList<double> Exponents { get; }

    /// <summary>The standard error of each exponent.</summary>
    public IReadOnlyList<double> Uncertainties { get; }

    internal SymbolRange Range { get; }

    internal string? Warning
    {
        get
        {
            var lost = estimates.Count(IsMissing);
            return lost == 0
                ? null
                : $"The orbit escapes to infinity or becomes undefined at {Words.Whole(lost)} of the values, the "
                    + $"first at {FirstValueWhere(IsMissing)}. They have no exponent.";
        }
    }

    /// <summary>The exponent at the value of the parameter that is nearest to this one.</summary>
    public double At(double value) => Exponents[SweepGrid.Nearest(Range, value, Values.Count)];

    /// <inheritdoc/>
    public Report ToReport()
    {
        var positive = estimates.Count(IsPositive);
        var all = Words.Count(Values.Count, "value");
        var where =
            positive == 0
                ? $"none of {all}"
                : $"{Words.Whole(positive)} of {all}, the first at {FirstValueWhere(IsPositive)}";

        string[] Row(int i) => [Words.Number(Values[i]), OutcomeWords.Rate(estimates[i])];
        return Report
            .Empty.Text($"The largest Lyapunov exponent is clearly positive at {where}.")
            .Table([OutcomeWords.Label(Range.Symbol), "exponent"], SweepGrid.TableRows(Values.Count).Select(Row))
            .Caution(Warning);
    }

    /// <summary>A few points of the curve as plain text.</summary>
    public override string ToString() => ToReport().ToString();

    private static bool IsMissing(ExponentEstimate estimate) => double.IsNaN(estimate.Value);

    private bool IsPositive(ExponentEstimate estimate) => estimate.Sign(duration) > 0;

    private string FirstValueWhere(Predicate<ExponentEstimate> test) =>
        $"{OutcomeWords.Label(Range.Symbol)} = {Words.Number(Values[Array.FindIndex(estimates, test)])}";
}
