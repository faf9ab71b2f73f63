using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;
using PopDyn.Data.Reading.Times;
using PopDyn.Reporting;

namespace PopDyn.Data.Reading.Series;

/// <summary>Reads a table whose times run across: each of its values has a time and its row's labels.</summary>
internal static class WideSeries
{
    private const int MostLabelsTried = 30;

    public static Measurements Read(TimesAcross across)
    {
        var file = across.Body.File;
        var timed = Array.ConvertAll(across.Times.Columns, column => column.Column);
        var labels = across.Labels;
        CheckForUntimedValues(across, labels);
        var table = WithoutTotals(Dashes.Settle(RowFilter.Apply(across.Body), timed), labels, timed);
        var down = OtherPartOfTime(across, table, labels);
        var names = RowNames(table, [.. labels.Where(label => label != down)], down);
        if (file.Options.Columns is { } wanted)
        {
            (table, names) = Only(table, names, wanted);
        }

        CheckCount(table, labels, names);
        var numbers = new NumberReader(table, timed);
        var values = Array.ConvertAll(timed, numbers.ReadAcross);
        var times = down is null ? TimesOfColumns(across, table) : TimesOfCells(across, table, down);
        file.Note(
            down is null
                ? $"The times run across row {across.RowNumber}, so each row under them became a column."
                : $"The times run down {down} and across row {across.RowNumber}, so the rows were joined end to end."
        );

        var rows = Enumerable.Range(0, table.Rows.Count);
        var found = new Measurements(
            times,
            [new("value")],
            [
                [.. rows.SelectMany(r => values.Select(column => column[r]))],
            ]
        );
        var spread = found.Spread(file, [.. names.SelectMany(name => Enumerable.Repeat(name, timed.Length))]);
        var parsed = Array.ConvertAll(spread.Headings, heading => Heading.Parse(heading.Name));
        var areDistinct = parsed.DistinctBy(heading => heading.Name).Count() == parsed.Length;
        var named = spread with { Headings = areDistinct ? parsed : spread.Headings };
        return file.Options.Columns is { } order ? InOrder(named, order) : named;
    }

    /// <summary>A head that was mistyped must not lose its column without a word.</summary>
    private static void CheckForUntimedValues(TimesAcross across, Column[] labels)
    {
        var table = across.Body;
        var first = across.Times.Columns[0].Column.Index;
        var last = across.Times.Columns[^1].Column.Index;
        var stray = Array.Find(labels, column =>
            !column.IsNamed && column.IsNumeric && column.Index > first && column.Index <= last + 1
        );
        if (stray is not null)
        {
            throw table.File.Ask(
                $"{table.Describe(table.Rows.First(row => row[stray.Index].IsValue), stray)}, "
                    + $"but row {across.RowNumber} has no time for that column.",
                stray.Index > last ? [table.Only(table.Columns[0], across.Times.Columns[^1].Column)] : [],
                "Give it one."
            );
        }
    }

    private static Table WithoutTotals(Table table, Column[] labels, Column[] timed)
    {
        var totals = table
            .Rows.Skip(1)
            .Where(row => labels.Any(label => row[label.Index].IsText && Vocabulary.IsTotal(row[label.Index].Text)))
            .ToArray();
        bool IsIdle(Row row) =>
            timed.All(column => row[column.Index].IsEmpty) || !row.Cells.Any(cell => cell.IsValue || cell.IsText);
        var titles = table.Rows.Where(IsIdle).ToArray();
        if (totals.Union(titles).Count() == table.Rows.Count)
        {
            throw table.File.Error("found times, but no values under them.");
        }

        table.File.NoteSkipped(totals, "a total");
        table.File.NoteSkipped(titles, "for want of values");
        return table.Without([.. totals, .. titles]);
    }

    /// <summary>The years beside a row of months, or the months beside a row of years; or null.</summary>
    private static Column? OtherPartOfTime(TimesAcross across, Table table, Column[] labels)
    {
        var times = across.Times;
        var areMonthNumbers =
            !times.AreWorded && times.Columns.All(column => TimeParts.IsInRange(column.Time.Rough, TimePart.Month));
        return times.ArePeriods || areMonthNumbers
                ? Array.Find(labels, label =>
                    !Vocabulary.IsLabel(label.Name)
                    && LabelCells.FilledDown(table, label).All(TimeText.IsYear)
                    && (times.ArePeriods || Vocabulary.TimeRank(label.Name) > 0)
                )
            : times.AreYears
                ? Array.Find(labels, label => TimeParts.PartOf(table, label) is TimePart.Month or TimePart.Quarter)
            : null;
    }

    /// <summary>
    /// The name of each row's series, from the labels that the user chose or the fewest that will do.
    /// </summary>
    private static string[] RowNames(Table table, Column[] labels, Column? down)
    {
        var grouping = new SeriesGrouping(table);
        var moments = LabelCells.Groups(table, down is null ? [] : [down]);
        Column[] free = [.. labels.ExceptBy(grouping.Named.Select(column => column.Index), column => column.Index)];
        var naming = grouping.Groups;
        if (grouping.Named.Length > 0)
        {
            grouping.CheckRepeats(table, free, [], [.. moments.OfRow.Select(moment => (double)moment)]);
        }
        else
        {
            naming = Naming(table, free, moments, mustName: down is null);
        }

        if (free.Except(naming).ToArray() is [_, ..] unused)
        {
            table.File.Note($"Did not use {Heading.List(unused.Select(column => column.Heading))}.");
        }

        var cells = Array.ConvertAll(naming, label => LabelCells.FilledDown(table, label));
        var taken = new HashSet<(string, int)>();
        string Name(Row row, int r)
        {
            var words = naming.Select(
                (label, i) =>
                    cells[i][r].IsNumber && label.IsNamed ? $"{label.Name} {cells[i][r].Text}" : cells[i][r].Text
            );
            var name = string.Join(' ', words).Trim();
            var isShared = grouping.Named.Length > 0 || down is not null || table.Rows.Count == 1;
            return name.Length == 0 ? (isShared ? "value" : $"row {row.Number}")
                : grouping.Named.Length > 0 || taken.Add((name, moments.OfRow[r])) ? name
                : $"{name} row {row.Number}";
        }

        return [.. table.Rows.Select(Name)];
    }

    private static Column[] Naming(Table table, Column[] labels, RowGroups moments, bool mustName)
    {
        if (!mustName && moments.Repeats == 0)
        {
            return [];
        }

        var candidates = labels
            .Where(label =>
                label.Texts > 0 || label.Index < table.Columns[^1].Index && !Vocabulary.IsSummary(label.Name)
            )
            .Where(label => label.Values + label.Texts > 0)
            .OrderBy(label => label.Values > label.Texts)
            .ThenBy(label =>
                label.Values > label.Texts ? !Vocabulary.IsLabel(label.Name) : Vocabulary.IsIdentifier(label.Name)
            )
            .Take(MostLabelsTried)
            .Select(label => (Label: label, Groups: LabelCells.Groups(table, label)))
            .ToArray();
        var enough = candidates.Where(each =>
            each.Label.Texts > each.Label.Values && moments.And(each.Groups).Repeats == 0
        );
        if (enough.Select(each => each.Label).FirstOrDefault() is { } alone)
        {
            return [alone];
        }

        var chosen = new List<Column>();
        foreach (var (label, groups) in candidates)
        {
            var finer = moments.And(groups);
            if (finer.Count > moments.Count)
            {
                chosen.Add(label);
                moments = finer;
            }
        }

        return chosen.Count > 0
            ? [.. chosen.OrderBy(label => label.Index)]
            : [.. candidates.Take(1).Select(each => each.Label)];
    }

    private static (Table Table, string[] Names) Only(Table table, string[] names, string[] wanted)
    {
        var distinct = names.Distinct().ToArray();
        var headings = Array.ConvertAll(distinct, Heading.Parse);
        var kept = wanted
            .Select(name =>
                Heading.Matches(headings, name) is [var only]
                    ? distinct[only]
                    : throw table.File.Error(Heading.NoSingleMatch(headings, name))
            )
            .ToHashSet();
        return kept.Count > 0
            ? (table.With(table.Rows.Where((_, r) => kept.Contains(names[r]))), Array.FindAll(names, kept.Contains))
            : throw table.File.Error("the list of columns to read is empty.");
    }

    private static Measurements InOrder(Measurements found, string[] names)
    {
        var order = names.SelectMany(name => Heading.Matches(found.Headings, name)).Distinct().ToArray();
        return new(found.Time, [.. order.Select(i => found.Headings[i])], [.. order.Select(i => found.Values[i])]);
    }

    private static void CheckCount(Table table, Column[] labels, string[] names)
    {
        if (names.Distinct().Count() is > DataFile.MostColumns and var count)
        {
            throw table.File.Ask(
                $"the table has {Words.Whole(count)} series, and the limit is {DataFile.MostColumns}.",
                labels
                    .Where(label => label.Texts > 0)
                    .Select(label => new Offer(
                        RowFilter.Like(table.Rows[0], [label], table.File.Options),
                        "to keep only such rows"
                    ))
            );
        }
    }

    /// <summary>The time of each value, row after row, where the head of its column says it all.</summary>
    private static RowTimes TimesOfColumns(TimesAcross across, Table table)
    {
        var heads = new Table(
            table.File,
            new(across.RowNumber, [across.Name]),
            [.. across.Times.Columns.Select(timed => new Row(timed.Column.Index + 1, [timed.Time]))],
            (row, _) => (across.RowNumber, row.Number)
        );
        Column[] time = [.. heads.Columns];
        var times = TimeReader.IsPlainNumber(heads, time)
            ? new(across.Name, new NumberReader(heads, time).Read(time[0]))
            : TimeReader.Read(heads, time);
        return times with { Values = [.. table.Rows.SelectMany(_ => times.Values)] };
    }

    /// <summary>The time of each value, row after row, where its row has one part and its column the other.</summary>
    private static RowTimes TimesOfCells(TimesAcross across, Table table, Column down)
    {
        var timed = across.Times.Columns;
        var sides = LabelCells.FilledDown(table, down);
        var areYearsAcross = across.Times.AreYears;
        var areQuarters = TimeText.QuarterAlone(timed[0].Time.Text) is not null;
        var period = areYearsAcross ? down.Heading : new(areQuarters ? "quarter" : "month");
        Row Cell(int r, int c) =>
            new((r * timed.Length) + c, areYearsAcross ? [timed[c].Time, sides[r]] : [sides[r], timed[c].Time]);
        var cells = new Table(
            table.File,
            new(across.RowNumber, [new("year"), period]),
            [.. Enumerable.Range(0, sides.Length).SelectMany(r => timed.Select((_, c) => Cell(r, c)))],
            (row, column) =>
                areYearsAcross == (column.Index == 0)
                    ? (across.RowNumber, timed[row.Number % timed.Length].Column.Index + 1)
                    : (table.Rows[row.Number / timed.Length].Number, down.Index + 1)
        );
        return TimeReader.Read(cells, [.. cells.Columns]);
    }
}
