namespace PopDyn.Notebook.Hints.Code;

/// <summary>
/// Turns ^ into Pow. The operands are those of mathematics: the compiler would read 2^n-1 as 2^(n-1).
/// </summary>
internal static class Powers
{
    public const string Reason = "C# writes a power with `Pow`, and e to a power with `Exp`.";

    /// <summary>The mend for a lexeme that is a ^ between two operands, or else null.</summary>
    public static Mend? At(Lexeme caret, CompiledCell cell)
    {
        if (!caret.Is("^") || !caret.Previous.EndsOperand)
        {
            return null;
        }

        var last = EndOfExponent(caret.Next);
        if (!last.EndsOperand && !last.Is("}"))
        {
            return null;
        }

        var first = Operands.StartOf(caret.Previous);
        var exponent = Operands.AsArgument(cell.Text, caret.Next, last);
        var number = Operands.AsArgument(cell.Text, first, caret.Previous);
        var isE = number is "Math.E" or "Exp" or "exp" || (number == "e" && cell.InScope(first.Start, "e").Count == 0);
        return new(first.To(last), isE ? $"Exp({exponent})" : $"Pow({number}, {exponent})", Reason)
        {
            IsCertain = true,
        };
    }

    private static Lexeme EndOfExponent(Lexeme first)
    {
        var last = Operands.EndOf(first);

        // Nobody raises to the power 1, so x^1/2 is a root.
        if (last.Is("1") && last.Next.Is("/") && last.TouchesNext)
        {
            last = Operands.EndOf(last.Next.Next);
        }

        while (last.Next.Is("^"))
        {
            last = Operands.EndOf(last.Next.Next);
        }

        return last;
    }
}
