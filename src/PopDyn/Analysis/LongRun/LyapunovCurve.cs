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
        (Range, Values, this.estimates, this.duration) = (range, values.AsReadOnly(), estimates, duration);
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

    internal string? Warning =>
        Exponents.Count(double.IsNaN) is > 0 and var lost
            ? $"The orbit escapes to infinity or becomes undefined at {Words.Whole(lost)} of the values, the "
                + $"first at {First(estimate => double.IsNaN(estimate.Value))}. They have no exponent."
            : null;

    /// <summary>The exponent at the value of the parameter that is nearest to this one.</summary>
    public double At(double value) => Exponents[SweepGrid.Nearest(Range, value, Values.Count)];

    /// <inheritdoc/>
    public Report ToReport()
    {
        var positive = estimates.Count(IsPositive);
        return Report
            .Empty.Text(
                "The largest Lyapunov exponent is clearly positive at "
                    + $"{(positive == 0 ? "none" : Words.Whole(positive))} of {Words.Count(Values.Count, "value")}"
                    + (positive == 0 ? "." : $", the first at {First(IsPositive)}.")
            )
            .Table(
                [OutcomeWords.Label(Range.Symbol), "exponent"],
                SweepGrid
                    .Sample(Values.Count)
                    .Select(i => new[] { Words.Number(Values[i]), OutcomeWords.Rate(estimates[i]) })
            )
            .Caution(Warning);
    }

    /// <summary>A few points of the curve as plain text.</summary>
    public override string ToString() => ToReport().ToString();

    private bool IsPositive(ExponentEstimate estimate) => estimate.Sign(duration) > 0;

    private string First(Predicate<ExponentEstimate> test) =>
        $"{OutcomeWords.Label(Range.Symbol)} = {Words.Number(Values[Array.FindIndex(estimates, test)])}";
}
