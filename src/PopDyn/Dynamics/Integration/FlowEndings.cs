using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Dynamics.Integration;

/// <summary>Works out why a run of a flow stopped early, and says so in words.</summary>
internal sealed class FlowEndings(Flow flow, DenseOutput dense, TrialStep step, double span)
{
    private const int MostVariablesShown = 6;

    /// <summary>Stands for the size of a start that is all zeros.</summary>
    private const double LeastScale = 1e-30;

    // A variable blows up if, at its present rate, it would change by this many times its size in the run. A run counts
    // as at most so many times its part so far.
    private const double BlowUpChange = 1e5;
    private const double MostRunsAhead = 1e3;

    /// <summary>
    /// Short of this many times the start's size, it is the rate that blows up, and not the variable.
    /// </summary>
    private const double BlowUpSize = 1e4;

    private Variable[] Variables => flow.Structure.Variables;

    private string Now => $"t = {Words.Number(dense.End)}";

    private string Where =>
        Words.List(
            Variables.Take(MostVariablesShown).Select((variable, i) => $"{variable} = {Words.Number(step.State[i])}")
        );

    public Trajectory Event(double time, Condition condition)
    {
        dense.CutAt(time);
        return End(Ending.Event, $"The run stopped at {Now}, when {condition}.");
    }

    public Trajectory Undefined(double[] rates)
    {
        var i = Math.Max(0, Array.FindIndex(rates, rate => !double.IsFinite(rate)));
        return End(
            Ending.Undefined,
            $"The rate of {Variables[i]} became "
                + $"{(double.IsInfinity(rates[i]) ? "infinite" : "NaN (not a number)")} at {Now}, where {Where}. "
                + "Its equation is undefined there: look for a division by 0, or the logarithm, root or "
                + "power of a negative number."
        );
    }

    public Trajectory Overflowed() =>
        End(
            Ending.Overflowed,
            $"{Variables[Largest(i => Math.Max(Math.Abs(step.State[i]), Math.Abs(step.Rates[i])))]} overflowed at "
                + $"{Now}: it grew past the largest number that a computer holds. The solution before then is kept."
        );

    public Trajectory TooManySteps(int budget) =>
        End(
            Ending.Stalled,
            $"The solver reached its limit of {Words.Count(budget, "step")} at {Now}. "
                + "Either the run is very long beside its fastest change or shortest delay, "
                + "or the flow is too stiff for its size. Ask for an earlier end or a looser tolerance."
        );

    public Trajectory Chatters() =>
        End(
            Ending.Stalled,
            $"At {Now}, where {Where}, a condition in the equations switches on and off without end: "
                + "each side pushes the solution back to the other. "
                + "Soften the switch, for example with (1 + Tanh(100 * (x - threshold))) / 2, or end the "
                + "run there with stopWhen:."
        );

    /// <summary>
    /// Judges a step that failed although it cannot be shorter. Null means that it is harmless, and may be taken.
    /// </summary>
    public Trajectory? AtShortestStep(bool finite, bool atSwitch, bool exhausted)
    {
        if (finite && atSwitch)
        {
            return exhausted ? Chatters() : null;
        }

        if (BlewUp() is { } ended)
        {
            return ended;
        }

        if (!finite)
        {
            return Undefined(step.NewRates);
        }

        return exhausted
            ? End(
                Ending.Stalled,
                $"The solver cannot pass {Now}, where {Where}: the rates change too abruptly there. "
                    + "Look for a division by a number near 0."
            )
            : null;
    }

    private Trajectory? BlewUp()
    {
        var scale = Math.Max(LeastScale, dense.At(dense.Start).Max(Math.Abs));
        var duration = Math.Min(span, MostRunsAhead * (step.Time - dense.Start));
        double Change(int i) => Math.Abs(step.Rates[i]) / Math.Max(Math.Abs(step.State[i]), scale) * duration;
        var worst = Largest(Change);
        if (!(Change(worst) > BlowUpChange))
        {
            return null;
        }

        var isHuge = Math.Abs(step.State[worst]) > BlowUpSize * scale;
        var what = isHuge ? Variables[worst].Name : $"The rate of {Variables[worst]}";
        return End(
            Ending.BlewUp,
            $"{what} blew up near {Now}: it grows without bound in a finite time, so the solution ends there. "
                + "The part before is kept."
        );
    }

    private int Largest(Func<int, double> size) => Enumerable.Range(0, Variables.Length).MaxBy(size);

    private Trajectory End(Ending ending, string message) => new(flow, dense, ending, message);
}
