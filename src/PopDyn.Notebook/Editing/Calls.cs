using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PopDyn.Notebook.Editing;

/// <summary>Finds the call that is being typed, which seldom compiles yet.</summary>
internal static class Calls
{
    /// <summary>The last token that ends at or before a position.</summary>
    public static SyntaxToken TokenBefore(SyntaxNode root, int position)
    {
        var token = root.FindToken(position);
        return token.Span.End <= position && token.Span.Length > 0 ? token : token.GetPreviousToken();
    }

    /// <summary>The innermost call whose brackets are open at a position.</summary>
    public static SyntaxNode? Around(SyntaxNode root, int position) =>
        TokenBefore(root, position)
            .Parent?.AncestorsAndSelf()
            .OfType<ArgumentListSyntax>()
            .FirstOrDefault(list => list.CloseParenToken.IsMissing || position <= list.CloseParenToken.SpanStart)
            ?.Parent;

    /// <summary>All that a call or a method's name could mean, with what it does mean first.</summary>
    public static IEnumerable<IMethodSymbol> Overloads(SemanticModel cell, SyntaxNode call)
    {
        var group = call switch
        {
            InvocationExpressionSyntax invocation => cell.GetMemberGroup(invocation.Expression),
            BaseObjectCreationExpressionSyntax creation when cell.GetTypeInfo(creation).Type is INamedTypeSymbol type =>
                [.. type.InstanceConstructors.Where(constructor => cell.IsAccessible(call.SpanStart, constructor))],
            _ => cell.GetMemberGroup(call),
        };
        return group
            .Prepend(cell.GetSymbolInfo(call).Symbol)
            .OfType<IMethodSymbol>()
            .DistinctBy(method => (method.ReducedFrom ?? method).OriginalDefinition, SymbolEqualityComparer.Default);
    }
}
