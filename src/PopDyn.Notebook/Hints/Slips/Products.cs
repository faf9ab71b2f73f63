using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>Products written without a star: 2x, r(1 - x), rN, and 3 x 4.</summary>
internal static class Products
{
    private const string Reason = "C# needs a star for every multiplication.";
    private const int LongestRun = 24;

    public static IEnumerable<Mend> Propose(SlipSite site) => LetterX(site).Concat(Neighbours(site));

    /// <summary>An unknown name that is several known ones run together.</summary>
    public static IEnumerable<Mend> RunTogether(SlipSite site)
    {
        if (!site.Is("CS0103") || site.Node is not IdentifierNameSyntax node)
        {
            yield break;
        }

        var name = site.Lexemes.FirstOrDefault(lexeme => lexeme.Start == node.SpanStart);
        var known = site.Quantities();
        if (name?.Next.Is("(") == true)
        {
            known.UnionWith(["Exp", "Log", "Sqrt", "Pow", "Sin", "Cos", "exp", "ln", "log", "sqrt"]);
        }
        else if (name?.Next.Is("^") == true)
        {
            known.Add("e");
        }

        if (name?.Text is [_, 't'])
        {
            // On paper time is t, as in rt, though no cell has made that name.
            known.Add("t");
        }

        if (name is not null && Factors(name.Text, known) is { } factors)
        {
            var product = string.Join('*', factors);
            var isBound = name.Previous.Is("/") || IsExponent(name);
            var mend = Mend.Of(name, isBound && !name.Next.Is("^", "(") ? $"({product})" : product, Reason);
            yield return mend.Noting($"If `{name.Text}` is one name, run the cell that defines it.") with
            {
                IsPlain = factors.All(factor => factor.Length == 1),
            };
        }
    }

    /// <summary>The different known names that make up a word, or null.</summary>
    public static string[]? Factors(string word, IReadOnlySet<string> known)
    {
        var factors = new List<string>();
        var rest = word.Length <= LongestRun ? word : "";
        while (
            known.Where(name => rest.StartsWith(name, StringComparison.Ordinal)).MaxBy(name => name.Length) is { } next
        )
        {
            factors.Add(next);
            rest = rest[next.Length..];
        }

        return rest == "" && factors.Count > 1 && factors.Distinct().Count() == factors.Count ? [.. factors] : null;
    }

    private static IEnumerable<Mend> LetterX(SlipSite site)
    {
        const string NotX = "C# multiplies with a star, not with the letter x.";
        var hasOtherSymbols = site.Lexemes.Any(lexeme => !lexeme.Is("x") && site.TypeOf(lexeme).IsFormula());
        foreach (var match in site.Matches(@"(?<=(?<![\w.])[\d.]+|\))[xX](?=\d)"))
        {
            yield return new(new(match.Index, 1), "*", NotX);
        }

        var letters = site.Lexemes.Where(lexeme => lexeme.Is("x", "X")).ToArray();
        bool IsBetween(Lexeme x) => x.Previous.EndsOperand && x.Next.StartsOperand;
        foreach (var x in letters.Where(IsBetween))
        {
            var isSpaced = !x.TouchesNext && !x.Previous.TouchesNext;
            if (x.Next.IsNumber || !site.IsKnown(x) || (isSpaced && !hasOtherSymbols && letters.All(IsBetween)))
            {
                yield return Mend.Of(x, "*", NotX);
            }
        }
    }

    private static IEnumerable<Mend> Neighbours(SlipSite site) =>
        from left in site.Lexemes
        where !left.EndsLine && IsFactor(left, site) && left.Next.StartsOperand && !left.Next.Is("var", "and", "or")
        where !(left.IsNumber && left.Next.IsNumber) && !IsLiteralSuffix(left, site)
        select Join(left, site);

    private static bool IsFactor(Lexeme left, SlipSite site)
    {
        if (!left.IsName)
        {
            var closed = site.Cell.Root.FindToken(left.Start).Parent;
            var isList =
                site.Cell.Parses
                && closed is BaseArgumentListSyntax { Parent: { } result }
                && site.Cell.TypeOf(result).IsList();
            return left.IsNumber || (left.Is(")", "]") && !isList && left.Partner?.Previous.Kind != LexemeKind.Keyword);
        }

        if (left.Previous.Is("."))
        {
            return !left.Next.Is("(") || left.Is("PI", "Value");
        }

        var type = site.TypeOf(left);
        var isCall = left.Next.Is("(") && left.Next.Partner is { } closer && HoldsArguments(left.Next, closer);
        var isNumberLike = type.IsQuantity() || type?.TypeKind == TypeKind.Error || left.Is("pi", "π", "Pi", "PI");
        var isRun = type is null && !left.Next.Is("(") && Factors(left.Text, site.Quantities()) is not null;
        return (isNumberLike || isRun) && !isCall && !left.Previous.Is("var");
    }

    private static bool HoldsArguments(Lexeme opener, Lexeme closer) =>
        opener.Next == closer
        || opener
            .Through(closer)
            .Any(lexeme => lexeme.Is(",") && lexeme.Enclosing == opener && !lexeme.Previous.Is("0"));

    private static bool IsLiteralSuffix(Lexeme left, SlipSite site) =>
        left.IsNumber
        && left.TouchesNext
        && left.Next.Is("d", "f", "m", "L", "D", "F", "M")
        && !site.IsKnown(left.Next);

    /// <summary>A product that is a divisor or an exponent may need brackets as well as its star.</summary>
    private static Mend Join(Lexeme left, SlipSite site)
    {
        var first = Operands.StartOf(left);
        var last = Operands.EndOf(left.Next);
        if (left.Next.IsName && last.Is(")") && site.TypeOf(left.Next).IsQuantity() && left.Next.Next.Partner == last)
        {
            last = left.Next;
        }

        var star = left.TouchesNext ? "*" : " * ";
        var plain = new Mend(new(left.End, left.Next.Start - left.End), star, Reason)
        {
            IsPlain = IsPlainlyFactor(left, site) && IsPlainlyFactor(left.Next, site),
        };
        if (!first.Previous.Is("/") && !IsExponent(first))
        {
            var mayBeUnit =
                left.IsNumber && !left.TouchesNext && left.Next.Next.Is(";") && left.Next.Text.All(char.IsLower);
            return plain with { Note = mayBeUnit ? $"If `{left.Next.Text}` is a unit, leave it out." : null };
        }

        last = last.Next.Is("^") ? Operands.EndOf(last.Next.Next) : last;
        var product = site.Text(first, left) + star + site.Text(left.Next, last);
        var grouped = new Mend(first.To(last), $"({product})", Reason);
        if (IsExponent(first))
        {
            var power = first.Previous.Is("^") ? first.Previous : first.Previous.Previous;
            var isWholeExponent = power.Previous.Is("e") || power.Previous.IsNumber || !left.IsNumber;
            return left.TouchesNext && isWholeExponent && !left.Closes ? grouped : plain;
        }

        var divisor = site.Text(first, left);
        var top = site.Text(Operands.StartOf(first.Previous.Previous), first.Previous.Previous);
        var isFraction = left.IsNumber && first.Previous.Previous.IsNumber;
        return left.TouchesNext && !left.Closes && !(isFraction && left.Next.Is("("))
            ? grouped with
            {
                Note =
                    $"If you meant to divide by {divisor} alone, write "
                    + $"`{top}/{divisor}{Point(left)}*{site.Text(left.Next, last)}`.",
            }
            : plain with
            {
                Note = $"If you meant to divide by the whole product, write `{top}/({product})`.",
            };
    }

    private static bool IsPlainlyFactor(Lexeme lexeme, SlipSite site) =>
        lexeme.IsNumber
        || site.TypeOf(lexeme).IsQuantity()
        || (lexeme.IsName && lexeme.Text.Length == 1 && !lexeme.Is("i") && lexeme.Previous.TouchesNext)
        || (
            lexeme.Partner is { } partner
            && (lexeme.Opens ? lexeme.Through(partner) : partner.Through(lexeme)).Any(sign => sign.Is("+", "-"))
        );

    private static string Point(Lexeme divisor) => divisor.Text.All(char.IsDigit) ? ".0" : "";

    private static bool IsExponent(Lexeme first) =>
        first.Previous.Is("^") || (first.Previous.Is("-") && first.Previous.Previous.Is("^"));
}
