using static PopDyn.Symbolic.Functions;

namespace PopDyn.Symbolic.Trees;

/// <summary>
/// A running error bound (Higham, Accuracy and Stability of Numerical Algorithms, §3.3): times the machine epsilon, it
/// is about the rounding error of a formula. It stays large where terms cancel, although the value is then small.
/// </summary>
internal static class RoundingScale
{
    public static Expr[] Of(IReadOnlyList<Expr> formulas)
    {
        var scales = new Dictionary<Expr, Expr>();
        foreach (var node in Tree.Nodes(formulas).Distinct())
        {
            scales[node] = node is Operation operation ? Rule(operation, scales) : Abs(node);
        }

        return [.. formulas.Select(formula => scales[formula])];
    }

    private static Expr Rule(Operation node, Dictionary<Expr, Expr> scales)
    {
        var a = node.Operands[0];
        var b = node.Operands[^1];
        var ofA = scales[a];
        var ofB = scales[b];
        return node.Op switch
        {
            Op.Add or Op.Subtract => ofA + ofB,
            Op.Negate or Op.Abs => ofA,
            Op.Multiply => ofA * Abs(b) + Abs(a) * ofB,
            Op.Divide => (ofA + Abs(node) * ofB) / Abs(b),
            Op.Power => Abs(node) * (1 + Abs(b) * If(Abs(a) > 0, ofA / Abs(a), 0)),
            Op.Sqrt => If(a > 0, ofA / node, 0),
            Op.Exp => node * (1 + ofA),
            Op.Log => Abs(node) + ofA / Abs(a),
            Op.Sin or Op.Cos or Op.Tanh => Abs(node) + ofA,
            Op.Min => If(a <= b, ofA, ofB),
            Op.Max => If(a >= b, ofA, ofB),
            Op.If => Build.Apply(Op.If, a, scales[node.Operands[1]], ofB),
            _ => 0,
        };
    }
}
