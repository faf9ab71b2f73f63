using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>Slips in loops, and calculations whose result goes nowhere.</summary>
internal static class Statements
{
    private static readonly Rewrite[] Rewrites =
    [
        new(
            @"(?<=\)\s*\n *)(?=(?:Axes|Describe|Titled|Named|Overlay|With|Simulate|Solve)\()",
            ".",
            "Each call in a chain begins with a dot."
        ),
        new(
            @"(?<=^ *)(Check|print|Progress) +(""[^""]*""|\w+)",
            "$1($2)",
            "A function's inputs stand in round brackets."
        ),
        new(
            @"(?<=[(,] *)(steps|until|slider|observations|period|within|count|seed) +(?=[\w\[])",
            "$1: ",
            "An input's label ends with a colon."
        ),
    ];

    public static IEnumerable<Mend> Propose(SlipSite site) =>
        Rewrite
            .Propose(Rewrites, site)
            .Concat(new[] { Unused(site), Reversed(site), MadeAgain(site), InLoop(site) }.OfType<Mend>());

    private static Mend? Unused(SlipSite site)
    {
        if (!site.Is("CS0201"))
        {
            return null;
        }

        var value = site.Node;
        if (value.Parent is ExpressionStatementSyntax { Parent: GlobalStatementSyntax } statement)
        {
            return statement.SemicolonToken.GetNextToken().IsKind(SyntaxKind.None)
                ? Mend.Of(statement, $"{value}", "To show a value, leave the semicolon off the cell's last line.")
                : Mend.Of(value, $"Console.WriteLine({value})", "Only a cell's last line shows its value unasked.")
                    .Noting("To keep the value, give it a name with `var`.");
        }

        return value is BinaryExpressionSyntax { Left: IdentifierNameSyntax variable }
            ? Mend.Of(
                value,
                $"{variable} = {value}",
                "A calculation changes nothing unless its result is stored with `=`."
            )
            : null;
    }

    private static Mend? Reversed(SlipSite site) =>
        site.Is("CS0131") && site.Node.Parent is AssignmentExpressionSyntax { Right: IdentifierNameSyntax name } setting
            ? Mend.Of(setting, $"{name} = {setting.Left}", "The name stands left of the `=`, and its value right.")
            : null;

    private static Mend? MadeAgain(SlipSite site) =>
        site.Is("CS0841", "CS0165")
        && site.Node.FirstAncestorOrSelf<VariableDeclaratorSyntax>()
            is { Parent: VariableDeclarationSyntax made } variable
        && variable.Identifier.Text == site.Node.ToString()
            ? Mend.Of(
                made,
                $"{variable}",
                $"`{made.Type}` makes a new variable. To change the old `{site.Node}`, leave it out."
            )
            : null;

    /// <summary>A list in a loop that lacks the loop's counter as its position, or has another name there.</summary>
    private static Mend? InLoop(SlipSite site)
    {
        if (site.Node.FirstAncestorOrSelf<ForStatementSyntax>()?.Declaration?.Variables is not [var counter])
        {
            return null;
        }

        var name = counter.Identifier.Text;
        if (
            site.Is("CS0103")
            && site.Node.ToString().Length == 1
            && site.Node.FirstAncestorOrSelf<BracketedArgumentListSyntax>() is not null
        )
        {
            return Mend.Of(site.Node, name, $"This loop counts with `{name}`.");
        }

        var list = site.Is("CS0019")
            ? site.Node.ChildNodes().FirstOrDefault(side => site.Cell.TypeOf(side).IsList())
            : null;
        return list is null
            ? null
            : Mend.Of(list, $"{list}[{name}]", $"`{list}` is the whole list. A position picks out one item.");
    }
}
