using System.Collections;
using System.Diagnostics.CodeAnalysis;
using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis;

/// <summary>
/// The Lyapunov exponents of an orbit, largest first: the mean rates at which nearby orbits move apart (positive) or
/// close in (negative).
/// </summary>
[SuppressMessage("Naming", "CA1710", Justification = "A spectrum is what the subject calls this list.")]
public sealed class LyapunovSpectrum : IReadOnlyList<double>, IReportable
{
    // A state that changes by less than this share in a step, or a unit of time, is at rest but for rounding.
    private const double RestingShare = 1e-12;

    private readonly Model model;
    private readonly LyapunovRun run;
    private readonly ExponentEstimate[] estimates;
    private readonly double duration;

    internal LyapunovSpectrum(Model model, LyapunovRun run, double duration)
    {
        this.model = model;
        this.run = run;
        this.duration = duration;
        estimates = [.. run.Estimates.OrderByDescending(estimate => estimate.Value)];
    }

    /// <summary>
    /// The number of exponents: one for each variable and each step of delay, or 0 when the orbit escapes or cannot be
    /// followed.
    /// </summary>
    public int Count => estimates.Length;

    private string Failure => $"This orbit has no Lyapunov exponents. {run.Message}";

    /// <summary>An exponent, per step or per unit of time. <c>[0]</c> is the largest.</summary>
    /// <exception cref="InvalidOperationException">The orbit escapes, so it has no exponents.</exception>
    public double this[int index] => Get(index).Value;

    /// <summary>The standard error of an exponent, from the scatter between 16 consecutive parts of the run.</summary>
    public double Uncertainty(int index = 0) => Get(index).Error;

    /// <inheritdoc/>
    public IEnumerator<double> GetEnumerator() => estimates.Select(estimate => estimate.Value).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public Report ToReport()
    {
        if (Count == 0)
        {
            return Report.Empty.Caution(Failure);
        }

        var exponent = Count > 1 ? "largest Lyapunov exponent" : "Lyapunov exponent";
        var unit = model is Map ? "step" : "unit of time";
        var report = Report.Empty.Text($"The {exponent} is {OutcomeWords.Rate(estimates[0])} per {unit}. {Meaning()}");
        if (Count > 1)
        {
            report = report.LongTable(["index", "exponent", "standard error"], Count, i =>
                [Words.Whole(i), Words.Number(this[i], 5), Words.Number(Uncertainty(i), 1)]
            );
        }

        if (estimates[0].Sign(duration) > 0 && EndsAtRest())
        {
            report = report.Caution(
                "The orbit ends on an unstable resting state, so this is that state's exponent, and not chaos. "
                    + "Try another start."
            );
        }

        if (model is Flow && HasConditionOnState())
        {
            report = report.Caution(
                "The rates have a condition on the state. "
                    + "If they jump there, the jumps stretch too, and that is left out."
            );
        }

        return report;
    }

    /// <summary>The exponents and their meaning as plain text.</summary>
    public override string ToString() => ToReport().ToString();

    private string Meaning() =>
        estimates[0].Sign(duration) switch
        {
            > 0 => "It is positive: nearby orbits move apart, which means chaos if the orbit is bounded and does not "
                + "repeat.",
            < 0 when double.IsInfinity(this[0]) =>
                "The orbit passes a point where the slope is exactly 0, so nearby orbits close in faster than any "
                    + "exponential.",
            < 0 => "It is negative: nearby orbits close in, so there is no chaos.",
            _ => $"This run cannot tell it from 0, as {(model is Map ? "at a bifurcation" : "on a cycle")} or in "
                + "quasi-periodic motion.",
        };

    private bool EndsAtRest()
    {
        if (model.Structure.UsesClock)
        {
            return false;
        }

        bool IsStill(double rightSide, double value)
        {
            var change = model is Map ? rightSide - value : rightSide;
            return Math.Abs(change) <= RestingShare * Math.Abs(value);
        }

        return model.Evaluate(run.Final).Zip(run.Final).All(pair => IsStill(pair.First, pair.Second));
    }

    private bool HasConditionOnState()
    {
        var switches = Tree.Switches(model.Structure.Formulas, kinks: false);
        return Tree.Inputs([.. switches]).Exists(input => input is Symbolic.Variable);
    }

    private ExponentEstimate Get(int index) =>
        Count == 0
            ? throw new InvalidOperationException(Failure)
            : estimates[Require.InRange(index, 0, Count - 1, "The index of the exponent")];
}
