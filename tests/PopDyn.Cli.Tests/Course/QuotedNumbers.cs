using System.Globalization;
using System.Text.RegularExpressions;
using PopDyn.Cli.Course;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Running;

namespace PopDyn.Cli.Tests.Course;

/// <summary>
/// Holds the prose of a chapter and its solutions to what the cells compute. Each Quote ties some words to a value.
/// Beyond those, any number of three or more significant digits must be a rounding of one that a cell shows or is
/// given, or that a question states.
/// </summary>
internal static partial class QuotedNumbers
{
    private const int FewestQuotes = 5;
    private const string QuoteFunction =
        "void Quote(string words, double value) => Console.WriteLine($\"{value:R}\\t{words}\");\n";

    public static async Task<List<string>> FaultsAsync(Chapter chapter, NotebookFile solved, Session session)
    {
        var prompts = chapter.Exercises.Select(exercise => exercise.Prompt.Source).ToArray();
        var prose = string.Join(
            '\n',
            solved
                .Cells.Where(cell =>
                    !cell.IsCode && !cell.Source.StartsWith("## Further reading", StringComparison.Ordinal)
                )
                .Select(cell => cell.Source)
                .Except(prompts)
                .Concat(chapter.ReadSolutions().Values.Select(solution => solution.Text))
        );
        var printed = await Lessons.RunCleanlyAsync(session, QuoteFunction + Lessons.Evidence(chapter)["quotes"].Code);
        var quotes = string.Concat(printed.Select(output => output.Text))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(line => line.Split('\t'))
            .Select(parts => (Words: parts[1], Value: double.Parse(parts[0], CultureInfo.InvariantCulture)))
            .ToArray();

        var descriptions = string.Join('\n', solved.Cells.SelectMany(cell => Description().Matches(cell.Source)));
        var everything = string.Join('\n', [prose, descriptions, .. prompts]);
        List<string> faults =
        [
            .. quotes
                .Where(quote => !everything.Contains(quote.Words, StringComparison.Ordinal))
                .Select(quote => $"The prose does not say \"{quote.Words}\"."),
            .. quotes
                .Where(quote => Numbers(quote.Words).LastOrDefault()?.Rounds(quote.Value) != true)
                .Select(quote =>
                    FormattableString.Invariant($"The prose says \"{quote.Words}\", but the value is {quote.Value}.")
                ),
        ];
        if (quotes.Length < FewestQuotes)
        {
            faults.Add($"Tie at least {FewestQuotes} of the chapter's results to their values with Quote.");
        }

        // A figure's plain form is its description, which is prose.
        var shown = solved
            .Cells.SelectMany(cell => cell.Outputs)
            .Where(output => output["text/html"]?.Contains("data-described", StringComparison.Ordinal) != true);
        var given = solved
            .Cells.Where(cell => cell.IsCode)
            .Select(cell => Description().Replace(cell.Source, ""))
            .Concat(prompts);
        double[] known =
        [
            .. given.Append(Lessons.Text(shown)).SelectMany(Numbers).Select(number => number.Value),
            .. quotes.Select(quote => quote.Value),
        ];
        faults.AddRange(
            Numbers(Fence().Replace(prose, "") + "\n" + descriptions)
                .Where(number => number.IsPrecise && !known.Any(value => number.Rounds(value) || number.Rounds(-value)))
                .Select(number =>
                    $"Nothing computes the {number.Text} in \"…{number.Context}…\". Show it in a cell, or add a Quote."
                )
        );
        return faults;
    }

    private static IEnumerable<Stated> Numbers(string text)
    {
        var plain = DigitGap().Replace(text.Replace('−', '-'), "");
        plain = TimesTen().Replace(plain, "e$1");
        return Number()
            .Matches(plain)
            .Select(match => new Stated(
                match.Value,
                plain[Math.Max(0, match.Index - 25)..Math.Min(plain.Length, match.Index + match.Length + 15)]
                    .ReplaceLineEndings(" ")
            ));
    }

    [GeneratedRegex(@"(?<=(?<![\d.])\d{1,3}(?:(?:\\,|[ \u00A0\u202F])\d{3})*)(?:\\,|[ \u00A0\u202F])(?=\d{3}(?!\d))")]
    private static partial Regex DigitGap();

    [GeneratedRegex(@"\s*\\times\s*10\^\{?(-?\d+)\}?")]
    private static partial Regex TimesTen();

    [GeneratedRegex(@"(?:(?<![\w)])-)?(?<![\d.])\d+(?:\.\d+)?(?:[eE][-+]?\d+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"\.Describe\(\s*"".*""\s*\)")]
    private static partial Regex Description();

    [GeneratedRegex(@"(?s)```.*?```")]
    private static partial Regex Fence();

    private sealed record Stated(string Text, string Context)
    {
        public double Value => double.Parse(Text, CultureInfo.InvariantCulture);

        public bool IsPrecise =>
            Mantissa.Contains('.', StringComparison.Ordinal)
                ? Mantissa.Replace(".", "", StringComparison.Ordinal).TrimStart('-', '0').Length >= 3
                : Mantissa.Trim('-', '0').Length >= 3 && !IsYear;

        private bool IsYear => Text.Length == 4 && Value is >= 1200 and <= 2100;

        private string Mantissa => Text.Split('e', 'E')[0];

        /// <summary>
        /// The size of the last digit written. The closing zeros of a large whole number may stand for rounding.
        /// </summary>
        private double Unit =>
            (
                Mantissa.Split('.') is [_, var decimals]
                    ? Math.Pow(10, -decimals.Length)
                    : Math.Pow(10, Math.Min(ClosingZeros, Math.Max(0, Mantissa.Length - 3)))
            )
            * (
                Text.Split('e', 'E') is [_, var exponent]
                    ? Math.Pow(10, double.Parse(exponent, CultureInfo.InvariantCulture))
                    : 1
            );

        private int ClosingZeros => IsYear ? 0 : Mantissa.Length - Mantissa.TrimEnd('0').Length;

        public bool Rounds(double value) => Math.Abs(value - Value) <= 0.500001 * Unit;
    }
}
