namespace PopDyn.Data.Reading;

/// <summary>Tables that have their times across the top, and a row for each species or site.</summary>
internal static class WideTable
{
    // Rising whole numbers in this range are taken for years.
    private const int FirstYear = 1500;
    private const int LastYear = 2200;

    private static readonly HashSet<string> Corners = Vocabulary.Set(
        "species population site strain treatment culture country name variable"
    );

    /// <summary>Finds a file's table, and turns it if its times run across.</summary>
    public static Table FindUpright(DataFile file)
    {
        NumberTheHeader(file);
        var table = TableFinder.Find(file);
        var top = table.Rows[0];
        var numeric = table
            .Columns.Where(column => column.IsNumeric && !Vocabulary.IsSummary(top[column.Index].Text))
            .ToArray();
        if (numeric.Length < 2 || table.Rows.Count < 2 || numeric[^1].IsNamed || file.Options.HeaderRow is not null)
        {
            return table;
        }

        var across = Array.ConvertAll(numeric, column => top[column.Index]);
        var times = TimeColumn.Rough(across);
        var rises = times.Length == across.Length && times.Zip(times.Skip(1)).All(pair => pair.First < pair.Second);
        var areYears = rises && times.All(time => time is >= FirstYear and <= LastYear && double.IsInteger(time));
        var corner = top[table.Columns[0].Index];
        var namesTime = Vocabulary.TimeRank(corner.Text) > 0 || Vocabulary.IsAge(corner.Text);
        if (
            table.Columns[0] is { Values: 0, Texts: > 0 }
            && (
                namesTime
                || areYears
                || across.All(cell => cell.Kind == TableCellKind.Date)
                || (rises && (corner.IsEmpty || Corners.Contains(Heading.Key(corner.Text))))
            )
        )
        {
            return Turn(table, numeric, namesTime ? Heading.Parse(corner.Text) : new(areYears ? "year" : "time"));
        }

        // pandas calls unnamed columns 0, 1, 2.
        var namesColumns = times is [0, ..] && TimeColumn.Counts(across) && !TimeColumn.CountsRows(table, numeric[0]);
        return table.Header is null && (namesColumns || (rises && numeric.Length > table.Rows.Count))
            ? throw file.Error(
                $"row {top.Number}, {top}, could be data or a header. "
                    + $"Give {DataFile.Option("headerRow", "0")} if it is data, "
                    + $"or {DataFile.Option("headerRow", $"{top.Number}")} if it names the columns. "
                    + $"If it holds the times, begin it with \"time\" and each other row with a name."
            )
            : table;
    }

    /// <summary>
    /// Rewrites a header such as "species, Day 1, Day 2", or R's "species, X1900, X1901", as "Day, 1, 2".
    /// </summary>
    private static void NumberTheHeader(DataFile file)
    {
        static (Heading? Words, TableCell Number) Split(TableCell cell) =>
            cell.Text is ['X', '1' or '2', _, _, _] && TableCell.From(cell.Text[1..]) is { IsNumber: true } year
                ? (new("year"), year)
                : SeriesLayouts.Split(cell);

        var above = file.Rows.TakeWhile(row => row.Values < 2).ToArray();
        if (
            above is not [.., var header]
            || file.Rows.ElementAtOrDefault(above.Length) is not { First.IsText: true } below
            || Vocabulary.TimeRank(header.First.Text) == Vocabulary.SurelyTime
        )
        {
            return;
        }

        var places = Enumerable.Range(0, header.Cells.Length).Where(c => below[c].IsNumber).ToArray();
        if (
            places.Length > 1
            && places.Select(c => Split(header[c]).Words).Distinct().ToArray() is [{ Name.Length: > 0 } time]
        )
        {
            header.Cells[Array.FindIndex(below.Cells, cell => !cell.IsEmpty)] = TableCell.From(time.Name);
            for (var c = places[0]; c < header.Cells.Length; c++)
            {
                header.Cells[c] = Split(header[c]) is var (words, number) && words == time ? number : header[c];
            }
        }
    }

    private static Table Turn(Table table, Column[] numeric, Heading time)
    {
        var top = table.Rows[0];
        var label = table.Columns[0];
        if (table.Columns.FirstOrDefault(column => !column.IsNumeric && top[column.Index].IsValue) is { } words)
        {
            throw table.BadCell(
                table.Rows.First(row => row[words.Index].IsText),
                words,
                ", which is not a number. Correct it, or write NA if it is missing."
            );
        }

        // A turned column keeps its row's number as its place, for errors to quote.
        var width = table.Rows[^1].Number + 1;
        table.File.CheckSize(numeric.Length, width);
        var headings = Enumerable.Repeat(new Heading(""), width).ToArray();
        var rows = Array.ConvertAll(numeric, column => new Row(column.Index + 1, new TableCell[width]));
        var totals = table.Rows.Skip(2).Where(row => Heading.Key(row[label.Index].Text) == "total").ToArray();
        foreach (var row in table.Rows.Except(totals))
        {
            headings[row.Number] = row == top ? time : Heading.Parse(row[label.Index].Text);
            foreach (var (turned, column) in rows.Zip(numeric))
            {
                turned.Cells[row.Number] = row[column.Index];
            }
        }

        table.File.NoteSkipped(totals, "a total");
        table.File.Note($"The times run across row {top.Number}, so each row under them became a column.");
        return new Table(table.File, new(top.Number, headings), rows, isTurned: true);
    }
}
