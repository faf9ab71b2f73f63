using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>A model and a start, checked, with a map's delays turned into variables.</summary>
internal sealed class SweepSetup
{
    private readonly int[] sources;

    public SweepSetup(Model model, IReadOnlyList<double> start)
    {
        ArgumentNullException.ThrowIfNull(model);
        Written = model;
        Start = model.CheckedState(start);
        double[] positions = [.. Enumerable.Range(0, Start.Length).Select(i => (double)i)];
        sources = Array.ConvertAll(model is Map delayed ? delayed.WithSteadyPast(positions) : positions, position =>
            (int)position
        );
        if (sources.Length > SweepLimits.Variables)
        {
            throw new ArgumentException(
                $"This model has {Words.Count(sources.Length, "variable")}, counting one for each step of a "
                    + $"delay, and the limit here is {SweepLimits.Variables}. "
                    + $"Study it with {(model is Map ? "Simulate" : "Solve")}."
            );
        }

        Model = model is Map map ? map.WithoutDelays() : model;
        Inputs = Model.Inputs(Array.ConvertAll(sources, source => Start[source]));
    }

    /// <summary>The model as the user wrote it.</summary>
    public Model Written { get; }

    public double[] Start { get; }

    /// <summary>The model to run. The written variables come first.</summary>
    public Model Model { get; }

    /// <summary>
    /// The start and the parameter values, laid out as <see cref="ModelStructure.Inputs"/>. Do not write to it.
    /// </summary>
    public double[] Inputs { get; }

    public int Dimension => sources.Length;

    /// <summary>Uneven numbers near 1, for a direction that no model's symmetry favours.</summary>
    public static double Uneven(int index) => 0.5 + (index + 1) * 0.6180339887498949 % 1;

    /// <summary>
    /// The places in <see cref="Inputs"/> that a range sets: a parameter, or a variable's start and its past.
    /// </summary>
    public int[] PlacesOf(SymbolRange range)
    {
        ArgumentNullException.ThrowIfNull(range);
        if (range.Symbol is Parameter parameter)
        {
            return [Dimension + Model.Structure.PositionOf(parameter)];
        }

        var position = Written.Structure.PositionOf(
            range.Symbol as Variable
                ?? throw new ArgumentException(
                    "The time cannot be varied here. Give the range of a parameter, as in r.In(2.8, 4)."
                )
        );
        return [.. Enumerable.Range(0, Dimension).Where(place => sources[place] == position)];
    }

    /// <summary>Evenly spaced values, both ends included.</summary>
    public double[] ValuesOf(SymbolRange range, int count)
    {
        ArgumentNullException.ThrowIfNull(range);
        var values = new double[
            Require.InRange(
                count,
                2,
                Model is Map ? SweepLimits.MapValues : SweepLimits.FlowValues,
                "The number of values (count)"
            )
        ];
        for (var i = 0; i < count; i++)
        {
            values[i] = range.At(i / (count - 1.0));
        }

        return values;
    }

    public double[] InputsWith(int[] places, double value)
    {
        double[] inputs = [.. Inputs];
        Array.ForEach(places, place => inputs[place] = value);
        return inputs;
    }

    /// <summary>The flow and the start that some inputs describe.</summary>
    public (Flow Flow, double[] Start) FlowAt(double[] inputs) =>
        ((Flow)Model.WithValues(inputs[Dimension..Model.Structure.ClockPosition]), inputs[..Dimension]);
}
