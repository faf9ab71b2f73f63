using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Intrinsics;

namespace PopDyn.Symbolic.Compiling;

/// <summary>A value in emitted code: calling it pushes one of the independent copies on the stack.</summary>
internal delegate void Operand(int copy);

/// <summary>
/// Writes each vector operation once for every independent copy, so that the processor always has work while a result
/// is on its way.
/// </summary>
internal sealed class VectorEmitter(ILGenerator code, int width, int copies)
{
    private readonly Dictionary<string, MethodInfo> methods = [];

    private readonly (Type Functions, Type Vector) types = width switch
    {
        8 => (typeof(Vector512), typeof(Vector512<double>)),
        4 => (typeof(Vector256), typeof(Vector256<double>)),
        2 => (typeof(Vector128), typeof(Vector128<double>)),
        1 => (typeof(Vector64), typeof(Vector64<double>)),
        _ => throw new ArgumentOutOfRangeException(nameof(width)),
    };

    private int[] active = [.. Enumerable.Range(0, copies)];

    public int Width => width;

    public Type Vector => types.Vector;

    /// <summary>
    /// Writes some code whole for each copy in turn. Its values then fit in the registers, and the processor overlaps
    /// the copies itself.
    /// </summary>
    public void CopyByCopy(Action write)
    {
        var all = active;
        foreach (var copy in all)
        {
            active = [copy];
            write();
        }

        active = all;
    }

    public Operand Constant(double value) =>
        _ =>
        {
            code.Emit(OpCodes.Ldc_R8, value);
            code.Emit(OpCodes.Call, Find("Create", [typeof(double)]));
        };

    /// <summary>
    /// An operator or function of the vector type, such as "op_Addition" or "Sqrt". It is computed wherever the result
    /// is used.
    /// </summary>
    public Operand Call(string name, params Operand[] operands) =>
        Call(Find(name, Array.ConvertAll(operands, _ => Vector)), operands);

    public Operand Call(MethodInfo method, params Operand[] operands) =>
        copy =>
        {
            foreach (var operand in operands)
            {
                operand(copy);
            }

            code.Emit(OpCodes.Call, method);
        };

    public Operand Whole(int value) => _ => code.Emit(OpCodes.Ldc_I4, value);

    /// <summary>Moves the bits of each number to the left, or to the right for a negative count.</summary>
    public Operand Shift(Operand value, int places) =>
        Call(
            Find(places > 0 ? "op_LeftShift" : "op_UnsignedRightShift", [Vector, typeof(int)]),
            value,
            Whole(Math.Abs(places))
        );

    /// <summary>Computes a value now, once.</summary>
    public Operand Keep(Operand value) => Read(Declare(value));

    public LocalBuilder[] Declare(Operand value)
    {
        var locals = new LocalBuilder[copies];
        foreach (var copy in active)
        {
            locals[copy] = code.DeclareLocal(Vector);
        }

        Write(locals, value);
        return locals;
    }

    public Operand Read(LocalBuilder[] locals) => copy => code.Emit(OpCodes.Ldloc, locals[copy]);

    public void Write(LocalBuilder[] locals, Operand value)
    {
        foreach (var copy in active)
        {
            value(copy);
            code.Emit(OpCodes.Stloc, locals[copy]);
        }
    }

    /// <summary>The numbers that lie <paramref name="offset"/> places past the reference in an argument.</summary>
    public Operand Load(OpCode argument, int offset) =>
        copy =>
        {
            Address(argument, offset, copy);
            code.Emit(OpCodes.Ldobj, Vector);
        };

    public void Store(OpCode argument, int offset, Operand value)
    {
        foreach (var copy in active)
        {
            Address(argument, offset, copy);
            value(copy);
            code.Emit(OpCodes.Stobj, Vector);
        }
    }

    private void Address(OpCode argument, int offset, int copy)
    {
        code.Emit(argument);
        code.Emit(OpCodes.Ldc_I4, (offset + copy * width) * sizeof(double));
        code.Emit(OpCodes.Add);
    }

    private MethodInfo Find(string name, Type[] arguments)
    {
        if (!methods.TryGetValue(name, out var method))
        {
            var owner = name.StartsWith("op_", StringComparison.Ordinal) ? Vector : types.Functions;
            method = owner
                .GetMember(name, BindingFlags.Public | BindingFlags.Static)
                .Cast<MethodInfo>()
                .OrderBy(candidate => candidate.IsGenericMethod)
                .Select(candidate =>
                    candidate.IsGenericMethod ? candidate.MakeGenericMethod(typeof(double)) : candidate
                )
                .First(candidate =>
                    candidate.GetParameters().Select(parameter => parameter.ParameterType).SequenceEqual(arguments)
                );
            methods[name] = method;
        }

        return method;
    }
}
