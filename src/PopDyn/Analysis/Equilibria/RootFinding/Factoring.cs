using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>
/// Takes a variable out of a formula in which every term has it as a factor, as in a rate that is per head.
/// </summary>
internal static class Factoring
{
    /// <summary>
    /// The formula divided by a variable that is not 0, or null when the variable is not a plain factor.
    /// </summary>
    public static Expr? Divided(Expr formula, Variable variable, bool isPositive)
    {
        var quotients = new Dictionary<Expr, Expr?>();
        foreach (var node in Tree.Nodes([formula]))
        {
            quotients[node] = node switch
            {
                Operation operation => Rule(operation),
                Constant { Value: 0 } => node,
                _ when node.Equals(variable) => (Expr)1,
                _ => null,
            };
        }

        return quotients[formula];

        Expr? Rule(Operation node)
        {
            var a = node.Operands[0];
            var b = node.Operands[^1];
            return (node.Op, quotients[a], quotients[b]) switch
            {
                (Op.Add or Op.Subtract, { } ofA, { } ofB) => Build.Apply(node.Op, ofA, ofB),
                (Op.Min or Op.Max, { } ofA, { } ofB) when isPositive => Build.Apply(node.Op, ofA, ofB),
                (Op.Negate, { } ofA, _) => -ofA,
                (Op.Abs, { } ofA, _) when isPositive => Abs(ofA),
                (Op.Multiply or Op.Divide, { } ofA, _) => Build.Apply(node.Op, ofA, b),
                (Op.Multiply, _, { } ofB) => a * ofB,
                (Op.Power, { } ofA, _) when b is Constant { Value: >= 1 and var power } && double.IsInteger(power) =>
                    ofA * Pow(a, power - 1),
                (Op.Power, { } ofA, _) when isPositive => (ofA is Constant { Value: 1 } ? 1 : Pow(ofA, b))
                    * Pow(variable, b - 1),
                (Op.Sqrt, { } ofA, _) when isPositive => Sqrt(ofA) / Sqrt(variable),
                (Op.If, _, { } otherwise) when quotients[node.Operands[1]] is { } then => Build.Apply(
                    Op.If,
                    a,
                    then,
                    otherwise
                ),
                _ => null,
            };
        }
    }

    /// <summary>
    /// formula − variable, cancelled where the formula is written as the variable plus a change, which rounding would
    /// blur.
    /// </summary>
    public static Expr Minus(Expr formula, Variable variable) => Cancelled(formula, variable) ?? formula - variable;

    private static Expr? Cancelled(Expr formula, Variable variable) =>
        formula switch
        {
            _ when formula.Equals(variable) => (Expr)0,
            Operation { Op: Op.Add or Op.Subtract, Operands: [var a, var b] } sum
                when Cancelled(a, variable) is { } rest => Build.Apply(sum.Op, rest, b),
            Operation { Op: Op.Add, Operands: [var a, var b] } when b.Equals(variable) => a,
            _ => null,
        };
}
