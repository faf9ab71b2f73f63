using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace PopDyn.Data;

/// <summary>Writes tables with commas, decimal points and every digit.</summary>
internal static class PlainCsv
{
    public static string Number(double value) =>
        double.IsNaN(value) ? "NA" : value.ToString(CultureInfo.InvariantCulture);

    /// <summary>Puts an apostrophe before text that a spreadsheet would run as a formula.</summary>
    public static string Text(string text) => StartsLikeFormula(text) ? "'" + text : text;

    public static bool StartsLikeFormula(ReadOnlySpan<char> text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..];

    public static string Write(IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows)
    {
        using var text = new StringWriter();
        Write(text, headers, rows);
        return text.ToString();
    }

    public static void Write(TextWriter text, IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            NewLine = "\n",

            // Spreadsheets in many languages split at semicolons, which could uncover a formula inside a name.
            ShouldQuote = cell => cell.Field?.Any(",;\t\"\r\n".Contains) == true,
        };
        using var csv = new CsvWriter(text, settings, leaveOpen: true);
        foreach (var row in rows.Prepend(headers.Select(Text)))
        {
            foreach (var cell in row)
            {
                csv.WriteField(cell);
            }

            csv.NextRecord();
        }

        csv.Flush();
    }
}
