using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PopDyn.Notebook.Hints.Code;
using PopDyn.Notebook.Hints.Slips;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Hints.Explaining;

/// <summary>What can truly be said of an error that no change to the cell's text is sure to mend.</summary>
internal static class Explanations
{
    private const string NoImports = "The first cell has loaded all that the course needs, so this line can go.";

    /// <summary>A cause that lies outside the piece at fault, so that any mend there would mislead.</summary>
    public static string? Overriding(SlipSite site) =>
        site.Cell.Parses ? SymbolOverwritten(site) ?? EarlierAnswerMissing(site) : null;

    /// <summary>For when the rules have found no mend.</summary>
    public static string? Remaining(SlipSite site) =>
        site.Cell.Parses ? Placeholder(site) ?? Unknown(site) ?? Misfits.Explain(site) : Incomplete(site);

    private static string? SymbolOverwritten(SlipSite site)
    {
        if (
            site.Node.Parent
                is AssignmentExpressionSyntax
                {
                    Left: IdentifierNameSyntax name,
                    Parent: ExpressionStatementSyntax
                } setting
            && site.Is("CS0029", "CS0266")
            && site.Cell.TypeOf(name).IsSymbol()
        )
        {
            var other =
                site.Cell.TypeOf(name).IsA(nameof(Parameter)) && site.Cell.TypeOf(setting.Right).IsNumber()
                    ? $" To change it in a model, write `.With({name}, {setting.Right})` after the model's name."
                    : "";
            return $"`{name}` is a symbol, so {Mend.Quote(setting)} cannot give it a value. "
                + "For a value of your own, take "
                + $"a new name: {Mend.Quote($"var {Mend.OwnName(name.Identifier.Text)} = {setting.Right};")}.{other}";
        }

        return null;
    }

    private static string? EarlierAnswerMissing(SlipSite site) =>
        Blanks(site)
            .FirstOrDefault(name =>
                name.ToString() != "Unanswered" && (name.Parent as AssignmentExpressionSyntax)?.Left != name
            )
            is { } blank
            ? $"`{blank}` is still `Unanswered`. Write your answer in the cell that begins `var {blank} =`, "
                + "and run that cell first."
            : null;

    private static string? Placeholder(SlipSite site) =>
        Blanks(site).FirstOrDefault(name => name.ToString() == "Unanswered") is { } blank
            ? "`Unanswered` only marks the place for your answer. "
                + $"Take it out of {Mend.Quote(blank.Parent!)}, and write your own value there."
            : null;

    private static IEnumerable<IdentifierNameSyntax> Blanks(SlipSite site) =>
        (site.Node.Parent is MemberAccessExpressionSyntax or AssignmentExpressionSyntax ? site.Node.Parent : site.Node)
            .DescendantNodesAndSelf()
            .OfType<IdentifierNameSyntax>()
            .Where(name => site.Cell.TypeOf(name).IsA("NoAnswer"));

    private static string? Unknown(SlipSite site)
    {
        if (site.Node is not IdentifierNameSyntax name)
        {
            return null;
        }

        if (site.Is("CS0103") && name.Parent is InvocationExpressionSyntax)
        {
            return name.Identifier.Text switch
            {
                "library" or "require" => NoImports,
                "plot" => "C# has no `plot`. Figures begin with `Plot.`, as in `Plot.Points(times, values)`.",
                "matrix" or "cbind" => $"C# has no `{name}`. {Lists.MatrixReason}",
                var typed when Phrasebook.Function(typed) is { } own => $"C# has no `{name}`. Its function is `{own}`.",
                _ => $"There is no function called `{name}`. If a cell above defines it, run that cell first. "
                    + "The page reference.md lists the course's own.",
            };
        }

        if (site.Is("CS0103"))
        {
            var inner = site.Cell.Declarations(name.Identifier.Text).Any();
            var isWholeValue = name.Parent is EqualsValueClauseSyntax;
            return inner
                ? $"`{name}` exists only inside the loop or the braces where it is made. "
                    + "To use it afterwards, make it before them."
                : $"Nothing is called `{name}` yet. If a cell above defines it, run that cell first; "
                    + "after a restart, run them all. "
                    + "Otherwise check its spelling and capitals."
                    + (isWholeValue ? $" If it is a word of your answer, write `\"{name}\"`." : "");
        }

        if (
            site.Is("CS1061", "CS0117")
            && name.Parent is MemberAccessExpressionSyntax access
            && site.Cell.TypeOf(access.Expression) is { } owner
        )
        {
            var kind = site.Is("CS1061") ? $" is {owner.InWords()}, which" : "";
            return $"{Mend.Quote(access.Expression)}{kind} has nothing called `{name}`. "
                + "Type the dot and press Tab to see what it has.";
        }

        return site.Is("CS0841") ? $"`{name}` is used above the line that makes it. Move that line up." : null;
    }

    private static string? Incomplete(SlipSite site)
    {
        if (site.Matches(@"\bvar +(\w+) *= *(?:;|\z)").FirstOrDefault() is { } empty)
        {
            return $"{Mend.Quote(empty.Value)} has no value. Write yours between the `=` and the semicolon.";
        }

        if (site.Matches(@"(?<== *)(?:…|\.\.\.|\?+)(?= *[;,}])").FirstOrDefault() is { } dots)
        {
            return $"`{dots.Value}` only marks a place. Write your own value or formula there.";
        }

        if (site.Matches(@"^ *(?:import|from) +\w+").Any())
        {
            return NoImports;
        }

        return site.Matches(@"\bvar *=").Any() ? "`var` must be followed by a name, as in `var total = 0.0;`." : null;
    }
}
