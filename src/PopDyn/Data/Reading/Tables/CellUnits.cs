using System.Text.RegularExpressions;
using PopDyn.Data.Reading.Cells;

namespace PopDyn.Data.Reading.Tables;

/// <summary>Cells that hold a word beside their number, such as "12 kg" and "day 3".</summary>
internal static partial class CellUnits
{
    private const int LongestNumberWithWord = 60;

    /// <summary>
    /// Takes the unit out of cells such as "12 kg" and "day 3", where most of a column has the same one. Returns the
    /// units by column.
    /// </summary>
    public static Dictionary<int, Heading> Lift(DataFile file)
    {
        var lifted = new Dictionary<int, Heading>();
        for (var c = 0; c < file.Width; c++)
        {
            var cells = file
                .Rows.Select(row => row[c])
                .Where(cell => cell.IsValue || (cell.IsText && cell.Text.Any(char.IsAsciiDigit)));
            if (cells.Count(cell => cell.IsText) <= cells.Count(cell => cell.IsValue))
            {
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
            lifted.TryGetValue(c, out var words) && Split(cell) is var (found, number) && found == words ? number : cell;

        if (lifted.Count > 0)
        {
            file.Replace(file.Rows.Select(row => row.Change(Bare)));
        }

        return lifted;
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
