using System.Text;
using PopDyn.Reporting;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Symbolic.Typesetting;

/// <summary>Writes formulas in the TeX that both KaTeX and MathJax read.</summary>
internal sealed class TexWriter(string? index = null) : FormulaWriter(index)
{
    /// <summary>A larger exponent reads better as exp(…) than raised and small.</summary>
    private const int LargestRaised = 9;

    protected override string Minus => "-";

    public static string Number(double value, int digits = 10) =>
        Words.Number(value, digits).Replace('−', '-').Split('e') switch
        {
            ["1", var exponent] => $"10^{{{exponent}}}",
            [var mantissa, var exponent] => $"{mantissa} \\times 10^{{{exponent}}}",
            var whole => whole[0],
        };

    public override string Indexed(Variable variable, string offset) =>
        SymbolName.Of(variable.Name).ToTex(Index + offset);

    protected override string TooLong() => "\\text{(too long to show)}";

    protected override string Bracket(string text) => $"\\left({text}\\right)";

    protected override string Product(IReadOnlyList<Expr> factors)
    {
        var text = new StringBuilder();
        foreach (var (i, factor) in factors.Index())
        {
            if (i > 0)
            {
                text.Append(NeedsDot(factors[i - 1], factor) ? " \\cdot " : " ");
            }

            // In sin x y the reader could not tell where the argument ends.
            var isFollowed = i < factors.Count - 1;
            text.Append(
                isFollowed && factor is Operation { Op: Op.Log or Op.Sin or Op.Cos or Op.Tanh } call
                    ? Call(call, bare: false)
                    : Factor(factor)
            );
        }

        return text.ToString();
    }

    protected override string Single(Expr formula) =>
        formula switch
        {
            Constant { Value: Math.PI } => "\\pi",
            Constant { Value: Math.Tau } => "2\\pi",
            Constant constant => Number(constant.Value),
            Clock => Index ?? "t",
            Variable variable => Indexed(variable, ""),
            Symbol symbol => SymbolName.Of(symbol.Name).ToTex(),
            Delay delay => Index is null
                ? $"{Single(delay.Variable)}({Whole(Clock.Instance - delay.Lag)})"
                : Indexed(delay.Variable, "-" + Factor(delay.Lag)),
            _ => Apply((Operation)formula, formula.Operands[0], formula.Operands[^1]),
        };

    private static bool NeedsDot(Expr left, Expr right)
    {
        static Expr Base(Expr factor) => factor is Operation { Op: Op.Power } ? factor.Operands[0] : factor;
        static bool IsWord(Expr factor) =>
            (Base(factor) is Delay delay ? delay.Variable : Base(factor)) is Symbol symbol
            && SymbolName.Of(symbol.Name).IsWord;
        return Base(right) is Constant
            || IsWord(left)
            || IsWord(right)
            || (left is Constant && right is Operation { Op: Op.Divide });
    }

    private static bool CanBeRaised(Expr exponent) =>
        exponent.Size <= LargestRaised
        && !Tree.Nodes([exponent]).Any(part => part is Operation { Op: Op.Divide or Op.If or Op.Exp });

    private string BaseOfPower(Expr formula)
    {
        var text = Whole(formula);
        return IsSingle(formula) && !text.Contains('^', StringComparison.Ordinal) ? text : Bracket(text);
    }

    private string Apply(Operation node, Expr a, Expr b) =>
        node.Op switch
        {
            Op.Divide => $"\\frac{{{Whole(a)}}}{{{Whole(b)}}}",
            Op.Power => $"{BaseOfPower(a)}^{{{Whole(b)}}}",
            Op.Exp when CanBeRaised(a) => $"e^{{{Whole(a)}}}",
            Op.Exp => "\\exp" + Bracket(Whole(a)),
            Op.Sqrt => $"\\sqrt{{{Whole(a)}}}",
            Op.Abs => $"\\left\\lvert {Whole(a)}\\right\\rvert",
            Op.Min or Op.Max => (node.Op == Op.Min ? "\\min" : "\\max") + Bracket($"{Whole(a)}, {Whole(b)}"),
            Op.If => $"\\begin{{cases}} {Cases(node)} \\end{{cases}}",
            Op.Less or Op.AtMost => Comparison(node, "\\le", "\\ge"),
            Op.And or Op.Or => $"{Logic(a)} \\text{{ {(node.Op == Op.And ? "and" : "or")} }} {Logic(b)}",
            Op.Not => "\\text{not }" + Bracket(Whole(a)),
            _ => Call(node, bare: IsSingle(a)),
        };

    private string Call(Operation node, bool bare) =>
        node.Op switch
        {
            Op.Log => "\\ln",
            Op.Sin => "\\sin",
            Op.Cos => "\\cos",
            _ => "\\tanh",
        } + (bare ? " " + Whole(node.Operands[0]) : Bracket(Whole(node.Operands[0])));

    private string Cases(Expr formula) =>
        formula is Operation { Op: Op.If, Operands: [var condition, var then, var otherwise] }
            ? $"{Whole(then)} & \\text{{if }} {Whole(condition)} \\\\ {Cases(otherwise)}"
            : $"{Whole(formula)} & \\text{{otherwise}}";
}
