using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PopDyn.Notebook.Editing;

/// <summary>What Shift+Tab shows: a signature and its doc comment, as plain text.</summary>
internal static class SymbolHelp
{
    private const int MostOverloads = 8;

    private static readonly SymbolDisplayFormat Signature = SymbolDisplayFormat
        .MinimallyQualifiedFormat.RemoveMiscellaneousOptions(
            SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
        )
        .WithKindOptions(
            SymbolDisplayKindOptions.IncludeTypeKeyword | SymbolDisplayKindOptions.IncludeNamespaceKeyword
        );

    /// <summary>Help on the name at a position, or else on the call around it. Null if there is neither.</summary>
    public static string? At(SemanticModel cell, int position)
    {
        var root = cell.SyntaxTree.GetRoot();
        var symbols = NamedAt(cell, root, position).ToArray();
        if (symbols.Length == 0 && Calls.Around(root, position) is { } call)
        {
            symbols = [.. Calls.Overloads(cell, call)];
        }

        var more = symbols.Length > MostOverloads ? $"\n\n… and {symbols.Length - MostOverloads} more forms." : "";
        return symbols.Length == 0 ? null : string.Join("\n\n", symbols.Take(MostOverloads).Select(Describe)) + more;
    }

    private static IEnumerable<ISymbol> NamedAt(SemanticModel cell, SyntaxNode root, int position)
    {
        var word = new[] { root.FindToken(position), Calls.TokenBefore(root, position) }.FirstOrDefault(token =>
            token.IsKind(SyntaxKind.IdentifierToken) && token.Span.IntersectsWith(position)
        );
        if (word.Parent is not { } node)
        {
            return [];
        }

        if (node is not SimpleNameSyntax)
        {
            return cell.GetDeclaredSymbol(node) is { } declared ? [declared] : [];
        }

        var whole = node.Parent is MemberAccessExpressionSyntax access && access.Name == node ? access : node;
        if (whole.Parent is ObjectCreationExpressionSyntax creation && cell.GetSymbolInfo(whole).Symbol is { } type)
        {
            return [type, .. Calls.Overloads(cell, creation).Where(constructor => !constructor.IsImplicitlyDeclared)];
        }

        var found = cell.GetSymbolInfo(whole);
        var overloads = Calls.Overloads(cell, whole).ToArray();
        return overloads.Length > 0 ? overloads
            : found.Symbol is { } symbol ? [symbol]
            : found.CandidateSymbols;
    }

    private static string Describe(ISymbol symbol)
    {
        // What a cell declares is a member of a class that the student never wrote.
        var isOfCell = symbol.ContainingType is { IsScriptClass: true };
        var format = isOfCell
            ? Signature.RemoveMemberOptions(SymbolDisplayMemberOptions.IncludeContainingType)
            : Signature;
        var comment = DocComment.Of(symbol);
        if (comment == "" && ((symbol as IFieldSymbol)?.Type ?? (symbol as ILocalSymbol)?.Type) is { } type)
        {
            comment = DocComment.Of(type);
        }

        return $"{symbol.ToDisplayString(format)}\n{comment}".TrimEnd();
    }
}
