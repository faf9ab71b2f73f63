using System.Runtime.CompilerServices;
using PopDyn.Reporting;
using PopDyn.Symbolic.Compiling;

namespace PopDyn.Dynamics.Integration;

/// <summary>A flow's right sides during one run, with delayed values read from the solution so far.</summary>
internal sealed class RateFunction
{
    private readonly ModelStructure structure;
    private readonly DenseOutput history;
    private readonly Evaluator rates;
    private readonly int clock;
    private readonly int[] delayedColumns;

    public RateFunction(Flow flow, DenseOutput history)
    {
        structure = flow.Structure;
        this.history = history;
        rates = structure.RightSides;
        clock = structure.ClockPosition;
        Dimension = structure.Dimension;
        Inputs = flow.Inputs(history.At(history.Start));
        delayedColumns = Array.ConvertAll(structure.Delays, delay => structure.PositionOf(delay.Variable));
        Lags = delayedColumns.Length == 0 ? [] : structure.Lags(flow.Values);
        if (Array.FindIndex(Lags, lag => !(lag >= 0 && double.IsFinite(lag))) is >= 0 and var bad)
        {
            throw new ArgumentException(
                $"The delay {structure.Delays[bad].Lag} is {Words.Number(Lags[bad])}. "
                    + "A model cannot look into the future: make it 0 or more."
            );
        }
    }

    public ModelStructure Structure => structure;

    public int Dimension { get; }

    public double[] Lags { get; }

    /// <summary>Its first entries are the state at which the next call evaluates.</summary>
    public double[] Inputs { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Rates(double time, double[] results) => Evaluate(rates, time, results);

    public void Jacobian(double time, double[] results) => Evaluate(structure.Jacobian, time, results);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Evaluate(Evaluator formulas, double time, double[] results)
    {
        Inputs[clock] = time;
        for (var d = 0; d < Lags.Length; d++)
        {
            Inputs[clock + 1 + d] =
                Lags[d] == 0 ? Inputs[delayedColumns[d]] : history.At(time - Lags[d], delayedColumns[d]);
        }

        formulas(Inputs, results);
    }
}
