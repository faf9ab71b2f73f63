using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using PopDyn.Data.Reading.Cells;

namespace PopDyn.Data.Reading.Formats;

/// <summary>Finds what separates a text file's columns, and splits it into cells.</summary>
internal static partial class DelimitedText
{
    private const int SampleLines = 500;
    private const int SampleCharacters = 2_000_000;
    private const int LongestLine = 100_000;

    // Commas and spaces also occur inside numbers, so they lose a tie.
    private static readonly char[] Separators = ['\t', ';', '|', ',', ' '];

    public static void Read(string text, DataFile file)
    {
        file.CheckSize(text.AsSpan().Count('\n') - 1, 1);
        foreach (var line in text.AsSpan().Split('\n'))
        {
            if (line.End.Value - line.Start.Value > LongestLine)
            {
                throw file.TooLarge("100 000 characters in a line");
            }
        }

        var hint = SeparatorLine().Match(text);
        text = text[hint.Length..];
        var sample = Sample(text, file.Options.Range is { } range ? CellRange.Parse(range) : null);
        var separator = file.Options.Separator ?? (hint.Success ? hint.Groups[1].Value[0] : Choose(sample));
        file.Separator = separator;
        if (separator != ',')
        {
            var name = separator switch
            {
                '\t' => "tabs",
                ';' => "semicolons",
                ' ' => "spaces",
                _ => $"\"{separator}\"",
            };
            file.Note($"Columns are separated by {name}.");
        }

        foreach (var row in separator == ' ' ? SplitAtSpaces(text, sample) : Split(text, separator, file))
        {
            file.Add(row);
        }
    }

    /// <summary>
    /// The first lines that may belong to a table, without the inside of any cell that runs over lines.
    /// </summary>
    private static string[] Sample(string text, CellRange? range)
    {
        var start = text[..Math.Min(text.Length, SampleCharacters)];
        var lines = Lines(CellOverLines().Replace(start, "\"\"")).Index().ToArray();
        var inRange = Array.FindAll(lines, line => range?.Holds(line.Index + 1) != false);
        return
        [
            .. (inRange.Length > 0 ? inRange : lines)
                .Select(line => line.Item)
                .Where(line => line is [not '#', ..])
                .Take(SampleLines),
        ];
    }

    private static char Choose(string[] sample)
    {
        var best = Separators.MaxBy(candidate => Score(sample, candidate));

        // Tabs count as spaces too. Spaces are meant only if they also split lines that tabs do not.
        return best == ' ' && Score(sample, '\t').Rows >= Score(sample, ' ').Rows ? '\t' : best;
    }

    /// <summary>
    /// How many lines this separator turns into rows of a table: first those with several numbers, and then those with
    /// any. To break a tie, whether the line above them fits too.
    /// </summary>
    private static (int Full, int Rows, bool HeaderFits, bool IsComma) Score(string[] sample, char separator)
    {
        var rows = sample
            .Where(line => separator == ' ' || line.Contains(separator))
            .SelectMany(line => separator == ' ' ? [new Row(0, Tokens(line))] : Split(line, separator, file: null))
            .ToList();
        var first = rows.FindIndex(IsData);
        var headerFits = first > 0 && rows[first - 1].Cells.Length == rows[first].Cells.Length;
        var headerIsUnsplit =
            separator == ' '
            && first > 0
            && rows[first - 1].Cells is [var only]
            && only.Text.AsSpan().ContainsAny(',', ';');
        var data = headerIsUnsplit ? [] : rows.FindAll(IsData);

        // Spaces split any sentence too, but only the rows of a table have their words in the same places.
        var votes = data.GroupBy(row => separator == ' ' ? string.Concat(row.Cells.Select(cell => cell.IsText)) : "")
            .Select(alike => (Full: alike.Count(row => row.Values > 1), Rows: alike.Count()))
            .Select(vote => vote.Full > 1 ? vote : vote with { Full = 0 })
            .DefaultIfEmpty()
            .Max();
        return (votes.Full, votes.Rows, headerFits && separator != ' ', first < 0 && separator == ',');
    }

    private static bool IsData(Row row) =>
        row.Cells.Length > 1 && row.Values > 0 && !row.Cells.Any(cell => cell.IsText && Unsplit().IsMatch(cell.Text));

    private static IEnumerable<Row> Split(string text, char separator, DataFile? file)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            TrimOptions = TrimOptions.Trim,
            IgnoreBlankLines = false,
            BadDataFound = null,
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        while (parser.Read())
        {
            var fields = parser.Record!;
            file?.CheckSize(1, fields.Length);
            if (file is not null && fields.Any(field => SwallowsRows(field, separator, fields.Length)))
            {
                throw file.Error(
                    $"a quotation mark in row {parser.Row} is not closed, so its cell swallows the rows below. "
                        + "Close it or remove it."
                );
            }

            yield return new Row(
                parser.Row,
                Array.ConvertAll(fields, TableCell.From),
                fields is [_, ..] && parser.RawRecord.StartsWith('"')
            );
        }
    }

    private static bool SwallowsRows(string field, char separator, int width) =>
        field.Contains('\n')
        && Lines(field)
            .Skip(1)
            .Any(line =>
                line.Split(separator) is var parts
                && parts.Length >= Math.Max(2, width)
                && parts.Any(part => TableCell.From(part).IsValue)
            );

    /// <summary>
    /// Splits at every space, except in a line that fits the table better when only wide gaps count: "year  red deer".
    /// </summary>
    private static IEnumerable<Row> SplitAtSpaces(string text, string[] sample)
    {
        var width = sample
            .Select(line => new Row(0, Tokens(line)))
            .Where(IsData)
            .CountBy(row => row.Cells.Length)
            .DefaultIfEmpty()
            .MaxBy(count => count.Value)
            .Key;
        var number = 0;
        foreach (var line in Lines(text))
        {
            var cells = Tokens(line);
            if (
                cells.Length > width
                && WideGap().Split(line.Trim()) is var parts
                && parts.Length >= Math.Max(2, width - 1)
                && parts.Length <= width
            )
            {
                cells = Array.ConvertAll(parts, part => TableCell.From(part.Trim('"')));
            }

            number++;
            yield return new Row(number, cells, line.StartsWith('"'));
        }
    }

    private static TableCell[] Tokens(string line) =>
        [.. Token().Matches(line).Select(token => TableCell.From(token.Value.Trim('"')))];

    private static IEnumerable<string> Lines(string text)
    {
        using var reader = new StringReader(text);
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    [GeneratedRegex("""\A"?sep=([^\n"])"?[;,\t ]*(?=\n)""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SeparatorLine();

    [GeneratedRegex("""(?<=^|[,;\t|])"(?>[^"\n]{0,2000})\n(?>[^"]{0,20000})"(?=$|[,;\t|])""", RegexOptions.Multiline)]
    private static partial Regex CellOverLines();

    // A unit in brackets stays with the name before it. No-break spaces are not gaps: they group digits.
    [GeneratedRegex(
        """
            "[^"]{0,200}"|[(\[][^)\]]{0,60}[)\]](?![^ \t])|[^ \t]+(?: [(\[][^)\]]{0,60}[)\]])?
            """
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"[ \t]{2,}|\t")]
    private static partial Regex WideGap();

    // The remains of another separator beside a number: "north;1900", "0 9", "30,".
    [GeneratedRegex(@"[;|,][0-9]|[0-9][;|]|^(?=[^\p{L}\[]*$).*[ ,]")]
    private static partial Regex Unsplit();
}
