using System.Runtime.CompilerServices;

namespace PopDyn.Dynamics.Integration;

/// <summary>The two ends of the step being tried, and the error that each variable may have in it.</summary>
internal sealed class TrialStep(double[] state, double tolerance)
{
    /// <summary>Below this, doubles start to lose digits, so relative accuracy is no longer asked for.</summary>
    private const double Smallest = 1e-300;

    /// <summary>How much of a rate's rounding scale is put down to rounding, and not to the step.</summary>
    private const double Noise = 4e-15;

    public double Time { get; set; }

    public double Length { get; set; }

    public double[] State { get; } = state;

    public double[] Rates { get; } = new double[state.Length];

    public double[] NewState { get; } = new double[state.Length];

    public double[] NewRates { get; } = new double[state.Length];

    /// <summary>See <see cref="Symbolic.Trees.RoundingScale"/>.</summary>
    public double[] RoundingScales { get; } = new double[state.Length];

    /// <summary>For each variable, a size below which its error need not shrink with it.</summary>
    public double[] Floors { get; set; } = new double[state.Length];

    /// <summary>
    /// The error is relative to the variable's own size, so a population keeps its digits in a trough. The floor for
    /// rounding lets a variable settle at 0 by cancellation, where its rate is only noise.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Allowance(int i, double newValue)
    {
        var rounding = Noise * Length * RoundingScales[i];
        return tolerance * (double.MaxNative(Math.Abs(State[i]), Math.Abs(newValue)) + Floors[i])
            + (double.IsFinite(rounding) ? rounding : 0)
            + Smallest;
    }
}
