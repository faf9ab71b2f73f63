using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PopDyn.Notebook.Hints.Code;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>
/// A value of one kind where another is needed: a number for a list, a symbol for a number, and so on.
/// </summary>
internal static class Conversions
{
    private const string Unquoted = "Numbers and the names of variables stand without quotes.";
    private const string ListReason = "A list in square brackets is needed here, even if it holds only one item.";

    public static IEnumerable<Mend> Propose(SlipSite site) =>
        site.Cell.Parses
            ? MathOnSymbols(site)
                .Concat(Logarithms(site))
                .Concat(Assigned(site))
                .Concat(Passed(site))
                .Concat(Operated(site))
            : [];

    /// <summary>The calls that hold the error, innermost first.</summary>
    private static IEnumerable<InvocationExpressionSyntax> Calls(SlipSite site) =>
        site.Node.AncestorsAndSelf().OfType<InvocationExpressionSyntax>().Take(1);

    private static IEnumerable<Mend> MathOnSymbols(SlipSite site) =>
        from call in Calls(site)
        let function = call.Expression as MemberAccessExpressionSyntax
        where function?.Expression.ToString() is "Math" or "System.Math"
        where call.ArgumentList.Arguments.Any(input => site.Cell.TypeOf(input.Expression).IsFormula())
        where
            function.Name.Identifier.Text is "Log10" or "Tan"
            || site.Cell.InScope(call.SpanStart, function.Name.Identifier.Text).Count > 0
        select function.Name.Identifier.Text switch
        {
            "Log10" => Mend.Of(
                call,
                InPlaceOf(call, $"Log{call.ArgumentList} / Log(10)"),
                "`Math.Log10` takes only numbers."
            ),
            "Tan" => Mend.Of(
                call,
                InPlaceOf(call, $"Sin{call.ArgumentList} / Cos{call.ArgumentList}"),
                "`Math.Tan` takes only numbers."
            ),
            var name => Mend.Of(function, name, "For symbols, leave out `Math.`, whose functions take only numbers."),
        };

    private static IEnumerable<Mend> Logarithms(SlipSite site) =>
        from call in Calls(site)
        let inputs = call.ArgumentList.Arguments
        where site.Is("CS1501") && call.Expression.ToString() == "Log" && inputs.Count == 2
        select Mend.Of(
            call,
            InPlaceOf(call, $"Log({inputs[0]}) / Log({inputs[1]})"),
            "`Log` takes one number. For another base, divide by its logarithm."
        );

    private static string InPlaceOf(SyntaxNode call, string quotient) =>
        call.Parent is BinaryExpressionSyntax ? $"({quotient})" : quotient;

    private static IEnumerable<Mend> Assigned(SlipSite site)
    {
        if (!site.Is("CS0029", "CS0266", "CS0664", "CS0030"))
        {
            yield break;
        }

        var value = site
            .Node.AncestorsAndSelf()
            .OfType<ExpressionSyntax>()
            .LastOrDefault(node => node.Span == site.Node.Span);
        var actual = value is null ? null : site.Cell.TypeOf(value);
        if (
            value?.Parent?.Parent?.Parent is VariableDeclarationSyntax { Type.IsVar: false } declaration
            && actual is not null
        )
        {
            var wanted = site.Cell.TypeOf(declaration.Type);
            var reason =
                $"`{declaration.Type}` holds {wanted?.InWords()}, but this value "
                + $"{(actual.IsFractional() && wanted.IsWhole() ? "may have decimals" : $"is {actual.InWords()}")}.";
            var type = actual.IsFractional() ? "double" : "var";
            if (wanted.IsNumber() && actual.IsA("Complex"))
            {
                yield return Mend.Of(
                    value,
                    $"{Bracketed(value)}.Real",
                    "An eigenvalue may be complex, so ask for its real part."
                ) with
                {
                    Note = "Its size is `.Magnitude`.",
                };
            }

            if (wanted.IsNumber() && value is LiteralExpressionSyntax { Token.Value: string text })
            {
                yield return Mend.Of(value, text, Unquoted);
            }

            if (wanted.IsList() && actual.IsNumber())
            {
                yield return Mend.Of(value, $"[{value}]", ListReason);
            }

            yield return new(
                Through(declaration.Type, declaration.Variables[0].Identifier),
                $"{type} {declaration.Variables[0].Identifier.Text}",
                wanted.IsFractional() && actual.IsFractional()
                    ? "The course's numbers are of the type `double`."
                    : reason
            )
            {
                Note =
                    actual.IsFormula() && wanted.IsNumber()
                        ? "If you want a number, put numbers in place of the symbols."
                        : null,
            };
        }

        if (site.Node.FirstAncestorOrSelf<AssignmentExpressionSyntax>() is { } assignment)
        {
            foreach (var mend in Widened(assignment, site))
            {
                yield return mend;
            }
        }

        if (
            value?.Parent?.Parent is ArrayCreationExpressionSyntax { Type.ElementType: var element }
            && actual.IsQuantity()
        )
        {
            var reason = $"A list of `{element}` cannot hold {Mend.Quote(value)}, which is {actual!.InWords()}.";
            yield return Mend.Of(element, actual.IsFormula() ? nameof(Expr) : "double", reason) with
            {
                Note = actual.IsFormula() ? "If you want numbers, put numbers in place of the symbols." : null,
            };
        }
    }

    /// <summary>A variable or an array that was made for whole numbers is given a fraction.</summary>
    private static IEnumerable<Mend> Widened(AssignmentExpressionSyntax assignment, SlipSite site)
    {
        if (!site.Cell.TypeOf(assignment.Left).IsWhole() || !site.Cell.TypeOf(assignment.Right).IsFractional())
        {
            yield break;
        }

        var name = assignment.Left.GetFirstToken().Text;
        var reason = $"`{name}` was made for whole numbers, so it cannot hold a fraction.";
        var made = site
            .Cell.Root.DescendantNodes()
            .OfType<VariableDeclaratorSyntax>()
            .LastOrDefault(each => each.Identifier.Text == name);
        if (made is { Parent: VariableDeclarationSyntax declaration, Initializer.Value: var first })
        {
            var isArray = first is ArrayCreationExpressionSyntax;
            yield return isArray
                ? Mend.Of(
                    declaration,
                    declaration.ToString().Replace("int[", "double[", StringComparison.Ordinal),
                    reason
                )
                : Mend.Of(declaration, $"double {made}", reason);
        }
    }

    private static IEnumerable<Mend> Passed(SlipSite site)
    {
        var argument = site.Node.FirstAncestorOrSelf<ArgumentSyntax>();
        if (site.Is("CS1503", "CS0266", "CS0029") && argument is { Parent: BaseArgumentListSyntax list })
        {
            return Regrouped(list, site).Concat(Converted(argument.Expression, site));
        }

        var call = site.Node.FirstAncestorOrSelf<InvocationExpressionSyntax>();
        return site.Is("CS1744", "CS1501", "CS8323") && call is not null ? Regrouped(call.ArgumentList, site) : [];
    }

    private static IEnumerable<Mend> Regrouped(BaseArgumentListSyntax list, SlipSite site)
    {
        var inputs = list.Arguments;
        bool IsBareNumber(ArgumentSyntax input) =>
            input.NameColon is null && site.Cell.TypeOf(input.Expression).IsNumber();
        var numbers = inputs.SkipWhile(input => !IsBareNumber(input)).TakeWhile(IsBareNumber).ToArray();
        if (numbers.Length > 1 && inputs.Any(input => input.NameColon?.Name.ToString() is "steps" or "until"))
        {
            var span = TextSpan.FromBounds(numbers[0].SpanStart, numbers[^1].Span.End);
            yield return new(
                span,
                $"[{site.Cell.Source.ToString(span)}]",
                "The starting values stand together in square brackets."
            );
        }

        foreach (var input in list is ArgumentListSyntax ? inputs : [])
        {
            if (site.Cell.TypeOf(input.Expression) is var type && (type.IsNumber() || type.IsSymbol()))
            {
                yield return Mend.Of(input.Expression, $"[{input.Expression}]", ListReason);
            }
        }

        if (
            inputs is [var first, var second]
            && IsBareNumber(first)
            && second.NameColon is null
            && !IsBareNumber(second)
        )
        {
            yield return new(inputs.Span, $"{second}, {first}", "These two inputs have changed places.");
        }

        for (var i = 0; i + 2 < inputs.Count; i++)
        {
            if (
                site.Cell.TypeOf(inputs[i].Expression).IsSymbol()
                && IsBareNumber(inputs[i + 1])
                && IsBareNumber(inputs[i + 2])
            )
            {
                var range = $"{inputs[i]}.In({inputs[i + 1]}, {inputs[i + 2]})";
                yield return new(
                    TextSpan.FromBounds(inputs[i].SpanStart, inputs[i + 2].Span.End),
                    range,
                    "A range is written with `In`."
                );
            }
        }
    }

    private static IEnumerable<Mend> Converted(ExpressionSyntax value, SlipSite site)
    {
        var type = site.Cell.TypeOf(value);
        if (value is CollectionExpressionSyntax { Elements: [var only] })
        {
            yield return Mend.Of(value, $"{only}", "One value is needed here, not a list.");
        }

        if (
            type.IsFractional()
            && value is LiteralExpressionSyntax { Token.Value: double number }
            && double.IsInteger(number)
        )
        {
            yield return Mend.Of(
                value,
                FormattableString.Invariant($"{number:0}"),
                "A count or a position is a whole number, with no decimal point."
            );
        }
        else if (type.IsFractional() && value is not LiteralExpressionSyntax)
        {
            yield return Mend.Of(
                value,
                $"(int){Bracketed(value)}",
                "A count or a position must be a whole number."
            ) with
            {
                Note = "`(int)` drops any fraction.",
            };
        }

        if (value is LiteralExpressionSyntax { Token.Value: string text } && text.Trim() != "")
        {
            yield return Mend.Of(value, text, Unquoted);
        }

        var formulas = value
            .DescendantNodesAndSelf()
            .OfType<IdentifierNameSyntax>()
            .Select(site.Cell.TypeOf)
            .Where(TypeKinds.IsFormula);
        if (
            value is CollectionExpressionSyntax
            && site.Node is IdentifierNameSyntax item
            && site.Cell.TypeOf(item).IsA(nameof(Parameter))
        )
        {
            yield return Mend.Of(item, $"{item}.Value", $"`{item}` is a symbol, and a number is needed here.");
        }
        else if (type.IsFormula() && formulas.All(symbol => symbol.IsA(nameof(Parameter))))
        {
            var evaluated = type.IsSymbol() ? $"{value}.Value" : $"{Bracketed(value)}.Evaluate()";
            var reason =
                $"{Mend.Quote(value)} is {(type.IsSymbol() ? "a symbol" : "a formula")}, and a number is needed here.";
            yield return Mend.Of(value, evaluated, reason) with
            {
                Note = "That takes the value that each parameter was made with.",
            };
        }

        if (
            type.IsList()
            && value.Parent?.Parent?.Parent
                is InvocationExpressionSyntax { Expression: IdentifierNameSyntax function } call
        )
        {
            var inputs = call.ArgumentList.Arguments.Select(input =>
                input.Expression == value ? "item" : input.ToString()
            );
            yield return Mend.Of(
                call,
                $"{value}.Select(item => {function}({string.Join(", ", inputs)})).ToArray()",
                OneAtATime
            );
        }
    }

    private static string OneAtATime =>
        "C# calculates with one number at a time. `Select` does so for each item of a list.";

    private static IEnumerable<Mend> Operated(SlipSite site)
    {
        if (
            site.Is("CS0220")
            && site.Node.DescendantTokens().FirstOrDefault(token => token.Value is int) is { Text: not "" } whole
        )
        {
            yield return new(
                whole.Span,
                whole.Text + ".0",
                "This is too large for a whole number, so it needs a decimal point."
            );
        }

        if (!site.Is("CS0019") || site.Node is not BinaryExpressionSyntax operation)
        {
            yield break;
        }

        foreach (var (side, other) in new[] { (operation.Left, operation.Right), (operation.Right, operation.Left) })
        {
            if (side is LiteralExpressionSyntax { Token.Value: string text } && text.Trim() != "")
            {
                yield return Mend.Of(side, text, Unquoted);
            }

            if (site.Cell.TypeOf(side).IsList() && site.Cell.TypeOf(other).IsNumber())
            {
                var sign = operation.OperatorToken;
                var each = side == operation.Left ? $"item {sign} {other}" : $"{other} {sign} item";
                yield return Mend.Of(operation, $"{side}.Select(item => {each}).ToArray()", OneAtATime) with
                {
                    Note = $"For one item, give its position, as in `{side}[0]`.",
                };
            }
        }
    }

    private static string Bracketed(ExpressionSyntax value) =>
        value is BinaryExpressionSyntax or PrefixUnaryExpressionSyntax ? $"({value})" : $"{value}";

    private static TextSpan Through(SyntaxNode first, SyntaxToken last) =>
        TextSpan.FromBounds(first.SpanStart, last.Span.End);
}
