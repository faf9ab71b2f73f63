using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>A model and a start, checked, with a map's delays turned into variables.</summary>
internal sealed class SweepSetup
{
    // For each variable of the model to run, the written variable of which it is the present or a past value.
    private readonly int[] sources;

    public SweepSetup(Model model, IReadOnlyList<double> start)
    {
        ArgumentNullException.ThrowIfNull(model);
        Written = model;
        Start = model.CheckedState(start);
        sources = SourcesOf(model);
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

        if (range.Symbol is not Variable variable)
        {
            throw new ArgumentException(
                "The time cannot be varied here. Give the range of a parameter, as in r.In(2.8, 4)."
            );
        }

        var position = Written.Structure.PositionOf(variable);
        return [.. Enumerable.Range(0, Dimension).Where(place => sources[place] == position)];
    }

    /// <summary>Evenly spaced values, both ends included.</summary>
    public double[] ValuesOf(SymbolRange range, int count)
    {
        ArgumentNullException.ThrowIfNull(range);
        var mostValues = Model is Map ? SweepLimits.MapValues : SweepLimits.FlowValues;
        Require.InRange(count, 2, mostValues, "The number of values (count)");
        var values = new double[count];
        for (var i = 0; i < count; i++)
        {
            values[i] = range.At(i / (count - 1.0));
        }

        return values;
    }

    public double[] InputsWith(int[] places, double value)
    {
        double[] inputs = [.. Inputs];
        foreach (var place in places)
        {
            inputs[place] = value;
        }

        return inputs;
    }

    /// <summary>The flow and the start that some inputs describe.</summary>
    public (Flow Flow, double[] Start) FlowAt(double[] inputs)
    {
        var parameterValues = inputs[Dimension..Model.Structure.ClockPosition];
        return ((Flow)Model.WithValues(parameterValues), inputs[..Dimension]);
    }

    private static int[] SourcesOf(Model model)
    {
        // Filling the past with each variable's own position shows where every past value comes from.
        double[] positions = [.. Enumerable.Range(0, model.Structure.Dimension).Select(i => (double)i)];
        var withPast = model is Map map ? map.WithSteadyPast(positions) : positions;
        return Array.ConvertAll(withPast, position => (int)position);
    }
}
