using System.Globalization;
using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;
using PopDyn.Data.Reading.Times;

namespace PopDyn.Data.Reading.Series;

/// <summary>A table that has its times along a row, and a row for each species or site.</summary>
/// <param name="Body">The other rows.</param>
/// <param name="RowNumber">The row of the times.</param>
/// <param name="Times">The times.</param>
/// <param name="Name">What the times are called.</param>
internal sealed record TimesAcross(Table Body, int RowNumber, HeaderTimes Times, Heading Name)
{
    private static readonly HashSet<string> Corners = Vocabulary.Set("population culture name variable");

    /// <summary>The columns that have no time at their head.</summary>
    public Column[] Labels =>
        [.. Body.Columns.ExceptBy(Times.Columns.Select(timed => timed.Column.Index), column => column.Index)];

    /// <summary>
    /// The times that run across the table, or null if its times run down. Asks if it could be either.
    /// </summary>
    public static TimesAcross? Find(Table table)
    {
        var options = table.File.Options;
        if (options.Time is { } time && !table.Has(time) && RowIn(time) is { } number)
        {
            return InRow(table, number);
        }

        if (options.Step is not null || (options.Time is { } name && table.Header is not null && table.Has(name)))
        {
            return null;
        }

        return InHeader(table) ?? (options.HeaderRow is null && table.Rows.Count > 1 ? InBody(table) : null);
    }

    /// <summary>The same numbers with the times running down, and each row as a column.</summary>
    public Table Turned()
    {
        var label = Labels.FirstOrDefault()?.Index ?? -1;
        Body.File.CheckSize(Times.Columns.Length, Body.Rows.Count + 1);
        Row Turn(TimedColumn timed) => new(timed.Column.Index + 1, [timed.Time, .. Body.CellsOf(timed.Column)]);
        Body.File.Note($"The times run across row {RowNumber}, so each row under them became a column.");
        return new(
            Body.File,
            new(RowNumber, [Name, .. Body.Rows.Select(row => Heading.Parse(row[label].Text))]),
            [.. Times.Columns.Select(Turn)],
            (row, column) => (column.Index == 0 ? RowNumber : Body.Rows[column.Index - 1].Number, row.Number)
        );
    }

    private static int? RowIn(string time) =>
        Heading.WordsIn(time) is ["row", var digits] && int.TryParse(digits, CultureInfo.InvariantCulture, out var row)
            ? row
            : null;

    private static TimesAcross InRow(Table table, int number)
    {
        var found =
            table.Header?.RowNumber == number ? FromHeader(table)
            : table.Rows.Count > 1 && table.Rows.FirstOrDefault(row => row.Number == number) is { } row
                ? FromRow(table, row)
            : null;
        return found ?? throw table.File.Error($"row {number} does not hold times with values under them.");
    }

    private static TimesAcross? FromHeader(Table table) =>
        HeaderTimes.Among(table.Columns.Select(column => (column, HeadOf(table, column)))) is { } times
            ? new(table, table.Header!.RowNumber, times, NameOf(times, corner: default))
            : null;

    private static TableCell HeadOf(Table table, Column column) =>
        TableCell.From(table.Header!.Headings.ElementAtOrDefault(column.Index)?.Name ?? "");

    private static TimesAcross? FromRow(Table table, Row top)
    {
        var rows = table.Rows.Where(row => row != top).ToArray();

        // R's write.table leaves out the cell above its row names.
        var isShort =
            top[0].IsValue
            && table.File.Separator is not null
            && rows.All(row => row.Cells.Length == top.Cells.Length + 1 && !row.Cells[^1].IsEmpty);
        TableCell[] heads = isShort ? [default, .. top.Cells] : top.Cells;
        Heading NameAt(TableCell head, int c) =>
            head.IsEmpty ? table.Header?.Headings.ElementAtOrDefault(c) ?? new("") : Heading.Parse(head.Text);
        var body = new Table(table.File, new(top.Number, [.. heads.Select(NameAt)]), rows);
        var times = HeaderTimes.Among(body.Columns.Select(column => (column, heads.ElementAtOrDefault(column.Index))));
        return times is null ? null : new(body, top.Number, times, NameOf(times, top.First));
    }

    private static Heading NameOf(HeaderTimes times, TableCell corner) =>
        times.Words
        ?? (
            NamesTime(corner) ? Heading.Parse(corner.Text)
            : times.AreYears ? new("year")
            : new("time")
        );

    private static bool NamesTime(TableCell cell) =>
        cell.IsText && (Vocabulary.TimeRank(cell.Text) > 0 || Vocabulary.IsAge(cell.Text));

    private static TimesAcross? InHeader(Table table)
    {
        if (table.Header is null || FromHeader(table) is not { } across)
        {
            return null;
        }

        var times = across.Times;
        var count = times.Columns.Length;
        var down = across.Labels.Where(column => column.Index < times.Columns[0].Column.Index).ToArray();
        if (down.FirstOrDefault(column => MayBeTime(table, column)) is { } time)
        {
            // A row for each year and a column for each month is one long series, and so is the reverse.
            var part = TimeParts.PartOf(table, time);
            var areYears = part == TimePart.Year || table.CellsOf(time).All(TimeText.IsYear);
            var areNumbered = count == 12 && times.Columns[0].Time.Rough == 1 && times.Columns[^1].Time.Rough == 12;
            if (areYears && times.ArePeriods && count == 12)
            {
                return across;
            }

            if (times.AreYears && TimeParts.FormOf(table, time) == TimeForm.Month)
            {
                return across;
            }

            return areYears && ((times.ArePeriods && count > 2) || areNumbered)
                ? throw AskWhichWay(across, time)
                : null;
        }

        var hasWordsFirst = down.Any(column => column.Texts > column.Values);
        var isMonths =
            times.ArePeriods && count > 2 && MonthNames.Languages(times.Columns.Select(c => c.Time.Text)).Length > 0;
        // D1 may be a day or a well, and T1 a time or a treatment. But neither of those is numbered 0.
        var isLabelled = hasWordsFirst || down.Any(column => Vocabulary.IsLabel(column.Name));
        var isWorded =
            times.Words is { Name: var word }
            && (
                word.Length > 1
                || (word is "t" or "T" && hasWordsFirst)
                || (isLabelled && times.Columns[0].Time.Rough == 0)
            );
        if (!(times.AreDates || (times.AreYears && times.AreInOrder) || isMonths || isWorded))
        {
            return null;
        }

        // Labels are not numbered from 0, but times are.
        return
            down is [{ IsNamed: true } only]
            && !isLabelled
            && table.Rows[0][only.Index].Rough == 0
            && table.IsInOrder(only)
            ? throw AskWhichWay(across, only)
            : across;
    }

    private static bool MayBeTime(Table table, Column column) =>
        !table.IsConstant(column)
        && (
            (column.IsNumeric && (Vocabulary.TimeRank(column.Name) > 0 || Vocabulary.IsAge(column.Name)))
            || TimeParts.FormOf(table, column) != TimeForm.None
            || (!Vocabulary.IsLabel(column.Name) && table.CellsOf(column).All(TimeText.IsYear))
        );

    private static InvalidDataException AskWhichWay(TimesAcross across, Column down)
    {
        var file = across.Body.File;
        return file.Ask(
            $"there seem to be times both down {down} and across row {across.RowNumber}.",
            [
                new(file.Options with { Time = $"row {across.RowNumber}" }, "to read along each row in turn"),
                new(file.Options with { Time = down.Name }, "to keep each column as a series of its own"),
            ]
        );
    }

    private static TimesAcross? InBody(Table table)
    {
        var top = table.Rows[0];
        var numeric = table.Columns.Where(column => column.IsNumeric).ToArray();
        var isUnderTitles = top[table.Columns[0].Index].IsEmpty && SheetBlock.IsRowOfTimes(top);
        if (numeric.Length < 2 || (numeric[^1].IsNamed && !isUnderTitles))
        {
            return null;
        }

        // A plate reader may put the numbers of its cycles above their times.
        var hasWordsFirst = table.Columns[0] is { Values: 0, Texts: > 0 };
        var named = table.Rows.Where(row =>
            hasWordsFirst && Vocabulary.TimeRank(row.First.Text) == Vocabulary.SurelyTime
        );
        if (
            Vocabulary.TimeRank(top.First.Text) < 2
            && !SheetBlock.IsRowOfTimes(top)
            && named.Take(2).ToArray() is [var row]
        )
        {
            return FromRow(table, row);
        }

        if (FromRow(table, top) is not { Times: var times } across)
        {
            return null;
        }

        // Dates with more dates under them are a row of data.
        if (times.Columns.Any(timed => table.Rows[1][timed.Column.Index].Kind == TableCellKind.Date) && times.AreDates)
        {
            return null;
        }

        var left = across.Labels.Where(column => column.Index < times.Columns[0].Column.Index).ToArray();
        var corner = top[table.Columns[0].Index];
        var areCalendar = times.AreDates || (times.AreYears && times.AreInOrder);
        var isHeadedByTimes =
            !across.Labels.Any(column => top[column.Index].IsValue) || top.Cells.Length < table.Rows[1].Cells.Length;
        if (
            areCalendar
            && isHeadedByTimes
            && (left.Length > 0 || across.Labels.Any(column => column.IsNamed && column.Texts > 0))
        )
        {
            var down = Array.Find(left, column => column.IsNumeric && MayBeTime(across.Body, column));
            return down is null ? across : throw AskIfHeader(table, mayBeData: false);
        }

        var isCorner = corner.IsEmpty || Vocabulary.IsLabel(corner.Text) || Corners.Contains(Heading.Key(corner.Text));
        if (hasWordsFirst && (NamesTime(corner) || (times.Rise && isCorner)))
        {
            return across;
        }

        // pandas calls unnamed columns 0, 1, 2.
        var cells = times.Columns.Select(column => column.Time).ToArray();
        var namesColumns = cells[0].Rough == 0 && ColumnOrder.Counts(cells) && !table.CountsRows(numeric[0]);
        var isUnderWords = left.Any(column => column.IsNumeric && top[column.Index].IsText);
        var isWide = times.Rise && (cells.Length > table.Rows.Count || isUnderWords);
        var isRowOfYears = areCalendar && cells.Length > 2 && !table.IsInOrder(numeric[0]);
        return table.Header is null && (namesColumns || isWide || isRowOfYears)
            ? throw AskIfHeader(table, mayBeData: !isUnderWords)
            : null;
    }

    private static InvalidDataException AskIfHeader(Table table, bool mayBeData)
    {
        var options = table.File.Options;
        var top = table.Rows[0];
        Offer[] offers =
        [
            new(options with { Time = $"row {top.Number}" }, "if it holds the times"),
            new(options with { HeaderRow = top.Number }, "if it names the columns"),
            new(options with { HeaderRow = 0 }, "if it is data"),
        ];
        return table.File.Ask(
            $"row {top.Number}, {top}, could be data or a header.",
            mayBeData ? offers : offers[..^1]
        );
    }
}
