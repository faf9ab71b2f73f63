using PopDyn.Cli.Platform;
using PopDyn.Data;
using PopDyn.Data.Reading;

namespace PopDyn.Cli.Classroom.People;

/// <summary>
/// A table of words, such as a roster, in any encoding and with any separator that the data reader knows, or in a
/// workbook.
/// </summary>
internal sealed record TextTable(string Name, IReadOnlyList<(int Number, string[] Cells)> Rows)
{
    private static readonly char[] Separators = [',', ';', '\t'];

    public static TextTable Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new UsageException($"There is no file at {path}.");
        }

        // The data reader picks a separator by looking for numbers, which a list of names has none of.
        var file = Separators
            .Select(separator => DataFile.Open(path, new(Separator: separator)))
            .MaxBy(each => each.Rows.Take(3).Select(row => row.Cells.Length).DefaultIfEmpty().Max())!;
        return new(
            Path.GetFileName(path),
            [
                .. file.Rows.Select(row =>
                    (row.Number, Enumerable.Range(0, file.Width).Select(i => row[i].Text).ToArray())
                ),
            ]
        );
    }

    /// <summary>Cells that a spreadsheet would run as formulas are written as text.</summary>
    public static string Write(IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows) =>
        PlainCsv.Write(headers, rows.Select(row => row.Select(cell => cell == "-" ? cell : PlainCsv.Text(cell))));

    /// <summary>The place of the first of these headings that a row has, or -1.</summary>
    public static int Column(string[] headings, params string[] wanted) =>
        wanted
            .Select(name => Array.FindIndex(headings, heading => Names.Key(heading) == name))
            .FirstOrDefault(index => index >= 0, -1);
}
