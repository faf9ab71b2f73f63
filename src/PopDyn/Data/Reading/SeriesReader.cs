using PopDyn.Reporting;

namespace PopDyn.Data.Reading;

/// <summary>What the user has said about a series; null leaves the choice to the reader.</summary>
internal sealed record SeriesOptions(
    string? Time = null,
    string[]? Columns = null,
    string? GroupBy = null,
    DateOrder? Dates = null
);

/// <summary>Reads a file's table as observations through time.</summary>
internal static class SeriesReader
{
    // A spreadsheet's day numbers from 1927 to 2119.
    private const double FirstDayNumber = 10_000;
    private const double LastDayNumber = 80_000;

    /// <summary>A written total may differ from the sum of its column by this share.</summary>
    private const double RoundingOfTotal = 1e-6;

    public static Observations Read(DataFile file, SeriesOptions options)
    {
        var lifted = SeriesLayouts.LiftUnits(file);
        var table = WideTable.FindUpright(file);
        var columns = table.CheckedColumns();
        if (table.Header is null)
        {
            file.Note("Found no header, so the columns are named by their places.");
        }

        var time = options.Time is null ? TimeColumn.Choose(table, columns) : table.Find(options.Time);
        var groups = options.GroupBy is null ? null : table.Find(options.GroupBy);
        var others = columns.Where(column => column != time && column != groups).ToArray();
        var measured = options.Columns is null
            ? Measured(table, others, time)
            : [.. options.Columns.Select(table.Find).Distinct().Where(column => column != time)];
        if (measured.Length == 0)
        {
            throw file.Error($"found the time in {time}, but no column of numbers beside it.");
        }

        var isDated = DateColumn.IsOne(table, time);
        table = WithoutTimelessRows(table, time, measured);
        var numbers = new NumberReader(table, isDated ? measured : [time, .. measured]);
        Heading HeadingOf(Column column) =>
            !lifted.TryGetValue(column.Index, out var words)
                ? column.Heading
                : new(
                    column.IsNamed || words.Name.Length == 0 ? column.Name : words.Name,
                    words.Unit ?? column.Heading.Unit
                );

        var (timeHeading, times) = isDated
            ? DateColumn.Read(table, time, options.Dates)
            : (HeadingOf(time), numbers.Read(time));
        var headings = Array.ConvertAll(measured, HeadingOf);
        var values = Array.ConvertAll(measured, column =>
            numbers.Read(column, keepPercent: column.Heading.ToString().Contains('%'))
        );
        if (groups is not null)
        {
            (times, headings, values) = SeriesLayouts.Spread(table, groups, times, headings, values);
        }
        else if (
            options.Columns is null
            && SeriesLayouts.FindGroups(table, others.Where(column => column.Texts > 0 && !column.IsNumeric), times)
                is { } labels
        )
        {
            throw file.Error(
                $"the times are repeated, and {labels} seems to say which series each row belongs to. "
                    + $"Give {DataFile.Option("groupBy", labels.ToString())} to make a column of each, "
                    + $"or {DataFile.Option("columns", $"[{measured[0]}]", measured[0].ToString())} if the rows "
                    + "are repeats of one series."
            );
        }

        if (
            !isDated
            && Heading.Key(time.Name) == "date"
            && times.All(day => day is > FirstDayNumber and < LastDayNumber)
        )
        {
            file.Note(
                $"{time} seems to hold a spreadsheet's day numbers, which were kept. "
                    + $"To count from the first, use .Since({PlainCsv.Number(times.Min())})."
            );
        }

        NoteOddities(file, times, headings, values);
        return file.Checked(() => new Observations(timeHeading, times, headings, values, file.Notes, source: null));
    }

    /// <summary>The columns of numbers. The rest are noted as skipped.</summary>
    private static Column[] Measured(Table table, Column[] others, Column time)
    {
        bool IsSecondTime(Column column) =>
            time.IsNamed && table.Header!.Headings.ElementAtOrDefault(column.Index)?.Name == time.Name;
        if (
            others.FirstOrDefault(column =>
                IsSecondTime(column) && table.Rows.Any(row => row[column.Index].Text != row[time.Index].Text)
            ) is
            { } second
        )
        {
            throw table.File.Error(
                $"columns {time.Index + 1} and {second.Index + 1} hold different times, so two tables "
                    + "seem to stand side by side. "
                    + $"Choose one with {DataFile.Option("time", $"\"column {time.Index + 1}\"")} "
                    + $"and {DataFile.Option("columns", $"[{others[0]}]", others[0].ToString())}."
            );
        }

        // Skipping "<5" or "5 ± 1" as text would lose a column of measurements.
        bool HasAlmostNumbers(Column column) =>
            !Vocabulary.IsRemark(column.Name)
            && table.Rows.Count(row => NumberText.IsAlmostNumber(row[column.Index].Text)) * 2 > column.Texts;

        string? Fault(Column column) =>
            column.Values + column.Texts == 0 ? "no values"
            : IsSecondTime(column) ? "the times again"
            : !column.IsNumeric && !HasAlmostNumbers(column) ? "text"
            : DateColumn.IsOne(table, column) ? "dates"
            : column == table.Columns[0]
            && table.Header is not null
            && (!column.IsNamed || (Vocabulary.IsCounter(column.Name) && TimeColumn.CountsRows(table, column)))
                ? "row numbers"
            : null;

        var byFault = others.ToLookup(Fault);
        if (!byFault[null].Any() && byFault["text"].FirstOrDefault() is { } words)
        {
            throw table.BadCell(
                table.Rows.First(row => row[words.Index].IsText),
                words,
                $", which is not a number; and there is no other column of numbers beside {time}."
            );
        }

        foreach (var skipped in byFault.Where(group => group.Key is not null))
        {
            table.File.Note(
                $"Skipped {Heading.List(skipped.Select(column => column.Heading))}, "
                    + $"which {(skipped.Count() == 1 ? "holds" : "hold")} {skipped.Key}."
            );
        }

        return [.. byFault[null]];
    }

    /// <summary>
    /// Drops rows that have neither time nor values, and a last row of sums. Any other row needs a time.
    /// </summary>
    private static Table WithoutTimelessRows(Table table, Column time, Column[] measured)
    {
        bool IsSum(Column column) =>
            TimeColumn.Rough(table.Rows.Select(row => row[column.Index])) is [_, _, .., var last] values
            && table.Rows[^1][column.Index].IsNumber
            && Math.Abs(values.Sum() - (2 * last)) <= RoundingOfTotal * Math.Abs(last);

        var timeless = table
            .Rows.Where(row => row[time.Index].Kind is TableCellKind.Empty or TableCellKind.Missing)
            .ToArray();
        if (
            timeless.FirstOrDefault(row =>
                measured.Any(column => row[column.Index].IsValue) && !(row == table.Rows[^1] && measured.All(IsSum))
            ) is
            { } bad
        )
        {
            throw table.BadCell(bad, time, ", but a row with values needs a time. Fill it in, or delete the row.");
        }

        table.File.NoteSkipped(timeless, "for want of a time");
        return timeless.Length == 0 ? table : table.Without(timeless);
    }

    private static void NoteOddities(DataFile file, double[] times, Heading[] headings, double[][] values)
    {
        if (times.Zip(times.Skip(1)).Any(pair => pair.First > pair.Second))
        {
            file.Note("Sorted the rows by time.");
        }

        if (times.Length - times.Distinct().Count() is > 0 and var repeats)
        {
            file.Note($"{Words.Count(repeats, "row repeats", "rows repeat")} the time of another. All were kept.");
        }

        foreach (var (heading, column) in headings.Zip(values))
        {
            if (column.Where(value => value < 0).Distinct().Take(2).ToArray() is [(-99 or -999 or -9999) and var code])
            {
                file.Note(
                    $"\"{heading.Name}\" holds {Words.Number(code)}, which was read as a number. "
                        + "If it stands for a missing value, replace it with NA."
                );
            }
        }
    }
}
