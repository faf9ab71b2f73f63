using System.Text.RegularExpressions;

namespace PopDyn.Data.Reading;

/// <summary>
/// Brings other ways of laying out a series to the usual one: a row for each time, and a bare number in each cell.
/// </summary>
internal static partial class SeriesLayouts
{
    private const int LongestNumberWithWord = 60;

    /// <summary>
    /// Takes the unit out of cells such as "12 kg" and "day 3", where most of a column has the same one. Returns the
    /// units by column.
    /// </summary>
    public static Dictionary<int, Heading> LiftUnits(DataFile file)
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
                foreach (var row in file.Rows)
                {
                    if (Split(row[c]) is var (found, number) && found == words)
                    {
                        row.Cells[c] = number;
                    }
                }

                lifted[c] = words;
                file.Note($"Took {TableCell.Quote(words.Unit ?? words.Name)} out of the cells of column {c + 1}.");
            }
        }

        return lifted;
    }

    /// <summary>
    /// A column of labels that splits rows of equal time into separate series, such as "species"; or null.
    /// </summary>
    public static Column? FindGroups(Table table, IEnumerable<Column> labels, double[] times) =>
        times.Distinct().Count() * 4 > times.Length * 3
            ? null
            : labels.FirstOrDefault(column =>
                table.Rows.All(row => !row[column.Index].IsEmpty)
                && table.Rows.CountBy(row => row[column.Index].Text).ToArray() is { Length: > 1 } groups
                && groups.Length * 2 <= times.Length
            );

    /// <summary>
    /// Gives each label a column of its own. A time that is repeated within a group gets another row.
    /// </summary>
    public static (double[] Times, Heading[] Headings, double[][] Values) Spread(
        Table table,
        Column groups,
        double[] times,
        Heading[] headings,
        double[][] values
    )
    {
        if (table.Rows.FirstOrDefault(row => row[groups.Index].IsEmpty) is { } unlabelled)
        {
            throw table.BadCell(unlabelled, groups, ", so the row belongs to no group. Fill it in.");
        }

        var labels = new OrderedDictionary<string, int>();
        var places = new OrderedDictionary<(double Time, int Repeat), int>();
        var repeats = new Dictionary<(double Time, int Group), int>();
        var targets = new (int Row, int Group)[times.Length];
        foreach (var (i, row) in table.Rows.Index())
        {
            labels.TryAdd(row[groups.Index].Text, labels.Count);
            var group = labels[row[groups.Index].Text];
            var repeat = repeats[(times[i], group)] = repeats.GetValueOrDefault((times[i], group)) + 1;
            places.TryAdd((times[i], repeat), places.Count);
            targets[i] = (places[(times[i], repeat)], group);
        }

        table.File.CheckSize(places.Count, (long)labels.Count * values.Length);
        var spread = Enumerable
            .Range(0, labels.Count * values.Length)
            .Select(_ => Enumerable.Repeat(double.NaN, places.Count).ToArray())
            .ToArray();
        foreach (var (i, (row, group)) in targets.Index())
        {
            for (var c = 0; c < values.Length; c++)
            {
                spread[(group * values.Length) + c][row] = values[c][i];
            }
        }

        var names = labels.Keys.SelectMany(label =>
            headings.Select(heading => heading with { Name = headings.Length == 1 ? label : $"{label} {heading.Name}" })
        );
        return ([.. places.Keys.Select(place => place.Time)], [.. names], spread);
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
