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
    // Tighter than this is below rounding, and looser than that the error estimates mean little.
    private const double TightestTolerance = 1e-14;
    private const double LoosestTolerance = 0.01;

    /// <summary>320 MB of dense output.</summary>
    private const int MostStoredValues = 40_000_000;

    /// <summary>Steps in a row that failed at the shortest length, and were taken all the same.</summary>
    private const int MostForcedSteps = 300;

    // A solution chatters if this many crossings of a switch take it less than this share of the run further.
    private const int CrossingsBetweenChecks = 500;
    private const double LeastProgress = 1e-4;

    /// <summary>
    /// Each repeat of the start's kink is one order smoother, so later ones are beyond the method's order.
    /// </summary>
    private const int KinksFollowed = 8;

    /// <summary>Past this the stages of the next step may overflow.</summary>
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
        Require.Finite(until, "The end time (until)");
        Require.Finite(from, "The start time (from)");
        span = Require.Finite(until - from, "The length of the run");
        if (span < 0)
        {
            throw new ArgumentException(
                $"The run would end at {Words.Number(until)}, before it starts at {Words.Number(from)}. "
                    + "Make until later than the start."
            );
        }

        if (!(tolerance is >= TightestTolerance and <= LoosestTolerance))
        {
            throw new ArgumentException(
                $"The tolerance is {Words.Number(tolerance)}, but it must be from 1e-14 to 0.01. "
                    + "Leave it out for the default."
            );
        }

        var structure = flow.Structure;
        this.flow = flow;
        this.until = until;
        lastCheck = from;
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
        var stops = Stops();
        var sizes = new StepSizeController(function, step, span, hasSwitches: switches is not null);
        var budget = Math.Min(MostSteps, MostStoredValues / (function.Dimension * DenseOutput.Coefficients));
        for (var attempt = 0; step.Time < until; attempt++)
        {
            Interruption.ThrowIfRequested();
            if (attempt == budget)
            {
                return endings.TooManySteps(budget);
            }

            sizes.BeginAt(step.Time);
            var end = Math.Min(step.Time + sizes.Length, stops.Peek());
            step.Length = end - step.Time;
            var method = chooser.Method;
            Attempts = attempt + 1;
            ImplicitAttempts += method is Radau ? 1 : 0;

            var error = method.Attempt(step);
            var crossed = double.IsFinite(error) ? switches?.Crossings(step) ?? 0 : 0;
            var factor = sizes.FactorFor(error, method.ErrorPower);
            if (error <= 1 && crossed <= 1)
            {
                forcedSteps = 0;
                sizes.Accept(step.Length, factor);
            }
            else if (sizes.CanShorten)
            {
                sizes.Reject(step.Length, factor, crossedSeveralSwitches: crossed > 1);
                chooser.Record(sizes.Length, until - step.Time);
                continue;
            }
            else if (Force(error, crossed) is { } stopped)
            {
                return stopped;
            }

            if (Advance(method, end, events) is { } ended)
            {
                return ended;
            }

            if (crossed > 0 && CountCrossing() is { } caught)
            {
                return caught;
            }

            if (end == stops.Peek())
            {
                stops.Dequeue();
            }

            chooser.Record(sizes.Length, until - step.Time);
        }

        return new(flow, dense, Ending.Completed, underflow.Caution);
    }

    /// <summary>Null if a step that failed at the shortest length may be taken all the same.</summary>
    private Trajectory? Force(double error, int crossed)
    {
        forcedSteps++;
        return endings.AtShortestStep(double.IsFinite(error), crossed > 0, exhausted: forcedSteps > MostForcedSteps);
    }

    /// <summary>Takes the step that was attempted. Null unless the run ends in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Trajectory? Advance(IStepper method, double end, EventFinder? events)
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
        var overflowed = false;
        var underflowed = false;
        for (var i = 0; i < function.Dimension; i++)
        {
            var value = step.NewState[i];
            if (Math.Abs(value) < double.MinNative(Underflow.Smallest, Math.Abs(step.State[i])) && value != 0)
            {
                underflow.Lose(i, end);
                underflowed = true;
                value = 0;
            }

            step.State[i] = value;
            function.Inputs[i] = value;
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
    private Trajectory? CountCrossing()
    {
        crossings++;
        if (crossings % CrossingsBetweenChecks != 0)
        {
            return null;
        }

        var progress = step.Time - lastCheck;
        lastCheck = step.Time;
        return progress < LeastProgress * span ? endings.Chatters() : null;
    }

    /// <summary>The end, and the times at which a delay repeats the kink that the solution has at its start.</summary>
    private Queue<double> Stops()
    {
        if (function.Lags.Length == 0)
        {
            return new([until]);
        }

        var kinks =
            from lag in function.Lags
            from repeat in Enumerable.Range(1, KinksFollowed)
            let time = dense.Start + repeat * lag
            where time > dense.Start && time < until
            select time;
        return new(kinks.Append(until).Distinct().Order());
    }
}
