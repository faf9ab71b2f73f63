using PopDyn.Data.Reading.Cells;
using PopDyn.Reporting;

namespace PopDyn.Data.Reading.Tables;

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
    private const int MostRunsToSkip = 12;

    // Where each cell stands in the file, counted from 1, if the table has been rearranged.
    private readonly Func<Row, Column, (int Row, int Column)>? origin;

    public Table(
        DataFile file,
        Header? header,
        IReadOnlyList<Row> rows,
        Func<Row, Column, (int Row, int Column)>? origin = null
    )
    {
        File = file;
        Header = header;
        Rows = rows;
        this.origin = origin;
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

    /// <summary>The columns that the user means by a list such as "strain, dose".</summary>
    public Column[] FindAll(string? names) =>
        names is not null && Has(names) ? [Find(names)] : [.. ReadOptions.Items(names).Select(Find).Distinct()];

    public bool Has(string name) => Heading.Matches([.. Columns.Select(column => column.Heading)], name).Length == 1;

    public IEnumerable<TableCell> CellsOf(Column column) => Rows.Select(row => row[column.Index]);

    public Table With(IEnumerable<Row> rows) => new(File, Header, [.. rows], origin);

    public Table Without(IEnumerable<Row> rows) => With(Rows.Except(rows));

    /// <summary>The offer to leave out these rows, unless there are too many to list or they were columns.</summary>
    public Offer[] Skipping(IReadOnlyCollection<Row> rows) =>
        origin is not null || rows.Count * 2 > Rows.Count || CellRange.Runs(rows).Count() > MostRunsToSkip
            ? []
            : [File.Skipping(rows)];

    /// <summary>The offers to read each part of a table that has empty columns between its parts.</summary>
    public IEnumerable<Offer> PartsSideBySide()
    {
        var parts = Columns
            .Index()
            .GroupBy(column => column.Item.Index - column.Index, column => column.Item)
            .ToArray();
        return parts.Length < 2 ? [] : parts.Select(part => Only(part.First(), part.Last()));
    }

    /// <summary>The offer to read from one column to another.</summary>
    public Offer Only(Column left, Column right)
    {
        var range = new CellRange(Header?.RowNumber ?? Rows[0].Number, Rows[^1].Number, left.Index, right.Index);
        return new(File.Options with { Range = range.ToString() }, $"for the columns from {left} to {right}");
    }

    public string Place(Row row, Column column)
    {
        var (down, across) = origin?.Invoke(row, column) ?? (row.Number, column.Index + 1);
        return $"row {down}, column {across}{(column.IsNamed ? $" ({column})" : "")}";
    }

    /// <summary>Where a cell is, and what it holds.</summary>
    public string Describe(Row row, Column column) =>
        $"{Place(row, column)} {(row[column.Index].IsEmpty ? "is empty" : $"holds {row[column.Index]}")}";

    public InvalidDataException BadCell(Row row, Column column, string problem) =>
        File.Error(Describe(row, column) + problem);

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
            throw Unnamed(stray);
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

    private InvalidDataException Unnamed(Column stray)
    {
        var mayBeSplit = File.Separator is ',' or ' ';
        var doubt =
            $"{Describe(Rows.First(row => row[stray.Index].IsValue), stray)}, "
            + $"but the header in row {Header!.RowNumber} has no name for that column."
            + (
                File.Separator == ','
                    ? " If commas inside numbers have split them, save the file with semicolons or as .xlsx."
                    : ""
            )
            + (
                File.Separator == ' ' ? " If spaces inside numbers have split them, save the file as CSV or .xlsx." : ""
            );
        var offers = new List<Offer>();
        if (!mayBeSplit || stray.Values * 2 < Rows.Count)
        {
            offers.Add(Only(Columns[0], Columns.Last(column => column.Index < stray.Index)));
        }

        offers.AddRange(WithoutHeader());
        return File.Ask(doubt, offers, "Otherwise name the column.");
    }

    // A row that names a time is a header, even if the numbers could be read without it.
    private Offer[] WithoutHeader() =>
        Header!.Headings.Any(heading => Vocabulary.TimeRank(heading.Name) == Vocabulary.SurelyTime)
            ? []
            : [new(File.Options with { HeaderRow = 0 }, $"if row {Header.RowNumber} is a title")];

    private void CheckRowLengths()
    {
        if (origin is not null || File.Separator is null)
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
            throw File.Ask(
                $"row {shortRow.Number} has {Words.Count(shortRow.Cells.Length, "cell")} but row {longRow.Number} "
                    + $"has {longRow.Cells.Length}, so it is not clear which column each belongs to.",
                File.Separator == ' ' ? Skipping([.. Rows.Where(row => row.Cells.Length <= last)]) : [],
                "Write NA for a missing value, and keep the separator out of names and numbers."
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
            throw File.Ask(
                $"the header in row {Header.RowNumber} has more words than the table has columns.",
                WithoutHeader(),
                "Put quotation marks round names that have spaces."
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
