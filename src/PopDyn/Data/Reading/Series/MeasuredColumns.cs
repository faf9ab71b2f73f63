using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;
using PopDyn.Data.Reading.Times;

namespace PopDyn.Data.Reading.Series;

/// <summary>Tells the columns that were measured from those that only describe a row.</summary>
internal static class MeasuredColumns
{
    private const int MostListed = 12;

    /// <summary>
    /// The columns that the user named, or else those of measurements. The rest are noted as skipped.
    /// </summary>
    public static Column[] Find(Table table, Column[] others, Column[] time, Column[] labels)
    {
        var measured = table.File.Options.Columns is { } names
            ? [.. names.Select(table.Find).Distinct().Except(time)]
            : Unskipped(table, others, time, labels);
        return measured.Length > 0
            ? measured
            : throw table.File.Ask(
                time is [var first, ..]
                    ? $"found the time in {first}, but no column of numbers beside it."
                    : "found no column of numbers.",
                []
            );
    }

    /// <summary>The offer to read the others, if there are some and not too many to list.</summary>
    public static Offer[] Without(Table table, Column[] measured, Column unwanted)
    {
        string[] rest =
        [
            .. measured.Where(column => column != unwanted && column.Texts == 0).Select(column => column.Name),
        ];
        return rest.Length is 0 or > MostListed || !measured.Contains(unwanted)
            ? []
            : [new(table.File.Options with { Columns = rest }, $"to do without {unwanted}")];
    }

    private static Column[] Unskipped(Table table, Column[] others, Column[] time, Column[] labels)
    {
        bool IsSecondTime(Column column) =>
            time is [{ IsNamed: true } only]
            && table.Header!.Headings.ElementAtOrDefault(column.Index)?.Name == only.Name;
        bool Differs(Column column) => table.Rows.Any(row => row[column.Index].Text != row[time[0].Index].Text);
        if (others.FirstOrDefault(column => IsSecondTime(column) && Differs(column)) is { } second)
        {
            throw SideBySide(table, time[0], second);
        }

        // Skipping "<5" or "5 ± 1" as text would lose a column of measurements.
        bool HasAlmostNumbers(Column column) =>
            !Vocabulary.IsRemark(column.Name)
            && table.Rows.Count(row => NumberText.IsAlmostNumber(row[column.Index].Text)) * 2 > column.Texts;

        bool NumbersRows(Column column) =>
            column == table.Columns[0]
            && table.Header is not null
            && (
                column.IsNamed
                    ? Vocabulary.IsCounter(column.Name) && table.CountsRows(column)
                    : time.Length > 0 || table.CountsRows(column)
            );

        // The choice of the time has weighed these, unless the user made it.
        var isChosen = table.File.Options.Time is null && time.Length > 0;
        bool IsPartOfTime(Column column) =>
            (isChosen || time.Length > 1)
            && Vocabulary.TimeRank(column.Name) > 1
            && TimeParts.PartOf(table, column) != TimePart.None
            && (table.IsConstant(column) || !TimeReader.IsPlainNumber(table, time));

        string? Fault(Column column) =>
            column.Values + column.Texts == 0 ? "no values"
            : IsSecondTime(column) ? "the times again"
            : !column.IsNumeric && !HasAlmostNumbers(column) ? "text"
            : TimeParts.FormOf(table, column) != TimeForm.None ? "dates"
            : NumbersRows(column) ? "row numbers"
            : IsPartOfTime(column) ? "a part of the date"
            : IsLabel(table, column, time, labels) ? "labels"
            : null;

        var byFault = others.ToLookup(Fault);
        if (!byFault[null].Any() && byFault["labels"].LastOrDefault() is { } last)
        {
            byFault = others.ToLookup(column => column == last ? null : Fault(column));
        }

        if (!byFault[null].Any() && byFault["text"].FirstOrDefault() is { } words)
        {
            throw table.BadCell(
                table.Rows.First(row => row[words.Index].IsText),
                words,
                ", which is not a number; and there is no other column of numbers."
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
    /// Under a name such as "pond" or "dose", numbers are labels unless they change as measurements do.
    /// </summary>
    private static bool IsLabel(Table table, Column column, Column[] time, Column[] labels)
    {
        if (!Vocabulary.IsLabel(column.Name))
        {
            return false;
        }

        var series = LabelCells.Groups(table, labels);
        var own = LabelCells.Groups(table, column);
        var moments = series.And(LabelCells.Groups(table, time));
        var isFixed = series.Repeats > 0 && series.And(own).Count == series.Count;
        var tellsRowsApart =
            time.Length > 0 && moments.And(own).Count > moments.Count && own.Count * 2 <= table.Rows.Count;
        return Vocabulary.IsIdentifier(column.Name) || isFixed || tellsRowsApart;
    }

    private static InvalidDataException SideBySide(Table table, Column time, Column second) =>
        table.File.Ask(
            $"columns {time.Index + 1} and {second.Index + 1} hold different times, "
                + "so two tables seem to stand side by side.",
            table.PartsSideBySide().ToArray() is [_, ..] parts
                ? parts
                :
                [
                    table.Only(table.Columns[0], table.Columns.Last(column => column.Index < second.Index)),
                    table.Only(second, table.Columns[^1]),
                ]
        );
}
