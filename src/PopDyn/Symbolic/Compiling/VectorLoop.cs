using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using PopDyn.Reporting;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Symbolic.Compiling;

/// <summary>
/// A whole iteration compiled over vectors. It works on a block that holds one row of <see cref="Lanes"/> numbers for
/// each input of a tape; every step writes the tape's results back to some of those rows. No lane affects another.
/// </summary>
internal sealed class VectorLoop
{
    public const int Lanes = 64;

    // Each instruction takes a vector's worth of the stack.
    private const int MostInstructions = 3000;

    // Past this many instructions in all copies together, the JIT is slow and gains nothing.
    private const int MostUnrolled = 450;

    // A power of two. The last step is always followed by a rescaling.
    private const int StepsBetweenRescalings = 4;

    private readonly Kernel kernel;
    private readonly int lanesAtOnce;
    private readonly int blockLength;
    private readonly int recordLength;

    /// <summary>Compiles the loop.</summary>
    /// <param name="tape">One step.</param>
    /// <param name="rows">The row that each result replaces.</param>
    /// <param name="width">The numbers in a vector: 1, 2, 4 or 8.</param>
    /// <param name="recorded">The results that can be recorded after each step.</param>
    /// <param name="rescaled">
    /// Results to keep near 1 by a common power of two. The result after them counts the powers taken out.
    /// </param>
    /// <param name="extremes">Results that are a Min or Max which may pass over NaN, and so be quicker.</param>
    public VectorLoop(
        Tape tape,
        int[] rows,
        int width,
        Range recorded = default,
        Range rescaled = default,
        Range extremes = default
    )
    {
        if (tape.Instructions.Length > MostInstructions)
        {
            throw new ArgumentException(
                $"A step of this model takes {Words.Count(tape.Instructions.Length, "operation")} here, and the "
                    + $"limit is {Words.Whole(MostInstructions)}. Use a smaller model."
            );
        }

        var varies = Varying(tape, rows);
        Cost =
            1
            + tape.Instructions.Where((_, i) => varies[i]).Sum(instruction => VectorArithmetic.Cost(tape, instruction));
        var copies = 8;
        while (copies > 1 && copies * (Cost + rows.Length) > MostUnrolled)
        {
            copies /= 2;
        }

        lanesAtOnce = copies * width;
        blockLength =
            Lanes
            * (
                1
                + tape.Instructions.Where(instruction => instruction.Op == Op.Input)
                    .Select(input => input.A)
                    .Concat(rows)
                    .Max()
            );
        recordLength = Lanes * recorded.GetOffsetAndLength(rows.Length).Length;
        var reference = typeof(double).MakeByRefType();
        var method = new DynamicMethod(
            nameof(VectorLoop),
            null,
            [reference, reference, typeof(int), typeof(bool)],
            typeof(VectorLoop).Module
        )
        {
            InitLocals = false,
        };
        var code = method.GetILGenerator();
        Write(
            code,
            new VectorEmitter(code, width, copies),
            tape,
            rows,
            varies,
            recorded,
            rescaled,
            tape.Outputs[extremes]
        );
        kernel = method.CreateDelegate<Kernel>();
    }

    private delegate void Kernel(ref double block, ref double record, int steps, bool recording);

    /// <summary>About how many vector instructions one step takes.</summary>
    public int Cost { get; }

    /// <summary>
    /// Takes steps in at least the first <paramref name="lanes"/> lanes. A record, if given, gets the recorded rows of
    /// one step after another.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Span<double> block, int lanes, int steps, Span<double> record = default)
    {
        // The compiled code checks no bounds.
        var recording = !record.IsEmpty;
        if (block.Length < blockLength || lanes > Lanes || (recording && record.Length < (long)steps * recordLength))
        {
            throw new ArgumentException("The block or the record is too short for this loop.");
        }

        for (var lane = 0; lane < lanes && steps > 0; lane += lanesAtOnce)
        {
            kernel(ref block[lane], ref recording ? ref record[lane] : ref block[lane], steps, recording);
        }
    }

    private static bool[] Varying(Tape tape, int[] rows)
    {
        var varies = new bool[tape.Instructions.Length];
        for (var i = 0; i < varies.Length; i++)
        {
            var (op, a, b, c, _) = tape.Instructions[i];
            varies[i] =
                op == Op.Input
                    ? Array.IndexOf(rows, a) >= 0
                    : (a >= 0 && varies[a]) || (b >= 0 && varies[b]) || (c >= 0 && varies[c]);
        }

        return varies;
    }

    private void Write(
        ILGenerator code,
        VectorEmitter emit,
        Tape tape,
        int[] rows,
        bool[] varies,
        Range recorded,
        Range rescaled,
        int[] extremes
    )
    {
        var (block, record, arithmetic) = (OpCodes.Ldarg_0, OpCodes.Ldarg_1, new VectorArithmetic(emit));
        var carried = Array.ConvertAll(rows, row => emit.Declare(emit.Load(block, row * Lanes)));
        var values = new Operand[varies.Length];
        void Compute(bool varying)
        {
            foreach (var i in Enumerable.Range(0, values.Length).Where(i => varies[i] == varying))
            {
                var instruction = tape.Instructions[i];
                values[i] = instruction.Op switch
                {
                    Op.Constant => emit.Constant(instruction.Value),
                    Op.Input => varying
                        ? emit.Read(carried[Array.IndexOf(rows, instruction.A)])
                        : emit.Load(block, instruction.A * Lanes),
                    Op.Min or Op.Max when extremes.Contains(i) => emit.Keep(
                        emit.Call(instruction.Op + "Native", values[instruction.A], values[instruction.B])
                    ),
                    _ => arithmetic.Apply(tape, instruction, values),
                };
            }
        }

        var (again, counted) = (code.DefineLabel(), code.DefineLabel());
        Compute(varying: false);
        code.MarkLabel(again);
        emit.CopyByCopy(() =>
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
        });
        code.Emit(OpCodes.Ldarg_3);
        code.Emit(OpCodes.Brfalse, counted);
        foreach (var (i, locals) in carried[recorded].Index())
        {
            emit.Store(record, i * Lanes, emit.Read(locals));
        }

        Advance(code, argument: 1, by: recordLength * sizeof(double));
        code.MarkLabel(counted);
        Advance(code, argument: 2, by: -1);
        if (carried[rescaled].Length > 0)
        {
            code.Emit(OpCodes.Ldarg_2);
            code.Emit(OpCodes.Ldc_I4, StepsBetweenRescalings - 1);
            code.Emit(OpCodes.And);
            code.Emit(OpCodes.Brtrue, again);
            emit.CopyByCopy(() => arithmetic.Rescale(carried[rescaled], carried[rescaled.End]));
        }

        code.Emit(OpCodes.Ldarg_2);
        code.Emit(OpCodes.Brtrue, again);
        for (var i = 0; i < rows.Length; i++)
        {
            emit.Store(block, rows[i] * Lanes, emit.Read(carried[i]));
        }

        code.Emit(OpCodes.Ret);
    }

    private static void Advance(ILGenerator code, byte argument, int by)
    {
        code.Emit(OpCodes.Ldarg_S, argument);
        code.Emit(OpCodes.Ldc_I4, by);
        code.Emit(OpCodes.Add);
        code.Emit(OpCodes.Starg_S, argument);
    }
}
