using System.Text.RegularExpressions;
using PopDyn.Data.Reading.Cells;

namespace PopDyn.Data.Reading.Tables;

/// <summary>Cells that hold a word beside their number, such as "12 kg" and "day 3".</summary>
internal static partial class CellUnits
{
    private const int LongestNumberWithWord = 60;
    private const int SampleCells = 400;

    /// <summary>In seconds: a clock has five digits for its hours.</summary>
    private const double LongestSpan = 99_999 * 3600.0;

    /// <summary>
    /// Takes the unit out of cells such as "12 kg" and "day 3", where most of a column has the same one. Returns the
    /// units by column.
    /// </summary>
    public static Dictionary<int, Heading> Lift(DataFile file)
    {
        var lifted = new Dictionary<int, Heading>();
        var clocks = new HashSet<int>();
        for (var c = 0; c < file.Width; c++)
        {
            var cells = file
                .Rows.Select(row => row[c])
                .Where(cell => cell.IsValue || (cell.IsText && cell.Text.Any(char.IsAsciiDigit)));
            if (
                cells.Count(cell => cell.IsText) <= cells.Count(cell => cell.IsNumber)
                || !cells.Any(cell => cell.IsText)
            )
            {
                continue;
            }

            if (AreMixedSpans(cells))
            {
                clocks.Add(c);
                continue;
            }

            var (words, count) = cells
                .Select(cell => Split(cell).Words)
                .OfType<Heading>()
                .CountBy(words => words)
                .DefaultIfEmpty()
                .MaxBy(group => group.Value);
            if (count > 1 && count * 2 > cells.Count())
            {
                lifted[c] = words;
                file.Note($"Took {TableCell.Quote(words.Unit ?? words.Name)} out of the cells of column {c + 1}.");
            }
        }

        TableCell Bare(TableCell cell, int c) =>
            clocks.Contains(c) ? AsClock(cell)
            : lifted.TryGetValue(c, out var words) && Split(cell) is var (found, number) && found == words ? number
            : cell;

        if (lifted.Count + clocks.Count > 0)
        {
            file.Replace(file.Rows.Select(row => row.Change(Bare)));
        }

        return lifted;
    }

    /// <summary>
    /// Whether most of the cells are spans of time, but not all in one unit: "30 min", "1 h", "1 h 30 min".
    /// </summary>
    public static bool AreMixedSpans(IEnumerable<TableCell> cells)
    {
        var sample = cells.Take(SampleCells).ToArray();
        var spans = Array.FindAll(sample, cell =>
            !cell.Text.Contains(':') && TimeText.FormOf(AsClock(cell).Text) == TimeForm.Clock
        );
        return spans.Length * 2 > sample.Length && spans.DistinctBy(cell => Split(cell).Words?.Unit).Skip(1).Any();
    }

    /// <summary>A span such as "90 min" as the clock's reading 1:30:00. Any other cell stays as it is.</summary>
    public static TableCell AsClock(TableCell cell)
    {
        var (words, number) = Split(cell);
        var seconds =
            number.Rough
            * words?.Unit?.ToLowerInvariant() switch
            {
                "s" or "sec" => 1,
                "min" or "mins" or "minutes" => 60,
                "h" or "hr" or "hrs" or "hour" or "hours" => 3600,
                "d" or "day" or "days" => 86_400,
                _ => double.NaN,
            };
        return seconds is >= 0 and < LongestSpan ? TableCell.From(TimeText.Clock(TimeSpan.FromSeconds(seconds))) : cell;
    }

    /// <summary>The words and the number in "12 kg" or "day 3". The words are null for any other cell.</summary>
    public static (Heading? Words, TableCell Number) Split(TableCell cell)
    {
        if (
            !cell.IsText
            || cell.Text.Length > LongestNumberWithWord
            || NumberWithWord().Match(cell.Text) is not { Success: true } match
        )
        {
            return default;
        }

        var name = match.Groups["name"].Value;
        var unit = match.Groups["unit"].Value;
        var number = TableCell.From(match.Groups["number"].Value);
        return !number.IsNumber || (name.Length > 0 && Vocabulary.TimeRank(name) < Vocabulary.SurelyTime)
            ? default
            : (new(name, unit.Length > 0 ? unit : null), number);
    }

    [GeneratedRegex(
        @"^(?:(?<name>\p{L}+) ?(?<number>[0-9][0-9.,]*)"
            + @"|(?<number>[-+−]?[0-9][0-9.,' ]*?) ?(?<unit>[\p{L}°][\p{L}/²³]*))$"
    )]
    private static partial Regex NumberWithWord();
}
