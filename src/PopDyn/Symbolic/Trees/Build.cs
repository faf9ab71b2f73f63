namespace PopDyn.Symbolic.Trees;

/// <summary>
/// Makes operations, dropping only what does nothing (+ 0, · 1), so that a formula is computed as it was written.
/// </summary>
internal static class Build
{
    /// <summary>A sum of up to this many terms is added from left to right, as it would be written.</summary>
    private const int LongestPlainSum = 8;

    public static Expr Apply(Op op, params Expr[] operands)
    {
        if (Array.IndexOf(operands, null) >= 0)
        {
            throw new ArgumentException(
                "Part of this formula is null. Run the cell that makes its variables and parameters first."
            );
        }

        return Folded(op, operands)
            ?? Shortened(op, operands[0], operands[^1], operands)
            ?? new Operation(op, operands);
    }

    /// <summary>Adds in pairs, so that a long sum stays shallow.</summary>
    public static Expr Sum(IEnumerable<Expr> terms)
    {
        var all = terms.ToArray();
        return all.Length <= LongestPlainSum
            ? all.Aggregate((Expr)0, (sum, term) => sum + term)
            : Sum(all[..(all.Length / 2)]) + Sum(all[(all.Length / 2)..]);
    }

    private static Constant? Folded(Op op, Expr[] operands)
    {
        if (!operands.All(operand => operand is Constant))
        {
            return null;
        }

        double Value(int i) => i < operands.Length ? ((Constant)operands[i]).Value : 0;
        var value = Arithmetic.Apply(op, Value(0), Value(1), Value(2));
        return double.IsFinite(value) ? new Constant(value) : null;
    }

    private static Expr? Shortened(Op op, Expr first, Expr last, Expr[] operands) =>
        (op, first, last) switch
        {
            (Op.Add or Op.Subtract, _, Constant { Value: 0 }) => first,
            (Op.Add, Constant { Value: 0 }, _) => last,
            (Op.Subtract, Constant { Value: 0 }, _) => -last,
            (Op.Multiply or Op.Divide or Op.Power, _, Constant { Value: 1 }) => first,
            (Op.Multiply or Op.Divide, _, Constant { Value: -1 }) => -first,
            (Op.Multiply, Constant { Value: 1 }, _) => last,
            (Op.Multiply, Constant { Value: -1 }, _) => -last,
            (Op.Multiply, Constant { Value: 0 }, _) or (Op.Multiply, _, Constant { Value: 0 }) => (Expr)0,
            (Op.Divide, Constant { Value: 0 }, not Constant) => first,
            (Op.Power, _, Constant { Value: 0 }) => (Expr)1,
            (Op.Negate, Operation { Op: Op.Negate }, _) => first.Operands[0],
            (Op.If, Constant condition, _) => condition.Value == 1 ? operands[1] : last,
            (Op.If, _, Constant) when operands[1].Equals(last) => last,
            _ => null,
        };
}
