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

    // Of the widest vectors, this many fill the lanes.
    private const int MostCopies = 8;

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

        var varies = tape.DependsOn(input => rows.Contains(input));
        var inEachStep = tape.Instructions.Where((_, i) => varies[i]);
        Cost = 1 + inEachStep.Sum(instruction => VectorArithmetic.Cost(tape, instruction));
        var copies = MostCopies;
        while (copies > 1 && copies * (Cost + rows.Length) > MostUnrolled)
        {
            copies /= 2;
        }

        lanesAtOnce = copies * width;
        var rowsRead = tape.Instructions.Where(instruction => instruction.Op == Op.Input).Select(input => input.A);
        blockLength = Lanes * (1 + rowsRead.Concat(rows).Max());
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
        var writer = new VectorLoopWriter(code, new VectorEmitter(code, width, copies), tape, rows, varies)
        {
            Recorded = recorded,
            Rescaled = rescaled,
            Extremes = tape.Outputs[extremes],
        };
        writer.Write();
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
}
