using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;

namespace PopDyn.Data.Reading.Times;

/// <summary>Decides which columns hold the time, on the best evidence that any has; or asks.</summary>
internal sealed class TimeChoice
{
    /// <summary>
    /// Whole numbers near 2000 that lie further apart than this, on average, are counts and not years.
    /// </summary>
    private const double LongestCensusGap = 25;

    private const int MostOffered = 4;
    private const int MostWeighed = 30;

    private readonly Table table;
    private readonly IReadOnlyList<Column> columns;
    private readonly Dictionary<int, TimeForm> forms;

    // The columns of numbers or of times.
    private readonly Column[] numeric;
    private readonly Lazy<RowGroups> series;
    private readonly Column? leading;

    private TimeChoice(Table table, IReadOnlyList<Column> columns)
    {
        this.table = table;
        this.columns = columns;
        forms = columns.ToDictionary(column => column.Index, column => TimeParts.FormOf(table, column));
        numeric = [.. columns.Where(column => column.IsNumeric || HasForm(column))];
        series = new(() => LabelFinder.Series(table, table.Columns.Where(column => !IsCalledTime(column))));
        leading = numeric.FirstOrDefault(column => !IsLabel(column));
    }

    /// <summary>Why a column may be the time, from the weakest reason to the strongest.</summary>
    private enum TimeEvidence
    {
        None,
        PlausibleYears,
        WeakName,
        WrittenAsTime,
        LikelyName,
        Sure,
    }

    public static Column[] Choose(Table table, IReadOnlyList<Column> columns) =>
        new TimeChoice(table, columns).Choose();

    private static bool IsCalledTime(Column column) => Vocabulary.TimeRank(column.Name) > 1;

    private static string Stem(Column column) => string.Concat(column.Name.Where(c => !char.IsDigit(c)));

    private static string Names(IEnumerable<Column> set) => ReadOptions.ListOf(set.Select(column => column.Name));

    private bool HasForm(Column column) => forms.GetValueOrDefault(column.Index) != TimeForm.None;

    private Column[] Choose()
    {
        var joined = TimeParts.Joined(table, columns);
        var parts = joined.SelectMany(set => set).ToHashSet();
        var candidates = numeric
            .Where(column => !parts.Contains(column))
            .Select(column => (Set: new[] { column }, Evidence: EvidenceFor(column)))
            .Concat(joined.Select(set => (Set: set, Evidence: TimeEvidence.Sure)))
            .Where(candidate => candidate.Evidence > TimeEvidence.None)
            .OrderBy(candidate => candidate.Set[0].Index)
            .ToList();

        // One year, or one date, throughout says when the experiment was done. It is the time only if nothing else is.
        var changing = candidates.FindAll(candidate => !candidate.Set.All(table.IsConstant));
        if (changing.Count == 0 && candidates.Count > 0 && numeric.Length > 2 && HasAnotherThanConstant())
        {
            throw Ask($"{candidates[0].Set[0]} never changes, and no other column is clearly the time.", []);
        }

        candidates = changing.Count > 0 ? changing : candidates;
        if (candidates.Count == 0)
        {
            return [WithoutEvidence()];
        }

        var strongest = candidates.Max(candidate => candidate.Evidence);
        var best = candidates.Where(each => each.Evidence == strongest).Select(each => each.Set).ToList();
        if (best.Count is > 1 and <= MostOffered * 2)
        {
            best = best.FindAll(set => !best.Exists(other => other != set && Includes(other, set)));
        }

        if (best is [[var only]] && Rival(only) is { } rival)
        {
            best.Insert(0, [rival]);
        }

        if (best is [[var years]] && strongest == TimeEvidence.PlausibleYears)
        {
            table.File.Note($"Took {years} as the time, because it seems to hold years.");
        }

        var names = Heading.List(best.Select(set => new Heading(Names(set))));
        return best is [var chosen] ? chosen : throw Ask($"the time could be any of {names}.", best);
    }

    private bool HasAnotherThanConstant() => numeric.Any(column => !IsLabel(column) && table.IsInOrder(column));

    private TimeEvidence EvidenceFor(Column column)
    {
        var rank = Vocabulary.TimeRank(column.Name);
        if (HasForm(column))
        {
            var isSure = forms[column.Index] == TimeForm.Date || (rank == Vocabulary.SurelyTime && column.IsNumeric);
            return isSure ? TimeEvidence.Sure : TimeEvidence.WrittenAsTime;
        }

        if (rank == Vocabulary.SurelyTime)
        {
            return TimeEvidence.Sure;
        }

        if (rank > 1 && (table.Numbers(column).All(TimeText.IsYear) || RunsLikeTime(column)))
        {
            return TimeEvidence.LikelyName;
        }

        // R calls its row names "X" when it reads them back.
        var isRowName = column.Name == "X" && numeric.Length > 2 && table.CountsRows(column);
        if ((rank > 0 || Vocabulary.IsTimeUnit(column.Heading.Unit)) && !isRowName && RunsLikeTime(column))
        {
            return TimeEvidence.WeakName;
        }

        return table.Header is not null && HoldsYears(column) ? TimeEvidence.PlausibleYears : TimeEvidence.None;
    }

    private bool RunsLikeTime(Column column) =>
        table.IsEven(column) || ((column == leading || column == numeric[0]) && Rises(column));

    private bool Rises(Column column) => table.IsInOrder(column) || table.RisesWithin(column, series.Value);

    private bool Falls(Column column) => ColumnOrder.Steps(table.Numbers(column)).All(step => step <= 0);

    private bool AreYears(Column column) => table.CellsOf(column).All(TimeText.IsYear) && IsShared(column);

    private bool HoldsYears(Column column)
    {
        if (Vocabulary.IsLabel(column.Name) || !table.Numbers(column).All(year => TimeText.IsYear(Math.Floor(year))))
        {
            return false;
        }

        var years = table.Numbers(column).Distinct().Order().ToArray();
        var steps = ColumnOrder.Steps(years);
        return steps.Length > 0
            && steps.Average() <= LongestCensusGap
            && (ColumnOrder.AreEqual(steps) || AreYears(column) || (column == leading && UnreadTime(column) is null))
            && (Rises(column) || Falls(column) || IsShared(column));
    }

    /// <summary>Whether a column of numbers only says which row, or which series, this is.</summary>
    private bool IsLabel(Column column) =>
        table.IsConstant(column)
        || (Vocabulary.IsLabel(column.Name) && !HasForm(column))
        || (Vocabulary.IsCounter(column.Name) && table.CountsRows(column));

    /// <summary>Whether one time makes the other needless, as a date does the year that stands beside it.</summary>
    private bool Includes(Column[] fine, Column[] coarse)
    {
        var isDated = fine.Length > 1 || forms[fine[0].Index] == TimeForm.Date;
        var fineRows = LabelCells.Groups(table, fine);
        var coarseRows = LabelCells.Groups(table, coarse);
        if (fineRows.And(coarseRows).Count > fineRows.Count)
        {
            return false;
        }

        // Such a date is that of a revision or an export.
        if (coarseRows.Count < fineRows.Count && forms[coarse[0].Index] == TimeForm.Date)
        {
            return isDated || Rises(fine[0]);
        }

        if (!isDated || forms[coarse[0].Index] == TimeForm.Date)
        {
            return false;
        }

        return TimeParts.PartOf(table, coarse[0]) switch
        {
            TimePart.Year => table.Rows.All(row => ShowsYear(row[fine[0].Index], row[coarse[0].Index])),
            TimePart.None or TimePart.Day or TimePart.Clock or TimePart.Hour => false,
            _ => Vocabulary.TimeRank(fine[0].Name) > 0,
        };

        static bool ShowsYear(TableCell date, TableCell year) =>
            !date.IsValue || !TimeText.IsYear(year) || date.Text.Contains(year.Text[2..], StringComparison.Ordinal);
    }

    /// <summary>"T" may be a temperature, and "days" an effort, if it jumps about beside a likelier time.</summary>
    private Column? Rival(Column chosen)
    {
        if (HasForm(chosen) || chosen == numeric[0] || table.IsInOrder(chosen))
        {
            return null;
        }

        var first = numeric[0];
        var isSteady = first.IsNamed && !IsLabel(first) && !Vocabulary.IsCounter(first.Name) && table.IsEven(first);
        return isSteady || (HasForm(first) && !table.IsConstant(first) && !Rises(chosen)) ? first : null;
    }

    private Column WithoutEvidence()
    {
        // Reading it will name the first cell that is not a time.
        if (columns.FirstOrDefault(column => Vocabulary.TimeRank(column.Name) == Vocabulary.SurelyTime) is { } unread)
        {
            return unread;
        }

        var names = Heading.List(numeric.Select(column => column.Heading));
        if (numeric.Length < 2)
        {
            throw Ask(
                "a series needs a column of times and a column of numbers, but "
                    + (numeric.Length == 0 ? "no column has numbers." : $"the only numbers are in {names}."),
                []
            );
        }

        var first = numeric[0];
        if (UnreadTime(first) is { } words)
        {
            var example = table.CellsOf(words).First(cell => cell.IsText);
            throw Ask($"none of {names} is clearly the time, and {words} holds words such as {example}.", []);
        }

        if (!IsOnlyChoice(first))
        {
            throw Ask($"none of {names} is clearly the time.", []);
        }

        table.File.Note($"Took {first} as the time, because it comes first and is in order.");
        return first;
    }

    /// <summary>A column of words that may be times which cannot be read, so that the numbers are all counts.</summary>
    private Column? UnreadTime(Column first) =>
        columns.FirstOrDefault(column =>
            !numeric.Contains(column)
            && column.Texts * 2 > table.Rows.Count
            && !table.IsConstant(column)
            && !Vocabulary.IsRemark(column.Name)
            && !Vocabulary.IsLabel(column.Name)
            && (
                column.Index < first.Index
                || Vocabulary.TimeRank(column.Name) > 0
                || table.CellsOf(column).All(cell => !cell.IsText || cell.Text.Any(char.IsAsciiDigit))
            )
        );

    private bool IsOnlyChoice(Column first)
    {
        var others = numeric[1..];
        var isEven = table.IsEven(first);
        if (!table.IsInOrder(first) || (!isEven && others.Any(table.IsEven)))
        {
            return false;
        }

        if (table.Header is null)
        {
            // A code that stands in several rows may come before the years.
            return !others.Any(AreYears) || LabelCells.Groups(table, first).Repeats == 0;
        }

        var startsAtZero = table.Numbers(first).FirstOrDefault(1) == 0;
        var runs = LabelCells.Groups(table, first);
        var mayLabelRuns = runs.Repeats > 0 && others.Any(other => IsShared(other) && table.RisesWithin(other, runs));
        if (Vocabulary.IsLabel(first.Name) || Vocabulary.IsMeasure(first.Name) || mayLabelRuns)
        {
            return false;
        }

        if (table.CountsRows(first))
        {
            return first.IsNamed ? startsAtZero && (!IsLabel(first) || others.Length == 1) : others.Length == 1;
        }

        var isAlone = table.Numbers(first).All(IsRound) && !others.Any(table.IsInOrder);
        return HasSibling(first) ? isEven && (startsAtZero || first == columns[0]) : isEven || startsAtZero || isAlone;

        // People choose their times, but not their readings.
        static bool IsRound(double number) => double.IsInteger(number * 4);
    }

    /// <summary>Whether other columns are named in the same way, as "Well K1" and "Well K2" are.</summary>
    private bool HasSibling(Column column) =>
        column.IsNamed
        && numeric.Any(other =>
            other != column
            && (
                Stem(other) == Stem(column)
                || Heading.WordsIn(other.Name) is [var word, _, ..]
                    && Heading.WordsIn(column.Name).FirstOrDefault() == word
            )
        );

    private InvalidDataException Ask(string doubt, List<Column[]> rivals)
    {
        var options = table.File.Options;
        Offer Naming(Column[] set) =>
            new(options with { Time = Names(set) }, set.Length > 1 ? "if they are one time" : "if that is the time");

        if (rivals.Count > 0)
        {
            Column[][] together =
                rivals is [[var coarse], [var fine]] && IsDivided(coarse, fine)
                    ?
                    [
                        [coarse, fine],
                    ]
                    : [];
            var areApart =
                rivals[^1][0].Index - rivals[0][0].Index
                > table.Columns.Count(column =>
                    column.Index > rivals[0][0].Index && column.Index <= rivals[^1][0].Index
                );
            return table.File.Ask(
                doubt,
                [.. areApart ? table.PartsSideBySide() : [], .. together.Concat(rivals).Select(Naming)]
            );
        }

        var hasWords = numeric.Length > 0 && UnreadTime(numeric[0]) is not null;
        bool IsChosenTime(Column column) => table.IsEven(column) || table.Numbers(column).FirstOrDefault(1) == 0;
        var possible = numeric
            .Where(column => numeric.Length > 1 && !table.IsConstant(column) && !Vocabulary.IsLabel(column.Name))
            .Where(column =>
                Rises(column)
                || Vocabulary.TimeRank(column.Name) > 0
                || IsShared(column)
                || table.Numbers(column).All(TimeText.IsYear)
            )
            .Take(MostWeighed)
            .Where(column => IsChosenTime(column) || IsShared(column) || !(hasWords || HasSibling(column)))
            .OrderBy(table.CountsRows)
            .ThenBy(column => !AreYears(column))
            .Take(MostOffered)
            .ToArray();
        var steps = new Offer(
            options with
            {
                Step = 1,
            },
            "if the rows follow each other at equal intervals, with your interval in place of 1"
        );
        var offers = possible.Select(column => Naming([column])).ToList();
        var isLikely = possible.Any(column => IsChosenTime(column) || IsShared(column) || column != numeric[0]);
        offers.Insert(isLikely && !hasWords ? offers.Count : 0, steps);
        if (table.Header is { } header && numeric.Count(column => column.Name.Any(char.IsAsciiDigit)) > 1)
        {
            var across = new Offer(options with { Time = $"row {header.RowNumber}" }, "if the names hold the times");
            offers.Insert(Vocabulary.IsLabel(columns[0].Name) ? 0 : offers.Count, across);
        }
        return table.File.Ask(doubt, offers);
    }

    // Times that several series share stand in several rows each.
    private bool IsShared(Column column) => table.Numbers(column).Distinct().Count() * 2 <= table.Rows.Count;

    private bool IsDivided(Column coarse, Column fine) =>
        TimeParts.PartOf(table, coarse) is TimePart.Year or TimePart.Date or TimePart.Day
        && (forms[fine.Index] is TimeForm.None or TimeForm.Clock)
        && LabelCells.Groups(table, coarse).Repeats > 0;
}
