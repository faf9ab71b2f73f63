using PopDyn.Data.Reading.Cells;

namespace PopDyn.Data.Reading.Tables;

/// <summary>Turns a table's cells into numbers, with one decimal mark for them all.</summary>
internal sealed class NumberReader
{
    // Between these a decimal holds all of a double's digits.
    private const double SmallestDecimal = 1e-9;
    private const double LargestDecimal = 1e15;

    private const int MostMarksOffered = 8;

    private readonly Table table;
    private readonly IReadOnlyList<Column> columns;
    private readonly bool emptyIsZero;
    private readonly char mark;

    /// <summary>Settles the decimal mark from the columns that will be read.</summary>
    public NumberReader(Table table, IReadOnlyList<Column> columns)
    {
        this.table = table;
        this.columns = columns;
        emptyIsZero = CellMarkings.EmptyIsZero(table.File.Options);
        mark = table.File.Options.DecimalMark ?? ChooseMark();
        if (
            Written().FirstOrDefault(at => at.Text.Contains(',') || (mark == ',' && at.Text.Contains('.')))
                is { } example
            && NumberText.Fits(example.Text, mark)
        )
        {
            table.File.Note(
                $"The decimal mark is a {(mark == ',' ? "comma" : "point")}: "
                    + $"{example.Text} is read as {PlainCsv.Number(NumberText.Parse(example.Text, mark))}."
            );
        }

        if (Written().FirstOrDefault(at => NumberText.WithoutFootnote(at.Text).Length < at.Text.Length) is { } marked)
        {
            table.File.Note(
                $"Ignored footnote marks, as in \"{marked.Text}\" in {table.Place(marked.Row, marked.Column)}."
            );
        }
    }

    private NumberReader(NumberReader settled, Table table)
    {
        this.table = table;
        columns = settled.columns;
        emptyIsZero = settled.emptyIsZero;
        mark = settled.mark;
    }

    /// <summary>
    /// The offer to read the file without a column that has a bad cell, where the caller can do that.
    /// </summary>
    public Func<Column, Offer[]> LeavingOut { get; init; } = _ => [];

    /// <summary>A reader of the same rows in another order.</summary>
    public NumberReader For(Table reordered) => new(this, reordered);

    /// <summary>A column's values, with NaN for those that are missing.</summary>
    /// <param name="column">The column.</param>
    /// <param name="keepPercent">Whether 12% stays 12 and does not become 0.12.</param>
    public double[] Read(Column column, bool keepPercent = false)
    {
        var bare = HasPercentages(column)
            ? table.Rows.FirstOrDefault(row =>
                row[column.Index].IsNumber && !IsPercentage(row[column.Index]) && Read(row, column) != 0
            )
            : null;
        return bare is null
            ? ReadAll(column, keepPercent)
            : throw table.BadCell(
                bare,
                column,
                ", but other cells of that column have a percent sign. Write them all in the same way."
            );
    }

    /// <summary>A column whose rows are different series, so that only some may be percentages.</summary>
    public double[] ReadAcross(Column column) =>
        [.. table.Rows.Select(row => Read(row, column, keepPercent: row.First.IsText && row.First.Text.Contains('%')))];

    /// <summary>
    /// A column in which no value may be missing or negative. It may mix percentages with plain numbers, as survival
    /// and births do.
    /// </summary>
    public double[] ReadComplete(Column column, string ifMissing)
    {
        var values = ReadAll(column, keepPercent: false);
        var bad = Array.FindIndex(values, value => !(value >= 0));
        if (bad < 0)
        {
            return values;
        }

        var row = table.Rows[bad];
        var cell = row[column.Index];
        if (values[bad] < 0)
        {
            throw table.BadCell(row, column, ", but it cannot be negative.");
        }

        var options = table.File.Options;
        throw table.File.Ask(
            $"{table.Describe(row, column)}, but a number is needed there.",
            [new(options with { Zero = CellMarkings.Including(options.Zero, [cell]) }, "if such cells mean 0")],
            ifMissing
        );
    }

    private bool HasPercentages(Column column) => table.Rows.Any(row => IsPercentage(row[column.Index]));

    private double[] ReadAll(Column column, bool keepPercent)
    {
        if (!keepPercent && HasPercentages(column))
        {
            table.File.Note($"Read the percentages in {column} as fractions: 50% is 0.5.");
        }

        return [.. table.Rows.Select(row => Read(row, column, keepPercent))];
    }

    private double Read(Row row, Column column, bool keepPercent = false)
    {
        var cell = row[column.Index];
        if (cell.Kind is TableCellKind.Empty or TableCellKind.Missing)
        {
            return cell.IsEmpty && emptyIsZero ? 0 : double.NaN;
        }

        if (!cell.IsNumber)
        {
            throw NotANumber(row, column);
        }

        var cellMark = cell.Kind == TableCellKind.Stored ? '.' : mark;
        if (!NumberText.Fits(cell.Text, cellMark))
        {
            throw table.BadCell(row, column, $", which is not a number when the decimal mark is '{mark}'.");
        }

        var value = NumberText.Parse(cell.Text, cellMark);
        if (!double.IsFinite(value))
        {
            throw table.BadCell(row, column, ", which is too large to compute with.");
        }

        return IsPercentage(cell) && !keepPercent ? Hundredth(value) : value;
    }

    private InvalidDataException NotANumber(Row row, Column column)
    {
        var cell = row[column.Index];
        var marks = columns
            .SelectMany(table.CellsOf)
            .Where(other => other.IsText || other.Kind == TableCellKind.Date)
            .Prepend(cell)
            .DistinctBy(other => other.Text)
            .Take(MostMarksOffered + 1)
            .ToArray();
        var options = table.File.Options;
        var offers = new List<Offer>();
        if (row.Values == 0)
        {
            offers.AddRange(table.Skipping([.. table.Rows.Where(other => other.Values == 0)]));
        }

        if (marks.Length <= MostMarksOffered)
        {
            var missing = CellMarkings.Including(options.Missing, marks);
            offers.Add(new(options with { Missing = missing }, "to read such cells as missing"));
        }

        offers.AddRange(LeavingOut(column));
        var problem = cell.IsValue
            ? ", which is a date. A spreadsheet may have turned a number into one."
            : ", which is not a number.";
        return table.File.Ask(table.Describe(row, column) + problem, offers, "If that is a slip, correct it.");
    }

    /// <summary>Divides in decimal, so that a percentage gives the very double that its fraction would.</summary>
    private static double Hundredth(double value) =>
        Math.Abs(value) is > SmallestDecimal and < LargestDecimal ? (double)((decimal)value / 100) : value / 100;

    private static bool IsPercentage(TableCell cell) => cell.IsNumber && NumberText.IsPercentage(cell.Text);

    private IEnumerable<Sighting> Written() =>
        from row in table.Rows
        from column in columns
        where row[column.Index].Kind == TableCellKind.Written
        select new Sighting(row, column, row[column.Index].Text);

    private char ChooseMark()
    {
        Sighting? point = null,
            comma = null,
            either = null;
        foreach (var at in Written().Where(at => at.Text.AsSpan().ContainsAny('.', ',')))
        {
            ref var kind = ref !NumberText.Fits(at.Text, ',')
                ? ref point
                : ref !NumberText.Fits(at.Text, '.') ? ref comma : ref either;
            kind = kind is null || (at.Text.Contains(',') && !kind.Text.Contains(',')) ? at : kind;
        }

        if (point is not null && comma is not null)
        {
            throw table.BadCell(
                comma.Row,
                comma.Column,
                $", which needs a decimal comma, but {table.Place(point.Row, point.Column)} holds \"{point.Text}\", "
                    + "which needs a decimal point. Write every number in the same way."
            );
        }

        if (point is null && comma is null && either is not null && IsDoubtful(either.Text, either.Column))
        {
            Offer Meaning(char choice) =>
                new(
                    table.File.Options with
                    {
                        DecimalMark = choice,
                    },
                    $"if it is {PlainCsv.Number(NumberText.Parse(either.Text, choice))}"
                );
            throw table.File.Ask(
                $"{table.Describe(either.Row, either.Column)}, "
                    + "and no other number shows which decimal mark the file uses.",
                [Meaning('.'), Meaning(',')]
            );
        }

        return comma is null ? '.' : ',';
    }

    // Those who write 1.234 for a thousand and more do not separate columns with commas. But 850 above 1.200 is
    // doubtful anywhere.
    private bool IsDoubtful(string text, Column column) =>
        text.Contains(',')
        || table.File.Separator is not (',' or ' ')
        || table.Rows.Any(row =>
            row[column.Index] is { IsNumber: true, Text: [>= '1' and <= '9', >= '0' and <= '9', >= '0' and <= '9'] }
        );

    private sealed record Sighting(Row Row, Column Column, string Text);
}
