using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PopDyn.Notebook.Hints.Code;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>What can truly be said of an error that no change to the cell's text is sure to mend.</summary>
internal static class Explanations
{
    private const string NoImports = "The first cell has loaded all that the course needs, so this line can go.";

    /// <summary>A cause that lies outside the piece at fault, so that any mend there would mislead.</summary>
    public static string? Overriding(SlipSite site) =>
        site.Cell.Parses ? SymbolOverwritten(site) ?? EarlierAnswerMissing(site) : null;

    /// <summary>For when the rules have found no mend.</summary>
    public static string? Remaining(SlipSite site) =>
        site.Cell.Parses
            ? Placeholder(site) ?? Unknown(site) ?? WrongKind(site) ?? WrongInputs(site)
            : Incomplete(site);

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
                var typed when Vocabulary.Function(typed) is { } own => $"C# has no `{name}`. Its function is `{own}`.",
                _ => $"There is no function called `{name}`. If a cell above defines it, run that cell first. "
                    + "The page reference.md lists the course's own.",
            };
        }

        if (site.Is("CS0103"))
        {
            var inner = site
                .Cell.Root.DescendantNodes()
                .OfType<VariableDeclaratorSyntax>()
                .Any(made => made.Identifier.Text == name.Identifier.Text);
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

    private static string? WrongInputs(SlipSite site)
    {
        var call = site
            .Node.AncestorsAndSelf()
            .FirstOrDefault(node => node is InvocationExpressionSyntax or ObjectCreationExpressionSyntax);
        var forms = Members.Candidates(call, site).Select(Form).Distinct().ToArray();
        if (!site.Is("CS7036", "CS1501", "CS1729", "CS1739", "CS1744", "CS1503") || forms.Length is 0 or > 3)
        {
            return null;
        }

        var fault = site.Error.Id switch
        {
            "CS7036" => "lacks an input",
            "CS1739" => $"has the label `{site.Node}`, which is not known there",
            "CS1503" => "has an input of the wrong kind",
            _ => "has the wrong number of inputs",
        };
        return $"{Mend.Quote(call!)} {fault}. It is written {string.Join(" or ", forms)}.";
    }

    private static string Form(IMethodSymbol method)
    {
        var name = method.MethodKind == MethodKind.Constructor ? $"new {method.ContainingType.Name}" : method.Name;
        var needed = method.Parameters.Where(input => !input.IsOptional).Select(input => input.Name);
        var more = method.Parameters.Any(input => input.IsOptional) ? ", …" : "";
        return $"`{name}({string.Join(", ", needed)}{more})`";
    }

    private static string? WrongKind(SlipSite site)
    {
        var value = site.Node is ArgumentSyntax argument ? argument.Expression : site.Node;
        var actual = site.Cell.TypeOf(value);
        if (site.Is("CS0029") && actual.IsA(nameof(Condition)))
        {
            return $"{Mend.Quote(value)} compares symbols, so it is neither true nor false. "
                + "Compare numbers, or in a formula write `If(condition, then, otherwise)`.";
        }

        if (
            site.Is("CS8852", "CS0200")
            && value is ElementAccessExpressionSyntax equation
            && site.Cell.TypeOf(equation.Expression).IsA("Model")
        )
        {
            return $"A model never changes, so {Mend.Quote(value)} cannot be set. "
                + $"Make a new model with `{equation.Expression}.WithEquation({equation.ArgumentList.Arguments}, …)`.";
        }

        if (
            site.Is("CS0747", "CS1922")
            && value.FirstAncestorOrSelf<ObjectCreationExpressionSyntax>() is { } made
            && site.Cell.TypeOf(made).IsA("Model")
        )
        {
            return $"Each equation in {Mend.Quote(made)} must begin with its variable in square "
                + "brackets, as in `[x] = …`.";
        }

        if (
            site.Is("CS0847")
            && value is InitializerExpressionSyntax { Parent: InitializerExpressionSyntax }
            && site.Matches(@"\[ *, *\]").Any()
        )
        {
            return $"Every row of a matrix must be as long as the first, and {Mend.Quote(value)} is not. "
                + "Write each 0 too.";
        }

        if (site.Is("CS0200") && value.FirstAncestorOrSelf<ImplicitElementAccessSyntax>() is { } left)
        {
            return $"`{left.ArgumentList.Arguments}` is a `Parameter`, but a `Variable` is needed in `{left}`: "
                + "only variables have equations.";
        }

        if (site.Is("CS0846"))
        {
            return $"{Lists.MatrixReason} {Mend.Quote(value)} stands outside the braces of a row.";
        }

        if (
            site.Matches(@"\bIf *\( *(\w+) *==? *[\w.]+")
                .FirstOrDefault(test => site.Cell.TypeOfVariable(test.Groups[1].Value, test.Index).IsSymbol()) is
            { } equality
        )
        {
            return $"Symbols are compared only with `<`, `<=`, `>` and `>=`, so {Mend.Quote(equality.Value)} "
                + "cannot test for equality.";
        }

        if (site.Is("CS0020"))
        {
            return $"{Mend.Quote(value)} divides by 0.";
        }

        return site.Is("CS1503", "CS0029", "CS0266") && actual is not (null or IErrorTypeSymbol)
            ? Mismatch(value, actual, site)
            : null;
    }

    private static string? Mismatch(SyntaxNode value, ITypeSymbol actual, SlipSite site)
    {
        var wanted = Wanted(value, site);
        if (
            value.Parent is ExpressionElementSyntax
            && site.Error.GetMessage(CultureInfo.InvariantCulture).EndsWith("'double'", StringComparison.Ordinal)
        )
        {
            wanted = site.Cell.Model.Compilation.GetSpecialType(SpecialType.System_Double);
        }

        if (wanted is null || value is AssignmentExpressionSyntax || wanted.InWords() == actual.InWords())
        {
            return null;
        }

        var mend = wanted switch
        {
            _ when wanted.IsNumber() && actual.IsFormula() => " Put numbers in place of its symbols.",
            _ when wanted.IsSymbol() && actual.IsNumber() =>
                " Give the symbol that was made with `new`, not its value.",
            _ when wanted.IsA(nameof(SymbolRange)) =>
                $" A range is written like `{(actual.IsSymbol() ? value : "x")}.In(0, 1)`.",
            _ => "",
        };
        var target = value.Parent is AssignmentExpressionSyntax { Left: IdentifierNameSyntax name }
            ? $" To let `{name}` hold this, make it afresh with `var {name} =`."
            : "";
        return $"{Mend.Quote(value)} is {actual.InWords()}, but {wanted.InWords()} is needed here.{mend}{target}";
    }

    private static ITypeSymbol? Wanted(SyntaxNode value, SlipSite site)
    {
        if (value.Parent is not ArgumentSyntax { Parent: BaseArgumentListSyntax list } argument)
        {
            return site.Cell.Model.GetTypeInfo(value).ConvertedType;
        }

        var position = list.Arguments.IndexOf(argument);
        var label = argument.NameColon?.Name.Identifier.Text;
        if (list.Parent is ImplicitElementAccessSyntax)
        {
            return site.Cell.Model.Compilation.GetTypeByMetadataName(typeof(Variable).FullName!);
        }

        var types = site
            .Cell.Model.GetSymbolInfo(list.Parent!)
            .CandidateSymbols.Select(symbol =>
                (symbol as IMethodSymbol)?.Parameters ?? (symbol as IPropertySymbol)?.Parameters ?? []
            )
            .Select(inputs =>
                inputs.FirstOrDefault(input => label is null ? input.Ordinal == position : input.Name == label)
            )
            .OfType<IParameterSymbol>()
            .Select(input => input is { IsParams: true, Type: IArrayTypeSymbol array } ? array.ElementType : input.Type)
            .DistinctBy(type => type.InWords())
            .ToArray();
        return types is [var only] ? only : null;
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
