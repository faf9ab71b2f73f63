using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PopDyn.Cli.Classroom.Code;

/// <summary>
/// One top-level piece of a cell, with the names that it declares, uses and may change, as far as its syntax tells.
/// </summary>
internal sealed class Statement
{
    private static readonly CSharpParseOptions Script = CSharpParseOptions.Default.WithKind(SourceCodeKind.Script);

    // The library's values are immutable, so a method can change only collections and generators.
    private static readonly string[] ChangingMethods =
    [
        "Add",
        "Append",
        "Clear",
        "Dequeue",
        "Enqueue",
        "Fill",
        "Insert",
        "MoveNext",
        "Next",
        "Pop",
        "Push",
        "Remove",
        "Sample",
        "Set",
        "Shuffle",
        "Try",
    ];

    private readonly Dictionary<SyntaxNode, HashSet<string>> locals = [];

    private Statement(SyntaxNode node)
    {
        Node = node;
        Declares = DeclaredBy(node).ToHashSet();
        Uses = node.DescendantNodes()
            .OfType<SimpleNameSyntax>()
            .Where(IsFree)
            .Select(name => name.Identifier.ValueText)
            .ToHashSet();
        Changes = node.DescendantNodes()
            .SelectMany(Targets)
            .Select(RootOf)
            .OfType<SimpleNameSyntax>()
            .Where(IsFree)
            .Select(name => name.Identifier.ValueText)
            .ToHashSet();
    }

    public SyntaxNode Node { get; }

    /// <summary>With its comments.</summary>
    public string Text => Node.ToFullString();

    public IReadOnlySet<string> Declares { get; }

    public IReadOnlySet<string> Uses { get; }

    public IReadOnlySet<string> Changes { get; }

    /// <summary>
    /// Whether it may matter to code that mentions none of its names: a using, a type, a directive or work on files.
    /// </summary>
    public bool ReachesFar =>
        Node is UsingDirectiveSyntax or BaseTypeDeclarationSyntax
        || Node.ContainsDirectives
        || Node.ContainsDiagnostics
        || (
            Node is MethodDeclarationSyntax method
            && method.ParameterList.Parameters.Any(parameter => parameter.Modifiers.Any(SyntaxKind.ThisKeyword))
        )
        || Uses.Overlaps(["System", "File", "Directory", "StreamWriter", "Environment", "CultureInfo"]);

    /// <summary>
    /// Whether merely using what it declares may change something: a random generator, or a function that changes other
    /// variables.
    /// </summary>
    public bool DeclaresState =>
        Uses.Contains("Random")
        || Uses.Contains("MathNet")
        || (Declares.Count > 0 && Changes.Count > 0)
        || Node.DescendantNodes()
            .OfType<ParameterSyntax>()
            .Any(parameter => parameter.Type is ArrayTypeSyntax or GenericNameSyntax);

    /// <summary>The call that is all of the statement, as in <c>Check("08-level")</c>.</summary>
    public InvocationExpressionSyntax? Call =>
        Node
            is GlobalStatementSyntax
            {
                Statement: ExpressionStatementSyntax { Expression: InvocationExpressionSyntax call }
            }
            ? call
            : null;

    public static CompilationUnitSyntax Parse(string code) => SyntaxFactory.ParseCompilationUnit(code, options: Script);

    public static IReadOnlyList<Statement> AllIn(string code) =>
        [.. Parse(code).ChildNodes().Select(node => new Statement(node))];

    public static string Join(IEnumerable<Statement> statements) =>
        string.Concat(statements.Select(statement => statement.Text.TrimEnd() + "\n")).Trim('\n', '\r');

    public bool Sets(string name) => Declares.Contains(name) || Changes.Contains(name);

    public bool IsCallOf(string function) =>
        Call?.Expression is IdentifierNameSyntax name && name.Identifier.ValueText == function;

    /// <summary>
    /// For each call of a function, its first argument if that is a text in quotes, and otherwise null.
    /// </summary>
    public IEnumerable<string?> FirstArguments(string function) =>
        Node.DescendantNodes()
            .OfType<InvocationExpressionSyntax>()
            .Where(call => (call.Expression as IdentifierNameSyntax)?.Identifier.ValueText == function)
            .Select(call =>
                (call.ArgumentList.Arguments.FirstOrDefault()?.Expression as LiteralExpressionSyntax)?.Token.Value
                as string
            );

    private static IEnumerable<string> DeclaredBy(SyntaxNode node) =>
        node switch
        {
            MethodDeclarationSyntax method => [method.Identifier.ValueText],
            PropertyDeclarationSyntax property => [property.Identifier.ValueText],
            BaseTypeDeclarationSyntax type => [type.Identifier.ValueText],
            DelegateDeclarationSyntax type => [type.Identifier.ValueText],
            _ => NamesIn(node.DescendantNodes(inner => inner == node || !IsScope(inner))),
        };

    private static IEnumerable<string> NamesIn(IEnumerable<SyntaxNode> nodes) =>
        nodes
            .Select(node =>
                node switch
                {
                    VariableDeclaratorSyntax variable => variable.Identifier.ValueText,
                    SingleVariableDesignationSyntax variable => variable.Identifier.ValueText,
                    ParameterSyntax parameter => parameter.Identifier.ValueText,
                    _ => null,
                }
            )
            .OfType<string>();

    private static bool IsScope(SyntaxNode node) =>
        node
            is BlockSyntax
                or ForStatementSyntax
                or CommonForEachStatementSyntax
                or AnonymousFunctionExpressionSyntax
                or MethodDeclarationSyntax
                or LocalFunctionStatementSyntax;

    /// <summary>Whether a name stands for something outside its statement.</summary>
    private bool IsFree(SimpleNameSyntax name) =>
        name.Parent is not (NameColonSyntax or NameEqualsSyntax or MemberBindingExpressionSyntax)
        && (name.Parent as MemberAccessExpressionSyntax)?.Name != name
        && !name.Ancestors().Where(IsScope).Any(scope => LocalsOf(scope).Contains(name.Identifier.ValueText));

    private HashSet<string> LocalsOf(SyntaxNode scope) =>
        locals.TryGetValue(scope, out var names)
            ? names
            : locals[scope] = [
                .. NamesIn(scope.DescendantNodes(inner => inner == scope || !IsScope(inner))),
                (scope as ForEachStatementSyntax)?.Identifier.ValueText ?? "",
            ];

    private static IEnumerable<ExpressionSyntax> Targets(SyntaxNode node) =>
        node switch
        {
            AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax } => [],
            AssignmentExpressionSyntax { Left: TupleExpressionSyntax tuple } => tuple.Arguments.Select(argument =>
                argument.Expression
            ),
            AssignmentExpressionSyntax assignment => [assignment.Left],
            PostfixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } step => [step.Operand],
            PrefixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } step => [step.Operand],
            ArgumentSyntax { RefKindKeyword.Text: "ref" or "out" } argument => [argument.Expression],

            // A second name for an array is a way to change it.
            VariableDeclaratorSyntax
            {
                Initializer.Value: IdentifierNameSyntax { Identifier.Text: not "Unanswered" } original
            } => [original],
            InvocationExpressionSyntax call when IsForEffect(call) =>
            [
                call.Expression,
                .. call.ArgumentList.Arguments.Select(argument => argument.Expression),
            ],
            InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax method }
                when ChangingMethods.Any(verb =>
                    method.Name.Identifier.Text.StartsWith(verb, StringComparison.Ordinal)
                ) => [method.Expression],
            _ => [],
        };

    private static bool IsForEffect(InvocationExpressionSyntax call) =>
        call.Parent is ExpressionStatementSyntax { SemicolonToken.IsMissing: false }
        && RootOf(call.Expression) is not IdentifierNameSyntax { Identifier.Text: "Console" or "display" };

    private static ExpressionSyntax RootOf(ExpressionSyntax expression)
    {
        while (
            (
                (expression as MemberAccessExpressionSyntax)?.Expression
                ?? (expression as ElementAccessExpressionSyntax)?.Expression
            )
                is { } inner
        )
        {
            expression = inner;
        }

        return expression;
    }
}
