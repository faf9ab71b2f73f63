using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PopDyn.Notebook.Editing;

/// <summary>A plain name to insert, and what sort of thing it is, in the words that Jupyter has icons for.</summary>
internal sealed record Completion(string Text, string Kind);

/// <summary>
/// What Tab offers in place of the text from <paramref name="Start"/> to <paramref name="End"/>. It asks the compiler
/// directly: the kernel's own service compiles every earlier cell again, and misses the variables of a stopped one.
/// </summary>
internal sealed record Completions(int Start, int End, IReadOnlyList<Completion> Items)
{
    private static readonly string[] Keywords =
    [
        .. SyntaxFacts.GetReservedKeywordKinds().Select(SyntaxFacts.GetText),
        "var",
        "await",
        "async",
        "nameof",
    ];

    // Every value has these, and a student needs none of them.
    private static readonly string[] Commonplace =
    [
        "Equals",
        "GetHashCode",
        "GetType",
        "ReferenceEquals",
        "Deconstruct",
    ];

    /// <summary>Null unless the line is a magic command.</summary>
    public static Completions? OfMagic(string code, int position, IEnumerable<string> names)
    {
        var start = code.AsSpan(0, position).LastIndexOf('\n') + 1;
        var typed = code[start..position];
        var matches = names.Where(name => name.StartsWith(typed, StringComparison.Ordinal));
        return typed.StartsWith('#')
            ? new(start, position, [.. matches.Select(name => new Completion(name, "magic"))])
            : null;
    }

    public static Completions At(SemanticModel cell, int position)
    {
        var text = cell.SyntaxTree.GetText();
        var start = position;
        while (start > 0 && SyntaxFacts.IsIdentifierPartCharacter(text[start - 1]))
        {
            start--;
        }

        var typed = text.ToString(new(start, position - start));
        var items = Candidates(cell, start, position)
            .Where(item => item.Text.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .Where(item => !item.Text.StartsWith("__", StringComparison.Ordinal))
            .Where(item => typed != "" || !Commonplace.Contains(item.Text))
            .DistinctBy(item => item.Text)
            .OrderBy(item => !item.Text.StartsWith(typed, StringComparison.Ordinal))
            .ThenBy(item => Rank(item.Kind))
            .ThenBy(item => item.Text, StringComparer.OrdinalIgnoreCase);
        return new(start, position, [.. items]);
    }

    private static IEnumerable<Completion> Candidates(SemanticModel cell, int start, int position)
    {
        var root = cell.SyntaxTree.GetRoot();
        if (IsInTextOrComment(root, position))
        {
            return [];
        }

        var before = Calls.TokenBefore(root, start);
        if (before.IsKind(SyntaxKind.DotToken))
        {
            return Members(cell, before).Where(symbol => symbol.CanBeReferencedByName).Select(Describe);
        }

        var inScope = cell.LookupSymbols(start).Where(symbol => symbol.CanBeReferencedByName);
        if (before.IsKind(SyntaxKind.NewKeyword))
        {
            return inScope
                .OfType<INamespaceOrTypeSymbol>()
                .Select(Describe)
                .Concat(Keywords.Select(word => new Completion(word, "keyword")));
        }

        var beginsArgument = before.Parent is ArgumentListSyntax && !before.IsKind(SyntaxKind.CloseParenToken);
        var parameters = beginsArgument
            ? Calls.Overloads(cell, before.Parent!.Parent!).SelectMany(method => method.Parameters)
            : [];
        return
        [
            .. parameters.Select(parameter => new Completion(parameter.Name + ":", "param")),
            .. inScope.Select(Describe),
            .. Keywords.Select(word => new Completion(word, "keyword")),
        ];
    }

    private static bool IsInTextOrComment(SyntaxNode root, int position)
    {
        if (position == 0)
        {
            return false;
        }

        var isInComment =
            root.FindTrivia(position - 1).Kind()
            is SyntaxKind.SingleLineCommentTrivia
                or SyntaxKind.MultiLineCommentTrivia
                or SyntaxKind.SingleLineDocumentationCommentTrivia;
        var token = root.FindToken(position - 1);
        var isInLiteral =
            token.Span.Contains(position - 1)
            && token.Parent is LiteralExpressionSyntax or InterpolatedStringTextSyntax
            && !SyntaxFacts.IsKeywordKind(token.Kind());
        return isInComment || isInLiteral;
    }

    private static IEnumerable<ISymbol> Members(SemanticModel cell, SyntaxToken dot)
    {
        ExpressionSyntax? owner = dot.Parent switch
        {
            MemberAccessExpressionSyntax access => access.Expression,
            QualifiedNameSyntax name => name.Left,
            MemberBindingExpressionSyntax binding => binding
                .FirstAncestorOrSelf<ConditionalAccessExpressionSyntax>()
                ?.Expression,
            _ => null,
        };
        if (owner is null)
        {
            return [];
        }

        // A line that ends in a dot is read as a type, if the next line can be read as the rest of a declaration.
        var asValue = SyntaxFactory.ParseExpression(owner.ToString());
        var isInType = dot.Parent is QualifiedNameSyntax;
        const SpeculativeBindingOption AsValue = SpeculativeBindingOption.BindAsExpression;
        var symbol = (
            isInType ? cell.GetSpeculativeSymbolInfo(owner.SpanStart, asValue, AsValue) : cell.GetSymbolInfo(owner)
        ).Symbol;
        if (symbol is INamespaceOrTypeSymbol container)
        {
            return cell.LookupStaticMembers(owner.SpanStart, container);
        }

        var type = (
            isInType ? cell.GetSpeculativeTypeInfo(owner.SpanStart, asValue, AsValue) : cell.GetTypeInfo(owner)
        ).Type;
        return type is null or IErrorTypeSymbol
            ? []
            : cell.LookupSymbols(owner.SpanStart, type, includeReducedExtensionMethods: true)
                .Where(member => !member.IsStatic && member is not ITypeSymbol);
    }

    private static Completion Describe(ISymbol symbol) =>
        new(
            symbol.Name,
            symbol switch
            {
                IMethodSymbol { IsExtensionMethod: true } method when !IsOurs(method) => "extension",
                IMethodSymbol => "function",
                IPropertySymbol => "property",
                INamespaceSymbol => "module",
                ITypeSymbol => "class",
                _ => "variable",
            }
        );

    private static bool IsOurs(ISymbol symbol) =>
        symbol.ContainingAssembly.Name.StartsWith("PopDyn", StringComparison.Ordinal);

    /// <summary>A run has a dozen members of its own, which must not drown among LINQ's eighty.</summary>
    private static int Rank(string kind) =>
        kind switch
        {
            "param" or "variable" => 0,
            "property" or "function" => 1,
            _ => 2,
        };
}
