using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace PopDyn.Notebook.Stopping;

/// <summary>
/// Puts a checkpoint into every loop, jump, query, lambda and method of a cell, so that Stop can end it and endless
/// recursion is an error. Every line keeps its number.
/// </summary>
internal sealed class CheckpointWriter : CSharpSyntaxWalker
{
    private readonly SemanticModel model;

    // The walk makes these in the order of the text, which is what nests two closing braces rightly.
    private readonly List<TextChange> changes = [];

    private CheckpointWriter(SemanticModel model) => this.model = model;

    /// <summary>Whether the text holds anything that needs a checkpoint. This binds nothing, so it is quick.</summary>
    public static bool IsNeededIn(string code) =>
        SyntaxFactory
            .ParseCompilationUnit(code, options: CSharpParseOptions.Default.WithKind(SourceCodeKind.Script))
            .DescendantNodes()
            .Any(node =>
                BodyOfLoop(node) is not null
                || node
                    is GotoStatementSyntax
                        or QueryExpressionSyntax
                        or ArrowExpressionClauseSyntax
                        or AnonymousFunctionExpressionSyntax
                || IsBodyOfFunction(node)
            );

    public static string Write(SemanticModel cell)
    {
        var writer = new CheckpointWriter(cell);
        writer.Visit(cell.SyntaxTree.GetRoot());
        return cell.SyntaxTree.GetText().WithChanges(writer.changes).ToString();
    }

    public override void Visit(SyntaxNode? node)
    {
        switch (node)
        {
            case StatementSyntax statement when node is GotoStatementSyntax || BodyOfLoop(node.Parent) == node:
                Insert(statement.SpanStart, $"{{ {Checkpoints.AtLoop}; ");
                base.Visit(node);
                Insert(statement.Span.End, " }");
                break;
            case BlockSyntax body when IsBodyOfFunction(body):
                Insert(body.OpenBraceToken.Span.End, $" {Checkpoints.AtCall}; ");
                base.Visit(node);
                break;
            case FromClauseSyntax:
                base.Visit(node);
                Insert(node.Span.End, $" where {Checkpoints.AtLoop} ");
                break;
            case ArrowExpressionClauseSyntax arrow:
                VisitArrow(arrow);
                break;
            case LambdaExpressionSyntax { ExpressionBody: { } body } lambda:
                VisitLambda(lambda, body);
                break;
            default:
                base.Visit(node);
                break;
        }
    }

    private static StatementSyntax? BodyOfLoop(SyntaxNode? node) =>
        node switch
        {
            WhileStatementSyntax loop => loop.Statement,
            DoStatementSyntax loop => loop.Statement,
            ForStatementSyntax loop => loop.Statement,
            CommonForEachStatementSyntax loop => loop.Statement,
            _ => null,
        };

    // A finalizer runs outside any cell.
    private static bool IsBodyOfFunction(SyntaxNode node) =>
        node is BlockSyntax
        && node.Parent
            is (
                    BaseMethodDeclarationSyntax
                    or LocalFunctionStatementSyntax
                    or AccessorDeclarationSyntax
                    or AnonymousFunctionExpressionSyntax
                )
                and not DestructorDeclarationSyntax;

    private static string Opening(IMethodSymbol function, ExpressionSyntax body)
    {
        var isPlainTask = function.IsAsync && function.ReturnType is INamedTypeSymbol { IsGenericType: false };
        var givesValue = !function.ReturnsVoid && !isPlainTask && body is not ThrowExpressionSyntax;
        return $"{{ {Checkpoints.AtCall}; {(givesValue ? "return " : "")}";
    }

    private void VisitLambda(LambdaExpressionSyntax lambda, ExpressionSyntax body)
    {
        // A lambda that becomes an expression tree is data, and must stay as it was written.
        var isTree = model.GetTypeInfo(lambda).ConvertedType?.ContainingNamespace?.Name == "Expressions";
        if (!isTree && model.GetSymbolInfo(lambda).Symbol is IMethodSymbol function)
        {
            Insert(body.SpanStart, Opening(function, body));
            Visit(body);
            Insert(body.Span.End, "; }");
        }
    }

    private void VisitArrow(ArrowExpressionClauseSyntax arrow)
    {
        var declared = model.GetDeclaredSymbol(arrow.Parent!);
        var semicolon = arrow.Parent!.GetLastToken();
        var function = (declared as IPropertySymbol)?.GetMethod ?? declared as IMethodSymbol;
        if (function is null || !semicolon.IsKind(SyntaxKind.SemicolonToken))
        {
            return;
        }

        var isProperty = declared is IPropertySymbol;
        changes.Add(new(arrow.ArrowToken.Span, (isProperty ? "{ get " : "") + Opening(function, arrow.Expression)));
        Visit(arrow.Expression);
        Insert(semicolon.Span.End, isProperty ? " } }" : " }");
    }

    private void Insert(int position, string text) => changes.Add(new(new(position, 0), text));
}
