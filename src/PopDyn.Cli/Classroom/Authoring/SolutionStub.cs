using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PopDyn.Cli.Classroom.Code;

namespace PopDyn.Cli.Classroom.Authoring;

/// <summary>
/// What students get in place of a solution: code that compiles, runs, and leaves every answer Unanswered.
/// </summary>
internal static class SolutionStub
{
    private const string Invitation = "// Write your code here.";

    /// <summary>A cell with no delimiters is all solution, as in nbgrader.</summary>
    public static string For(string source, IReadOnlyCollection<string> answers)
    {
        if (Regions.Of(Regions.Solution, source).Count == 0)
        {
            return For($"// BEGIN SOLUTION\n{source}\n// END SOLUTION", answers);
        }

        var tree = Statement.Parse(source);
        var blank = Regions.Replace(Regions.Solution, source, region =>
        {
            var span = TextSpan.FromBounds(region.Start.Value, region.End.Value);
            var indent = string.Concat(source[region].TakeWhile(c => c is ' ' or '\t'));
            return string.Join('\n', LinesFor(tree, span, answers).Select(line => indent + line));
        });

        // An answer that is computed outside the regions would use code that is gone, or earn marks for nothing.
        foreach (var field in Statement.Parse(blank).Members.OfType<FieldDeclarationSyntax>().Reverse())
        {
            if (
                field.Declaration.Variables is [var variable]
                && answers.Contains(variable.Identifier.Text)
                && variable.Initializer?.Value.ToString() != "Unanswered"
            )
            {
                var hint = variable.Initializer is null
                    ? ""
                    : "// When your code is ready: "
                        + $"{field.ToString().Replace("\n", "\n// ", StringComparison.Ordinal)}\n";
                blank =
                    $"{blank[..field.SpanStart]}{hint}var {variable.Identifier.Text} = "
                    + $"Unanswered;{blank[field.Span.End..]}";
            }
        }

        return blank;
    }

    private static IEnumerable<string> LinesFor(
        CompilationUnitSyntax tree,
        TextSpan region,
        IReadOnlyCollection<string> answers
    )
    {
        var inside = tree.DescendantNodes()
            .Where(node =>
                region.Contains(node.Span) && !region.Contains(node.Parent!.Span)
                || (region.Contains(node.Span) && node.Parent is CompilationUnitSyntax)
            )
            .ToArray();
        if (inside is [ExpressionSyntax value])
        {
            var isAnswer =
                value.Parent?.Parent is VariableDeclaratorSyntax variable && answers.Contains(variable.Identifier.Text);
            return [isAnswer ? "Unanswered" : $"default   {Invitation}"];
        }

        var declared = inside
            .OfType<FieldDeclarationSyntax>()
            .SelectMany(field => field.Declaration.Variables)
            .Select(variable => variable.Identifier.Text);
        var returns = inside
            .OfType<StatementSyntax>()
            .SelectMany(statement =>
                statement.DescendantNodesAndSelf(node =>
                    node is not (AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax)
                )
            )
            .Any(node => node is ReturnStatementSyntax { Expression: not null });
        return
        [
            Invitation,
            .. returns
                ? ["return default;"]
                : declared.Intersect(answers).Select(answer => $"var {answer} = Unanswered;"),
        ];
    }
}
