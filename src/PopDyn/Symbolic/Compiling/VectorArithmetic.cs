using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Symbolic.Compiling;

/// <summary>
/// Each operation on vectors. All give the bits that <see cref="ScalarCompiler"/> gives, but for Exp, whose last bit
/// may differ.
/// </summary>
internal sealed class VectorArithmetic(VectorEmitter emit)
{
    private const int ExpDegree = 13;
    private const int FractionBits = 52;
    private const int ExponentBias = 1023;
    private const double TwoTo52 = 1L << FractionBits;
    private const double SmallestNormal = 2.2250738585072014e-308;

    // Adding this rounds a number to a whole one, and leaves that in the low bits.
    private const double Rounder = 1.5 * TwoTo52;

    // ln 2 in two parts, of which the first times any exponent is exact.
    private const double Ln2High = 6.93147180369123816490e-01;
    private const double Ln2Low = 1.90821492927058770002e-10;

    // Beyond these eˣ is 0 or infinity.
    private const double LeastExponent = -746;
    private const double GreatestExponent = 710;

    private bool HasAvx512 => emit.Width == 8 && Avx512F.IsSupported;

    /// <summary>About how many vector instructions an operation takes.</summary>
    public static int Cost(Tape tape, Instruction instruction) =>
        instruction.Op switch
        {
            Op.Constant or Op.Input => 0,
            Op.Exp => ExpDegree + 7,
            Op.Power when tape.MultipliedExponent(instruction) is { } power => power - 1,
            Op.Power or Op.Log or Op.Sin or Op.Cos or Op.Tanh => 400,
            Op.Add or Op.Subtract or Op.Multiply or Op.Negate or Op.Abs => 1,
            _ => 4,
        };

    public Operand Apply(Tape tape, Instruction instruction, Operand[] values)
    {
        var a = values[instruction.A];
        var b = instruction.B < 0 ? a : values[instruction.B];
        var zero = emit.Constant(0);
        var one = emit.Constant(1);
        var undefined = emit.Constant(double.NaN);
        return emit.Keep(
            instruction.Op switch
            {
                Op.Add => Add(a, b),
                Op.Subtract => Subtract(a, b),
                Op.Multiply => Multiply(a, b),
                Op.Divide => emit.Call("op_Division", a, b),
                Op.Negate => emit.Call("op_UnaryNegation", a),
                Op.Power when tape.MultipliedExponent(instruction) is { } power => Enumerable
                    .Repeat(a, power)
                    .Aggregate(Multiply),
                Op.Exp => Exp(a),
                Op.Sqrt or Op.Abs => emit.Call(instruction.Op.ToString(), a),
                Op.Min or Op.Max => emit.Call(instruction.Op.ToString(), a, b),
                Op.If => Choose("Equals", a, one, b, Choose("Equals", a, zero, values[instruction.C], undefined)),
                Op.Less => Choose("LessThan", a, b, one, Choose("GreaterThanOrEqual", a, b, zero, undefined)),
                Op.AtMost => Choose("LessThanOrEqual", a, b, one, Choose("GreaterThan", a, b, zero, undefined)),
                Op.And => Choose("Equals", a, zero, zero, Choose("Equals", b, zero, zero, Multiply(a, b))),
                Op.Or => Choose("Equals", a, one, one, Choose("Equals", b, one, one, Add(a, b))),
                Op.Not => Subtract(one, a),
                _ => emit.Call(
                    typeof(VectorArithmetic).GetMethod(nameof(LaneByLane))!.MakeGenericMethod(emit.Vector),
                    emit.Whole((int)instruction.Op),
                    a,
                    b
                ),
            }
        );
    }

    /// <summary>
    /// Divides the parts by the power of two that brings the largest between 2 and 4, which loses nothing, and adds
    /// that power to a count.
    /// </summary>
    public void Rescale(LocalBuilder[][] parts, LocalBuilder[] count)
    {
        var exponentBits = emit.Constant(double.PositiveInfinity);
        var size = emit.Constant(SmallestNormal);
        foreach (var part in parts)
        {
            size = emit.Keep(emit.Call("MaxNative", emit.Call("op_BitwiseAnd", emit.Read(part), exponentBits), size));
        }

        // Flipping the exponent's bits turns 2ᵉ into 2¹⁻ᵉ.
        var factor = emit.Keep(emit.Call("op_ExclusiveOr", size, exponentBits));
        foreach (var part in parts)
        {
            emit.Write(part, Multiply(emit.Read(part), factor));
        }

        var biased = emit.Call("op_BitwiseOr", emit.Shift(size, -FractionBits), emit.Constant(TwoTo52));
        emit.Write(count, Add(emit.Read(count), Subtract(biased, emit.Constant(TwoTo52 + ExponentBias + 1))));
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static TVector LaneByLane<TVector>(Op op, TVector first, TVector second)
        where TVector : struct
    {
        var a = MemoryMarshal.Cast<TVector, double>(new Span<TVector>(ref first));
        var b = MemoryMarshal.Cast<TVector, double>(new Span<TVector>(ref second));
        for (var lane = 0; lane < a.Length; lane++)
        {
            a[lane] = Arithmetic.Apply(op, a[lane], b[lane], 0);
        }

        return first;
    }

    /// <summary>
    /// eˣ = 2ⁿ·eʳ with |r| ≤ ½ ln 2, and eʳ from its series. The library's own is too large for the JIT to inline many
    /// times.
    /// </summary>
    private Operand Exp(Operand x)
    {
        var least = emit.Constant(LeastExponent);
        var most = emit.Constant(GreatestExponent);
        var rounder = emit.Constant(Rounder);
        x = emit.Keep(
            HasAvx512
                ? Avx512(nameof(Avx512F.Min), most, Avx512(nameof(Avx512F.Max), least, x))
                : Choose("LessThan", x, least, least, Choose("GreaterThan", x, most, most, x))
        );
        var n = emit.Keep(Subtract(MultiplyAdd(x, emit.Constant(1 / Math.Log(2)), rounder), rounder));
        var r = emit.Keep(MultiplyAdd(n, emit.Constant(-Ln2Low), MultiplyAdd(n, emit.Constant(-Ln2High), x)));
        Operand Term(int degree) => emit.Constant(1 / MathNet.Numerics.SpecialFunctions.Factorial(degree));
        var horner = Term(ExpDegree);
        for (var degree = ExpDegree - 1; degree >= 0; degree--)
        {
            horner = MultiplyAdd(horner, r, Term(degree));
        }

        var sum = emit.Keep(horner);
        if (HasAvx512)
        {
            return Avx512(nameof(Avx512F.Scale), sum, n);
        }

        // In two halves, since 2ⁿ itself may be out of range.
        var half = emit.Keep(Subtract(MultiplyAdd(n, emit.Constant(0.5), rounder), rounder));
        Operand TwoTo(Operand power) => emit.Shift(Add(power, emit.Constant(Rounder + ExponentBias)), FractionBits);
        return Multiply(Multiply(sum, TwoTo(half)), TwoTo(Subtract(n, half)));
    }

    private Operand Add(Operand a, Operand b) => emit.Call("op_Addition", a, b);

    private Operand Subtract(Operand a, Operand b) => emit.Call("op_Subtraction", a, b);

    private Operand Multiply(Operand a, Operand b) => emit.Call("op_Multiply", a, b);

    private Operand MultiplyAdd(Operand a, Operand b, Operand c) => emit.Call("MultiplyAddEstimate", a, b, c);

    private Operand Choose(string comparison, Operand a, Operand b, Operand then, Operand otherwise) =>
        emit.Call("ConditionalSelect", emit.Call(comparison, a, b), then, otherwise);

    private Operand Avx512(string name, Operand a, Operand b) =>
        emit.Call(typeof(Avx512F).GetMethod(name, [emit.Vector, emit.Vector])!, a, b);
}
