using PopDyn.Stopping;

namespace PopDyn.Symbolic.Trees;

/// <summary>A number in a formula.</summary>
internal sealed class Constant(double value)
    : Expr(Fingerprint.Of('c').Then(BitConverter.DoubleToUInt64Bits(value + 0.0)), depth: 1, size: 1)
{
    // Adding zero turns −0 into 0.
    public double Value { get; } = Require.Finite(value, "A number in this formula") + 0.0;
}

/// <summary>The time of a flow, or the step of a map.</summary>
internal sealed class Clock() : Symbol('t', "t")
{
    public static Clock Instance { get; } = new();
}

/// <summary>An earlier value of a variable.</summary>
internal sealed class Delay : Expr
{
    public Delay(Variable variable, Expr lag)
        : base(Fingerprint.Of('d').Then(variable.Fingerprint).Then(lag.Fingerprint), lag.Depth + 1, size: 2)
    {
        if (lag is Constant { Value: < 0 } || Tree.Inputs([lag]).Any(input => input is not Parameter))
        {
            throw new ArgumentException(
                $"{variable} cannot be delayed by {lag}. A delay looks back a fixed time: "
                    + $"give a positive number or a parameter, as in {variable}.Delayed(1)."
            );
        }

        Variable = variable;
        Lag = lag;
    }

    public Variable Variable { get; }

    public Expr Lag { get; }

    internal override IReadOnlyList<Expr> Operands => [Variable, Lag];
}

/// <summary>An operator or function with its operands. Make one through <see cref="Build"/>.</summary>
internal sealed class Operation : Expr
{
    /// <summary>Keeps every recursive walk well inside the stack, whose overflow would kill the kernel.</summary>
    public const int GreatestDepth = 1000;

    public Operation(Op op, Expr[] operands)
        : base(
            operands.Aggregate(Fingerprint.Of('o').Then((ulong)op), (print, operand) =>
                print.Then(operand.Fingerprint)
            ),
            1 + operands.Max(operand => operand.Depth),
            (int)Math.Min(int.MaxValue, 1 + operands.Sum(operand => (long)operand.Size))
        )
    {
        // Every long piece of algebra passes through here.
        Interruption.ThrowIfRequested();
        if (Depth > GreatestDepth)
        {
            throw new ArgumentException(
                $"This formula is nested more than {GreatestDepth} operations deep. "
                    + "If a loop builds it, run a model for that many steps instead."
            );
        }

        Op = op;
        Operands = operands;
    }

    public Op Op { get; }

    internal override IReadOnlyList<Expr> Operands { get; }
}
