using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Pitfalls;

/// <summary>One whole number divided by another, where a fraction was meant.</summary>
internal static class WholeDivision
{
    private static readonly string[] FractionalFunctions = ["Pow", "Exp", "Log", "Sqrt", "Sin", "Cos", "Abs", "Given"];

    private enum Use
    {
        /// <summary>It becomes a double or a formula.</summary>
        AsFraction,

        /// <summary>It is a position, a count or an int by declaration.</summary>
        AsWhole,

        /// <summary>It is shown, or kept by var.</summary>
        Unknown,
    }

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
        var use = UseOf(division, cell);
        if (bottom is 0 or 1 or -1 || top % bottom == 0 || use == Use.AsWhole || (!isKnown && use == Use.Unknown))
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
            IsQuiet = use == Use.Unknown && !isConstant && top / bottom != 0,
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
            (
                _,
                ElementAccessExpressionSyntax
                {
                    Expression: IdentifierNameSyntax list,
                    ArgumentList.Arguments: [var index]
                }
            )
                when IsSteady(list, cell)
                    && valueOf(list.Identifier.Text) is int[] items
                    && Value(index.Expression, cell, valueOf) is >= 0 and long at
                    && at < items.Length => items[at],
            _ => null,
        };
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

    private static Use UseOf(ExpressionSyntax value, CompiledCell cell)
    {
        var converted = cell.Model.GetTypeInfo(value).ConvertedType;
        if (converted.IsFractional() || converted.IsFormula())
        {
            // The i / 2 of a[i / 2] never gets here, but the years of "days / 365, days % 365" do.
            return HasRemainderToo(value, cell) ? Use.AsWhole : Use.AsFraction;
        }

        return value.Parent switch
        {
            ParenthesizedExpressionSyntax or PrefixUnaryExpressionSyntax { OperatorToken.Text: "-" or "+" } => UseOf(
                (ExpressionSyntax)value.Parent,
                cell
            ),
            BinaryExpressionSyntax { OperatorToken.Text: "+" or "-" or "*" or "/" or "^" } outer => UseOf(outer, cell),
            CastExpressionSyntax cast => cell.TypeOf(cast).IsWhole() ? Use.AsWhole : Use.AsFraction,
            BinaryExpressionSyntax
            {
                OperatorToken.Text: "<" or ">" or "<=" or ">=" or "==",
                Parent: not ForStatementSyntax
            } => Use.Unknown,
            EqualsValueClauseSyntax
            {
                Parent: VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax made } variable
            } => made.Type.IsVar && !IsPosition(variable.Identifier.Text, cell) && !HasRemainderToo(value, cell)
                ? Use.Unknown
                : Use.AsWhole,
            ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call }
                when call.Expression.ToString().Contains("Write", StringComparison.Ordinal) => Use.Unknown,
            ExpressionStatementSyntax
            or InterpolationSyntax
            or ArgumentSyntax { Parent: TupleExpressionSyntax }
            or InitializerExpressionSyntax { Parent: ImplicitArrayCreationExpressionSyntax } => HasRemainderToo(
                value,
                cell
            )
                ? Use.AsWhole
                : Use.Unknown,
            _ => Use.AsWhole,
        };
    }

    /// <summary>Whoever also takes the remainder of the same division knows that it is dropped.</summary>
    private static bool HasRemainderToo(ExpressionSyntax value, CompiledCell cell) =>
        value is BinaryExpressionSyntax division
        && cell.Root.DescendantNodes()
            .OfType<BinaryExpressionSyntax>()
            .Any(other =>
                other.IsKind(SyntaxKind.ModuloExpression)
                && $"{other.Left} {other.Right}" == $"{division.Left} {division.Right}"
            );

    private static bool IsPosition(string variable, CompiledCell cell) =>
        cell
            .Root.DescendantNodes()
            .OfType<IdentifierNameSyntax>()
            .Where(name => name.Identifier.Text == variable)
            .Any(name =>
                name.Parent
                    is ArgumentSyntax
                        or ArrayRankSpecifierSyntax
                        or BinaryExpressionSyntax
                        {
                            Parent: ForStatementSyntax or ArgumentSyntax { Parent: BracketedArgumentListSyntax }
                        }
                && cell.Model.GetTypeInfo(name).ConvertedType.IsWhole()
                && name.Parent.Parent is not TupleExpressionSyntax
            );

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
