namespace PopDyn.Notebook.Hints.Code;

/// <summary>Finds the ends of an operand, such as 2, (1 - x), Log(r) or run[x][4], from one of them.</summary>
internal static class Operands
{
    /// <summary>The first lexeme of the operand that ends here.</summary>
    public static Lexeme StartOf(Lexeme last)
    {
        var first = last;
        while (true)
        {
            first = first.Closes ? first.Partner ?? first : first;
            var before = first.Previous;
            var isApplied = first.Is("(") ? before.IsName : first.Is("[") && before.EndsOperand;
            if (isApplied && !first.StartsLine)
            {
                first = before;
            }
            else if (first.IsName && before.Is(".") && before.Previous.EndsOperand)
            {
                first = before.Previous;
            }
            else
            {
                return first;
            }
        }
    }

    /// <summary>The last lexeme of the operand that starts here, after any sign.</summary>
    public static Lexeme EndOf(Lexeme first)
    {
        var last = first.Is("-", "+") ? first.Next : first;
        while (true)
        {
            last = last.Opens ? last.Partner ?? last : last;
            var after = last.Next;
            var isApplied = after.Is("(") ? last.IsName : after.Is("[") && last.EndsOperand;
            if (isApplied && after.Partner is not null && !last.EndsLine)
            {
                last = after;
            }
            else if (after.Is(".") && after.Next.IsName)
            {
                last = after.Next;
            }
            else
            {
                return last;
            }
        }
    }

    /// <summary>The text of an operand, without the brackets that it needs no more as a function's argument.</summary>
    public static string AsArgument(string code, Lexeme first, Lexeme last) =>
        first.Opens && first.Partner == last ? code[first.End..last.Start].Trim() : code[first.Start..last.End];
}
