using System.Linq.Expressions;
using PopDyn.Symbolic.Compiling;
using static System.Linq.Expressions.Expression;
using static PopDyn.Dynamics.Integration.DormandPrinceTable;

namespace PopDyn.Dynamics.Integration;

/// <summary>Writes one of the <see cref="CompiledStages"/>, unrolled, with every number in a local.</summary>
internal sealed class StageCompiler
{
    private readonly ParameterExpression inputs = Parameter(typeof(double[]));
    private readonly ParameterExpression state = Parameter(typeof(double[]));
    private readonly ParameterExpression slopes = Parameter(typeof(double[]));
    private readonly ParameterExpression sums = Parameter(typeof(double[]));
    private readonly ParameterExpression time = Parameter(typeof(double));
    private readonly ParameterExpression length = Parameter(typeof(double));

    private readonly ModelStructure structure;
    private readonly Tape tape;
    private readonly ParameterExpression[] localInputs;
    private readonly ParameterExpression[] localSlopes;
    private readonly ParameterExpression[] results;
    private readonly List<Expression> body = [];

    private StageCompiler(ModelStructure structure, Tape tape)
    {
        this.structure = structure;
        this.tape = tape;
        localInputs = Locals(structure.Inputs.Length);
        localSlopes = Locals(structure.Dimension * Stages);
        results = Locals(tape.Instructions.Length);
    }

    private IEnumerable<int> Variables => Enumerable.Range(0, structure.Dimension);

    /// <summary>Code that takes some stages, and then each variable's sum under each of the rows of weights.</summary>
    public static CompiledStages.Kernel Compile(
        ModelStructure structure,
        Tape tape,
        int first,
        int last,
        double[][] rows
    )
    {
        var compiler = new StageCompiler(structure, tape);
        compiler.Load(stagesKnown: first);
        for (var stage = first; stage <= last; stage++)
        {
            compiler.TakeStage(stage);
        }

        compiler.Store(rows);
        return compiler.Finish();
    }

    private static IndexExpression At(ParameterExpression array, int index) => ArrayAccess(array, Constant(index));

    private static ParameterExpression[] Locals(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => Variable(typeof(double)))];

    private void Load(int stagesKnown)
    {
        foreach (var place in Enumerable.Range(structure.Dimension, structure.Parameters.Length))
        {
            body.Add(Assign(localInputs[place], At(inputs, place)));
        }

        foreach (var place in Variables.SelectMany(i => Enumerable.Range(i * Stages, stagesKnown)))
        {
            body.Add(Assign(localSlopes[place], At(slopes, place)));
        }
    }

    private void TakeStage(int stage)
    {
        foreach (var i in Variables)
        {
            // The solution keeps its weights of 0, so that any slope that is not finite spoils it.
            var slope = Combine(Weights[stage], i, withZeros: stage == LastStage);
            body.Add(Assign(localInputs[i], Add(At(state, i), Multiply(length, slope))));
        }

        body.Add(Assign(localInputs[structure.ClockPosition], Add(time, Multiply(Constant(Nodes[stage]), length))));
        body.AddRange(ScalarCompiler.Assignments(tape, results, place => localInputs[place]));
        foreach (var i in Variables)
        {
            var place = i * Stages + stage;
            body.Add(Assign(At(slopes, place), Assign(localSlopes[place], results[tape.Outputs[i]])));
        }
    }

    private void Store(double[][] rows)
    {
        body.AddRange(Variables.Select(i => Assign(At(inputs, i), localInputs[i])));
        foreach (var i in Variables)
        {
            foreach (var (place, row) in rows.Index())
            {
                body.Add(Assign(At(sums, i * rows.Length + place), Combine(row, i, withZeros: false)));
            }
        }
    }

    private Expression Combine(double[] weights, int variable, bool withZeros)
    {
        Expression sum = Constant(0.0);
        foreach (var (stage, weight) in weights.Index())
        {
            if (withZeros || weight != 0)
            {
                sum = Add(sum, Multiply(Constant(weight), localSlopes[variable * Stages + stage]));
            }
        }

        return sum;
    }

    private CompiledStages.Kernel Finish()
    {
        var block = Block(typeof(void), [.. localInputs, .. localSlopes, .. results], body);
        return Lambda<CompiledStages.Kernel>(block, inputs, state, slopes, sums, time, length).Compile();
    }
}
