using PopDyn.Reporting;

namespace PopDyn.Data.Reading;

/// <summary>A column of a table. <paramref name="Index"/> is its place in a row, from 0.</summary>
internal sealed record Column(int Index, Heading Heading, bool IsNamed, int Values, int Texts)
{
    public string Name => Heading.Name;

    /// <summary>Whether it is meant to hold numbers or dates, even if a few of its cells do not.</summary>
    public bool IsNumeric => Values > 0 && (Texts == 0 || (Values * 3 >= Texts && !Vocabulary.IsRemark(Name)));

    public override string ToString() => TableCell.Quote(Name);
}

/// <summary>The rows of data in a file, and those of their columns that hold anything.</summary>
internal sealed class Table
{
    // Whether these rows were the file's columns.
    private readonly bool isTurned;

    public Table(DataFile file, Header? header, IReadOnlyList<Row> rows, bool isTurned = false)
    {
        File = file;
        Header = header;
        Rows = rows;
        this.isTurned = isTurned;
        var columns = new List<Column>();
        var taken = new HashSet<string>();
        var width = Math.Max(header?.Headings.Length ?? 0, rows.Max(row => row.Cells.Length));
        for (var c = 0; c < width; c++)
        {
            var heading = header?.Headings.ElementAtOrDefault(c) ?? new("");
            var isNamed = heading.Name.Length > 0;
            if (isNamed || rows.Any(row => !row[c].IsEmpty))
            {
                var name = isNamed ? heading.Name : $"column {c + 1}";
                while (!taken.Add(name))
                {
                    name = $"{name} column {c + 1}";
                }

                columns.Add(
                    new(
                        c,
                        heading with
                        {
                            Name = name,
                        },
                        isNamed,
                        rows.Count(row => row[c].IsValue),
                        rows.Count(row => row[c].IsText)
                    )
                );
            }
        }

        Columns = columns;
    }

    public DataFile File { get; }

    public Header? Header { get; }

    public IReadOnlyList<Row> Rows { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The column that the user means by a name, or by a place such as "column 2".</summary>
    public Column Find(string name)
    {
        var headings = Columns.Select(column => column.Heading).ToArray();
        return Heading.Matches(headings, name) is [var only]
            ? Columns[only]
            : Columns.FirstOrDefault(column => Heading.Key(name) == $"column{column.Index + 1}")
                ?? throw File.Error(Heading.NoSingleMatch(headings, name));
    }

    public Table Without(IEnumerable<Row> rows) => new(File, Header, [.. Rows.Except(rows)], isTurned);

    public string Place(Row row, Column column) =>
        (isTurned ? $"row {column.Index}, column {row.Number}" : $"row {row.Number}, column {column.Index + 1}")
        + (column.IsNamed ? $" ({column})" : "");

    public InvalidDataException BadCell(Row row, Column column, string problem) =>
        File.Error(
            $"{Place(row, column)} {(row[column.Index].IsEmpty ? "is empty" : $"holds {row[column.Index]}")}{problem}"
        );

    /// <summary>
    /// Refuses rows whose cells may have slipped into the wrong columns, and leaves out sums written beside the table.
    /// </summary>
    public IReadOnlyList<Column> CheckedColumns()
    {
        CheckRowLengths();
        var named = Columns.Where(column => column.IsNamed).ToArray();
        var strays =
            named.Length == 0
                ? []
                : Columns.Where(column => !column.IsNamed && column.Values > 0 && column != Columns[0]).ToArray();
        if (strays.FirstOrDefault(column => column.Index <= named[^1].Index + 1) is { } stray)
        {
            throw BadCell(
                Rows.First(row => row[stray.Index].IsValue),
                stray,
                $", but the header in row {Header!.RowNumber} has no name for that column. "
                    + File.Separator switch
                    {
                        ',' => "If commas inside numbers have split them, save the file with semicolons or as .xlsx. "
                            + "Otherwise name",
                        ' ' =>
                            "If spaces inside numbers have split them, save the file as CSV or .xlsx. Otherwise name",
                        _ => "Name",
                    }
                    + " the column; or, if that row is not the header, give the right one, or "
                    + $"{DataFile.Option("headerRow", "0")} for none."
            );
        }

        // A number split at its comma may also have pushed its tail into a column of remarks.
        var remarks = File.Separator == ',' ? Array.FindAll(named, column => !column.IsNumeric) : [];
        if (
            remarks.Length > 0
            && Rows.FirstOrDefault(row =>
                !row[named[^1].Index + 1].IsEmpty && remarks.Any(column => row[column.Index].IsNumber)
            )
                is { } pushed
        )
        {
            throw File.Error(
                $"row {pushed.Number} has more cells than the header. "
                    + $"If commas inside numbers have split them, save the file with semicolons or as .xlsx."
            );
        }

        if (strays.Length > 0)
        {
            File.Note($"Skipped the numbers to the right of the table, from column {strays[0].Index + 1}.");
        }

        return [.. Columns.Except(strays)];
    }

    private void CheckRowLengths()
    {
        if (isTurned || File.Separator is null)
        {
            return;
        }

        // With spaces an empty cell leaves no trace; without a header nothing else shows that a comma has split a
        // number.
        var last = Columns.LastOrDefault(column => column.IsNumeric)?.Index ?? 0;
        var lengthMatters = File.Separator == ' ' || (Header is null && File.Separator == ',');
        var shortRow = Rows.FirstOrDefault(row => row.Cells.Length <= last && row.Values > 0);
        if (shortRow is not null && lengthMatters)
        {
            var longRow = Rows.First(row => row.Cells.Length > last);
            throw File.Error(
                $"row {shortRow.Number} has {Words.Count(shortRow.Cells.Length, "cell")} but row {longRow.Number} "
                    + $"has {longRow.Cells.Length}, "
                    + "so it is not clear which column each belongs to. "
                    + "Write NA for a missing value, and keep the separator out of names and numbers."
            );
        }

        if (
            File.Separator == ' '
            && Header is not null
            && Columns.FirstOrDefault(column => column.IsNamed && Rows.All(row => row[column.Index].IsEmpty))
                is not null
            && Rows.All(row => row.Cells.Length < Columns.Count)
            && !Vocabulary.IsRemark(Columns[^1].Name)
        )
        {
            throw File.Error(
                $"the header in row {Header.RowNumber} has more words than the table has columns. "
                    + $"Put quotation marks round names that have spaces; "
                    + $"or, if that row is a title, give {DataFile.Option("headerRow", "0")}."
            );
        }

        if (shortRow is not null)
        {
            File.Note(
                $"Some rows end early, the first being row {shortRow.Number}. Their last cells are read as missing."
            );
        }
    }
}
