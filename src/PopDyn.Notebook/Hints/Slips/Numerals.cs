using System.Globalization;
using System.Text.RegularExpressions;
using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>Numbers written as on paper: with decimal commas, gaps, percent signs or units.</summary>
internal static class Numerals
{
    private const string DecimalPoint = "C# writes decimals with a point, not a comma.";
    private const string Alone = @"(?<![\w.])";
    private const string OneRun = "C# writes a large number as one run of digits, with no gaps or separators.";
    private const string NoUnit = "A number is written without its unit.";

    /// <summary>Shorter words after a number are more likely to be symbols, unless they are among these.</summary>
    private static readonly string[] ShortUnits = ["kg", "mg", "km", "cm", "mm", "ml", "mL", "yr", "hr", "ha"];

    private static readonly Rewrite[] Rewrites =
    [
        new(Alone + @"(\d{1,3})\.(\d{3}),(\d+)", "$1$2.$3", $"{OneRun} {DecimalPoint}"),
        new(Alone + @"(\d+)\.(?![\w.])", "$1.0", "A decimal point needs a digit after it."),
        new(Alone + @"(\d+)(?:\.\.|\. +| +\.)(\d+)(?= *;)", "$1.$2", "A number has one decimal point, and no gaps."),
        new(Alone + @"([\d.]+) *million\b", "$1e6", "A number is written in digits; e6 means \"times a million\"."),
        new(Alone + @"([\d.]+) *thousand\b", "$1e3", "A number is written in digits; e3 means \"times 1000\"."),
        new(Alone + @"([\d.]+) +[eE] *([+-]?\d+)\b", "$1e$2", "A number in scientific form has no spaces in it."),
        new(
            Alone + @"(1[eE]|[\d.]+E)\^\(?(-?\d+)\)?",
            "$1$2",
            "A number in scientific form has no `^`.",
            "For a power of e, write `Exp($2)`."
        ),
        new(@"(?<=(?<!\w)\d[\d.]*)[Oo](?=[\d.Oo]*\b)", "0", "That is the letter O, not the digit 0."),
        new(
            Alone + @"(\d+) (\d+)/(\d+)\b",
            "($1 + $2.0/$3)",
            "A whole number and a fraction need a plus between them."
        ),
        new(@"(?<=\d) *(?:±|\+/-) *[\d.]+", "", "An answer is one number, without a margin."),
        new(@"[$€£¥] ?(?=\d)|(?<=\d) ?(?:[$€£¥]|°[CF]?)", "", NoUnit),
        new(@"(?<=\d)(?:\.\.\.|…)", "", "A number ends with its last digit. Give as many as the question asks for."),
        new(@"(?<== *)(?:about|approx\.?|approximately|roughly|around) +(?=[\d-])", "", "A number is written alone."),
    ];

    public static IEnumerable<Mend> Propose(SlipSite site) =>
        Rewrite
            .Propose(Rewrites, site)
            .Concat(Thousands(site))
            .Concat(DecimalCommasInRows(site))
            .Concat(DecimalCommas(site))
            .Concat(Percentages(site))
            .Concat(Units(site));

    private static IEnumerable<Mend> Thousands(SlipSite site)
    {
        var pattern = Alone + @"(?<!\d,)[1-9]\d{0,2}(?:([ ,'’])\d{3}(?:\1\d{3})*|\.\d{3}(?:\.\d{3})+)(?!\d|,\d)";
        foreach (var match in site.Matches(pattern))
        {
            var isInRow = match.Groups[1].Value == " " && IsBesideNumber(site, match);
            var mayBeDecimal =
                match.Value.Count(c => c == ',') == 1 && !match.Value.EndsWith(",000", StringComparison.Ordinal);
            if (!isInRow)
            {
                yield return new(new(match.Index, match.Length), string.Concat(match.Value.Where(char.IsDigit)), OneRun)
                {
                    Note = mayBeDecimal
                        ? $"If that is a decimal comma, write `{match.Value.Replace(',', '.')}`."
                        : null,
                };
            }
        }
    }

    /// <summary>In [100 200 30] the gaps part the items of a list.</summary>
    private static bool IsBesideNumber(SlipSite site, Match match) =>
        site.Lexemes.Any(lexeme =>
            (lexeme.Start == match.Index && (lexeme.Previous.IsNumber || IsWholeRow(lexeme)))
            || (lexeme.End == match.Index + match.Length && lexeme.Next.IsNumber)
        );

    private static bool IsWholeRow(Lexeme first) =>
        first.Enclosing is { Text: "[" or "{", Partner: { } closer } opener
        && !first.Next.Text.StartsWith('0')
        && opener.Next.Through(closer.Previous).All(lexeme => lexeme.IsNumber || lexeme.Is(";"));

    /// <summary>In { 0,3, 0,6, 0 } the spaces show which commas part the items.</summary>
    private static IEnumerable<Mend> DecimalCommasInRows(SlipSite site) =>
        from match in site.Matches(@"\{\s*\{[^;]*\}\s*\}")
        where Regex.IsMatch(match.Value, @"\d, +\d") && Regex.IsMatch(match.Value, @"\b0,\d")
        select new Mend(
            new(match.Index, match.Length),
            Regex.Replace(site.Text(match), @"(?<=\d),(?=\d)", "."),
            DecimalPoint
        );

    private static IEnumerable<Mend> DecimalCommas(SlipSite site)
    {
        // In Pow(0,5,2) only the leading zero tells which comma is the decimal one.
        var matches = site.Matches(Alone + @"(?<!\d,)(\d+),(\d+)(?!\.\d|,\d|\d)|" + Alone + @"(0),(\d+)(?![.\d])");
        return from match in matches.OrderBy(match => match.Value[0] != '0')
            let comma = site.Lexemes.FirstOrDefault(lexeme => lexeme.Is(",") && lexeme.Start > match.Index)
            where comma is not null && MayBeDecimal(comma)
            select new Mend(new(match.Index, match.Length), match.Value.Replace(',', '.'), DecimalPoint);
    }

    private static bool MayBeDecimal(Lexeme comma)
    {
        var isBaseOfLogarithm =
            comma.Enclosing?.Previous.Text is "Log" or "log"
            && comma.Next.Is("2", "10")
            && !comma.Previous.Is("0", "1");
        var isInRow = comma.Next.Next.Is(",") && comma.Next.Next.TouchesNext && comma.Enclosing?.Is("(") != true;
        var isInList = comma.Enclosing?.Is("[", "{") == true;
        var isInModel = comma.Enclosing is { Text: "{", Next.Text: "[" };
        return isInModel || !(isBaseOfLogarithm || isInRow || isInList);
    }

    private static IEnumerable<Mend> Percentages(SlipSite site)
    {
        foreach (var match in site.Matches(Alone + @"([\d.]+) *(?:%|percent\b|per cent\b)( *of\b)?(?(2)|(?! *[\w(%]))"))
        {
            var number = match.Groups[1].Value;
            if (decimal.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var percent))
            {
                var share = (percent / 100).ToString("0.0###########", CultureInfo.InvariantCulture);
                var times = match.Groups[2].Success ? " *" : "";
                yield return new(new(match.Index, match.Length), share + times, "C# has no sign for percent.")
                {
                    Note = $"If the question asks for a percentage, write `{number}` alone.",
                };
            }
        }
    }

    private static IEnumerable<Mend> Units(SlipSite site)
    {
        foreach (var number in site.Lexemes.Where(lexeme => EndsQuantity(lexeme, site) && !lexeme.EndsLine))
        {
            var words = number
                .Next.Onward()
                .TakeWhile(word => word.Line == number.Line && (word.IsWord || (word.Is("/") && word.Next.IsName)))
                .ToArray();
            if (
                words is [{ IsWord: true } first, ..]
                && !words[^1].Next.StartsOperand
                && !words[^1].Next.Opens
                && IsUnit(first, site)
            )
            {
                yield return new(number.To(words[^1]), number.Text, NoUnit);
            }
            else if (
                words is [{ Text: [_, _, .., 's'] } plural]
                && plural.Text.All(char.IsLower)
                && number.Previous.Is("=")
                && plural.Next.Is(";")
            )
            {
                // "117 boys", in a chapter that has a variable of that name.
                yield return new(number.To(plural), number.Text, NoUnit)
                {
                    Note = $"To multiply by `{plural.Text}`, write `{number.Text} * {plural.Text}`.",
                };
            }
        }
    }

    private static bool EndsQuantity(Lexeme last, SlipSite site) =>
        last.IsNumber || site.TypeOf(last).IsNumber() || (last.Is(")") && !IsLetterInBrackets(last));

    /// <summary>As in "(c) the model is wrong".</summary>
    private static bool IsLetterInBrackets(Lexeme closer) =>
        closer.Previous.IsName && closer.Previous.Previous == closer.Partner && !closer.Partner.Previous.IsName;

    private static bool IsUnit(Lexeme word, SlipSite site)
    {
        if (word.Is("and", "or", "to", "times", "plus", "minus", "over", "mod", "squared", "var") || site.IsKnown(word))
        {
            return false;
        }

        var quantities = site.Quantities();
        var isLoneLetter = word.Is("h", "d", "s", "m", "g") && !word.Previous.TouchesNext && word.Next.Is(";");
        return word.IsName
            && (word.Text.Length > 2 || ShortUnits.Contains(word.Text) || isLoneLetter)
            && !word.Text.Skip(1).Any(char.IsUpper)
            && !Spelling.Nearest(word.Text, quantities).Any(near => near.Length >= word.Text.Length && !isLoneLetter)
            && Products.Factors(word.Text, quantities) is null;
    }
}
