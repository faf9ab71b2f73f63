using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PopDyn.Notebook.Hints.History;

/// <summary>Which of a notebook's variables a piece of code reads and sets, as far as its syntax shows.</summary>
internal static class DataFlow
{
    private static readonly CSharpParseOptions Script = new(LanguageVersion.Latest, kind: SourceCodeKind.Script);

    public static CompilationUnitSyntax Parse(string code) => SyntaxFactory.ParseCompilationUnit(code, options: Script);

    /// <summary>The cell's statements in order, with a declaration of several variables taken apart.</summary>
    public static IEnumerable<SyntaxNode> Steps(CompilationUnitSyntax cell) =>
        cell.Members.SelectMany<MemberDeclarationSyntax, SyntaxNode>(member =>
            member is FieldDeclarationSyntax field ? field.Declaration.Variables : [member]
        );

    public static IEnumerable<string> Declared(SyntaxNode step) =>
        step switch
        {
            VariableDeclaratorSyntax variable => [variable.Identifier.Text],
            MethodDeclarationSyntax method => [method.Identifier.Text],
            GlobalStatementSyntax
            {
                Statement: ExpressionStatementSyntax { Expression: AssignmentExpressionSyntax all }
            } => all
                .Left.DescendantNodes()
                .OfType<SingleVariableDesignationSyntax>()
                .Select(part => part.Identifier.Text),
            _ => [],
        };

    /// <summary>The variables that it changes, each with whether nothing of the old value is left.</summary>
    public static IEnumerable<(string Variable, bool IsWhole)> Changed(SyntaxNode step)
    {
        var locals = Locals(step);
        foreach (var node in step is GlobalStatementSyntax ? step.DescendantNodes() : [])
        {
            var target = node switch
            {
                AssignmentExpressionSyntax { Parent: not InitializerExpressionSyntax } setting => setting.Left,
                InvocationExpressionSyntax
                {
                    Expression: MemberAccessExpressionSyntax { Name.Identifier.Text: "Add" } list
                } => list,
                _ => null,
            };
            if (
                target?.GetFirstToken() is { RawKind: (int)SyntaxKind.IdentifierToken } name
                && !locals.Contains(name.Text)
            )
            {
                var isWhole =
                    target is IdentifierNameSyntax
                    && node.IsKind(SyntaxKind.SimpleAssignmentExpression)
                    && node.Parent?.Parent == step;
                yield return (name.Text, isWhole);
            }
        }
    }

    public static IEnumerable<IdentifierNameSyntax> Read(SyntaxNode step)
    {
        var locals = Locals(step);
        return step.DescendantNodes()
            .OfType<IdentifierNameSyntax>()
            .Where(name => !locals.Contains(name.Identifier.Text))
            .Where(name =>
                name.Parent switch
                {
                    MemberAccessExpressionSyntax access => access.Expression == name,
                    NameColonSyntax or NameEqualsSyntax => false,
                    AssignmentExpressionSyntax setting => setting.Right == name
                        || !setting.IsKind(SyntaxKind.SimpleAssignmentExpression),
                    _ => true,
                }
            );
    }

    /// <summary>
    /// Whether a symbol here is given a value or a range, or is asked for, as in With(r, 2) and fit[r].
    /// </summary>
    public static bool SetsAside(IdentifierNameSyntax symbol) =>
        symbol.Parent switch
        {
            MemberAccessExpressionSyntax access => access.Name.Identifier.Text == "In",
            ExpressionElementSyntax
            or ArgumentSyntax { Parent: TupleExpressionSyntax or BracketedArgumentListSyntax } => true,
            ArgumentSyntax { Parent: ArgumentListSyntax { Parent: InvocationExpressionSyntax call } list } input =>
                list.Arguments[0] == input
                    && call.Expression is MemberAccessExpressionSyntax { Name.Identifier.Text: not "Derivative" },
            _ => false,
        };

    /// <summary>The calls of Given, each with the variable that it fills, if there is one.</summary>
    public static IEnumerable<(GivenCall Call, string? Variable)> Givens(SyntaxNode code)
    {
        foreach (var call in code.DescendantNodes().OfType<InvocationExpressionSyntax>())
        {
            var texts = call
                .ArgumentList.Arguments.Select(input => (input.Expression as LiteralExpressionSyntax)?.Token.Value)
                .ToArray();
            if (
                call.Expression is IdentifierNameSyntax { Identifier.Text: "Given" }
                && texts is [string exercise, string name]
            )
            {
                var value = call.Parent is CastExpressionSyntax ? call.Parent : call;
                yield return (new(exercise, name), (value.Parent?.Parent as VariableDeclaratorSyntax)?.Identifier.Text);
            }
        }
    }

    private static HashSet<string> Locals(SyntaxNode step) =>
        [
            .. step.DescendantNodes()
                .Select(node =>
                    node switch
                    {
                        VariableDeclaratorSyntax variable => variable.Identifier.Text,
                        ParameterSyntax parameter => parameter.Identifier.Text,
                        ForEachStatementSyntax loop => loop.Identifier.Text,
                        _ => null,
                    }
                )
                .OfType<string>(),
        ];
}
