namespace PopDyn.Data.Reading;

/// <summary>Turns a table's cells into numbers, with one decimal mark for them all.</summary>
internal sealed class NumberReader
{
    // Between these a decimal holds all of a double's digits.
    private const double SmallestDecimal = 1e-9;
    private const double LargestDecimal = 1e15;

    private readonly Table table;
    private readonly char mark;

    /// <summary>Settles the decimal mark from the columns that will be read.</summary>
    public NumberReader(Table table, IReadOnlyList<Column> columns)
    {
        this.table = table;
        mark = table.File.Options.DecimalMark ?? ChooseMark(columns);
        if (
            Written(columns).FirstOrDefault(at => at.Text.Contains(',') || (mark == ',' && at.Text.Contains('.')))
                is { } example
            && NumberText.Fits(example.Text, mark)
        )
        {
            table.File.Note(
                $"The decimal mark is a {(mark == ',' ? "comma" : "point")}: "
                    + $"{example.Text} is read as {PlainCsv.Number(NumberText.Parse(example.Text, mark))}."
            );
        }

        if (
            Written(columns).FirstOrDefault(at => NumberText.WithoutFootnote(at.Text).Length < at.Text.Length) is
            { } marked
        )
        {
            table.File.Note(
                $"Ignored footnote marks, as in \"{marked.Text}\" in {table.Place(marked.Row, marked.Column)}."
            );
        }
    }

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

    /// <summary>
    /// A column in which no value may be missing or negative. It may mix percentages with plain numbers, as survival
    /// and births do.
    /// </summary>
    public double[] ReadComplete(Column column, string ifMissing)
    {
        var values = ReadAll(column, keepPercent: false);
        var bad = Array.FindIndex(values, value => !(value >= 0));
        return bad < 0
            ? values
            : throw table.BadCell(
                table.Rows[bad],
                column,
                values[bad] < 0 ? ", but it cannot be negative." : $". {ifMissing}"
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
            return double.NaN;
        }

        if (!cell.IsNumber)
        {
            throw table.BadCell(
                row,
                column,
                cell.IsValue ? ", which is a date. If a spreadsheet turned a number into a date, type the number again."
                    : row.Values == 0
                        ? ", and the row has no numbers. Keep one table in a file, and start a row of remarks with #. "
                            + $"If the table begins here, give {DataFile.Option("headerRow", $"{row.Number}")}."
                    : ", which is not a number. Correct it, or write NA if it is missing."
            );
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

    /// <summary>Divides in decimal, so that a percentage gives the very double that its fraction would.</summary>
    private static double Hundredth(double value) =>
        Math.Abs(value) is > SmallestDecimal and < LargestDecimal ? (double)((decimal)value / 100) : value / 100;

    private static bool IsPercentage(TableCell cell) => cell.IsNumber && NumberText.IsPercentage(cell.Text);

    private IEnumerable<Sighting> Written(IReadOnlyList<Column> columns) =>
        from row in table.Rows
        from column in columns
        where row[column.Index].Kind == TableCellKind.Written
        select new Sighting(row, column, row[column.Index].Text);

    private char ChooseMark(IReadOnlyList<Column> columns)
    {
        Sighting? point = null,
            comma = null,
            either = null;
        foreach (var at in Written(columns).Where(at => at.Text.AsSpan().ContainsAny('.', ',')))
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
            string Meaning(char choice) =>
                $"{DataFile.Option("decimalMark", $"'{choice}'", $"{choice}")} if it is "
                + $"{PlainCsv.Number(NumberText.Parse(either.Text, choice))}";
            throw table.BadCell(
                either.Row,
                either.Column,
                $", and no other number shows which decimal mark the file uses. Give {Meaning('.')}, or {Meaning(',')}."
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
