using PopDyn.Data.Reading.Cells;
using PopDyn.Reporting;

namespace PopDyn.Data.Reading;

/// <summary>The marks that the user has named for a missing value and for zero.</summary>
internal static class CellMarkings
{
    /// <summary>What the user calls a cell with nothing in it.</summary>
    public const string Empty = "empty";

    public static TableCell Nought => new("0", TableCellKind.Stored);

    public static void Apply(DataFile file)
    {
        Replace(file, file.Options.Missing, "missing", cell => new(cell.Text, TableCellKind.Missing));
        Replace(file, file.Options.Zero, "0", _ => Nought);
    }

    public static bool EmptyIsZero(ReadOptions options) =>
        ReadOptions.Items(options.Zero).Contains(Empty, StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether this is a number that files often write for a missing value.</summary>
    public static bool IsMissingCode(double number) => number is -99 or -999 or -9999 or -99.9 or -99.99 or -999.9;

    public static bool IsDash(TableCell cell) => cell.Kind == TableCellKind.Missing && Key(cell) == "-";

    /// <summary>A list of marks, with those of some more cells.</summary>
    public static string Including(string? marks, IEnumerable<TableCell> cells) =>
        ReadOptions.ListOf([.. ReadOptions.Items(marks), .. cells.Select(cell => cell.IsEmpty ? Empty : cell.Text)]);

    private static void Replace(DataFile file, string? list, string meaning, Func<TableCell, TableCell> replace)
    {
        var marks = ReadOptions.Items(list).Select(mark => Key(TableCell.From(mark))).ToHashSet();
        if (marks.Count == 0)
        {
            return;
        }

        bool IsMarked(TableCell cell) => !cell.IsEmpty && marks.Contains(Key(cell));
        var count = file.Rows.Sum(row => row.Cells.Count(IsMarked));
        file.Replace(file.Rows.Select(row => row.Change((cell, _) => IsMarked(cell) ? replace(cell) : cell)));
        if (count > 0 || !marks.Contains(Empty))
        {
            file.Note($"Read {Words.Count(count, "cell")} marked {TableCell.Quote(list!)} as {meaning}.");
        }
    }

    // Any dash stands for the others, and −999 for −999.0.
    private static string Key(TableCell cell) =>
        cell.Text is "–" or "—" or "−" ? "-"
        : cell.IsNumber && cell.Text.TrimEnd('0') is [.. var whole, '.' or ','] && whole.StartsWith('-') ? whole
        : cell.Text.ToLowerInvariant();
}
