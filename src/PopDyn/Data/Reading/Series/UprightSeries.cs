using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;
using PopDyn.Data.Reading.Times;

namespace PopDyn.Data.Reading.Series;

/// <summary>Reads a table whose times run down the page, with or without labels that say whose each row is.</summary>
internal static class UprightSeries
{
    // A spreadsheet's day numbers from 1927 to 2119.
    private const double FirstDayNumber = 10_000;
    private const double LastDayNumber = 80_000;

    public static Measurements Read(Table table, Dictionary<int, Heading> lifted)
    {
        var file = table.File;
        var options = file.Options;
        table = RowFilter.Apply(table);
        var columns = WithoutSettingsBeside(table, table.CheckedColumns());
        if (table.Header is null)
        {
            file.Note("Found no header, so the columns are named by their places.");
        }

        Column WithWords(Column column) =>
            !lifted.TryGetValue(column.Index, out var words)
                ? column
                : column with
                {
                    Heading = new(
                        column.IsNamed || words.Name.Length == 0 ? column.Name : words.Name,
                        words.Unit ?? column.Heading.Unit
                    ),
                };

        var grouping = new SeriesGrouping(table);
        Column[] free = [.. columns.Except(grouping.Named)];
        var time =
            options.Step is not null ? []
            : options.Time is not null ? table.FindAll(options.Time)
            : WordedTime(table, free, lifted) ?? TimeChoice.Choose(table, free);
        Column[] others = [.. free.Except(time)];
        var measured = MeasuredColumns.Find(table, others, time, grouping.Named);

        table = TimelessRows.Drop(table, time, measured);
        table = Dashes.Settle(table, measured);
        if (options is { Time: null, Step: null, Columns: null } && grouping.Named.Length == 0)
        {
            JoinedTimes.CheckForFinerPart(table, time, measured);
        }

        var isPlain = TimeReader.IsPlainNumber(table, time);
        var numbers = new NumberReader(table, isPlain ? [.. time, .. measured] : measured)
        {
            LeavingOut = column => MeasuredColumns.Without(table, measured, column),
        };
        var times =
            options.Step is { } step ? Stepped(table, grouping.Named, step)
            : isPlain ? new(WithWords(time[0]).Heading, Rollover.UndoNumbered(table, time[0], numbers.Read(time[0])))
            : TimeReader.Read(table, time);
        grouping.CheckRepeats(table, others, measured, times.Values);
        if (isPlain)
        {
            NoteDayNumbers(file, time[0], times.Values);
        }

        var found = new Measurements(
            times,
            [.. measured.Select(column => WithWords(column).Heading)],
            [.. measured.Select(column => numbers.Read(column, keepPercent: $"{column.Heading}".Contains('%')))]
        );
        return grouping.Groups.Length == 0
            ? found
            : found.Spread(file, LabelCells.Names(table, grouping.Groups, nameNumbers: grouping.Groups.Length > 1));
    }

    /// <summary>A short list of names and values often stands to the right of a table, past an empty column.</summary>
    private static IReadOnlyList<Column> WithoutSettingsBeside(Table table, IReadOnlyList<Column> columns)
    {
        var beside = columns.SkipWhile((column, i) => column.Index == columns[0].Index + i).ToArray();
        var isList =
            beside is [{ Values: 0, Texts: > 0 } names, { Values: > 0 } values, ..]
            && values.Index == names.Index + 1
            && columns.Count - beside.Length > 1
            && beside.All(column => table.Rows[^1][column.Index].IsEmpty)
            && table.Rows.All(row => row[names.Index].IsEmpty == row[values.Index].IsEmpty);
        if (!isList || table.File.Options.Columns is not null)
        {
            return columns;
        }

        table.File.Note($"Skipped {Heading.List(beside.Select(column => column.Heading))}, beside the table.");
        return [.. columns.Except(beside)];
    }

    /// <summary>Where no name tells the time, "day 3" or "3 h" in every cell is as good as one.</summary>
    private static Column[]? WordedTime(Table table, Column[] columns, Dictionary<int, Heading> lifted)
    {
        bool IsWorded(Column column) =>
            lifted.TryGetValue(column.Index, out var words)
            && (words.Name.Length > 1 || (Vocabulary.IsTimeUnit(words.Unit) && table.IsInOrder(column)));
        bool IsRival(Column column) =>
            Vocabulary.TimeRank(column.Name) > 0 || TimeParts.FormOf(table, column) != TimeForm.None;
        return columns.Where(IsWorded).ToArray() is [var only] && !columns.Except([only]).Any(IsRival) ? [only] : null;
    }

    /// <summary>Times from 0, for each series, in the order of the rows.</summary>
    private static RowTimes Stepped(Table table, Column[] labels, double step)
    {
        var series = LabelCells.Groups(table, labels);
        var seen = new int[series.Count];

        // 3 × 0.1 is not quite 0.3 in binary.
        double After(int steps) => step is > 1e-9 and < 1e9 ? (double)(steps * (decimal)step) : steps * step;
        table.File.Note($"Gave the rows the times 0, {PlainCsv.Number(step)} and so on, in the order of the file.");
        return new(new("time"), [.. series.OfRow.Select(group => After(seen[group]++))]);
    }

    private static void NoteDayNumbers(DataFile file, Column time, double[] times)
    {
        if (Heading.Key(time.Name) == "date" && times.All(day => day is > FirstDayNumber and < LastDayNumber))
        {
            file.Note(
                $"{time} seems to hold a spreadsheet's day numbers, which were kept. "
                    + $"To count from the first, use .Since({PlainCsv.Number(times.Min())})."
            );
        }
    }
}
