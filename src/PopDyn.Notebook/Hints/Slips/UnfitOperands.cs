using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>Arithmetic with something that it is not made for: a symbol, a list or a text.</summary>
internal static class UnfitOperands
{
    private const string OneAtATime =
        "C# calculates with one number at a time. `Select` does so for each item of a list.";

    public static IEnumerable<Mend> Propose(SlipSite site)
    {
        var call = site.Node.FirstAncestorOrSelf<InvocationExpressionSyntax>();
        Mend?[] ofCall = call is null ? [] : [MathOnSymbols(call, site), OtherBase(call, site), OnList(call, site)];
        return site.Cell.Parses ? ofCall.Append(Overflow(site)).OfType<Mend>().Concat(Operands(site)) : [];
    }

    private static Mend? MathOnSymbols(InvocationExpressionSyntax call, SlipSite site)
    {
        var inputs = call.ArgumentList;
        if (
            call.Expression is not MemberAccessExpressionSyntax function
            || function.Expression.ToString() is not ("Math" or "System.Math")
            || !inputs.Arguments.Any(input => site.Cell.TypeOf(input.Expression).IsFormula())
        )
        {
            return null;
        }

        var name = function.Name.Identifier.Text;
        var reason = $"`{function}` takes only numbers.";
        return name switch
        {
            "Log10" => Quotient(call, $"Log{inputs} / Log(10)", reason),
            "Tan" => Quotient(call, $"Sin{inputs} / Cos{inputs}", reason),
            _ when site.Cell.InScope(call.SpanStart, name).Count == 0 => null,
            _ => Mend.Of(function, name, "For symbols, leave out `Math.`, whose functions take only numbers."),
        };
    }

    private static Mend? OtherBase(InvocationExpressionSyntax call, SlipSite site)
    {
        const string Reason = "`Log` takes one number. For another base, divide by its logarithm.";
        return
            site.Is("CS1501") && $"{call.Expression}" == "Log" && call.ArgumentList.Arguments is [var top, var bottom]
            ? Quotient(call, $"Log({top}) / Log({bottom})", Reason)
            : null;
    }

    private static Mend Quotient(SyntaxNode call, string quotient, string reason) =>
        Mend.Of(call, call.Parent is BinaryExpressionSyntax ? $"({quotient})" : quotient, reason);

    private static Mend? OnList(InvocationExpressionSyntax call, SlipSite site)
    {
        var list = site.Node.FirstAncestorOrSelf<ArgumentSyntax>();
        if (
            !site.Is("CS1503")
            || call.Expression is not IdentifierNameSyntax
            || list is null
            || !site.Cell.TypeOf(list.Expression).IsList()
        )
        {
            return null;
        }

        var inputs = string.Join(
            ", ",
            call.ArgumentList.Arguments.Select(input => input == list ? "item" : $"{input}")
        );
        return Mend.Of(call, $"{list}.Select(item => {call.Expression}({inputs})).ToArray()", OneAtATime);
    }

    private static Mend? Overflow(SlipSite site)
    {
        const string Reason = "This is too large for a whole number, so it needs a decimal point.";
        var whole = site.Node.DescendantTokens().FirstOrDefault(token => token.Value is int);
        return site.Is("CS0220") && whole.Value is int ? new(whole.Span, whole.Text + ".0", Reason) : null;
    }

    private static IEnumerable<Mend> Operands(SlipSite site)
    {
        if (!site.Is("CS0019") || site.Node is not BinaryExpressionSyntax operation)
        {
            yield break;
        }

        foreach (var (side, other) in new[] { (operation.Left, operation.Right), (operation.Right, operation.Left) })
        {
            if (Quotation.Unquoted(side) is { } unquoted)
            {
                yield return unquoted;
            }

            if (site.Cell.TypeOf(side).IsList() && site.Cell.TypeOf(other).IsNumber())
            {
                var sign = operation.OperatorToken;
                var each = side == operation.Left ? $"item {sign} {other}" : $"{other} {sign} item";
                var mend = Mend.Of(operation, $"{side}.Select(item => {each}).ToArray()", OneAtATime);
                yield return mend.Noting($"For one item, give its position, as in `{side}[0]`.");
            }
        }
    }
}
