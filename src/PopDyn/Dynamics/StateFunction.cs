using PopDyn.Stopping;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Dynamics;

/// <summary>
/// Evaluates a user's formula along a run. The model's parameter values apply; other parameters keep their own.
/// </summary>
internal sealed class StateFunction
{
    private readonly Evaluator evaluate;
    private readonly double[] inputs;
    private readonly double[] result = new double[1];
    private readonly int clock;

    public StateFunction(Model model, Expr formula)
    {
        var structure = model.Structure;
        var used = Tree.Inputs([formula]);
        if (used.OfType<Delay>().FirstOrDefault() is { } delay)
        {
            throw new ArgumentException(
                $"The delayed value {delay} can be used in a model's equations only. Use the present value here."
            );
        }

        foreach (var variable in used.OfType<Variable>())
        {
            structure.PositionOf(variable);
        }

        Tree.RequireOneMeaningPerName([formula], settled: structure.Parameters);
        var extra = used.OfType<Parameter>().Except(structure.Parameters).ToArray();
        clock = structure.ClockPosition;
        inputs =
        [
            .. new double[structure.Dimension],
            .. model.Values,
            0,
            .. extra.Select(parameter => parameter.Value),
        ];
        evaluate = structure.Derived((nameof(StateFunction), formula), () =>
            ScalarCompiler.Compile(new Tape([formula], [.. structure.Inputs[..(clock + 1)], .. extra]))
        );
    }

    public double At(double time, ReadOnlySpan<double> state)
    {
        Interruption.ThrowIfRequested();
        state.CopyTo(inputs);
        inputs[clock] = time;
        evaluate(inputs, result);
        return result[0];
    }
}
