using static PopDyn.Symbolic.Functions;

namespace PopDyn.Symbolic.Trees;

/// <summary>Exact derivatives. At a kink or a jump they are those of the branch that applies there.</summary>
internal static class Differentiation
{
    /// <summary>
    /// The derivative by a symbol or a delayed value, sharing parts with the formula: the one to compute with.
    /// </summary>
    public static Expr Of(Expr formula, Expr input) => Of([formula], input)[0];

    public static Expr[] Of(IReadOnlyList<Expr> formulas, Expr input) =>
        Differentiate(formulas, input, textbook: false);

    /// <summary>All first derivatives, row by row.</summary>
    public static Expr[] Jacobian(IReadOnlyList<Expr> formulas, IReadOnlyList<Expr> inputs)
    {
        var columns = inputs.Select(input => Of(formulas, input)).ToArray();
        return [.. Enumerable.Range(0, formulas.Count).SelectMany(row => columns.Select(column => column[row]))];
    }

    /// <summary>
    /// The derivative with the quotient rule as it is taught, which reads better but overflows sooner.
    /// </summary>
    public static Expr ForReading(Expr formula, Expr input) => Differentiate([formula], input, textbook: true)[0];

    private static Expr[] Differentiate(IReadOnlyList<Expr> formulas, Expr input, bool textbook)
    {
        var slopes = new Dictionary<Expr, Expr>();
        foreach (var node in Tree.Nodes(formulas).Distinct())
        {
            slopes[node] = node switch
            {
                Operation operation => Rule(operation, slopes, textbook),
                _ when node.Equals(input) => 1,
                _ => 0,
            };
        }

        return [.. formulas.Select(formula => slopes[formula])];
    }

    private static Expr Rule(Operation node, Dictionary<Expr, Expr> slopes, bool textbook)
    {
        if (node.Operands.All(operand => slopes[operand] is Constant { Value: 0 }))
        {
            return 0;
        }

        var a = node.Operands[0];
        var b = node.Operands[^1];
        var da = slopes[a];
        var db = slopes[b];
        return node.Op switch
        {
            Op.Add => da + db,
            Op.Subtract => da - db,
            Op.Negate => -da,
            Op.Multiply => da * b + a * db,
            Op.Divide when textbook && db is not Constant { Value: 0 } => (da * b - a * db) / Pow(b, 2),
            Op.Divide => (da - node * db) / b,
            Op.Power => PowerRule(node, a, b, da, db, textbook),
            Op.Exp => da * node,
            Op.Log => da / a,
            Op.Sqrt => da / (2 * node),
            Op.Sin => da * Cos(a),
            Op.Cos => -(da * Sin(a)),
            Op.Tanh => da * (1 - Pow(node, 2)),
            Op.Abs => If(a < 0, -da, da),
            Op.Min => If(a <= b, da, db),
            Op.Max => If(a >= b, da, db),
            Op.If => Build.Apply(Op.If, a, slopes[node.Operands[1]], db),
            _ => 0,
        };
    }

    private static Expr PowerRule(Expr node, Expr a, Expr b, Expr da, Expr db, bool textbook)
    {
        // aᵇ·ln a tends to 0 with a, where the plain product would be 0·∞.
        var byExponent = textbook || a is Constant ? node * Log(a) : If(Abs(node) <= 0, 0, node * Log(a));
        return da * b * Pow(a, b - 1) + db * byExponent;
    }
}
