using System.Text.RegularExpressions;
using PopDyn.Data.Reading.Cells;
using PopDyn.Reporting;

namespace PopDyn.Data.Reading.Tables;

/// <summary>Keeps the rows that meet conditions such as "strain = wt, mut; dose > 0".</summary>
internal static partial class RowFilter
{
    public static Table Apply(Table table)
    {
        if (table.File.Options.Keep is not { } conditions)
        {
            return table;
        }

        var rows = table.Rows;
        foreach (
            var condition in conditions.Split(
                ';',
                StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
            )
        )
        {
            rows = Meeting(table, rows, condition);
        }

        table.File.Note($"Kept {Words.Whole(rows.Count)} of {Words.Count(table.Rows.Count, "row")}: {conditions}.");
        return table.With(rows);
    }

    /// <summary>The options that also keep only the rows with the same labels as this one.</summary>
    public static ReadOptions Like(Row row, IEnumerable<Column> labels, ReadOptions options)
    {
        var conditions = labels.Select(column => $"{column.Name} = {row[column.Index].Text}");
        return options with { Keep = string.Join("; ", conditions.Prepend(options.Keep).OfType<string>()) };
    }

    /// <summary>The different things that a column holds, for a message.</summary>
    public static string Choices(IEnumerable<TableCell> cells) =>
        Heading.List(cells.Select(cell => cell.Text).Distinct().Select(text => new Heading(text)));

    private static Row[] Meeting(Table table, IReadOnlyList<Row> rows, string condition)
    {
        if (Condition().Match(condition) is not { Success: true } match)
        {
            throw new ArgumentException(
                $"\"{condition}\" is not a condition. Write a column, one of = != < <= > >=, and a value, "
                    + "as in \"dose = 0\". Put a semicolon between conditions."
            );
        }

        var column = table.Find(match.Groups["name"].Value);
        var sign = match.Groups["sign"].Value;
        var wanted = match.Groups["value"].Value.Trim('"', '\'');
        var cells = LabelCells.FilledDown(table, column);
        var test = sign is "=" or "==" or "!=" ? Equality(table, column, wanted, sign != "!=") : Order(sign, wanted);
        var meeting = table.Rows.Where((_, i) => test(cells[i])).Intersect(rows).ToArray();
        return meeting.Length > 0
            ? meeting
            : throw table.File.Error(
                $"no row is left with {condition}. "
                    + $"There, {column} holds {Choices(rows.Select(row => row[column.Index]))}."
            );
    }

    private static Func<TableCell, bool> Equality(Table table, Column column, string wanted, bool isWanted)
    {
        var present = table.CellsOf(column).Select(Key).ToHashSet();
        var items = present.Contains(Key(TableCell.From(wanted))) ? [wanted] : ReadOptions.Items(wanted);

        // A slip in one of several labels would otherwise lose rows, or keep them, without a word.
        if (items.FirstOrDefault(item => !present.Contains(Key(TableCell.From(item)))) is { } absent)
        {
            throw table.File.Error(
                $"no row has \"{absent}\" in {column}, which holds {Choices(table.CellsOf(column))}."
            );
        }

        // Letter case counts only where the file uses it to tell labels apart, as in genotypes Aa and aa.
        var exact = table.CellsOf(column).Select(cell => cell.Text).Intersect(items).ToHashSet();
        var loose = items
            .Except(exact)
            .Concat(exact.Where(item => TableCell.From(item).IsNumber))
            .Select(item => Key(TableCell.From(item)))
            .ToHashSet();
        return cell => (exact.Contains(cell.Text) || loose.Contains(Key(cell))) == isWanted;
    }

    private static Func<TableCell, bool> Order(string sign, string wanted)
    {
        var bound = TableCell.From(wanted) is { IsNumber: true } number
            ? number.Rough
            : throw new ArgumentException($"After {sign} there must be a number, not \"{wanted}\".");
        return sign switch
        {
            "<" => cell => cell.Rough < bound,
            "<=" => cell => cell.Rough <= bound,
            ">" => cell => cell.Rough > bound,
            _ => cell => cell.Rough >= bound,
        };
    }

    private static string Key(TableCell cell) =>
        cell.IsNumber ? PlainCsv.Number(cell.Rough) : cell.Text.ToLowerInvariant();

    [GeneratedRegex(@"^(?<name>[^=<>]*[^=<>!\s])\s*(?<sign>==?|!=|<=?|>=?)\s*(?<value>\S.*)$")]
    private static partial Regex Condition();
}
