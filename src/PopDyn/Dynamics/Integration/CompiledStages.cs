using PopDyn.Symbolic.Compiling;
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
            Compile();
        }
    }

    private void Compile()
    {
        if (structure.Delays.Length > 0 || structure.Dimension > MostVariables)
        {
            return;
        }

        var tape = new Tape(structure.Formulas, structure.Inputs);
        if (tape.Instructions.Length <= MostInstructions)
        {
            Step = StageCompiler.Compile(structure, tape, 1, LastStage, Errors);
            Interpolation = StageCompiler.Compile(structure, tape, LastStage + 1, Stages - 1, Dense);
        }
    }
}
