using System.Linq.Expressions;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Symbolic.Compiling;

/// <summary>
/// Computes a tape's results. All inputs are read before any result is written, so the two arrays may be one.
/// </summary>
internal delegate void Evaluator(double[] inputs, double[] results);

/// <summary>Compiles a tape to machine code, through System.Linq.Expressions.</summary>
internal static class ScalarCompiler
{
    // Past this the JIT stops optimising, and the locals strain the stack.
    private const int LongestCompiled = 10_000;

    public static Evaluator Compile(Tape tape)
    {
        if (tape.Instructions.Length > LongestCompiled)
        {
            return tape.Evaluate;
        }

        var inputs = Expression.Parameter(typeof(double[]));
        var results = Expression.Parameter(typeof(double[]));
        var locals = tape.Instructions.Select(_ => Expression.Variable(typeof(double))).ToArray();
        Expression[] body =
        [
            .. Assignments(tape, locals, place => Expression.ArrayIndex(inputs, Expression.Constant(place))),
            .. tape.Outputs.Select(
                (output, i) =>
                    Expression.Assign(Expression.ArrayAccess(results, Expression.Constant(i)), locals[output])
            ),
            Expression.Empty(),
        ];
        return Expression.Lambda<Evaluator>(Expression.Block(locals, body), inputs, results).Compile();
    }

    /// <summary>Code that leaves each instruction's result in its local.</summary>
    public static Expression[] Assignments(Tape tape, ParameterExpression[] locals, Func<int, Expression> input) =>
        [
            .. tape.Instructions.Select(
                (instruction, i) => Expression.Assign(locals[i], Translate(tape, instruction, input, locals))
            ),
        ];

    private static Expression Translate(
        Tape tape,
        Instruction instruction,
        Func<int, Expression> input,
        ParameterExpression[] locals
    )
    {
        var (op, a, b, c, value) = instruction;
        return op switch
        {
            Op.Constant => Expression.Constant(value),
            Op.Input => input(a),
            Op.Add => Expression.Add(locals[a], locals[b]),
            Op.Subtract => Expression.Subtract(locals[a], locals[b]),
            Op.Multiply => Expression.Multiply(locals[a], locals[b]),
            Op.Divide => Expression.Divide(locals[a], locals[b]),
            Op.Negate => Expression.Negate(locals[a]),
            Op.Power when tape.MultipliedExponent(instruction) is { } power => Enumerable
                .Repeat<Expression>(locals[a], power)
                .Aggregate(Expression.Multiply),
            Op.Power => Call(typeof(Math), nameof(Math.Pow)),
            Op.If or Op.Less or Op.AtMost or Op.And or Op.Or or Op.Not => Call(typeof(Arithmetic), op.ToString()),
            _ => Call(typeof(Math), op.ToString()),
        };

        Expression Call(Type owner, string name)
        {
            Expression[] arguments = [.. new[] { a, b, c }.Where(place => place >= 0).Select(place => locals[place])];
            return Expression.Call(owner.GetMethod(name, [.. arguments.Select(argument => argument.Type)])!, arguments);
        }
    }
}
