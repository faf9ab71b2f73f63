using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Pitfalls;

internal enum Purpose
{
    /// <summary>It becomes a double or a formula.</summary>
    Fraction,

    /// <summary>It is a position, a count or an int by declaration.</summary>
    Whole,

    /// <summary>It is shown, compared, or kept by var.</summary>
    Unknown,
}

/// <summary>Follows a quotient of whole numbers outwards, to see what it is for.</summary>
internal static class QuotientUse
{
    public static Purpose Of(BinaryExpressionSyntax division, CompiledCell cell) =>
        HasRemainderToo(division, cell) ? Purpose.Whole : Follow(division, cell);

    private static Purpose Follow(SyntaxNode value, CompiledCell cell)
    {
        var converted = cell.Model.GetTypeInfo(value).ConvertedType;
        if (converted.IsFractional() || converted.IsFormula())
        {
            return Purpose.Fraction;
        }

        return value.Parent switch
        {
            { } outer when IsArithmetic(outer) => Follow(outer, cell),
            CastExpressionSyntax cast => cell.TypeOf(cast).IsWhole() ? Purpose.Whole : Purpose.Fraction,
            EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax variable } => OfVariable(variable, cell),
            { } outer when IsShown(outer) || IsComparison(outer) => Purpose.Unknown,
            _ => Purpose.Whole,
        };
    }

    private static bool IsArithmetic(SyntaxNode node) =>
        node
            is ParenthesizedExpressionSyntax
                or PrefixUnaryExpressionSyntax { OperatorToken.Text: "-" or "+" }
                or BinaryExpressionSyntax { OperatorToken.Text: "+" or "-" or "*" or "/" or "^" };

    private static bool IsComparison(SyntaxNode node) =>
        node is BinaryExpressionSyntax { OperatorToken.Text: "<" or ">" or "<=" or ">=" or "==" }
        && node.Parent is not ForStatementSyntax;

    private static bool IsShown(SyntaxNode node) =>
        node is ExpressionStatementSyntax or InterpolationSyntax
        || node.Parent is TupleExpressionSyntax or ImplicitArrayCreationExpressionSyntax
        || (
            node.Parent?.Parent is InvocationExpressionSyntax call
            && $"{call.Expression}" is "Console.WriteLine" or "Console.Write"
        );

    private static Purpose OfVariable(VariableDeclaratorSyntax variable, CompiledCell cell)
    {
        var uses = cell
            .Root.DescendantNodes()
            .OfType<IdentifierNameSyntax>()
            .Where(name => name.Identifier.Text == variable.Identifier.Text);
        var isVar = variable.Parent is VariableDeclarationSyntax { Type.IsVar: true };
        return isVar && !uses.Any(name => IsPosition(name, cell)) ? Purpose.Unknown : Purpose.Whole;
    }

    private static bool IsPosition(IdentifierNameSyntax name, CompiledCell cell)
    {
        var place = name.Parent is BinaryExpressionSyntax ? name.Parent.Parent : name.Parent;
        var isCounting = place is ArgumentSyntax or ArrayRankSpecifierSyntax or ForStatementSyntax && !IsShown(place);
        return isCounting && cell.Model.GetTypeInfo(name).ConvertedType.IsWhole();
    }

    /// <summary>Whoever also takes the remainder of the same division knows that it is dropped.</summary>
    private static bool HasRemainderToo(BinaryExpressionSyntax division, CompiledCell cell) =>
        cell
            .Root.DescendantNodes()
            .OfType<BinaryExpressionSyntax>()
            .Where(other => other.IsKind(SyntaxKind.ModuloExpression))
            .Any(other => $"{other.Left} {other.Right}" == $"{division.Left} {division.Right}");
}
