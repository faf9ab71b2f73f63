using System.Globalization;
using System.Text.RegularExpressions;
using PopDyn.Data.Reading.Cells;

namespace PopDyn.Data.Reading;

/// <summary>
/// Part of a sheet, as a spreadsheet names it: "B3:E20", "3:20" or "B:E". Rows count from 1, columns from 0.
/// </summary>
internal sealed partial record CellRange(int Top, int Bottom, int Left = 0, int Right = int.MaxValue)
{
    private const int Letters = 26;

    public static CellRange Parse(string text)
    {
        var match = Corners().Match(text.Replace(" ", "").Replace("$", "").ToUpperInvariant());
        int RowAt(string corner, int otherwise) =>
            match.Groups[corner] is { Length: > 0 } digits
                ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture)
                : otherwise;
        int ColumnAt(string corner, int otherwise) =>
            match.Groups[corner] is { Length: > 0 } name
                ? name.Value.Aggregate(0, (sum, letter) => (sum * Letters) + letter - 'A' + 1) - 1
                : otherwise;

        var top = RowAt("top", 1);
        var range = match.Groups["only"].Success
            ? new CellRange(RowAt("only", 1), RowAt("only", 1))
            : new(top, RowAt("bottom", int.MaxValue), ColumnAt("left", 0), ColumnAt("right", int.MaxValue));
        return match.Success && range.Top >= 1 && range.Top <= range.Bottom && range.Left <= range.Right
            ? range
            : throw new ArgumentException(
                $"\"{text}\" names no part of a sheet. Write rows as \"3:20\", columns as \"B:E\", or both as "
                    + "\"B3:E20\", with the first one first."
            );
    }

    /// <summary>
    /// Leaves the file with the cells that its options ask for. A header row may lie outside the range.
    /// </summary>
    public static void Apply(DataFile file)
    {
        if (file.Options.Range is { } text)
        {
            var range = Parse(text);
            var inside = file.Rows.Where(row => range.Holds(row.Number) || row.Number == file.Options.HeaderRow);
            file.Replace(inside.Select(range.Cut));
            file.Note(
                file.Rows.Count > 0 ? $"Read only the range {text}." : throw file.Error($"the range {text} is empty.")
            );
        }

        if (file.Options.Skip is { } list)
        {
            var waiting = new Queue<CellRange>(ReadOptions.Items(list).Select(Parse).OrderBy(range => range.Top));
            if (waiting.Any(range => range.Left > 0 || range.Right < int.MaxValue))
            {
                throw new ArgumentException($"Rows to skip are given by number, as in \"4, 9:12\", not \"{list}\".");
            }

            var isSkipped = file.Rows.ToLookup(row => Reaches(waiting, row.Number));
            file.NoteSkipped([.. isSkipped[true]], "as you asked");
            file.Replace(isSkipped[false]);
        }
    }

    /// <summary>The rows' numbers, with neighbours joined: "4" and "9:12".</summary>
    public static IEnumerable<string> Runs(IEnumerable<Row> rows) =>
        rows.Select(row => row.Number)
            .Index()
            .GroupBy(number => number.Item - number.Index, number => number.Item)
            .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}:{run.Last()}");

    public bool Holds(int row) => row >= Top && row <= Bottom;

    public override string ToString() =>
        Right == int.MaxValue ? $"{Top}:{Bottom}" : $"{ColumnName(Left)}{Top}:{ColumnName(Right)}{Bottom}";

    // Rows are asked about from the top down, so a range that has been passed is done with.
    private static bool Reaches(Queue<CellRange> ranges, int row)
    {
        while (ranges.TryPeek(out var passed) && passed.Bottom < row)
        {
            ranges.Dequeue();
        }

        return ranges.TryPeek(out var next) && next.Holds(row);
    }

    private static string ColumnName(int column) =>
        (column < Letters ? "" : ColumnName((column / Letters) - 1)) + (char)('A' + (column % Letters));

    // Cells keep their places, so that a message names the column that the user sees.
    private Row Cut(Row row) =>
        Left == 0 && Right >= row.Cells.Length
            ? row
            : new(
                row.Number,
                [.. row.Cells.Where((_, c) => c <= Right).Select((cell, c) => c < Left ? default : cell)],
                row.StartsWithQuote
            );

    [GeneratedRegex(
        "^(?:(?<only>[0-9]{1,9})|(?<left>[A-Z]{0,3})(?<top>[0-9]{0,9})[-:–](?<right>[A-Z]{0,3})(?<bottom>[0-9]{0,9}))$"
    )]
    private static partial Regex Corners();
}
