using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PopDyn.Notebook.Hints.Code;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>An input of the wrong kind: a number for a list, a symbol for a number, and so on.</summary>
internal static class PassedValues
{
    public static IEnumerable<Mend> Propose(SlipSite site)
    {
        var argument = site.Node.FirstAncestorOrSelf<ArgumentSyntax>();
        if (
            site.Is("CS1503", "CS0266", "CS0029")
            && argument is { Parent: BaseArgumentListSyntax list, Expression: var value }
        )
        {
            Mend?[] converted =
            [
                OnlyItem(value),
                AsWhole(value, site),
                Quotation.Unquoted(value),
                AsNumber(value, site),
            ];
            return Regrouped(list, site).Concat(converted.OfType<Mend>());
        }

        var call = site.Node.FirstAncestorOrSelf<InvocationExpressionSyntax>();
        return site.Is("CS1744", "CS1501", "CS8323") && call is not null ? Regrouped(call.ArgumentList, site) : [];
    }

    public static Mend AsList(ExpressionSyntax value) =>
        Mend.Of(value, $"[{value}]", "A list in square brackets is needed here, even if it holds only one item.");

    public static string Bracketed(ExpressionSyntax value) =>
        value is BinaryExpressionSyntax or PrefixUnaryExpressionSyntax ? $"({value})" : $"{value}";

    private static IEnumerable<Mend> Regrouped(BaseArgumentListSyntax list, SlipSite site)
    {
        bool IsSymbol(ArgumentSyntax input) => site.Cell.TypeOf(input.Expression).IsSymbol();
        bool IsNumber(ArgumentSyntax input) => site.Cell.TypeOf(input.Expression).IsNumber();
        bool IsBareNumber(ArgumentSyntax input) => input.NameColon is null && IsNumber(input);

        var inputs = list.Arguments;
        var numbers = inputs.SkipWhile(input => !IsBareNumber(input)).TakeWhile(IsBareNumber).ToArray();
        if (numbers.Length > 1 && inputs.Any(input => input.NameColon?.Name.ToString() is "steps" or "until"))
        {
            var start = $"[{string.Join(", ", numbers.AsEnumerable())}]";
            yield return new(
                Through(numbers[0], numbers[^1]),
                start,
                "The starting values stand together in square brackets."
            );
        }

        foreach (var input in inputs.Where(input => list is ArgumentListSyntax && (IsNumber(input) || IsSymbol(input))))
        {
            yield return AsList(input.Expression);
        }

        if (inputs is [var first, { NameColon: null } second] && IsBareNumber(first) && !IsNumber(second))
        {
            yield return new(inputs.Span, $"{second}, {first}", "These two inputs have changed places.");
        }

        foreach (var (symbol, low, high) in inputs.Zip(inputs.Skip(1), inputs.Skip(2)))
        {
            if (IsSymbol(symbol) && IsBareNumber(low) && IsBareNumber(high))
            {
                yield return new(Through(symbol, high), $"{symbol}.In({low}, {high})", "A range is written with `In`.");
            }
        }
    }

    private static TextSpan Through(SyntaxNode first, SyntaxNode last) =>
        TextSpan.FromBounds(first.SpanStart, last.Span.End);

    private static Mend? OnlyItem(ExpressionSyntax value) =>
        value is CollectionExpressionSyntax { Elements: [var only] }
            ? Mend.Of(value, $"{only}", "One value is needed here, not a list.")
            : null;

    private static Mend? AsWhole(ExpressionSyntax value, SlipSite site)
    {
        const string Reason = "A count or a position is a whole number, with no decimal point.";
        if (value is LiteralExpressionSyntax literal)
        {
            return literal.Token.Value is double number && double.IsInteger(number)
                ? Mend.Of(value, FormattableString.Invariant($"{number:0}"), Reason)
                : null;
        }

        return site.Cell.TypeOf(value).IsFractional()
            ? Mend.Of(value, $"(int){Bracketed(value)}", Reason).Noting("`(int)` drops any fraction.")
            : null;
    }

    /// <summary>A formula has a value of its own only if all its symbols are parameters.</summary>
    private static Mend? AsNumber(ExpressionSyntax input, SlipSite site)
    {
        var value = input is CollectionExpressionSyntax && site.Node is ExpressionSyntax item ? item : input;
        var type = site.Cell.TypeOf(value);
        var parts = value.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>().Select(site.Cell.TypeOf);
        if (!type.IsFormula() || parts.Any(part => part.IsFormula() && !part.IsA(nameof(Parameter))))
        {
            return null;
        }

        var evaluated = type.IsSymbol() ? $"{value}.Value" : $"{Bracketed(value)}.Evaluate()";
        var reason =
            $"{Mend.Quote(value)} is {(type.IsSymbol() ? "a symbol" : "a formula")}, and a number is needed here.";
        return Mend.Of(value, evaluated, reason).Noting("That takes the value that each parameter was made with.");
    }
}
