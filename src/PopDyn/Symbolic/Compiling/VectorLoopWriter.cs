using System.Reflection.Emit;
using PopDyn.Symbolic.Trees;
using static PopDyn.Symbolic.Compiling.VectorLoop;

namespace PopDyn.Symbolic.Compiling;

/// <summary>
/// Writes the body of a <see cref="VectorLoop"/>, whose arguments are the block, the record, the number of steps and
/// whether to record. What does not vary is computed once, and the rows that do stay in locals until the end.
/// </summary>
internal sealed class VectorLoopWriter(ILGenerator code, VectorEmitter emit, Tape tape, int[] rows, bool[] varies)
{
    // A power of two. The last step is always followed by a rescaling.
    private const int StepsBetweenRescalings = 4;

    private const byte RecordArgument = 1;
    private const byte StepsArgument = 2;

    private static readonly OpCode LoadBlock = OpCodes.Ldarg_0;
    private static readonly OpCode LoadRecord = OpCodes.Ldarg_1;
    private static readonly OpCode LoadSteps = OpCodes.Ldarg_2;
    private static readonly OpCode LoadIsRecording = OpCodes.Ldarg_3;

    private readonly VectorArithmetic arithmetic = new(emit);
    private readonly Operand[] values = new Operand[varies.Length];
    private readonly LocalBuilder[][] carried = new LocalBuilder[rows.Length][];

    public required Range Recorded { get; init; }

    public required Range Rescaled { get; init; }

    /// <summary>The instructions whose Min or Max may pass over NaN.</summary>
    public required int[] Extremes { get; init; }

    public void Write()
    {
        for (var i = 0; i < rows.Length; i++)
        {
            carried[i] = emit.Declare(emit.Load(LoadBlock, rows[i] * Lanes));
        }

        Compute(varying: false);

        var again = code.DefineLabel();
        code.MarkLabel(again);
        emit.CopyByCopy(Step);
        Record();
        AddTo(StepsArgument, -1);
        if (carried[Rescaled].Length > 0)
        {
            RescaleOrRepeat(again);
        }

        code.Emit(LoadSteps);
        code.Emit(OpCodes.Brtrue, again);

        for (var i = 0; i < rows.Length; i++)
        {
            emit.Store(LoadBlock, rows[i] * Lanes, emit.Read(carried[i]));
        }

        code.Emit(OpCodes.Ret);
    }

    private void Compute(bool varying)
    {
        foreach (var i in Enumerable.Range(0, values.Length).Where(i => varies[i] == varying))
        {
            var instruction = tape.Instructions[i];
            values[i] = instruction.Op switch
            {
                Op.Constant => emit.Constant(instruction.Value),
                Op.Input when varying => emit.Read(carried[Array.IndexOf(rows, instruction.A)]),
                Op.Input => emit.Load(LoadBlock, instruction.A * Lanes),
                Op.Min or Op.Max when Extremes.Contains(i) => emit.Keep(
                    emit.Call(instruction.Op + "Native", values[instruction.A], values[instruction.B])
                ),
                _ => arithmetic.Apply(tape, instruction, values),
            };
        }
    }

    private void Step()
    {
        Compute(varying: true);

        // A result that is just another row must be read before that row is replaced.
        var results = Array.ConvertAll(tape.Outputs, output =>
            tape.Instructions[output].Op == Op.Input ? emit.Keep(values[output]) : values[output]
        );
        for (var i = 0; i < rows.Length; i++)
        {
            emit.Write(carried[i], results[i]);
        }
    }

    private void Record()
    {
        var done = code.DefineLabel();
        code.Emit(LoadIsRecording);
        code.Emit(OpCodes.Brfalse, done);
        var recorded = carried[Recorded];
        for (var i = 0; i < recorded.Length; i++)
        {
            emit.Store(LoadRecord, i * Lanes, emit.Read(recorded[i]));
        }

        AddTo(RecordArgument, recorded.Length * Lanes * sizeof(double));
        code.MarkLabel(done);
    }

    private void RescaleOrRepeat(Label again)
    {
        code.Emit(LoadSteps);
        code.Emit(OpCodes.Ldc_I4, StepsBetweenRescalings - 1);
        code.Emit(OpCodes.And);
        code.Emit(OpCodes.Brtrue, again);
        emit.CopyByCopy(() => arithmetic.Rescale(carried[Rescaled], carried[Rescaled.End]));
    }

    private void AddTo(byte argument, int amount)
    {
        code.Emit(OpCodes.Ldarg_S, argument);
        code.Emit(OpCodes.Ldc_I4, amount);
        code.Emit(OpCodes.Add);
        code.Emit(OpCodes.Starg_S, argument);
    }
}
