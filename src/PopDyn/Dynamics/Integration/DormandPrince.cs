using System.Runtime.CompilerServices;
using static PopDyn.Dynamics.Integration.DormandPrinceTable;

namespace PopDyn.Dynamics.Integration;

/// <summary>The explicit Runge–Kutta method DOP853: order 8, with a dense output of order 7.</summary>
internal sealed class DormandPrince(RateFunction function) : IStepper
{
    /// <summary>DOP853 tempers its error estimate of order 5 with this much of the square of that of order 3.</summary>
    private const double WeightOfThird = 0.01;

    // Variable by variable, so that each weighted sum reads neighbouring memory.
    private readonly double[] slopes = new double[function.Dimension * Stages];
    private readonly double[] rates = new double[function.Dimension];
    private readonly double[] sums = new double[function.Dimension * Dense.Length];
    private readonly CompiledStages compiled = CompiledStages.Of(function.Structure);

    public int ErrorPower => 8;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Attempt(TrialStep step)
    {
        for (var i = 0; i < rates.Length; i++)
        {
            slopes[i * Stages] = step.Rates[i];
        }

        if (compiled.Step is { } stages)
        {
            stages(function.Inputs, step.State, slopes, sums, step.Time, step.Length);

            // A step that fails is taken again below, so that it fails in the same way whether or not the model is
            // compiled.
            var error = Finish(step);
            if (!double.IsNaN(error))
            {
                return error;
            }
        }

        compiled.CountStep();
        TakeStages(step, 1, LastStage, Errors);
        return Finish(step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Interpolate(TrialStep step, Span<double> coefficients)
    {
        var h = step.Length;
        if (compiled.Interpolation is { } stages)
        {
            stages(function.Inputs, step.State, slopes, sums, step.Time, h);
        }
        else
        {
            TakeStages(step, LastStage + 1, Stages - 1, Dense);
        }

        for (var i = 0; i < rates.Length; i++)
        {
            var c = coefficients.Slice(i * DenseOutput.Coefficients, DenseOutput.Coefficients);
            var change = step.NewState[i] - step.State[i];
            c[0] = step.State[i];
            c[1] = change;
            c[2] = h * step.Rates[i] - change;
            c[3] = 2 * change - h * (step.Rates[i] + step.NewRates[i]);
            for (var row = 0; row < Dense.Length; row++)
            {
                // An extra stage may stray where the rate is undefined; the cubic through the ends then has to do.
                var correction = h * sums[i * Dense.Length + row];
                c[4 + row] = double.IsFinite(correction) ? correction : 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Finish(TrialStep step)
    {
        var fifth = 0.0;
        var third = 0.0;
        for (var i = 0; i < rates.Length; i++)
        {
            step.NewState[i] = function.Inputs[i];
            step.NewRates[i] = slopes[i * Stages + LastStage];
            if (!double.IsFinite(step.NewState[i]) || !double.IsFinite(step.NewRates[i]))
            {
                return double.NaN;
            }

            var allowance = step.Allowance(i, step.NewState[i]);
            var byFifth = step.Length * sums[2 * i] / allowance;
            var byThird = step.Length * sums[2 * i + 1] / allowance;
            fifth += byFifth * byFifth;
            third += byThird * byThird;
        }

        // Sums, not means: many quiet variables must not excuse one bad one.
        return fifth == 0 ? 0 : fifth / Math.Sqrt(fifth + WeightOfThird * third);
    }

    /// <summary>Fills in the stages' slopes, and then each variable's sum under each of the rows of weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeStages(TrialStep step, int first, int last, double[][] rows)
    {
        var inputs = function.Inputs;
        var state = step.State;
        var h = step.Length;
        for (var stage = first; stage <= last; stage++)
        {
            for (var i = 0; i < state.Length; i++)
            {
                inputs[i] = state[i] + h * Combine(Weights[stage], i);
            }

            function.Rates(step.Time + Nodes[stage] * h, rates);
            for (var i = 0; i < rates.Length; i++)
            {
                slopes[i * Stages + stage] = rates[i];
            }
        }

        for (var i = 0; i < state.Length; i++)
        {
            for (var row = 0; row < rows.Length; row++)
            {
                sums[i * rows.Length + row] = Combine(rows[row], i);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Combine(double[] weights, int variable)
    {
        var own = slopes.AsSpan(variable * Stages, weights.Length);
        var sum = 0.0;
        for (var j = 0; j < own.Length; j++)
        {
            sum += weights[j] * own[j];
        }

        return sum;
    }
}
