using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;

namespace PopDyn.Data.Reading.Times;

/// <summary>Asks where the time is, with the likeliest answers first.</summary>
internal sealed class TimeQuestion(Table table, TimeClues clues)
{
    private const int MostOffered = 4;
    private const int MostWeighed = 30;

    private ReadOptions Options => table.File.Options;

    /// <summary>The offer to do without a time, and count the rows.</summary>
    public static Offer Stepping(ReadOptions options) =>
        new(
            options with
            {
                Time = null,
                Step = 1,
            },
            "if the rows follow each other at equal intervals, with your interval in place of 1"
        );

    /// <summary>The question where several columns, or sets of them, have equal claims.</summary>
    public InvalidDataException Between(List<Column[]> rivals)
    {
        var left = rivals[0][0].Index;
        var right = rivals[^1][0].Index;
        var areApart = right - left > table.Columns.Count(column => column.Index > left && column.Index <= right);
        var offers = areApart ? table.PartsSideBySide().ToList() : [];
        if (rivals is [[var coarse], [var fine]] && IsDivided(coarse, fine))
        {
            offers.Add(Naming([coarse, fine]));
        }

        var names = Heading.List(rivals.Select(set => new Heading(Names(set))));
        return table.File.Ask($"the time could be any of {names}.", [.. offers, .. rivals.Select(Naming)]);
    }

    /// <summary>The question where no column has a claim.</summary>
    public InvalidDataException Open(string doubt)
    {
        var numeric = clues.Numeric;
        var hasWords = numeric.Length > 0 && clues.UnreadTime(numeric[0]) is not null;
        var possible = numeric
            .Where(column => numeric.Length > 1 && CouldBeTime(column))
            .Take(MostWeighed)
            .Where(column =>
                LooksPlanned(column) || !(hasWords || clues.HasSibling(column) || Vocabulary.IsMeasure(column.Name))
            )
            .OrderBy(table.CountsRows)
            .ThenBy(column => !clues.AreYears(column))
            .Take(MostOffered)
            .ToArray();
        var offers = possible.Select(column => Naming([column])).ToList();
        var isLikely = !hasWords && possible.Any(column => LooksPlanned(column) || column != numeric[0]);
        offers.Insert(isLikely ? offers.Count : 0, Stepping(Options));
        if (table.Header is { } header && numeric.Count(column => column.Name.Any(char.IsAsciiDigit)) > 1)
        {
            var across = new Offer(Options with { Time = $"row {header.RowNumber}" }, "if the names hold the times");
            offers.Insert(Vocabulary.IsLabel(table.Columns[0].Name) ? 0 : offers.Count, across);
        }

        return table.File.Ask(doubt, offers);
    }

    private static string Names(Column[] set) => ReadOptions.ListOf(set.Select(column => column.Name));

    private Offer Naming(Column[] set) =>
        new(Options with { Time = Names(set) }, set.Length > 1 ? "if they are one time" : "if that is the time");

    private bool CouldBeTime(Column column) =>
        !table.IsConstant(column)
        && !Vocabulary.IsLabel(column.Name)
        && (
            Vocabulary.TimeRank(column.Name) > 0
            || clues.AreYears(column)
            || clues.IsShared(column)
            || clues.Rises(column)
        );

    private bool LooksPlanned(Column column) =>
        table.IsEven(column) || clues.StartsAtZero(column) || clues.IsShared(column);

    private bool IsDivided(Column coarse, Column fine) =>
        TimeParts.PartOf(table, coarse) is TimePart.Year or TimePart.Date or TimePart.Day
        && clues.FormOf(fine) is TimeForm.None or TimeForm.Clock
        && LabelCells.Groups(table, coarse).Repeats > 0;
}
