using System.Text;
using PopDyn.Stopping;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Symbolic.Typesetting;

/// <summary>Decides signs and brackets as a textbook would. Subclasses supply the notation.</summary>
/// <param name="index">In a map, the letter that counts steps, which variables then carry; otherwise null.</param>
internal abstract class FormulaWriter(string? index)
{
    public const int LargestShown = 2000;

    /// <summary>Each level of brackets takes about a kilobyte of the stack, and nobody can read this many.</summary>
    private const int DeepestNesting = 100;

    private int nesting;

    protected string? Index => index;

    protected abstract string Minus { get; }

    public string Write(Expr formula) => formula.Size > LargestShown ? TooLong() : Whole(formula);

    /// <summary>A variable some steps after (or before) the present one.</summary>
    public abstract string Indexed(Variable variable, string offset);

    protected static bool IsSum(Expr formula) => formula is Operation { Op: Op.Add or Op.Subtract };

    protected static bool IsSingle(Expr formula) => formula is Symbol or Delay or Constant { Value: >= 0 };

    protected abstract string TooLong();

    protected abstract string Bracket(string text);

    protected abstract string Product(IReadOnlyList<Expr> factors);

    /// <summary>Anything but a sum, a product or a negation.</summary>
    protected abstract string Single(Expr formula);

    protected string Whole(Expr formula)
    {
        if (nesting == DeepestNesting)
        {
            return TooLong();
        }

        nesting++;
        var text = new StringBuilder();
        foreach (var (negative, factors) in Terms(formula, negative: false))
        {
            if (text.Length > 0)
            {
                text.Append(' ').Append(negative ? Minus : "+").Append(' ');
            }
            else if (negative)
            {
                text.Append(Minus);
            }

            text.Append(Product(factors));
        }

        nesting--;
        return text.ToString();
    }

    protected string Factor(Expr formula) => IsSum(formula) ? Bracket(Whole(formula)) : Single(formula);

    protected string Logic(Expr formula) =>
        formula is Operation { Op: Op.And or Op.Or } ? Bracket(Whole(formula)) : Whole(formula);

    protected string Comparison(Operation node, string atMost, string atLeast)
    {
        // "x > 1" is stored as 1 < x, and reads best with what varies on the left.
        static int Weight(Expr side) =>
            side is Constant ? 0
            : Tree.Inputs([side]).All(input => input is Parameter) ? 1
            : 2;
        var a = node.Operands[0];
        var b = node.Operands[1];
        return Weight(b) > Weight(a)
            ? $"{Whole(b)} {(node.Op == Op.Less ? ">" : atLeast)} {Whole(a)}"
            : $"{Whole(a)} {(node.Op == Op.Less ? "<" : atMost)} {Whole(b)}";
    }

    private static IEnumerable<(bool Negative, List<Expr> Factors)> Terms(Expr formula, bool negative)
    {
        Interruption.ThrowIfRequested();
        if (!negative && formula is Operation { Op: Op.Add or Op.Subtract, Operands: [var a, var b] } sum)
        {
            return [.. Terms(a, false), .. Terms(b, sum.Op == Op.Subtract)];
        }

        var factors = new List<Expr>();
        var number = Gather(formula, factors) * (negative ? -1 : 1);
        if (Math.Abs(number) != 1 || factors.Count == 0)
        {
            factors.Insert(0, Math.Abs(number));
        }

        return number > 0 && factors is [var only] && IsSum(only) ? Terms(only, false) : [(number < 0, factors)];
    }

    /// <summary>Lists the factors of a product, and returns the product of its numbers and signs.</summary>
    private static double Gather(Expr formula, List<Expr> factors)
    {
        switch (formula)
        {
            case Constant constant:
                return constant.Value;
            case Operation { Op: Op.Negate, Operands: [var a] }:
                return -Gather(a, factors);
            case Operation { Op: Op.Multiply, Operands: [var a, var b] }:
                return Gather(a, factors) * Gather(b, factors);
            case Operation { Op: Op.Divide, Operands: [var a, var b] } when Gather(a, []) < 0:
                factors.Add(-a / b);
                return -1;
            case Symbol when factors.Count > 0 && Repeats(factors[^1], formula) is > 0 and var times:
                factors[^1] = Functions.Pow(formula, times + 1);
                return 1;
            default:
                factors.Add(formula);
                return 1;
        }
    }

    private static double Repeats(Expr factor, Expr symbol) =>
        factor.Equals(symbol) ? 1
        : factor is Operation { Op: Op.Power, Operands: [var a, Constant power] } && a.Equals(symbol) ? power.Value
        : 0;
}
