using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Pitfalls;

/// <summary>One whole number divided by another, where a fraction was meant.</summary>
internal static class WholeDivision
{
    private static readonly string[] FractionalFunctions = ["Pow", "Exp", "Log", "Sqrt", "Sin", "Cos", "Abs", "Given"];

    /// <summary>Judges by syntax and by the variables' present values alone.</summary>
    public static bool MayBe(SyntaxNode node, Func<string, object?> valueOf) =>
        node.IsKind(SyntaxKind.DivideExpression) && MayBeWhole(node, valueOf);

    public static Pitfall? At(SyntaxNode node, CompiledCell cell, Func<string, object?> valueOf)
    {
        if (node is not BinaryExpressionSyntax division || !MayBe(node, valueOf) || !cell.TypeOf(node).IsWhole())
        {
            return null;
        }

        var top = Value(division.Left, cell, valueOf);
        var bottom = Value(division.Right, cell, valueOf);
        var isKnown = top is not null && bottom is not null;
        var use = QuotientUse.Of(division, cell);
        if (bottom is 0 or 1 or -1 || top % bottom == 0 || use == Purpose.Whole || (!isKnown && use == Purpose.Unknown))
        {
            return null;
        }

        var mend = Mend.Of(
            division,
            WithPoint(division),
            "Dividing one whole number by another drops the remainder, so one needs a decimal point."
        );
        var result = isKnown ? FormattableString.Invariant($" and makes it {top / bottom}") : "";
        var isConstant = cell.Model.GetConstantValue(division).HasValue;
        return new(
            mend,
            $"{Mend.Quote(division)} divides two whole numbers, so C# drops the remainder{result}. "
                + $"Write {Mend.Quote(mend.Replacement)}."
        )
        {
            IsQuiet = use == Purpose.Unknown && !isConstant && top / bottom != 0,
        };
    }

    private static bool MayBeWhole(SyntaxNode node, Func<string, object?> valueOf) =>
        node switch
        {
            LiteralExpressionSyntax literal => literal.Token.Value is int or long,
            ParenthesizedExpressionSyntax inner => MayBeWhole(inner.Expression, valueOf),
            PrefixUnaryExpressionSyntax signed => MayBeWhole(signed.Operand, valueOf),
            BinaryExpressionSyntax both => MayBeWhole(both.Left, valueOf) && MayBeWhole(both.Right, valueOf),
            CastExpressionSyntax cast => cast.Type.ToString() != "double",
            InvocationExpressionSyntax call => !FractionalFunctions.Contains(call.Expression.ToString()),
            ElementAccessExpressionSyntax item => valueOf(item.GetFirstToken().Text) is not (double[] or double[,]),
            IdentifierNameSyntax name => valueOf(name.Identifier.Text) is null or int or long || MayBeLocal(name),
            _ => true,
        };

    private static bool MayBeLocal(IdentifierNameSyntax name) =>
        name.Ancestors()
            .Any(node =>
                node
                    is BlockSyntax
                        or ForStatementSyntax
                        or ForEachStatementSyntax
                        or LambdaExpressionSyntax
                        or MethodDeclarationSyntax
            );

    private static long? Value(ExpressionSyntax node, CompiledCell cell, Func<string, object?> valueOf)
    {
        var known = cell.Model.GetConstantValue(node).Value;
        if (known is null && node is IdentifierNameSyntax name && IsSteady(name, cell))
        {
            known = valueOf(name.Identifier.Text);
        }

        return (known, node) switch
        {
            (int whole, _) => whole,
            (long whole, _) => whole,
            (_, ParenthesizedExpressionSyntax inner) => Value(inner.Expression, cell, valueOf),
            (_, BinaryExpressionSyntax both) => Combine(
                both.OperatorToken.Text,
                Value(both.Left, cell, valueOf),
                Value(both.Right, cell, valueOf)
            ),
            (_, ElementAccessExpressionSyntax item) => Item(item, cell, valueOf),
            _ => null,
        };
    }

    private static long? Item(ElementAccessExpressionSyntax item, CompiledCell cell, Func<string, object?> valueOf)
    {
        if (
            item.Expression is not IdentifierNameSyntax list
            || !IsSteady(list, cell)
            || valueOf($"{list}") is not int[] items
        )
        {
            return null;
        }

        var index = Value(item.ArgumentList.Arguments[0].Expression, cell, valueOf);
        return index >= 0 && index < items.Length ? items[index.Value] : null;
    }

    private static long? Combine(string sign, long? left, long? right) =>
        sign switch
        {
            "+" => left + right,
            "-" => left - right,
            "*" => left * right,
            _ => null,
        };

    /// <summary>Whether it is a notebook's variable that had its present value when the division was made.</summary>
    private static bool IsSteady(IdentifierNameSyntax name, CompiledCell cell) =>
        cell.Model.GetSymbolInfo(name).Symbol is IFieldSymbol
        && !cell
            .Root.DescendantNodes()
            .Where(node => node.Span.End > name.SpanStart)
            .Select(node =>
                (node as AssignmentExpressionSyntax)?.Left ?? (node as PostfixUnaryExpressionSyntax)?.Operand
            )
            .Any(changed => changed?.GetFirstToken().Text == name.Identifier.Text);

    private static string WithPoint(BinaryExpressionSyntax division)
    {
        var text = division.ToString();
        if (
            division.Left is LiteralExpressionSyntax or PrefixUnaryExpressionSyntax { Operand: LiteralExpressionSyntax }
        )
        {
            return text.Insert(division.Left.Span.Length, ".0");
        }

        return division.Right is LiteralExpressionSyntax ? text + ".0" : $"(double){text}";
    }
}
