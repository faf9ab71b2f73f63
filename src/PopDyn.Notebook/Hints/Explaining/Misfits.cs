using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PopDyn.Notebook.Hints.Code;
using PopDyn.Notebook.Hints.Slips;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Hints.Explaining;

/// <summary>Says in the course's words why a value does not fit its place.</summary>
internal static class Misfits
{
    /// <summary>More ways of calling a method than this are no help to list.</summary>
    private const int MostForms = 3;

    public static string? Explain(SlipSite site)
    {
        var value = site.Node is ArgumentSyntax argument ? argument.Expression : site.Node;
        return site.Is("CS0020")
            ? $"{Mend.Quote(value)} divides by 0."
            : InCondition(value, site)
                ?? InModel(value, site)
                ?? InMatrix(value, site)
                ?? Mismatch(value, site)
                ?? WrongInputs(site);
    }

    private static string? WrongInputs(SlipSite site)
    {
        var call = site
            .Node.AncestorsAndSelf()
            .FirstOrDefault(node => node is InvocationExpressionSyntax or ObjectCreationExpressionSyntax);
        var forms = Members.Candidates(call, site).Select(Form).Distinct().ToArray();
        if (!site.Is("CS7036", "CS1501", "CS1729", "CS1739", "CS1744", "CS1503") || forms.Length is 0 or > MostForms)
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

    private static string? InModel(SyntaxNode value, SlipSite site)
    {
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

        return site.Is("CS0200") && value.FirstAncestorOrSelf<ImplicitElementAccessSyntax>() is { } left
            ? $"`{left.ArgumentList.Arguments}` is a `Parameter`, but a `Variable` is needed in `{left}`: "
                + "only variables have equations."
            : null;
    }

    private static string? InMatrix(SyntaxNode value, SlipSite site)
    {
        var isRow = value is InitializerExpressionSyntax { Parent: InitializerExpressionSyntax };
        if (site.Is("CS0847") && isRow && site.Matches(@"\[ *, *\]").Any())
        {
            return $"Every row of a matrix must be as long as the first, and {Mend.Quote(value)} is not. "
                + "Write each 0 too.";
        }

        return site.Is("CS0846")
            ? $"{Lists.MatrixReason} {Mend.Quote(value)} stands outside the braces of a row."
            : null;
    }

    private static string? InCondition(SyntaxNode value, SlipSite site)
    {
        if (site.Is("CS0029") && site.Cell.TypeOf(value).IsA(nameof(Condition)))
        {
            return $"{Mend.Quote(value)} compares symbols, so it is neither true nor false. "
                + "Compare numbers, or in a formula write `If(condition, then, otherwise)`.";
        }

        var tests = site.Matches(@"(?<=\bIf *\( *)(\w+) *==? *[\w.]+");
        var equality = tests.FirstOrDefault(test =>
            site.Cell.TypeOfVariable(test.Groups[1].Value, test.Index).IsSymbol()
        );
        return equality is null
            ? null
            : $"Symbols are compared only with `<`, `<=`, `>` and `>=`, so {Mend.Quote(equality.Value)} "
                + "cannot test for equality.";
    }

    private static string? Mismatch(SyntaxNode value, SlipSite site)
    {
        if (
            !site.Is("CS1503", "CS0029", "CS0266")
            || site.Cell.TypeOf(value) is not ({ } actual and not IErrorTypeSymbol)
        )
        {
            return null;
        }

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
}
