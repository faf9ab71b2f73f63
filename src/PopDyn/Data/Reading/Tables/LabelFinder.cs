using PopDyn.Data.Reading.Cells;

namespace PopDyn.Data.Reading.Tables;

/// <summary>Finds the columns of labels that explain why a time, or an age, stands in several rows.</summary>
internal static class LabelFinder
{
    private const int MostCandidates = 30;

    /// <summary>In a planned design, at least this share of the pairs of a label and a time have a row.</summary>
    private const double FilledShare = 0.75;

    /// <summary>Labels that are guessed from their numbers must leave no more than this share of the repeats.</summary>
    private const double UnexplainedShare = 0.1;

    /// <summary>
    /// The labels, in the file's order, that tell apart rows of one group; or none. Words are labels. Numbers are
    /// labels by their column's name, or if they are laid out as a design is and account for the repeats.
    /// </summary>
    public static Column[] Explaining(Table table, IReadOnlyList<Column> columns, RowGroups times)
    {
        if (times.Repeats == 0)
        {
            return [];
        }

        var candidates = columns
            .Where(column => column.Values + column.Texts > 0)
            .OrderBy(IsGuess)
            .Take(MostCandidates)
            .Select(column => new LabelCandidate(column, LabelCells.Groups(table, column)))
            .Where(label => IsPlausible(table, label, times))
            .OrderBy(label => IsGuess(label.Column))
            .ThenBy(label => !Vocabulary.NamesSeries(label.Column.Name) || Vocabulary.IsReplicate(label.Column.Name))
            .ThenBy(label => label.Groups.Count)
            .ToList();

        var chosen = Choose(candidates, times);
        if (Split(times, chosen).Repeats > UnexplainedShare * times.Repeats)
        {
            chosen = Choose(candidates.FindAll(label => !IsGuess(label.Column) || IsBalanced(label, times)), times);
        }

        return [.. chosen.Select(label => label.Column).OrderBy(column => column.Index)];
    }

    /// <summary>The rows that agree in all of these columns that are plainly labels.</summary>
    public static RowGroups Series(Table table, IEnumerable<Column> columns)
    {
        var labels = columns
            .Where(column => column.Texts > column.Values || Vocabulary.IsLabel(column.Name))
            .Take(MostCandidates)
            .Where(column => LabelCells.FilledDown(table, column).All(cell => !cell.IsEmpty))
            .Where(column => LabelCells.Groups(table, column).Count * 2 <= table.Rows.Count);
        return LabelCells.Groups(table, labels);
    }

    private static bool IsGuess(Column column) =>
        column.IsNumeric && !Vocabulary.IsLabel(column.Name) && Vocabulary.PartCalled(column.Name) == TimePart.None;

    private static bool IsPlausible(Table table, LabelCandidate label, RowGroups times)
    {
        var (column, groups) = label;
        var isCalledOne = Vocabulary.IsLabel(column.Name) && !Vocabulary.IsIdentifier(column.Name);
        var isShared = groups.Count * 2 <= table.Rows.Count || (isCalledOne && groups.Repeats > 0);
        var unlabelled = LabelCells.FilledDown(table, column).Count(cell => cell.IsEmpty);
        if (groups.Count < 2 || !isShared || unlabelled > UnexplainedShare * table.Rows.Count)
        {
            return false;
        }

        var runs = 1 + groups.OfRow.Zip(groups.OfRow.Skip(1)).Count(pair => pair.First != pair.Second);
        return !IsGuess(column)
            || runs == groups.Count
            || times.And(groups).Count >= FilledShare * groups.Count * (double)times.Count;
    }

    /// <summary>Whether each label has the same number of rows at each time, which no measurement would.</summary>
    private static bool IsBalanced(LabelCandidate label, RowGroups times)
    {
        var cells = times.And(label.Groups);
        return times.Count > 1
            && cells.Count == (long)times.Count * label.Groups.Count
            && cells.OfRow.CountBy(cell => cell).DistinctBy(cell => cell.Value).Count() == 1;
    }

    private static List<LabelCandidate> Choose(List<LabelCandidate> candidates, RowGroups times)
    {
        var chosen = new List<LabelCandidate>();
        var split = times;
        foreach (var label in candidates.TakeWhile(_ => split.Repeats > 0))
        {
            var finer = split.And(label.Groups);
            if (finer.Count > split.Count)
            {
                chosen.Add(label);
                split = finer;
            }
        }

        // A label that later ones made needless goes, if it would cut their series apart, as "observer" would.
        var whole = new RowGroups(new int[times.OfRow.Length], 1);
        foreach (var label in chosen.ToArray())
        {
            var rest = chosen.FindAll(other => other != label);
            if (Split(times, rest).Count == split.Count && Split(whole, rest).Count < Split(whole, chosen).Count)
            {
                chosen = rest;
            }
        }

        return chosen;
    }

    private static RowGroups Split(RowGroups rows, List<LabelCandidate> labels) =>
        labels.Aggregate(rows, (all, label) => all.And(label.Groups));

    private sealed record LabelCandidate(Column Column, RowGroups Groups);
}
