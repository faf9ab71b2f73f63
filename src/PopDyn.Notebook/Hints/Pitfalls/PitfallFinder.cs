using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Pitfalls;

/// <summary>Finds the pitfalls in a cell that compiles.</summary>
internal static class PitfallFinder
{
    /// <summary>A comment with these words turns off the warnings for its line.</summary>
    public const string OnPurpose = "on purpose";

    /// <summary>Whether a cell is worth compiling for this. It costs no more than a walk over its syntax.</summary>
    public static bool MayBeIn(SyntaxNode root, Func<string, object?> valueOf) =>
        root.DescendantNodes()
            .Any(node =>
                WholeDivision.MayBe(node, valueOf)
                || node.IsKind(SyntaxKind.ExclusiveOrExpression)
                || Suffix(node) is not null
                || IsFactorial(node)
                || DecimalCommas(node) is not null
            );

    public static IEnumerable<Pitfall> In(CompiledCell cell, Func<string, object?> valueOf) =>
        cell
            .Root.DescendantNodes()
            .Select(node =>
                WholeDivision.At(node, cell, valueOf)
                ?? Caret(node, cell)
                ?? LetterAfterNumber(node, cell)
                ?? Factorial(node, cell)
                ?? DecimalCommas(node)
            )
            .OfType<Pitfall>()
            .Where(pitfall => !IsOnPurpose(cell.Source, pitfall.Mend.Span.Start));

    public static bool IsOnPurpose(SourceText source, int position) =>
        source.Lines.GetLineFromPosition(position).ToString().Split("//", 2) is [_, var comment]
        && comment.Contains(OnPurpose, StringComparison.OrdinalIgnoreCase);

    private static Pitfall? Caret(SyntaxNode node, CompiledCell cell)
    {
        if (
            node is not BinaryExpressionSyntax { OperatorToken.Text: "^" } caret
            || !cell.TypeOf(caret).IsWhole()
            || Powers.At(cell.Lexemes.First(lexeme => lexeme.End > caret.OperatorToken.SpanStart), cell) is not { } mend
        )
        {
            return null;
        }

        var typed = Mend.Quote(cell.Source.ToString(mend.Span));
        return new(
            mend,
            $"{typed} is not a power: in C#, `^` compares binary digits. Write {Mend.Quote(mend.Replacement)}."
        );
    }

    private static string? Suffix(SyntaxNode node) =>
        node is LiteralExpressionSyntax { Token.Text: [>= '0' and <= '9' or '.', .., var last] text }
        && "dDfFmMlLuU".Contains(last)
        && !text.StartsWith("0x", StringComparison.OrdinalIgnoreCase)
            ? $"{last}"
            : null;

    private static Pitfall? LetterAfterNumber(SyntaxNode node, CompiledCell cell)
    {
        if (Suffix(node) is not { } letter || !cell.TypeOfVariable(letter, node.SpanStart).IsQuantity())
        {
            return null;
        }

        var number = node.ToString()[..^1];
        var product =
            node.GetFirstToken().GetPreviousToken().Text == "/" ? $"({number}*{letter})" : $"{number}*{letter}";
        return new(
            Mend.Of(node, product, "C# needs a star for every multiplication."),
            $"To C#, `{node}` is just the number {number}. To multiply by `{letter}`, write `{product}`."
        );
    }

    private static bool IsFactorial(SyntaxNode node) => node.IsKind(SyntaxKind.SuppressNullableWarningExpression);

    private static Pitfall? Factorial(SyntaxNode node, CompiledCell cell)
    {
        if (
            !IsFactorial(node)
            || node is not PostfixUnaryExpressionSyntax { Operand: var number }
            || !cell.TypeOf(number).IsWhole()
        )
        {
            return null;
        }

        var call = $"MathNet.Numerics.SpecialFunctions.Factorial({number})";
        return new(
            Mend.Of(node, call, "C# has no sign for a factorial."),
            $"To C#, `{node}` is just `{number}`. For a factorial, write `{call}`."
        );
    }

    /// <summary>In { 0,5, 1,5 } the spaces show which commas were meant to part the items.</summary>
    private static Pitfall? DecimalCommas(SyntaxNode node)
    {
        SyntaxNode[] items = node switch
        {
            InitializerExpressionSyntax list => [.. list.Expressions],
            CollectionExpressionSyntax list => [.. list.Elements],
            TupleExpressionSyntax { Parent: EqualsValueClauseSyntax } tuple => [.. tuple.Arguments],
            _ => [],
        };
        var tight = Enumerable
            .Range(1, Math.Max(0, items.Length - 1))
            .Where(i => IsDecimalPair(items[i - 1], items[i]))
            .ToArray();
        var isPlain = tight.Any(i => items[i].ToString() is ['0', _, ..]);
        var isSpacedApart =
            tight.Length > 0 && items.Length > 2 && (tight.Length > 1 || items[tight[0] - 1].ToString() is "0" or "-0");
        if (!(isPlain || isSpacedApart) || tight.Any(i => tight.Contains(i + 1)))
        {
            return null;
        }

        string WithMark(string mark) =>
            tight
                .Reverse()
                .Select(i => items[i].SpanStart - 1 - node.SpanStart)
                .Aggregate(node.ToString(), (text, comma) => text.Remove(comma, 1).Insert(comma, mark));
        var count = $"{Mend.Quote(node)} has {items.Length} items, since every comma parts two.";
        var decimals = $"For decimals, write {Mend.Quote(WithMark("."))}.";
        return tight.All(i => IsThousandsPair(items[i - 1], items[i]))
            ? new(
                Mend.Of(node, WithMark(""), "C# puts no comma between thousands.").Noting(decimals),
                $"{count} For thousands, write {Mend.Quote(WithMark(""))}. {decimals}"
            )
            : new(Mend.Of(node, WithMark("."), "C# writes decimals with a point, not a comma."), $"{count} {decimals}");
    }

    private static bool IsThousandsPair(SyntaxNode thousands, SyntaxNode units) =>
        thousands.ToString().TrimStart('-') is [not '0', ..] and { Length: <= 3 } && units.Span.Length == 3;

    private static bool IsDecimalPair(SyntaxNode whole, SyntaxNode decimals) =>
        whole.Span.End + 1 == decimals.SpanStart
        && whole.ToString().TrimStart('-').All(char.IsAsciiDigit)
        && decimals.ToString().All(char.IsAsciiDigit);
}
