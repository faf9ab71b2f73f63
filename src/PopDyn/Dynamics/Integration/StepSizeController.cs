using System.Runtime.CompilerServices;

namespace PopDyn.Dynamics.Integration;

/// <summary>
/// Chooses each step's length from the error of the last (Hairer, Nørsett and Wanner, Solving Ordinary Differential
/// Equations I, §II.4).
/// </summary>
internal struct StepSizeController
{
    /// <summary>Aims a little short, so that the next step is seldom rejected.</summary>
    private const double Safety = 0.9;

    // One error estimate is trusted to change the length by these factors at most.
    private const double LeastFactor = 0.2;
    private const double GreatestFactor = 10;
    private const double GreatestFactorWithSwitches = 4;

    /// <summary>A step over several switches is at least halved.</summary>
    private const double FactorAcrossSwitches = 0.5;

    // A step must move the time by several of its last digits, and stay far from underflow.
    private const double ShortestShareOfTime = 2e-15;
    private const double ShortestLength = 1e-280;

    /// <summary>
    /// A flow that reads the time takes at least this many steps, so as not to stride over a short season.
    /// </summary>
    private const int LeastStepsWithClock = 500;

    // The first step covers at most these shares of the run, and of the time in which a variable would double.
    private const double FirstShareOfRun = 1e-3;
    private const double FirstShareOfDoubling = 0.01;

    /// <summary>
    /// A condition on the time is sampled, not estimated, so the steps must grow into its scale from below.
    /// </summary>
    private const double FirstFactorWithSwitches = 1e-4;

    private readonly double longest;
    private readonly double usualGrowth;
    private double growth = GreatestFactor;
    private double shortest;

    public StepSizeController(RateFunction function, TrialStep start, double span, bool hasSwitches)
    {
        longest = LongestLength(function, span);
        usualGrowth = hasSwitches ? GreatestFactorWithSwitches : GreatestFactor;
        Length = FirstLength(start, span) * (hasSwitches ? FirstFactorWithSwitches : 1);
    }

    /// <summary>The length wanted. The step that is taken may be cut short, to end at a set time.</summary>
    public double Length { get; private set; }

    public readonly bool CanShorten => Length > shortest;

    /// <summary>Brings the length within its limits for a step from this time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginAt(double time)
    {
        shortest = Math.Max(ShortestShareOfTime * Math.Abs(time), ShortestLength);
        Length = Math.Max(Math.Min(Length, longest), shortest);
    }

    /// <summary>By how much to change a step that had this error, as a multiple of its allowance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double FactorFor(double error, int errorPower) =>
        double.IsFinite(error)
            ? Math.Clamp(Safety * Math.Pow(error, -1.0 / errorPower), LeastFactor, growth)
            : LeastFactor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Accept(double taken, double factor)
    {
        growth = usualGrowth;

        // A step that was cut short is no reason to shorten the next.
        Length = taken < Length ? Math.Max(Length, taken * factor) : Length * factor;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reject(double taken, double factor, bool crossedSeveralSwitches)
    {
        growth = 1;
        Length = taken * Math.Min(factor, crossedSeveralSwitches ? FactorAcrossSwitches : Safety);
    }

    private static double LongestLength(RateFunction function, double span)
    {
        var length = function.Structure.UsesClock ? span / LeastStepsWithClock : span;

        // No step may need a delayed value from inside itself.
        foreach (var lag in function.Lags)
        {
            if (lag > 0)
            {
                length = Math.Min(length, lag);
            }
        }

        return length;
    }

    private static double FirstLength(TrialStep start, double span)
    {
        var length = FirstShareOfRun * span;
        for (var i = 0; i < start.State.Length; i++)
        {
            if (start.State[i] != 0)
            {
                length = Math.Min(length, FirstShareOfDoubling * Math.Abs(start.State[i] / start.Rates[i]));
            }
        }

        return length;
    }
}
