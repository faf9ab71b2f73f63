using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PopDyn.Notebook.Hints.Code;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>Slips in comparing.</summary>
internal static class Conditions
{
    public static IEnumerable<Mend> Propose(SlipSite site) =>
        site
            .Cell.Root.DescendantNodes(site.Lines)
            .Select(node => At(node, site))
            .OfType<Mend>()
            .Concat(LowerCaseIf(site));

    private static Mend? At(SyntaxNode node, SlipSite site)
    {
        switch (node)
        {
            case AssignmentExpressionSyntax test
                when test.IsKind(SyntaxKind.SimpleAssignmentExpression) && IsTested(test):
                return new(
                    test.OperatorToken.Span,
                    "==",
                    "One `=` stores a value. To compare two values, C# has `==`."
                );
            case BinaryExpressionSyntax { Left: BinaryExpressionSyntax inner } outer
                when IsOrder(outer) && IsOrder(inner):
                var onSymbols = outer.DescendantNodes().Any(part => site.Cell.TypeOf(part).IsFormula());
                var both = $"{inner} {(onSymbols ? "&" : "&&")} {inner.Right} {outer.OperatorToken} {outer.Right}";
                return Mend.Of(outer, both, "C# compares only two values at a time.");
            case ConditionalExpressionSyntax choice when site.Cell.TypeOf(choice.Condition).IsA(nameof(Condition)):
                var call = $"If({choice.Condition}, {choice.WhenTrue}, {choice.WhenFalse})";
                return Mend.Of(choice, call, "A formula chooses between two values with `If`.");
            case ExpressionStatementSyntax
            {
                Expression: BinaryExpressionSyntax { Left: IdentifierNameSyntax } equals
            } statement when equals.IsKind(SyntaxKind.EqualsExpression) && !statement.SemicolonToken.IsMissing:
                return new(equals.OperatorToken.Span, "=", "`==` compares two values. To store one, C# has `=`.");
            default:
                return null;
        }
    }

    private static IEnumerable<Mend> LowerCaseIf(SlipSite site) =>
        from word in site.Lexemes
        let inputs = word.Next.Is("(") && word.Next.Partner is { } closer ? word.Next.Through(closer) : []
        let hasThree = inputs.Count(lexeme => lexeme.Is(",", ";") && lexeme.Enclosing == word.Next) == 2
        let isStatement = word.Previous.Is("", ";", "{", "}", "else") && inputs.Length > 0 && !hasThree
        where (word.Is("if") && hasThree) || (word.Is("If", "For", "While", "Foreach") && isStatement)
        select word.Is("if")
            ? Mend.Of(word, "If", "The function that chooses between two values is `If`, with a capital.")
            : Mend.Of(word, word.Text.ToLowerInvariant(), "C# writes its own words in small letters.");

    private static bool IsOrder(BinaryExpressionSyntax comparison) =>
        comparison.OperatorToken.Text is "<" or "<=" or ">" or ">=";

    private static bool IsTested(ExpressionSyntax value) =>
        value.Parent switch
        {
            IfStatementSyntax or WhileStatementSyntax or SimpleLambdaExpressionSyntax => true,
            ForStatementSyntax loop => loop.Condition == value,
            ConditionalExpressionSyntax choice => choice.Condition == value,
            ParenthesizedExpressionSyntax outer => IsTested(outer) || outer.Parent is BinaryExpressionSyntax,
            ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } => call.Expression.ToString() == "If",
            _ => false,
        };
}
