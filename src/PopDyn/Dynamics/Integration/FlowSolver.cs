using System.Runtime.CompilerServices;
using PopDyn.Reporting;
using PopDyn.Stopping;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Dynamics.Integration;

/// <summary>One run of a flow: chooses the steps, and stops with a reason when the solution cannot go on.</summary>
internal sealed class FlowSolver
{
    private const int MostStoredValues = 40_000_000;
    private const int MostForcedSteps = 300;
    private const int CrossingsBetweenChecks = 500;
    private const double Largest = 1e300;

    private readonly Flow flow;
    private readonly double until;
    private readonly double span;
    private readonly DenseOutput dense;
    private readonly RateFunction function;
    private readonly TrialStep step;
    private readonly SwitchWatcher? switches;
    private readonly Evaluator roundingScales;
    private readonly FlowEndings endings;
    private readonly Underflow underflow;
    private int forcedSteps;
    private int crossings;
    private double lastCheck;

    public FlowSolver(
        Flow flow,
        IReadOnlyList<double> start,
        double from,
        double until,
        double tolerance = Flow.DefaultTolerance
    )
    {
        var state = flow.CheckedState(start);
        span = Require.Finite(
            Require.Finite(until, "The end time (until)") - Require.Finite(from, "The start time (from)"),
            "The length of the run"
        );
        if (span < 0)
        {
            throw new ArgumentException(
                $"The run would end at {Words.Number(until)}, before it starts at {Words.Number(from)}. "
                    + "Make until later than the start."
            );
        }

        if (!(tolerance is >= 1e-14 and <= 0.01))
        {
            throw new ArgumentException(
                $"The tolerance is {Words.Number(tolerance)}, but it must be from 1e-14 to 0.01. "
                    + "Leave it out for the default."
            );
        }

        var structure = flow.Structure;
        (this.flow, this.until, lastCheck) = (flow, until, from);
        dense = new(from, [.. state]);
        function = new(flow, dense);
        step = new(state, tolerance) { Time = from };
        switches = SwitchWatcher.For(structure, function);
        roundingScales = structure.Derived(nameof(RoundingScale), () =>
            structure.Compile(RoundingScale.Of(structure.Formulas))
        );
        endings = new(flow, dense, step, span);
        underflow = new(flow, function);
    }

    public Condition? StopWhen { get; init; }

    /// <summary>The most steps to try, rejected ones included.</summary>
    public int MostSteps { get; init; } = 1_000_000;

    /// <summary>See <see cref="TrialStep.Floors"/>.</summary>
    public double[] Floors
    {
        get => step.Floors;
        init => step.Floors = value;
    }

    /// <summary>The steps tried so far, rejected ones included.</summary>
    public int Attempts { get; private set; }

    /// <summary>Those of the <see cref="Attempts"/> that took the far costlier implicit method.</summary>
    public int ImplicitAttempts { get; private set; }

    /// <summary>As <see cref="Flow.Solve"/>, but no ending raises an exception.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Trajectory Run()
    {
        var events = StopWhen is null ? null : new EventFinder(flow, StopWhen, dense);
        if (events is { HoldsAtStart: true })
        {
            return endings.Event(step.Time, StopWhen!);
        }

        function.Rates(step.Time, step.Rates);
        if (!Array.TrueForAll(step.Rates, double.IsFinite))
        {
            return endings.Undefined(step.Rates);
        }

        function.Evaluate(roundingScales, step.Time, step.RoundingScales);
        var chooser = new MethodChooser(function);
        var (stops, longest, length, growth) = (Stops(), LongestStep(), FirstStep(), 10.0);
        var budget = Math.Min(MostSteps, MostStoredValues / (function.Dimension * DenseOutput.Coefficients));
        for (var attempt = 0; step.Time < until; attempt++)
        {
            Interruption.ThrowIfRequested();
            if (attempt == budget)
            {
                return endings.TooManySteps(budget);
            }

            var shortest = Math.Max(2e-15 * Math.Abs(step.Time), 1e-280);
            length = Math.Max(Math.Min(length, longest), shortest);
            var end = Math.Min(step.Time + length, stops.Peek());
            step.Length = end - step.Time;
            var method = chooser.Method;
            (Attempts, ImplicitAttempts) = (attempt + 1, ImplicitAttempts + (method is Radau ? 1 : 0));
            var error = method.Attempt(step);
            var crossed = double.IsFinite(error) ? switches?.Crossings(step) ?? 0 : 0;
            var factor = double.IsFinite(error)
                ? Math.Clamp(0.9 * Math.Pow(error, -1.0 / method.ErrorPower), 0.2, growth)
                : 0.2;
            if (error <= 1 && crossed <= 1)
            {
                (forcedSteps, growth) = (0, switches is null ? 10 : 4);
                length = step.Length < length ? Math.Max(length, step.Length * factor) : length * factor;
            }
            else if (length > shortest)
            {
                (length, growth) = (step.Length * Math.Min(factor, crossed > 1 ? 0.5 : 0.9), 1);
                chooser.Record(length, until - step.Time);
                continue;
            }
            else if (
                endings.AtShortestStep(
                    double.IsFinite(error),
                    crossed > 0,
                    exhausted: ++forcedSteps > MostForcedSteps
                ) is
                { } stopped
            )
            {
                return stopped;
            }

            if ((Accept(method, end, events) ?? (crossed > 0 ? NoteCrossing() : null)) is { } ended)
            {
                return ended;
            }

            if (end == stops.Peek())
            {
                stops.Dequeue();
            }

            chooser.Record(length, until - step.Time);
        }

        return new(flow, dense, Ending.Completed, underflow.Caution);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Trajectory? Accept(IStepper method, double end, EventFinder? events)
    {
        // The interpolation's extra stages may read delayed values, so the step joins the history only afterwards.
        Span<double> coefficients = stackalloc double[function.Dimension * DenseOutput.Coefficients];
        method.Interpolate(step, coefficients);
        coefficients.CopyTo(dense.Add(end));
        if (events?.Onsets(dense.Steps - 1) is [var onset, ..])
        {
            return endings.Event(onset, StopWhen!);
        }

        step.Time = end;
        var (overflowed, underflowed) = (false, false);
        for (var i = 0; i < function.Dimension; i++)
        {
            var lost =
                Math.Abs(step.NewState[i]) < double.MinNative(Underflow.Smallest, Math.Abs(step.State[i]))
                && step.NewState[i] != 0;
            underflowed |= lost;
            function.Inputs[i] = step.State[i] = lost ? underflow.Lose(i, end) : step.NewState[i];
            step.Rates[i] = step.NewRates[i];
            overflowed |= Math.Abs(step.State[i]) > Largest || Math.Abs(step.Rates[i]) > Largest;
        }

        if (underflowed)
        {
            function.Rates(end, step.Rates);
        }

        if (underflow.IsWatching)
        {
            underflow.LookForRecovery(step);
        }

        function.Evaluate(roundingScales, end, step.RoundingScales);
        return overflowed && end < until ? endings.Overflowed() : null;
    }

    /// <summary>Stops a solution that is caught on a switch, pushed back from both sides.</summary>
    private Trajectory? NoteCrossing()
    {
        if (++crossings % CrossingsBetweenChecks != 0)
        {
            return null;
        }

        (var progress, lastCheck) = (step.Time - lastCheck, step.Time);
        return progress < 1e-4 * span ? endings.Chatters() : null;
    }

    /// <summary>The end, and the times at which a delay repeats the kink that the solution has at its start.</summary>
    private Queue<double> Stops() =>
        function.Lags.Length == 0
            ? new([until])
            : new(
                function
                    .Lags.Where(lag => lag > 0)
                    .SelectMany(lag => Enumerable.Range(1, 8).Select(k => dense.Start + k * lag))
                    .Where(time => time > dense.Start && time < until)
                    .Append(until)
                    .Distinct()
                    .Order()
            );

    /// <summary>No step may need a delayed value from inside itself, or stride over a short season.</summary>
    private double LongestStep() =>
        function.Lags.Aggregate(flow.Structure.UsesClock ? span / 500 : span, (longest, lag) =>
            lag > 0 ? Math.Min(longest, lag) : longest
        );

    private double FirstStep()
    {
        var length = 1e-3 * span;
        for (var i = 0; i < function.Dimension; i++)
        {
            length = step.State[i] == 0 ? length : Math.Min(length, 0.01 * Math.Abs(step.State[i] / step.Rates[i]));
        }

        // A condition on the time is sampled, not estimated, so the steps must grow into its scale from below.
        return switches is null ? length : 1e-4 * length;
    }
}
