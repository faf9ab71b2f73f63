using PopDyn.Reporting;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Symbolic.Typesetting;

/// <summary>Writes formulas on one line of Unicode, for consoles, messages and legends.</summary>
internal sealed class PlainWriter(string? index = null) : FormulaWriter(index)
{
    protected override string Minus => "−";

    public override string Indexed(Variable variable, string offset) =>
        SymbolName.Of(variable.Name) + (Index is null ? "" : $"[{Index}{offset}]");

    protected override string TooLong() => "(too long to show)";

    protected override string Bracket(string text) => $"({text})";

    protected override string Product(IReadOnlyList<Expr> factors) =>
        string.Join(
            '·',
            factors.Select(
                (factor, i) =>
                    i < factors.Count - 1 && factor is Operation { Op: Op.Divide }
                        ? Bracket(Factor(factor))
                        : Factor(factor)
            )
        );

    protected override string Single(Expr formula) =>
        formula switch
        {
            Constant constant => constant.Value == Math.PI ? "π" : Words.Number(constant.Value, 10),
            Clock => Index ?? "t",
            Variable variable => Indexed(variable, ""),
            Symbol symbol => SymbolName.Of(symbol.Name).ToString(),
            Delay delay => Index is null
                ? $"{Single(delay.Variable)}({Whole(Clock.Instance - delay.Lag)})"
                : Indexed(delay.Variable, "−" + Factor(delay.Lag)),
            _ => Apply((Operation)formula, formula.Operands[0], formula.Operands[^1]),
        };

    private string Apply(Operation node, Expr a, Expr b) =>
        node.Op switch
        {
            Op.Divide =>
                $"{(IsSum(a) ? Factor(a) : Whole(a))}/{(b is Operation { Op: Op.Power } ? Whole(b) : Tight(b))}",
            Op.Power => Tight(a)
                + b switch
                {
                    Constant { Value: 2 } => "²",
                    Constant { Value: 3 } => "³",
                    _ => "^" + Tight(b),
                },
            Op.Log => $"ln({Whole(a)})",
            Op.Sqrt => $"√({Whole(a)})",
            Op.Abs => $"|{Whole(a)}|",
            Op.Less or Op.AtMost => Comparison(node, "≤", "≥"),
            Op.And or Op.Or => $"{Logic(a)} {(node.Op == Op.And ? "and" : "or")} {Logic(b)}",
            _ => node.Op.ToString().ToLowerInvariant() + Bracket(string.Join(", ", node.Operands.Select(Whole))),
        };

    private string Tight(Expr formula) =>
        formula
            is Constant { Value: < 0 }
                or Operation { Op: Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Negate or Op.Power }
            ? Bracket(Whole(formula))
            : Whole(formula);
}
