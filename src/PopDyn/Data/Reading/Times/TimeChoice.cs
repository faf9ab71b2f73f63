using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;

namespace PopDyn.Data.Reading.Times;

/// <summary>Decides which columns hold the time, on the best evidence that any has; or asks.</summary>
internal sealed class TimeChoice
{
    /// <summary>So many equal claims are compared in pairs.</summary>
    private const int MostCompared = 8;

    private readonly Table table;
    private readonly IReadOnlyList<Column> columns;
    private readonly TimeClues clues;
    private readonly TimeQuestion question;

    private TimeChoice(Table table, IReadOnlyList<Column> columns)
    {
        this.table = table;
        this.columns = columns;
        clues = new(table, columns);
        question = new(table, clues);
    }

    public static Column[] Choose(Table table, IReadOnlyList<Column> columns) =>
        new TimeChoice(table, columns).Choose();

    private Column[] Choose()
    {
        var candidates = Candidates();
        if (candidates.Count == 0)
        {
            return [WithoutEvidence()];
        }

        var strongest = candidates.Max(candidate => candidate.Evidence);
        var best = candidates.Where(each => each.Evidence == strongest).Select(each => each.Set).ToList();
        if (best.Count <= MostCompared)
        {
            best = best.FindAll(set => !best.Exists(other => other != set && Includes(other, set)));
        }

        if (best is [[var only]] && Rival(only) is { } rival)
        {
            best.Insert(0, [rival]);
        }

        if (best is not [var chosen])
        {
            throw question.Between(best.Count > 0 ? best : [.. candidates.Select(each => each.Set)]);
        }

        if (strongest == TimeEvidence.PlausibleYears)
        {
            table.File.Note($"Took {chosen[0]} as the time, because it seems to hold years.");
        }

        return chosen;
    }

    private List<(Column[] Set, TimeEvidence Evidence)> Candidates()
    {
        var joined = JoinedTimes.Find(table, columns);
        var candidates = clues
            .Numeric.Except(joined.SelectMany(set => set))
            .Select(column => (Set: new[] { column }, Evidence: clues.EvidenceFor(column)))
            .Concat(joined.Select(set => (Set: set, Evidence: TimeEvidence.Sure)))
            .Where(candidate => candidate.Evidence > TimeEvidence.None)
            .OrderBy(candidate => candidate.Set[0].Index)
            .ToList();

        // One year, or one date, throughout says when the work was done. It is the time only if nothing else could be.
        var changing = candidates.FindAll(candidate => !candidate.Set.All(table.IsConstant));
        if (changing.Count > 0 || candidates.Count == 0)
        {
            return changing;
        }

        return
            clues.Numeric.Length > 2 && clues.Numeric.Any(column => !clues.IsLabel(column) && table.IsInOrder(column))
            ? throw question.Open($"{candidates[0].Set[0]} never changes, and no other column is clearly the time.")
            : candidates;
    }

    /// <summary>Whether one time makes the other needless, as a date does the year that stands beside it.</summary>
    private bool Includes(Column[] fine, Column[] coarse)
    {
        var isDated = fine.Length > 1 || clues.FormOf(fine[0]) == TimeForm.Date;
        var fineRows = LabelCells.Groups(table, fine);
        var coarseRows = LabelCells.Groups(table, coarse);
        if (fineRows.And(coarseRows).Count > fineRows.Count)
        {
            return false;
        }

        // Such a date is that of a revision or an export.
        if (coarseRows.Count < fineRows.Count && clues.FormOf(coarse[0]) == TimeForm.Date)
        {
            return isDated || clues.Rises(fine[0]);
        }

        if (!isDated || clues.FormOf(coarse[0]) == TimeForm.Date)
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
        if (clues.HasForm(chosen) || chosen == clues.Numeric[0] || table.IsInOrder(chosen))
        {
            return null;
        }

        var first = clues.Numeric[0];
        var isSteady =
            first.IsNamed && !clues.IsLabel(first) && !Vocabulary.IsCounter(first.Name) && table.IsEven(first);
        return isSteady || (clues.HasForm(first) && !table.IsConstant(first) && !clues.Rises(chosen)) ? first : null;
    }

    private Column WithoutEvidence()
    {
        // Reading it will name the first cell that is not a time.
        if (columns.FirstOrDefault(column => Vocabulary.TimeRank(column.Name) == Vocabulary.SurelyTime) is { } unread)
        {
            return unread;
        }

        var names = Heading.List(clues.Numeric.Select(column => column.Heading));
        if (clues.Numeric is not [var first, _, ..])
        {
            throw question.Open(
                "a series needs a column of times and a column of numbers, but "
                    + (clues.Numeric.Length == 0 ? "no column has numbers." : $"the only numbers are in {names}.")
            );
        }

        if (clues.UnreadTime(first) is { } words && !(clues.StartsAtZero(first) && table.IsEven(first)))
        {
            var example = table.CellsOf(words).First(cell => cell.IsText);
            throw question.Open($"none of {names} is clearly the time, and {words} holds words such as {example}.");
        }

        if (!IsOnlyChoice(first, clues.Numeric[1..]))
        {
            throw question.Open($"none of {names} is clearly the time.");
        }

        table.File.Note($"Took {first} as the time, because it comes first and is in order.");
        return first;
    }

    private bool IsOnlyChoice(Column first, Column[] others)
    {
        var isEven = table.IsEven(first);
        if (!table.IsInOrder(first) || (!isEven && others.Any(table.IsEven)))
        {
            return false;
        }

        // A code that stands in several rows may come before the times that run within it.
        var runs = LabelCells.Groups(table, first);
        var inner = others.Where(other => runs.Repeats > 0 && clues.IsShared(other));
        if (table.Header is null)
        {
            return !inner.Any(clues.AreYears);
        }

        if (Vocabulary.IsLabel(first.Name) || inner.Any(other => table.RisesWithin(other, runs)))
        {
            return false;
        }

        // Beside a single column, a count can only be the steps. Mathematics calls those n or k.
        var startsAtZero = clues.StartsAtZero(first);
        if (table.CountsRows(first))
        {
            return others.Length == 1
                || first.Name is "n" or "k"
                || (first.IsNamed && startsAtZero && !clues.IsLabel(first));
        }

        // Samples 101, 102, 103 are numbered, not timed.
        if (first.IsNamed && Vocabulary.IsCounter(first.Name) && !startsAtZero && others.Length > 1)
        {
            return false;
        }

        if (clues.HasSibling(first))
        {
            return isEven && (startsAtZero || first == columns[0]);
        }

        // People choose round times, but not round readings.
        bool IsRound(Column column) => table.Numbers(column).All(number => double.IsInteger(number * 4));
        var hasRival = others.Any(other =>
            table.IsInOrder(other) && IsRound(other) && !Vocabulary.IsMeasure(other.Name)
        );
        return !Vocabulary.IsMeasure(first.Name) && (isEven || startsAtZero || (IsRound(first) && !hasRival));
    }
}
