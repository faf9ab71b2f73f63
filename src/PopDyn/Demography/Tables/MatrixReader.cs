using PopDyn.Data;
using PopDyn.Data.Reading;
using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;
using PopDyn.Reporting;

namespace PopDyn.Demography.Tables;

/// <summary>Reads a file's table as a square matrix, with the names of its stages if it has any.</summary>
internal static class MatrixReader
{
    private static readonly HashSet<string> Corners = Vocabulary.Set(
        "stage stages class classes age ages ageclass stageclass to tofrom fromto unnamed0 name"
    );
    private static readonly HashSet<string> Totals = Vocabulary.Set("total totals sum sums");

    public static (double[,] Entries, string[]? Stages) Read(DataFile file, int mostStages)
    {
        var table = WithNumberedHeader(WithoutFooter(TableFinder.Find(file, IsSquare)));
        var size = table.Rows.Count;
        if (size > mostStages)
        {
            throw file.Error(
                $"the table has {Words.Whole(size)} rows, but a matrix can have at most {mostStages} stages."
            );
        }

        var all = WithoutNeighbours(table);
        var labels = FindLabels(table, all);
        var extras = all.Where(column =>
                column != labels
                && (Totals.Contains(Heading.Key(column.Name)) || (column.Values == 0 && column.Texts > 0))
            )
            .ToArray();
        var columns = all.Except(extras).Where(column => column != labels).ToArray();
        if (extras.Length > 0)
        {
            file.Note($"Skipped {Heading.List(extras.Select(column => column.Heading))}, beside the matrix.");
        }

        var numbers = new NumberReader(table, columns);
        var values = columns.ToDictionary(
            column => column,
            column => numbers.ReadComplete(column, "Every entry of a matrix is needed: write 0 where nothing passes.")
        );
        if (columns.Length != size)
        {
            throw file.Ask(
                $"a matrix must be square, but rows {table.Rows[0].Number} to {table.Rows[^1].Number} give "
                    + $"{Words.Count(size, "row")} "
                    + $"and {Words.Count(columns.Length, "column")} of numbers.",
                table.PartsSideBySide(),
                "Look for a stage that is missing, or a row or column that does not belong."
            );
        }

        var rowNames =
            labels is null || table.Rows.Any(row => row[labels.Index].IsEmpty)
                ? null
                : table.Rows.Select(row => row[labels.Index].Text).ToArray();
        columns = rowNames is null ? columns : InOrderOfRows(file, columns, rowNames);
        if (labels is not null && Heading.WordsIn(labels.Name) is ["from", ..])
        {
            file.Note(
                $"The corner says {labels}, but columns were read as \"from\" and rows as \"to\". "
                    + "If the file has them the other way, transpose it."
            );
        }

        var entries = new double[size, size];
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < size; j++)
            {
                entries[i, j] = values[columns[j]][i];
            }
        }

        var columnNames = columns.All(column => column.IsNamed)
            ? Array.ConvertAll(columns, column => column.Heading.ToString())
            : null;
        return (
            entries,
            new[] { rowNames, columnNames }.FirstOrDefault(names => names is not null && !OnlyNumber(names))
        );
    }

    /// <summary>
    /// Whether these are what R and pandas write for want of names: 1, 2, 3; V1, V2, V3; [1,], [2,], [3,].
    /// </summary>
    private static bool OnlyNumber(string[] names) =>
        ColumnOrder.Counts(names.Select(name => TableCell.From(name.Trim('V', 'X', '[', ']', ','))));

    /// <summary>Whether a block has as many rows as columns, with or without numbers that label them.</summary>
    private static bool IsSquare(SheetBlock block)
    {
        var names = block.Names?.Cells.Select(cell => Heading.Key(cell.Text)).ToHashSet() ?? [];
        var rows = block.Rows.FindAll(row => row.Values > 1 && !Totals.Contains(Heading.Key(row.First.Text)));
        var isTimed = block.Names?.Cells.Any(cell => Vocabulary.TimeRank(cell.Text) == Vocabulary.SurelyTime) == true;
        return rows.Count > 1
            && (
                rows.TrueForAll(row => row.First.IsText && names.Contains(Heading.Key(row.First.Text)))
                || (!isTimed && Math.Abs(block.ValueColumns.Count() - rows.Count) <= 1)
            );
    }

    /// <summary>The columns, without any that an empty one divides from those that are named as the rows are.</summary>
    private static IReadOnlyList<Column> WithoutNeighbours(Table table)
    {
        var all = table.CheckedColumns();
        var near = all.Where((column, i) => column.Index == all[0].Index + i).ToArray();
        var stages = table.CellsOf(all[0]).Select(cell => Heading.Key(cell.Text)).Order();
        if (
            near.Length == all.Count
            || !stages.SequenceEqual(near.Skip(1).Select(column => Heading.Key(column.Name)).Order())
        )
        {
            return all;
        }

        table.File.Note(
            $"Skipped {Heading.List(all.Except(near).Select(column => column.Heading))}, beside the matrix."
        );
        return near;
    }

    private static Table WithoutFooter(Table table)
    {
        bool EndsMatrix(Row row, Row above)
        {
            // A result such as "lambda, 1.1" may stand below the matrix, after a blank row.
            var isResult =
                row is { First.IsText: true, Values: 1 } && above.Values > 1 && above.Number + 1 < row.Number;
            return isResult || Totals.Contains(Heading.Key(row.First.Text));
        }

        Row[] skipped = [.. table.Rows.SkipWhile((row, i) => i == 0 || !EndsMatrix(row, table.Rows[i - 1]))];
        table.File.NoteSkipped(skipped, "below the matrix");
        return table.Without(skipped);
    }

    /// <summary>
    /// Takes the top row for the header if it only numbers the stages, or repeats the names that start the other rows.
    /// </summary>
    private static Table WithNumberedHeader(Table table)
    {
        var top = table.Rows[0];
        var size = table.Rows.Count - 1;
        var cells = top.Cells.Where(cell => !cell.IsEmpty).ToArray();
        var names = cells.Length == size + 1 && cells[0].IsText ? cells[1..] : cells;
        if (
            size < 2
            || names.Length != size
            || table.Columns[^1].IsNamed
            || table.File.Options.HeaderRow is not null
            || !(
                ColumnOrder.Counts(names)
                || names.Select(cell => cell.Text).SequenceEqual(table.Rows.Skip(1).Select(row => row.First.Text))
            )
        )
        {
            return table;
        }

        var width = table.Columns[^1].Index + 1;
        table.File.Note($"Read row {top.Number} as the names of the stages.");
        Heading[] headings =
        [
            .. Enumerable.Repeat(new Heading(""), width - size),
            .. names.Select(cell => new Heading(cell.Text)),
        ];
        return new(table.File, new(top.Number, headings), [.. table.Rows.Skip(1)]);
    }

    private static Column? FindLabels(Table table, IReadOnlyList<Column> columns)
    {
        var first = columns[0];
        var size = table.Rows.Count;
        var isCorner = first.IsNamed
            ? Corners.Contains(Heading.Key(first.Name))
            : columns.Any(column => column.IsNamed);
        var isSpare =
            columns.Count == size + 1
            && size > 1
            && (
                table.CountsRows(first)
                || table
                    .Rows.Select(row => row[first.Index].Text)
                    .SequenceEqual(columns.Skip(1).Select(column => column.Name))
            );
        return isCorner || isSpare
            ? first
            : columns.FirstOrDefault(column =>
                column.Texts > column.Values && table.Rows.DistinctBy(row => row[column.Index].Text).Count() == size
            );
    }

    /// <summary>
    /// Where rows and columns have the same names, the names decide which column belongs to which stage.
    /// </summary>
    private static Column[] InOrderOfRows(DataFile file, Column[] columns, string[] rowNames)
    {
        var headings = Array.ConvertAll(columns, column => column.Heading);
        var places = Array.ConvertAll(rowNames, name => Heading.Matches(headings, name) is [var only] ? only : -1);
        var moved = Enumerable.Range(0, places.Length).FirstOrDefault(i => places[i] >= 0 && places[i] != i, -1);
        if (moved < 0)
        {
            return columns;
        }

        if (places.Contains(-1) || places.Distinct().Count() < places.Length)
        {
            throw file.Error(
                $"the stage {TableCell.Quote(rowNames[moved])} is number {moved + 1} among the rows but number "
                    + $"{places[moved] + 1} among the columns. "
                    + "Give rows and columns the same names."
            );
        }

        file.Note("Put the columns in the order of the rows, by their names.");
        return Array.ConvertAll(places, place => columns[place]);
    }
}
