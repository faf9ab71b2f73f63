using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PopDyn.Notebook.Hints.Code;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>A value that is stored in a variable or a list of another kind.</summary>
internal static class StoredValues
{
    private const string ForNumbers = "If you want a number, put numbers in place of the symbols.";

    public static IEnumerable<Mend> Propose(SlipSite site)
    {
        if (
            !site.Is("CS0029", "CS0266", "CS0664", "CS0030")
            || site.Node is not ExpressionSyntax value
            || site.Cell.TypeOf(value) is not { } actual
        )
        {
            return [];
        }

        Mend?[] mends = [.. Declared(value, actual, site), Widened(site), Listed(value, actual)];
        return mends.OfType<Mend>();
    }

    private static IEnumerable<Mend?> Declared(ExpressionSyntax value, ITypeSymbol actual, SlipSite site)
    {
        if (
            value.Parent?.Parent?.Parent is not VariableDeclarationSyntax { Type.IsVar: false } declaration
            || site.Cell.TypeOf(declaration.Type) is not { } wanted
        )
        {
            yield break;
        }

        if (wanted.IsNumber() && actual.IsA("Complex"))
        {
            const string Reason = "An eigenvalue may be complex, so ask for its real part.";
            yield return Mend.Of(value, $"{PassedValues.Bracketed(value)}.Real", Reason)
                .Noting("Its size is `.Magnitude`.");
        }

        yield return wanted.IsNumber() ? Quotation.Unquoted(value) : null;
        yield return wanted.IsList() && actual.IsNumber() ? PassedValues.AsList(value) : null;
        yield return Retyped(declaration, wanted, actual);
    }

    private static Mend Retyped(VariableDeclarationSyntax declaration, ITypeSymbol wanted, ITypeSymbol actual)
    {
        var holds = $"`{declaration.Type}` holds {wanted.InWords()}, but this value";
        var reason = actual.IsFractional() switch
        {
            true when wanted.IsFractional() => "The course's numbers are of the type `double`.",
            true when wanted.IsWhole() => $"{holds} may have decimals.",
            _ => $"{holds} is {actual.InWords()}.",
        };
        var name = declaration.Variables[0].Identifier;
        var span = TextSpan.FromBounds(declaration.SpanStart, name.Span.End);
        var mend = new Mend(span, $"{(actual.IsFractional() ? "double" : "var")} {name.Text}", reason);
        return mend.Noting(actual.IsFormula() && wanted.IsNumber() ? ForNumbers : null);
    }

    /// <summary>A variable or an array that was made for whole numbers is given a fraction.</summary>
    private static Mend? Widened(SlipSite site)
    {
        var setting = site.Node.FirstAncestorOrSelf<AssignmentExpressionSyntax>();
        if (
            setting is null
            || !site.Cell.TypeOf(setting.Left).IsWhole()
            || !site.Cell.TypeOf(setting.Right).IsFractional()
        )
        {
            return null;
        }

        var name = setting.Left.GetFirstToken().Text;
        var made = site.Cell.Declarations(name).LastOrDefault();
        if (made is not { Parent: VariableDeclarationSyntax declaration, Initializer.Value: var first })
        {
            return null;
        }

        var widened =
            first is ArrayCreationExpressionSyntax
                ? $"{declaration}".Replace("int[", "double[", StringComparison.Ordinal)
                : $"double {made}";
        return Mend.Of(declaration, widened, $"`{name}` was made for whole numbers, so it cannot hold a fraction.");
    }

    private static Mend? Listed(ExpressionSyntax item, ITypeSymbol actual)
    {
        if (
            item.Parent?.Parent is not ArrayCreationExpressionSyntax { Type.ElementType: var type }
            || !actual.IsQuantity()
        )
        {
            return null;
        }

        var reason = $"A list of `{type}` cannot hold {Mend.Quote(item)}, which is {actual.InWords()}.";
        return actual.IsFormula()
            ? Mend.Of(type, nameof(Expr), reason).Noting(ForNumbers)
            : Mend.Of(type, "double", reason);
    }
}
