using System.Linq.Expressions;
using PopDyn.Symbolic.Compiling;
using static System.Linq.Expressions.Expression;
using static PopDyn.Dynamics.Integration.DormandPrinceTable;

namespace PopDyn.Dynamics.Integration;

/// <summary>
/// The stages of <see cref="DormandPrince"/> with a model's equations written into them, made once the model has taken
/// enough steps to repay the compiling. They give the same bits as the plain loops, so a result never depends on what
/// was solved before it.
/// </summary>
internal sealed class CompiledStages(ModelStructure structure)
{
    public const int StepsBeforeCompiling = 20_000;

    // Past these the JIT stops optimising.
    private const int MostVariables = 20;
    private const int MostInstructions = 150;

    private int steps;

    public delegate void Kernel(
        double[] inputs,
        double[] state,
        double[] slopes,
        double[] sums,
        double time,
        double length
    );

    public Kernel? Step { get; private set; }

    public Kernel? Interpolation { get; private set; }

    public static CompiledStages Of(ModelStructure structure) =>
        structure.Derived(nameof(CompiledStages), () => new CompiledStages(structure));

    public void CountStep()
    {
        if (steps < StepsBeforeCompiling && Interlocked.Increment(ref steps) == StepsBeforeCompiling)
        {
            var tape = new Tape(structure.Formulas, structure.Inputs);
            if (
                structure.Delays.Length == 0
                && structure.Dimension <= MostVariables
                && tape.Instructions.Length <= MostInstructions
            )
            {
                (Step, Interpolation) = (
                    Compile(tape, 1, LastStage, Errors),
                    Compile(tape, LastStage + 1, Stages - 1, Dense)
                );
            }
        }
    }

    private static IndexExpression At(ParameterExpression array, int index) => ArrayAccess(array, Constant(index));

    private static ParameterExpression[] Numbers(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => Variable(typeof(double)))];

    private Kernel Compile(Tape tape, int first, int last, double[][] rows)
    {
        var array = typeof(double[]);
        var (inputs, state, slopes, sums) = (Parameter(array), Parameter(array), Parameter(array), Parameter(array));
        var (time, length, n) = (Parameter(typeof(double)), Parameter(typeof(double)), structure.Dimension);
        var (values, known, results) = (
            Numbers(structure.Inputs.Length),
            Numbers(n * Stages),
            Numbers(tape.Instructions.Length)
        );
        var variables = Enumerable.Range(0, n).ToArray();
        List<Expression> body =
        [
            .. Enumerable
                .Range(n, structure.Parameters.Length)
                .Select(place => Assign(values[place], At(inputs, place))),
            .. variables
                .SelectMany(i => Enumerable.Range(i * Stages, first))
                .Select(place => Assign(known[place], At(slopes, place))),
        ];
        foreach (var stage in Enumerable.Range(first, last + 1 - first))
        {
            // The solution keeps its weights of 0, so that any slope that is not finite spoils it.
            body.AddRange(
                variables.Select(i =>
                    Assign(
                        values[i],
                        Add(At(state, i), Multiply(length, Combine(Weights[stage], i, stage == LastStage)))
                    )
                )
            );
            body.Add(Assign(values[structure.ClockPosition], Add(time, Multiply(Constant(Nodes[stage]), length))));
            body.AddRange(ScalarCompiler.Assignments(tape, results, place => values[place]));
            body.AddRange(
                variables.Select(i =>
                    Assign(At(slopes, i * Stages + stage), Assign(known[i * Stages + stage], results[tape.Outputs[i]]))
                )
            );
        }

        body.AddRange(variables.Select(i => Assign(At(inputs, i), values[i])));
        body.AddRange(
            variables.SelectMany(i =>
                rows.Select(
                    (row, place) => Assign(At(sums, i * rows.Length + place), Combine(row, i, withZeros: false))
                )
            )
        );
        return Lambda<Kernel>(
                Block(typeof(void), [.. values, .. known, .. results], body),
                inputs,
                state,
                slopes,
                sums,
                time,
                length
            )
            .Compile();

        Expression Combine(double[] weights, int variable, bool withZeros) =>
            weights
                .Index()
                .Where(weight => withZeros || weight.Item != 0)
                .Aggregate((Expression)Constant(0.0), (sum, weight) =>
                    Add(sum, Multiply(Constant(weight.Item), known[variable * Stages + weight.Index]))
                );
    }
}
